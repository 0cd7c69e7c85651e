package sat

import "math"

// Status is the outcome of Solve.
type Status uint8

// The outcomes.
const (
	Unknown Status = iota
	Satisfiable
	Unsatisfiable
)

// Unlimited is a conflict budget that never runs out.
const Unlimited = math.MaxInt64

// Solve searches for an assignment in which the assumptions hold. It returns Unknown after an
// interrupt or the given number of conflicts. Work done under the leading assumptions that it shares
// with the last call is kept, and with the same assumptions the search goes on where it stopped.
func (s *Solver) Solve(assumptions []Lit, conflicts int64) Status {
	s.assume(assumptions)
	start := s.stats.Conflicts
	for !s.refuted {
		if !s.propagate() {
			s.resolveConflict()
			continue
		}
		if s.Interrupted() || s.stats.Conflicts-start >= conflicts {
			return Unknown
		}
		s.maintain()
		if s.Level() < len(s.assumptions) {
			if !s.placeAssumption() {
				return Unsatisfiable
			}
			continue
		}
		decision := s.theory.Decide()
		if decision == True {
			return Satisfiable
		}
		s.stats.Decisions++
		s.newLevel()
		s.Assign(decision, Reason{})
	}
	return Unsatisfiable
}

// Propagate undoes all decisions but the assumptions and draws their consequences, without search.
// It returns Unsatisfiable or else Unknown.
func (s *Solver) Propagate(assumptions []Lit) Status {
	s.assume(assumptions)
	s.Backtrack(len(assumptions))
	for !s.refuted {
		switch {
		case !s.propagate():
			s.resolveConflict()
		case s.Interrupted() || s.Level() == len(assumptions):
			return Unknown
		case !s.placeAssumption():
			return Unsatisfiable
		}
	}
	return Unsatisfiable
}

// Core returns assumptions that suffice for the last Unsatisfiable. It is good until the next call.
func (s *Solver) Core() []Lit { return s.core }

func (s *Solver) assume(assumptions []Lit) {
	shared := 0
	for shared < min(len(assumptions), len(s.assumptions)) && assumptions[shared] == s.assumptions[shared] {
		shared++
	}
	if shared < max(len(assumptions), len(s.assumptions)) {
		s.Backtrack(shared)
	}
	s.assumptions = append(s.assumptions[:shared], assumptions[shared:]...)
	s.core = s.core[:0]
}

// placeAssumption gives each assumption a level, even one that is true already.
func (s *Solver) placeAssumption() bool {
	l := s.assumptions[s.Level()]
	if s.IsFalse(l) {
		s.explainFailedAssumption(l)
		return false
	}
	s.newLevel()
	if s.IsOpen(l) {
		s.Assign(l, Reason{})
	}
	return true
}
