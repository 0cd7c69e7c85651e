// Package jump is a local search for any model: for a first solution, to repair a hint, and for better solutions.
//
// It moves the decisions of a network.Network. A move starts from a violated row or from the objective, and
// goes on to repair what it breaks (an ejection chain). Which moves are kept is decided by weights on the
// rows, as in feasibility jump (Luteberget and Sartor, 2023) and ViolationLS (Davies, Didier and Perron, 2024),
// or by simulated annealing.
package jump

import (
	"context"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/argogo-solver/argogo/internal/local/network"
	"github.com/argogo-solver/argogo/internal/local/serial"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/exact"
)

// unsolved is the best cost before the first solution.
const unsolved = math.MaxInt64

// Search is a local search that can be paused. With the same seed and calls, it repeats itself.
type Search struct {
	model  *model.Model
	random *rand.Rand
	// net is nil once an objective has proved too large for it.
	net       *network.Network
	objective model.Expr
	// demanded is the most that the objective may be in the next solution returned. bound is the same
	// for the next one found, so it is lower while one waits to be returned.
	demanded, bound int64
	// precedences are left out of the network, unless keepsPrecedences.
	precedences      []model.ValuePrecedence
	keepsPrecedences bool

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
func New(m *model.Model, seed uint64) *Search { return NewWithin(context.Background(), m, seed) }

// NewWithin is New, but returns nil if the context ends first. Setting up takes about 2 µs a constraint.
func NewWithin(ctx context.Context, m *model.Model, seed uint64) *Search {
	s := &Search{model: m, random: rand.New(rand.NewPCG(seed, 0x6a756d70)), demanded: network.Far, bound: network.Far}
	if len(m.Objectives) > 0 {
		s.objective = minimised(m.Objectives[0])
	}
	if s.build(ctx); s.net == nil {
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

func (s *Search) build(ctx context.Context) {
	*s = Search{
		model: s.model, random: s.random, objective: s.objective, demanded: s.demanded, bound: s.bound,
		keepsPrecedences: s.keepsPrecedences, fewestViolated: math.MaxInt, bestCost: unsolved,
	}
	searched := s.model
	if !s.keepsPrecedences {
		searched, s.precedences = withoutPrecedences(s.model)
	}
	if s.net = network.New(ctx, searched, model.Expr{Terms: s.objective.Terms}, s.random); s.net == nil {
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
		if s.build(context.Background()); values != nil {
			s.StartFrom(values, nil)
		}
	}
	s.bound = exact.From(atMost).Sub(exact.From(objective.Constant)).Clamp(network.Far)
	s.demanded = s.bound
}

// Run searches until it has a solution that meets the demand, the work is spent, or stop, which may be
// nil, says so. A unit of work takes about 10 ns. The solution has passed the model's checker.
// While better solutions follow each other faster than they can be checked, only the last is returned.
// Without an objective, each later Run returns a solution at once.
func (s *Search) Run(work int64, stop func() bool) (solution []int64, spent int64) {
	if s.net == nil {
		return nil, work
	}
	n, nanosPerWork := s.net, s.nanosPerWork()
	s.deadline = s.paid + min(work, math.MaxInt64/64)*nanosPerWork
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
		solution = s.answer()
	}
	if s.net == nil {
		return nil, work
	}
	spent = (s.net.Nanos - s.paid) / nanosPerWork
	s.paid += spent * nanosPerWork
	return solution, spent
}

// nanosPerWork turns the network's estimates into units of 10 ns. They leave out cache misses, which grow with its size.
func (s *Search) nanosPerWork() int64 {
	const cached, fastest, slowest = 1024, 8, 3
	return int64(max(fastest-bits.Len(uint(s.net.Size()/cached)), slowest))
}

// Closest returns the point with the fewest violated rows since the latest start, and their number.
// The values are nil before the first Run. They may break any constraint, and lie in holes of their domains.
func (s *Search) Closest() (values []int64, violated int) {
	if s.fewestViolated == math.MaxInt {
		return nil, math.MaxInt
	}
	return s.variables(s.closest.value), s.fewestViolated
}

func (s *Search) cost() int64 { return s.net.Value(s.net.Objective) }

func (s *Search) optimises() bool { return len(s.objective.Terms) > 0 }
