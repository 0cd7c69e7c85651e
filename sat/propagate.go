package sat

// propagate runs clauses and theory to a fixpoint. On a conflict it leaves the false literals in
// s.conflict and returns false. An interrupt ends it early.
func (s *Solver) propagate() bool {
	for {
		if !s.propagateClauses() {
			return false
		}
		if holding, ok := s.theory.Propagate(); !ok {
			s.conflict = s.conflict[:0]
			for _, l := range holding {
				s.conflict = append(s.conflict, l.Not())
			}
			return false
		}
		if s.head == len(s.trail) || s.Interrupted() {
			return true
		}
	}
}

func (s *Solver) propagateClauses() bool {
	first, ok, visits := s.head, true, uint32(0)
	for ok && s.head < len(s.trail) {
		falsified := s.trail[s.head].Not()
		s.head++
		if length := s.watches.lists[falsified].length; length > 0 {
			visits += length
			ok = s.visitWatches(falsified)
		}
	}
	s.stats.Propagations += int64(s.head - first)
	*s.visits += int64(visits)
	return ok
}

// visitWatches is the two-watched-literal scheme, with blockers and Gent's resumed search.
func (s *Solver) visitWatches(falsified Lit) bool {
	values, arena := s.values, s.arena
	watches := s.watches.of(falsified)
	kept, ok := 0, true
	for i := 0; i < len(watches); i++ {
		w := watches[i]
		watches[kept] = w
		kept++
		blocking := values[w.blocker]
		if blocking > 0 {
			continue
		}
		if w.clause == 0 {
			if blocking == 0 {
				s.Assign(w.blocker, Because(falsified.Not(), True))
				continue
			}
			s.conflict = append(s.conflict[:0], falsified, w.blocker)
		} else {
			header := arena[w.clause : w.clause+headerWords]
			lits := arena[w.clause+headerWords:][:header[sizeWord]]
			other := lits[0] ^ lits[1] ^ falsified
			otherValue := values[other]
			if otherValue > 0 {
				watches[kept-1].blocker = other
				continue
			}
			resume := int(header[resumeWord])
			k := resume
			for k < len(lits) && values[lits[k]] < 0 {
				k++
			}
			if k == len(lits) {
				for k = 2; k < resume && values[lits[k]] < 0; k++ {
				}
				if k == resume {
					k = 0
				}
			}
			if k > 0 {
				header[resumeWord] = Lit(k)
				found := lits[k]
				if values[found] > 0 {
					watches[kept-1].blocker = found
					continue
				}
				lits[0], lits[1], lits[k] = other, found, falsified
				kept--
				if list := &s.watches.lists[found]; list.length == list.capacity {
					s.watches.grow(list)
					watches = s.watches.of(falsified)
				}
				s.watches.add(found, watch{other, w.clause})
				continue
			}
			if otherValue == 0 {
				lits[0], lits[1] = other, falsified
				s.Assign(other, clauseReason(w.clause))
				continue
			}
			s.conflict = append(s.conflict[:0], lits...)
			s.touch(w.clause)
		}
		kept += copy(watches[kept:], watches[i+1:])
		ok = false
		break
	}
	s.watches.lists[falsified].length = uint32(kept)
	return ok
}
