package sat

// Recursive minimisation drops a literal that the clause's other literals force
// (Sörensson and Biere, 2009).

const (
	// maxMinimizeDepth keeps the recursion's stack small; deeper chains are rarely redundant.
	maxMinimizeDepth = 200
	// maxExplainDepth is lower because asking the theory costs far more than reading a clause.
	maxExplainDepth = 8
)

func (s *Solver) minimize() {
	s.countLevels(s.clause)
	kept := s.clause[:1]
	for _, l := range s.clause[1:] {
		if !s.isForced(l.Not(), 0) {
			kept = append(kept, l)
		} else if s.tracer != nil {
			s.traceReason(l.Not())
		}
	}
	s.clause = kept
}

// isForced reports whether the reason of a true literal lies wholly within the clause's closure.
func (s *Solver) isForced(l Lit, depth int) bool {
	r := s.vars[l.Var()].reason
	if a, b, ok := r.Pair(); ok {
		return s.isCovered(a, depth) && s.isCovered(b, depth)
	}
	if r.isNone() || r.tag() == deferredTag && depth > maxExplainDepth {
		return false
	}
	for _, antecedent := range s.lastingAntecedents(l) {
		if antecedent != l && !s.isCovered(antecedent.Not(), depth) {
			return false
		}
	}
	return true
}

func (s *Solver) isCovered(l Lit, depth int) bool {
	v := l.Var()
	if m := s.marks[v]; m != unseen {
		return m != essential
	}
	level := s.vars[v].level
	if level == 0 {
		return true
	}
	if s.levelStamps[level] != s.stamp || depth >= maxMinimizeDepth {
		return false
	}
	covered := s.isForced(l, depth+1)
	s.marks[v] = essential
	if covered {
		if s.marks[v] = redundant; s.tracer != nil {
			s.traceReason(l)
		}
	}
	s.marked = append(s.marked, v)
	return covered
}
