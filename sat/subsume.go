package sat

// recentClauses is how many of the latest learned clauses a new one is compared with. Those are the likeliest to
// hold all its literals.
const recentClauses = 20

// subsumeRecent dooms the recent learned clauses that the new one, all of whose literals are false, makes needless.
// One may be a reason now, so it is left to the next reduction.
func (s *Solver) subsumeRecent() {
	for _, l := range s.clause {
		s.marks[l.Var()] = seen
	}
	for _, c := range s.learned[max(len(s.learned)-recentClauses, 0):] {
		lits := s.lits(c)
		spare := len(lits) - len(s.clause)
		for i := 0; i < len(lits) && spare >= 0; i++ {
			if s.marks[lits[i].Var()] != seen || !s.IsFalse(lits[i]) {
				spare--
			}
		}
		if spare >= 0 {
			s.arena[c+infoWord] = learnedInfo(worstGlue) &^ usedMask
		}
	}
	for _, l := range s.clause {
		s.marks[l.Var()] = unseen
	}
}
