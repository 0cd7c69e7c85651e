package sat

// Search gives a variable its value in the target, the longest conflict-free assignment since the last
// rephasing (Biere and Fleury, 2020), or else the value that it last had.

type phaseState struct{ targetLength, bestLength int }

func (s *Solver) preferred(v Var) Lit {
	f := s.flags[v]
	positive := f&savedTrue != 0
	if f&targetSet != 0 {
		positive = f&targetTrue != 0
	}
	if positive {
		return v.Lit()
	}
	return v.Lit().Not()
}

// Prefer makes search try the literal first when it next branches on its variable.
func (s *Solver) Prefer(l Lit) {
	s.flags[l.Var()] = s.flags[l.Var()]&^(savedTrue|targetSet) | varFlags(^l&1)
	s.phases.targetLength = 0
}

// rememberPhases records the levels below a conflict if they reach further than any before.
func (s *Solver) rememberPhases() {
	consistent := s.trail[s.levelStarts[0]:s.levelStarts[s.Level()-1]]
	length := int(s.levelStarts[s.Level()-1])
	if length > s.phases.targetLength {
		s.phases.targetLength = length
		s.storePhases(consistent, targetSet, targetTrue)
	}
	if length > s.phases.bestLength {
		s.phases.bestLength = length
		s.storePhases(consistent, bestSet, bestTrue)
	}
}

func (s *Solver) storePhases(lits []Lit, set, positive varFlags) {
	for _, l := range lits {
		s.flags[l.Var()] = s.flags[l.Var()]&^positive | set | positive*varFlags(^l&1)
	}
}

// rephase forgets the target, and by turns returns to the best assignment or keeps the last one.
func (s *Solver) rephase(round int64) {
	toBest := round%2 == 0
	for v, f := range s.flags {
		if toBest && f&bestSet != 0 {
			f &^= savedTrue | bestSet
			if f&bestTrue != 0 {
				f |= savedTrue
			}
		}
		s.flags[v] = f &^ targetSet
	}
	s.phases.targetLength = 0
	if toBest {
		s.phases.bestLength = 0
	}
}
