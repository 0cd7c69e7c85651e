package compile

import (
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/sat"
)

// anyOf returns a literal that is true exactly when one of the given ones is.
func (c *Compiler) anyOf(lits ...sat.Lit) sat.Lit {
	var open []sat.Lit
	for _, l := range lits {
		if c.core.IsTrue(l) {
			return sat.True
		}
		if !c.core.IsFalse(l) {
			open = append(open, l)
		}
	}
	switch len(open) {
	case 0:
		return sat.False
	case 1:
		return open[0]
	}
	some := c.newLit()
	c.clause(some, open...)
	for _, l := range open {
		c.clause(l, some)
	}
	return some
}

// takes returns the literal "v has the value". Unlike AtomLit, it needs no engine variable for a Boolean.
func (c *Compiler) takes(v model.Var, value int64) sat.Lit {
	if !c.plan.Domain(v).Contains(value) {
		return sat.False
	}
	return c.Engine.Lit(c.Atom(model.Atom{Var: v, Op: model.Eq, Value: value}))
}

// takesOneOf returns a literal that is true exactly when v is in the set.
func (c *Compiler) takesOneOf(v model.Var, set model.Domain) sat.Lit {
	d := c.plan.Domain(v)
	inside, outside := d.Intersect(set), d.Intersect(set.Complement())
	switch {
	case inside.Empty() || outside.Empty():
		return constantLit(outside.Empty())
	case inside.Fixed():
		return c.takes(v, inside.Min())
	case outside.Fixed():
		return c.takes(v, outside.Min()).Not()
	case inside.Max() < outside.Min():
		return c.AtomLit(c.Var(v), model.Le, inside.Max())
	case outside.Max() < inside.Min():
		return c.AtomLit(c.Var(v), model.Ge, inside.Min())
	}
	member := c.newLit()
	c.postMember(c.Var(v), set, member)
	c.postMember(c.Var(v), set.Complement(), member.Not())
	return member
}

// sameValue returns a literal that is true exactly when the two variables are equal.
func (c *Compiler) sameValue(a, b model.Var) sat.Lit {
	if c.plan.Domain(a).Fixed() {
		a, b = b, a
	}
	if d := c.plan.Domain(b); d.Fixed() {
		return c.takes(a, d.Min())
	}
	same := c.newLit()
	c.compare(same, c.Var(a), model.Eq, c.Var(b))
	c.compare(same.Not(), c.Var(a), model.Ne, c.Var(b))
	return same
}

// indexRange returns count indices from first on. It refuses those beyond the range of values.
func (c *Compiler) indexRange(first int64, count int) (indices model.Domain, fits bool) {
	if first < -model.MaxValue || first > model.MaxValue-int64(count)+1 {
		c.refuse("an index lies beyond the range of values")
		return nil, false
	}
	return model.Range(first, first+int64(count)-1), true
}
