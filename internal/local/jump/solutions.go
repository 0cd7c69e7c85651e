package jump

import (
	"github.com/argogo-solver/argogo/internal/local/network"
	"github.com/argogo-solver/argogo/internal/model"
)

// commit makes the move under way final.
func (s *Search) commit() {
	if len(s.made) > 0 && s.energy() < -tiny {
		s.shapes.gains[s.made[0].shape]++
	}
	s.net.Commit()
	s.best.outdate(s.net.Changed)
	s.closest.outdate(s.net.Changed)
	s.made, s.base = s.made[:0], s.cost()
	s.notice()
}

// notice records the present point if it is the closest so far, or a solution that meets the demand.
func (s *Search) notice() {
	n := s.net
	violated := len(n.Violated)
	if violated < s.fewestViolated {
		s.fewestViolated = violated
		s.closest.take(n)
	}
	if violated > 0 || s.cost() > s.bestCost {
		return
	}
	s.best.take(n)
	s.bestCost = s.cost()
	s.offerBest()
}

// offerBest has Run return the best solution soon, if that meets the demand.
func (s *Search) offerBest() {
	if s.bestCost > s.bound {
		return
	}
	if s.due == 0 {
		const patience = 20
		if s.due = s.net.Nanos + 1; s.answered && s.optimises() {
			s.due += patience * s.checkNanos()
		}
	}
	if s.optimises() {
		s.bound = s.bestCost - 1
	}
}

// answer returns the best solution, or nil if the checker rejects it.
func (s *Search) answer() (solution []int64) {
	s.due, s.answered = 0, true
	s.net.Nanos += s.checkNanos()
	if s.precedences == nil {
		solution = s.variables(s.best.value)
	} else {
		solution = s.relabelled()
	}
	if s.model.Check(solution) == nil {
		s.demanded = s.bound
		return solution
	}
	if s.precedences != nil {
		s.restorePrecedences()
	} else {
		// Only a product or power beyond the network's range can lead here. The search moves on.
		s.bestCost, s.bound, s.closes = unsolved, s.demanded, 0
	}
	return nil
}

func (s *Search) variables(value func(network.Cell) int64) []int64 {
	values := make([]int64, len(s.model.Vars))
	for v := range values {
		values[v] = value(s.net.CellOf(model.Var(v)))
	}
	return values
}

// checkNanos estimates the time that the model's checker takes.
func (s *Search) checkNanos() int64 {
	return 20*int64(len(s.model.Vars)) + 80*int64(len(s.model.Constraints)) + 3*int64(s.net.Links())
}
