// Package jump is a local search for any model: for a first solution, to repair a hint, and for better solutions.
//
// It moves the decisions of a network.Network. A move starts from a violated row or from the objective, and
// goes on to repair what it breaks (an ejection chain). Which moves are kept is decided by weights on the
// rows, as in feasibility jump (Luteberget and Sartor, 2023) and ViolationLS (Davies, Didier and Perron, 2024),
// or by simulated annealing.
package jump

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/argogo-solver/argogo/internal/local/network"
	"github.com/argogo-solver/argogo/internal/local/serial"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/exact"
)

// nanosPerWork is the length of a unit of work.
const nanosPerWork = 7

// unsolved is the best cost before the first solution.
const unsolved = math.MaxInt64

// Search is a local search that can be paused. With the same seed and calls, it repeats itself.
type Search struct {
	model  *model.Model
	random *rand.Rand
	// net is nil once an objective has proved too large for it.
	net       *network.Network
	objective model.Expr
	// bound is the most that the objective may be in the next solution.
	bound int64

	// start has a value for each decision, of which given marks those that the caller chose.
	start   []int64
	given   []bool
	started bool

	// best is the cheapest solution so far, and closest the point with the fewest violated rows.
	best, closest  snapshot
	fewestViolated int
	bestCost       int64
	// answered says that Run has returned a solution.
	answered bool
	// due is the effort at which best is to be returned, or 0 if it has been.
	due int64
	// paid is the effort that Run has reported, and deadline that at which it returns.
	paid, deadline int64

	mover
	rounds
	weighing
	annealing
	listing
}

// New returns a search for the model's solutions. It returns nil if the model's numbers could overflow,
// or if it plainly has no solution. The model must not change while the search is in use.
func New(m *model.Model, seed uint64) *Search {
	s := &Search{model: m, random: rand.New(rand.NewPCG(seed, 0x6a756d70)), bound: network.Far}
	if len(m.Objectives) > 0 {
		s.objective = minimised(m.Objectives[0])
	}
	if s.build(); s.net == nil {
		return nil
	}
	return s
}

func minimised(o model.Objective) model.Expr {
	if !o.Maximize {
		return o.Expr
	}
	e := model.Expr{Constant: -o.Expr.Constant}
	for _, t := range o.Expr.Terms {
		e.Terms = append(e.Terms, model.Term{Coef: -t.Coef, Var: t.Var})
	}
	return e
}

func (s *Search) build() {
	*s = Search{model: s.model, random: s.random, objective: s.objective, bound: s.bound, fewestViolated: math.MaxInt, bestCost: unsolved}
	if s.net = network.New(s.model, model.Expr{Terms: s.objective.Terms}, s.random); s.net == nil {
		return
	}
	s.schedule = serial.New(s.net)
	decisions := len(s.net.Decisions)
	s.start, s.given, s.restsUntil = make([]int64, decisions), make([]bool, decisions), make([]int64, decisions)
	s.best, s.closest = newSnapshot(s.net.Size()), newSnapshot(s.net.Size())
}

// StartFrom makes the search go on from the values, indexed by variable: a hint, or a solution found
// elsewhere. Only those that known marks are read, or all if it is nil. They need not be feasible.
func (s *Search) StartFrom(values []int64, known []bool) {
	if s.net == nil {
		return
	}
	clear(s.given)
	s.net.Adopt(values, known, s.start, s.given)
	s.started, s.fewestViolated = false, math.MaxInt
}

// Demand asks for solutions in which the objective is at most a value. After each one, the search
// lowers the value by itself. An objective other than the model's first costs a new set-up.
func (s *Search) Demand(objective model.Expr, atMost int64) {
	if !slices.Equal(objective.Terms, s.objective.Terms) {
		var values []int64
		if s.net != nil && (s.started || slices.Contains(s.given, true)) {
			s.begin()
			values = s.variables(s.net.Value)
		}
		s.objective = model.Expr{Terms: slices.Clone(objective.Terms)}
		if s.build(); values != nil {
			s.StartFrom(values, nil)
		}
	}
	s.bound = exact.From(atMost).Sub(exact.From(objective.Constant)).Clamp(network.Far)
}

// Run searches until it has a solution that meets the demand, the work is spent, or stop, which may be
// nil, says so. A unit of work takes about 10 ns. The solution has passed the model's checker.
// While better solutions follow each other faster than they can be checked, only the last is returned.
func (s *Search) Run(work int64, stop func() bool) (solution []int64, spent int64) {
	if s.net == nil {
		return nil, work
	}
	n := s.net
	s.deadline = s.paid + min(work, math.MaxInt64/(4*nanosPerWork))*nanosPerWork
	s.begin()
	s.notice()
	s.offerBest()
	const pollNanos = 200_000
	for poll := n.Nanos; n.Nanos < s.deadline && (s.due == 0 || n.Nanos+1 < s.due); {
		if len(n.Decisions) == 0 || s.bound < n.Floor(n.Objective) {
			if s.due == 0 {
				n.Nanos = s.deadline
			}
			break
		}
		if n.Nanos >= poll {
			if poll = n.Nanos + pollNanos; stop != nil && stop() {
				break
			}
		}
		s.step()
	}
	if s.due > 0 {
		solution, s.due, s.answered = s.variables(s.best.value), 0, true
		if n.Nanos += s.checkNanos(); s.model.Check(solution) != nil {
			solution = nil
		}
	}
	spent = (n.Nanos - s.paid) / nanosPerWork
	s.paid += spent * nanosPerWork
	return solution, spent
}

// Closest returns the point with the fewest violated rows since the latest start, and their number.
// The values are nil before the first Run. They may break any constraint, and lie in holes of their domains.
func (s *Search) Closest() (values []int64, violated int) {
	if s.fewestViolated == math.MaxInt {
		return nil, math.MaxInt
	}
	return s.variables(s.closest.value), s.fewestViolated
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
	return 20*int64(len(s.model.Vars)) + 80*int64(len(s.model.Constraints))
}

func (s *Search) cost() int64 { return s.net.Value(s.net.Objective) }

func (s *Search) optimises() bool { return len(s.objective.Terms) > 0 }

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
