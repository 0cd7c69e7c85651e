package sat

import (
	"math"
	"slices"
)

// Learned clauses are kept in three tiers by glue (Oh, 2015): for good, while they are used now and
// then, or while they are among the better ones.

const (
	coreGlue   = 2
	middleGlue = 6
	// worstGlue ranks a clause last, and fits a part of a sort key.
	worstGlue = 1<<16 - 1

	leastReduceGap = 1000
	forgetfulGap   = 100
	reduceUnit     = 400
	// wordsPerConflict spaces reductions out on large problems, since each reads every clause.
	wordsPerConflict = 2000
)

// touch notes that a clause, all of whose literals are assigned, took part in a conflict.
func (s *Solver) touch(c clauseRef) {
	info := s.arena[c+infoWord]
	if info&learnedBit == 0 {
		return
	}
	glue := s.glue(c)
	if glue > coreGlue {
		glue = min(glue, s.countLevels(s.lits(c)))
	}
	info = learnedInfo(glue)
	if glue <= middleGlue {
		info++
	}
	s.arena[c+infoWord] = info
}

func (s *Solver) isReason(c clauseRef) bool {
	first := s.lits(c)[0]
	return s.IsTrue(first) && s.vars[first.Var()].reason == clauseReason(c) && s.LevelOf(first.Var()) > 0
}

// SetForgetful says whether to keep only the clauses in recent use. That suits a search that moves
// through ever new assumptions, and does not come back.
func (s *Solver) SetForgetful(on bool) {
	if on && !s.schedule.forgetful {
		s.schedule.nextReduce = min(s.schedule.nextReduce, s.stats.Conflicts+forgetfulGap)
	}
	s.schedule.forgetful = on
}

func (s *Solver) reduce() {
	s.stats.Reductions++
	keys := s.sortKeys[:0]
	for _, c := range s.learned {
		if s.arena[c+infoWord]&usedMask != 0 {
			s.arena[c+infoWord]--
		} else if (s.glue(c) > coreGlue || s.schedule.forgetful) && !s.isReason(c) {
			glue, size := min(s.glue(c), worstGlue), min(len(s.lits(c)), worstGlue)
			keys = append(keys, uint64(glue)<<48|uint64(size)<<32|uint64(^c))
		}
	}
	slices.Sort(keys)
	for _, key := range keys[len(keys)/4:] {
		s.arena[^clauseRef(key)+infoWord] |= deletedBit
	}
	s.sortKeys = keys
	s.compact()
	s.theory.Reduced()
	gap := int64(forgetfulGap)
	if !s.schedule.forgetful {
		s.schedule.slowReductions++
		gap = max(leastReduceGap, int64(reduceUnit*math.Sqrt(s.schedule.slowReductions)))
	}
	s.schedule.nextReduce = s.stats.Conflicts + max(gap, int64(len(s.arena)+len(s.values))/wordsPerConflict)
}

func (s *Solver) isRootTrue(l Lit) bool { return s.IsTrue(l) && s.LevelOf(l.Var()) == 0 }

// compact slides the live clauses down the arena, and drops those that the root satisfies.
func (s *Solver) compact() {
	if s.tracer != nil {
		s.traceRoot()
	}
	end := clauseRef(1)
	for c := clauseRef(1); int(c) < len(s.arena); c = s.next(c) {
		if s.arena[c+infoWord]&deletedBit != 0 || slices.ContainsFunc(s.lits(c), s.isRootTrue) && !s.isReason(c) {
			if s.arena[c+resumeWord] = 0; s.tracer != nil {
				s.tracer.Deleted(s.lits(c))
			}
			continue
		}
		s.arena[c+resumeWord] = Lit(end)
		end += s.next(c) - c
	}
	s.relocateReferences()
	s.learned = s.learned[:0]
	for c := clauseRef(1); int(c) < len(s.arena); {
		to, next := clauseRef(s.arena[c+resumeWord]), s.next(c)
		if to != 0 {
			copy(s.arena[to:], s.arena[c:next])
			s.arena[to+resumeWord] = 2
			if s.arena[to+infoWord]&learnedBit != 0 {
				s.learned = append(s.learned, to)
			}
		}
		c = next
	}
	s.arena = s.arena[:end]
	s.watches.defragment()
}

func (s *Solver) relocateReferences() {
	for _, l := range s.trail {
		if r := &s.vars[l.Var()].reason; r.tag() == clauseTag && !r.isNone() {
			*r = clauseReason(clauseRef(s.arena[r.clause()+resumeWord]))
		}
	}
	for l := range s.watches.lists {
		watches := s.watches.of(Lit(l))
		kept := watches[:0]
		for _, w := range watches {
			if w.clause != 0 {
				if w.clause = clauseRef(s.arena[w.clause+resumeWord]); w.clause == 0 {
					continue
				}
			}
			kept = append(kept, w)
		}
		s.watches.lists[l].length = uint32(len(kept))
	}
}
