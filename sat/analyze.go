package sat

import "github.com/argogo-solver/argogo/internal/base/grow"

// Conflict analysis resolves back to the first unique implication point (Zhang et al., 2001).

type mark uint8

const (
	unseen mark = iota
	seen
	// seenWeakly says that only the weaker literal in Solver.needed is wanted of the variable.
	seenWeakly
	redundant
	essential
)

type analysis struct {
	conflict, clause []Lit
	marks            []mark
	needed           []Lit
	marked           []Var
	// levelStamps[level] equals stamp when the level was counted in the current pass.
	levelStamps []uint32
	stamp       uint32
}

// resolveConflict learns a clause from s.conflict and backjumps, or finds the clauses refuted.
func (s *Solver) resolveConflict() {
	s.stats.Conflicts++
	// A theory may notice a conflict some levels after it arose.
	level := 0
	for _, l := range s.conflict {
		level = max(level, s.LevelOf(l.Var()))
	}
	if s.tracer != nil {
		s.traceRoot()
		s.tracer.Conflict(s.conflict)
	}
	if level == 0 {
		if s.refuted = true; s.tracer != nil {
			s.tracer.Learned(nil)
		}
		return
	}
	s.Backtrack(level)
	s.trimCache()
	s.findImplicationPoint()
	s.minimize()
	s.clearMarks()
	if s.clause = s.theory.Learn(s.clause); s.tracer != nil {
		s.tracer.Learned(s.clause)
	}
	glue := s.countLevels(s.clause)
	s.schedule.recordGlue(glue)
	s.order.decay(s.schedule.decay())
	s.rememberPhases()

	s.subsumeRecent()
	s.Backtrack(s.prepareWatches())
	if len(s.clause) == 1 {
		s.Assign(s.clause[0], Reason{})
	} else {
		s.Assign(s.clause[0], s.attach(s.clause, learnedInfo(glue)))
	}
}

func (s *Solver) findImplicationPoint() {
	s.clause = append(s.clause[:0], False)
	open := s.markAll(s.conflict)
	for i := len(s.trail) - 1; ; i-- {
		l := s.trail[i]
		v := l.Var()
		if s.marks[v] == unseen {
			continue
		}
		needed := l
		if s.marks[v] == seenWeakly {
			needed = s.needed[v]
		}
		if open--; open == 0 {
			s.clause[0] = needed.Not()
			return
		}
		r := s.vars[v].reason
		if r.tag() == clauseTag {
			s.touch(r.clause())
		} else if stronger, second := r.pair(); r.tag() == pairTag && second == False {
			if u := stronger.Var(); s.marks[u] == unseen && s.LevelOf(u) == s.Level() {
				s.marks[u], s.needed[u] = seenWeakly, needed
				s.marked = append(s.marked, u)
				open++
				continue
			} else if s.marks[u] != unseen {
				continue
			}
		}
		reason := s.antecedents(l, needed)
		if s.tracer != nil {
			s.traceResolved(l, needed, reason)
		}
		open += s.markAll(reason)
	}
}

// markAll adds false literals to the resolvent and returns how many are new on the conflict level.
func (s *Solver) markAll(lits []Lit) (open int) {
	current := int32(s.Level())
	*s.visits += 2 * int64(len(lits))
	for _, l := range lits {
		v := l.Var()
		if was := s.marks[v]; was != unseen {
			if was == seenWeakly {
				s.marks[v] = seen
				s.bump(v)
			}
			continue
		}
		level := s.vars[v].level
		if level == 0 {
			continue
		}
		s.marks[v] = seen
		s.marked = append(s.marked, v)
		s.bump(v)
		if level == current {
			open++
		} else {
			s.clause = append(s.clause, l)
		}
	}
	return open
}

func (s *Solver) clearMarks() {
	for _, v := range s.marked {
		s.marks[v] = unseen
	}
	s.marked = s.marked[:0]
}

// countLevels stamps the levels of assigned literals and returns their number.
func (s *Solver) countLevels(lits []Lit) int {
	if missing := s.Level() + 1 - len(s.levelStamps); missing > 0 {
		s.levelStamps = grow.By(s.levelStamps, missing)
	}
	if s.stamp++; s.stamp == 0 {
		clear(s.levelStamps)
		s.stamp = 1
	}
	count := 0
	for _, l := range lits {
		if level := s.vars[l.Var()].level; s.levelStamps[level] != s.stamp {
			s.levelStamps[level] = s.stamp
			count++
		}
	}
	return count
}

// prepareWatches moves the latest of the other literals to second place, and returns its level.
func (s *Solver) prepareWatches() int {
	level := 0
	for i := 1; i < len(s.clause); i++ {
		if at := s.LevelOf(s.clause[i].Var()); at > level {
			level = at
			s.clause[1], s.clause[i] = s.clause[i], s.clause[1]
		}
	}
	return level
}

// explainFailedAssumption fills s.core with the assumptions that make the given one false.
func (s *Solver) explainFailedAssumption(failed Lit) {
	s.core = append(s.core[:0], failed)
	note := func(v Var) {
		if s.marks[v] == unseen && s.LevelOf(v) > 0 {
			s.marks[v] = seen
			s.marked = append(s.marked, v)
		}
	}
	note(failed.Var())
	for i := 0; i < len(s.marked); i++ {
		state := s.vars[s.marked[i]]
		l := s.trail[state.position]
		if state.reason.isNone() {
			s.core = append(s.core, l)
			continue
		}
		reason := s.antecedents(l, l)
		if s.tracer != nil {
			s.tracer.Used(l, l, reason)
		}
		for _, antecedent := range reason {
			note(antecedent.Var())
		}
	}
	if s.clearMarks(); s.tracer != nil {
		s.tracer.Failed(s.core)
	}
}
