package search

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/compile/linearize"
	"github.com/argogo-solver/argogo/internal/compile/sums"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/exact"
	"github.com/argogo-solver/argogo/sat"
)

// stage minimises one objective, given that the earlier ones are optimal.
type stage struct {
	*call
	index int
	cost  sums.Cost
	// The least cost lies from lower to best, which the latest solution has.
	lower, best int64
	// fixed is the assumptions that hold throughout the stage. current adds "better than best".
	fixed, current []sat.Lit
	// final allows bounds to be facts: nothing will be asked of the engine afterwards.
	final bool
	// leap is how far below best to aim. It grows while solutions come easily.
	leap, streak int64
	// solvedAt is the conflict count at the engine's latest solution.
	solvedAt int64
	// The searches that need a solution are made at their first turn.
	neighbourhoods *neighbourhoods
	cores          *coreSearch
	// rays counts the attempts to find one. The next is due at so many solutions.
	rays, nextRay int64
}

func (c *call) optimize() {
	costs := make([]sums.Cost, len(c.model.Objectives))
	for i, o := range c.model.Objectives {
		if costs[i], c.err = c.compiler.Cost(o); c.err != nil {
			return
		}
	}
	goals := make([]linearize.Goal, len(costs))
	for i, cost := range costs {
		goals[i] = linearize.Goal{Objective: c.model.Objectives[i], Cost: cost.Var}
	}
	c.startTurns(false)
	c.startRelaxed(goals[:1])
	defer c.engine.SetGuided(false)
	if !c.findFirst() || !c.adopt() {
		return
	}
	fixed := c.assumed
	for i, cost := range costs {
		s := &stage{call: c, index: i, cost: cost, fixed: fixed, lower: -model.Infinity, leap: 1}
		s.final = c.calls == 1 && i == len(costs)-1
		s.best = s.latestCost()
		// A variable that had no bound may have one now that there is a solution to beat.
		if r := &c.relaxed; i > 0 || r.program != nil && r.program.Partial {
			c.startRelaxed(goals[:i+1])
		}
		c.stage = s
		s.admitImprovers()
		s.minimize()
		if s.publish(); c.err != nil || c.result.Status == Unbounded || c.result.Stop != NotStopped {
			return
		}
		fixed = append(slices.Clone(fixed), c.compiler.AtomLit(cost.Var, model.Le, s.best))
	}
	c.result.Status = Optimal
}

// adopt delivers the accepted solution, and reports whether to continue.
func (c *call) adopt() bool {
	if !c.deliver() {
		c.result.Stop = Interrupted
	}
	return c.result.Stop == NotStopped
}

// latestCost ends the call if the latest solution's cost lies below what a variable can be asked to beat.
func (s *stage) latestCost() int64 {
	cost := s.costOf(s.result.Objectives[s.index])
	if cost < -model.MaxValue {
		s.result.Stop = OutOfRange
	}
	return cost
}

// costOf returns the cost for a value of the objective, held to the range of the engine's bounds.
func (s *stage) costOf(objective int64) int64 {
	return s.cost.Sign * exact.From(objective).Sub(exact.From(s.cost.Offset)).Clamp(model.Infinity)
}

func (s *stage) publish() {
	if s.lower > -model.MaxValue {
		s.result.Bounds[s.index] = ProvenBound(s.cost.Sign*min(s.lower, s.best) + s.cost.Offset)
	}
	s.progress.Best, s.progress.Bound, s.progress.HasBest = s.result.Objectives[s.index], s.result.Bounds[s.index], true
	s.reportToWatch()
}

func (s *stage) open() bool { return s.lower < s.best && s.err == nil && s.result.Stop == NotStopped }

func (s *stage) minimize() {
	if s.result.Stop != NotStopped {
		return
	}
	if !s.adrift {
		s.requireBetter()
	}
	for ; s.open(); s.publish() {
		if s.provesUnbounded() {
			s.result.Status = Unbounded
			return
		}
		if !s.catchUp() {
			s.takeTurn()
		}
	}
}

// learn is a turn of the learning search, until the effort reaches the end.
func (s *stage) learn(end int64) {
	for first := true; s.open() && (first || s.effort() < end && !s.awaitsRay()) && !s.catchUp(); first = false {
		if s.leap > 1 {
			s.tryLeap()
		} else if s.settle(s.searchUntil(s.current, sat.Unlimited, end), s.best-1) == outOfBudget {
			s.lower = max(s.lower, s.engine.Domains().RootMin(s.cost.Var))
		}
		s.publish()
	}
	// Under assumptions the bound can be read only by a restart.
	if len(s.current) > 0 && s.open() && !s.adrift {
		s.readLowerBound()
	}
}

// takeIn makes a better solution from another search the best, and delivers it.
func (s *stage) takeIn(values []int64) {
	if s.acceptValues(values) {
		s.best, s.adrift = s.latestCost(), true
		s.adopt()
		s.publish()
	}
}

// rejoin tells the engine of a best solution that came from elsewhere.
func (s *stage) rejoin() {
	if !s.adrift {
		return
	}
	s.guideBy(s.result.Values, s.fixed, s.holdSolution)
	s.adrift = false
	s.requireBetter()
}

func (s *stage) requireBetter() {
	better := s.compiler.AtomLit(s.cost.Var, model.Lt, s.best)
	if s.current = slices.Clone(s.fixed); s.final {
		s.spent = true
		s.core.AddClause(better)
	} else {
		s.current = append(s.current, better)
	}
	s.readLowerBound()
}

// readLowerBound takes what propagation alone says of the cost of a better solution.
func (s *stage) readLowerBound() {
	if s.core.Propagate(s.current) == sat.Unsatisfiable {
		s.lower = s.best
	} else {
		s.lower = max(s.lower, s.engine.Domains().Min(s.cost.Var))
	}
}

// leapConflicts is the most that a solution may take to count as easy.
const leapConflicts = 100

// tryLeap aims well below the best cost for a little while, so that a wide range does not creep.
func (s *stage) tryLeap() {
	target := max(s.best-s.leap, s.lower+(s.best-s.lower)/2, -model.MaxValue)
	if target >= s.best {
		s.leap = 1
		return
	}
	aim := append(slices.Clone(s.current), s.compiler.AtomLit(s.cost.Var, model.Le, target))
	switch outcome := s.search(aim, leapConflicts); outcome {
	case outOfBudget, refutedInRange:
		s.leap, s.streak = 1, 0
	default:
		s.settle(outcome, target)
	}
}

// settle takes in the outcome of a search for a cost of at most target.
func (s *stage) settle(o outcome, target int64) outcome {
	switch o {
	case found:
		s.improve()
	case refuted:
		s.lower = max(s.lower, target+1)
	case refutedInRange:
		s.result.Stop = OutOfRange
	case interrupted:
		s.result.Stop = Interrupted
	}
	return o
}

func (s *stage) improve() {
	const easyStreak = 2
	if !s.accept() {
		return
	}
	gain := s.best - s.latestCost()
	s.best, s.pacing.gain = s.best-gain, s.pacing.gain+float64(gain)
	if s.core.Stats().Conflicts-s.solvedAt > leapConflicts {
		s.streak = 0
	}
	s.solvedAt = s.core.Stats().Conflicts
	if s.streak++; s.streak >= easyStreak {
		s.leap = 2 * min(gain, model.MaxValue/2)
	}
	if s.adopt() {
		s.requireBetter()
	}
}
