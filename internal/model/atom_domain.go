package model

// Domain returns the values that make the atom true.
func (a Atom) Domain() Domain {
	v := max(-MaxValue-1, min(a.Value, MaxValue+1))
	switch a.Op {
	case Eq:
		return Range(v, v)
	case Le:
		return Range(-Infinity, v)
	case Ge:
		return Range(v, Infinity)
	}
	return a.Not().Domain().Complement()
}
