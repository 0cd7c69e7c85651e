package search

import (
	"github.com/argogo-solver/argogo/internal/compile/sums"
	"github.com/argogo-solver/argogo/internal/search/nearby"
	"github.com/argogo-solver/argogo/internal/search/share"
	"github.com/argogo-solver/argogo/internal/technique"
	"github.com/argogo-solver/argogo/theory/csp"
)

// Large neighbourhood search (LNS) has an engine of its own. So it can move on to solutions that are no better,
// and it leaves the learning search its clauses, activities and place.

type neighbourhoods struct {
	// solver answers the stage's question, as a model without assumptions and with one objective.
	solver   *Solver
	cost     sums.Cost
	costOf   func(values []int64) int64
	chooser  *nearby.Chooser
	groups   []nearby.Group
	strategy *strategy
	// prepared is the engine that cost and strategy belong to, and handlers the number that it started with.
	prepared *csp.Engine
	handlers int
	// Each neighbourhood has a group, a kind, a hold and a method, each chosen by what it has earned.
	byGroup, byKind, byHold, byMethod share.Scheduler
	sizes                             nearby.Sizes
	pool                              nearby.Pool
	// guide is the solution that guides the engine.
	guide *nearby.Point
	// counted is what the stage has been charged for.
	counted reported
}

// searchNeighbourhoods is a turn of LNS.
func (s *stage) searchNeighbourhoods(end int64) {
	if s.neighbourhoods == nil {
		s.neighbourhoods = s.newNeighbourhoods()
	}
	n := s.neighbourhoods
	// Each neighbourhood leaves a literal and a handler behind, so the engine is replaced now and then.
	const mostLeftBehind = 20_000
	if n.prepared != nil && n.prepared.NumHandlers() > 2*n.handlers+mostLeftBehind {
		n.solver.spent = true
	}
	_, err := n.solver.serve(s.ctx, Request{}, func(c *call) {
		if c.pacing = (pacing{}); n.chooser == nil && !n.setUp(c, s.options.Strategy) || n.prepared != c.engine && !n.prepare(c) {
			s.turns.Arm(neighbourhoodsArm).Retire()
			return
		}
		// Checking and printing a solution reads the whole model, so quick gains are delivered together.
		const checksPerDelivery = 20
		for due, first := int64(0), true; s.open() && (first || s.effort() < end) && !s.core.Interrupted() && !c.core.Interrupted(); first = false {
			if s.catchUp(); n.pool.Best() == nil || s.best < n.pool.Best().Cost {
				n.pool.MoveTo(&nearby.Point{Values: s.result.Values, Cost: s.best})
			}
			n.step(c, s.lower)
			if s.charge(n); s.effort() >= due && s.takeBest(n) {
				due = s.effort() + checksPerDelivery*s.compiler.Size()
			}
		}
		s.takeBest(n)
	})
	if err != nil {
		s.turns.Arm(neighbourhoodsArm).Retire()
	}
}

func (s *stage) takeBest(n *neighbourhoods) bool {
	best := n.pool.Best()
	if best == nil || best.Cost >= s.best || !s.open() {
		return false
	}
	s.takeIn(best.Values)
	return true
}

// charge counts the work of LNS as the stage's own.
func (s *stage) charge(n *neighbourhoods) {
	now := reported{n.work(), n.solver.Stats()}
	work := now.stats.Since(n.counted.stats)
	s.ownEffort += now.effort - n.counted.effort
	s.stats = s.stats.Plus(Stats{Conflicts: work.Conflicts, Decisions: work.Decisions, Propagations: work.Propagations})
	n.counted = now
	s.reportProgress()
	s.checkConflictLimit()
}

func (n *neighbourhoods) work() int64 { return n.solver.effort() + n.chooser.Work }

func (s *stage) newNeighbourhoods() *neighbourhoods {
	o := s.options
	n := &neighbourhoods{costOf: s.costIn}
	n.solver = New(s.question(), Options{Linear: o.Linear, Consistency: o.Consistency, Global: o.Global, Disabled: o.Disabled | technique.Lattice, Seed: s.random.Uint64(), Strategy: IgnoreStrategy})
	return n
}

// setUp reports whether the model has anything to choose from.
func (n *neighbourhoods) setUp(c *call, use StrategyUse) bool {
	if n.groups = nearby.Groups(c.model, c.compiler.Plan.Domain); len(n.groups) == 0 {
		return false
	}
	n.chooser, n.sizes = nearby.NewChooser(c.model, c.compiler.Plan.Domain, c.random), nearby.NewSizes(c.model, len(n.groups))
	usual := share.Prior{Floor: 1, First: 1, Ceiling: 8}
	for i := range n.groups {
		if i == 0 {
			n.byGroup.Add(share.Prior{Floor: 2, First: 2, Ceiling: 12})
		} else {
			n.byGroup.Add(share.Prior{Floor: 0.5, First: 1, Ceiling: 12})
		}
	}
	for range nearby.Kinds {
		n.byKind.Add(usual)
	}
	n.byHold.Add(share.Prior{Floor: 1, First: 2, Ceiling: 8})
	n.byHold.Add(share.Prior{Floor: 0.5, First: 1, Ceiling: 8})
	if c.compiler.HasOrders() {
		n.byHold.Add(share.Prior{Floor: 1.5, First: 3, Ceiling: 8})
	}
	n.byMethod.Add(share.Prior{Floor: 2, First: 2, Ceiling: 8})
	n.byMethod.Add(share.Prior{Floor: 0.5, First: 1, Ceiling: 8})
	if use != IgnoreStrategy && len(c.model.Strategy.Branchings) > 0 {
		n.byMethod.Add(share.Prior{Floor: 0.5, First: 1, Ceiling: 8})
	}
	return true
}

// prepare readies a new engine, and reports whether it could.
func (n *neighbourhoods) prepare(c *call) bool {
	var err error
	n.cost, err = c.compiler.Cost(c.model.Objectives[0])
	n.prepared, n.handlers, n.guide = c.engine, c.engine.NumHandlers(), nil
	n.strategy = c.newStrategy(c.model.Strategy.Branchings)
	c.ownEffort += loadEffort * c.compiler.Size()
	c.core.SetForgetful(true)
	return err == nil
}

// step searches one neighbourhood of the current solution. No cost lies below lower.
func (n *neighbourhoods) step(c *call, lower int64) {
	start, from := n.work(), n.pool.Current()
	group, kind, method := n.byGroup.Next(), n.byKind.Next(), n.byMethod.Next()
	shape := nearby.Shape{Group: group, Kind: nearby.Kind(kind), Hold: nearby.Hold(n.byHold.Next())}
	vars := n.chooser.Members(n.groups[group], from.Values)
	count := n.sizes.Count(shape, len(vars))
	if len(vars) > 0 {
		n.chooser.Rank(vars, shape.Kind, count, from.Values, n.pool.Other(c.random))
	}
	v := &visit{call: c, neighbourhoods: n, freed: vars[:count], lower: lower}
	v.hold(vars[count:], shape.Hold == nearby.ByOrder)
	defer func() { c.discard(v.keeper) }()
	var exhausted bool
	if shape.Hold == nearby.Apart {
		exhausted = v.solveApart()
	} else {
		exhausted = v.improve(method)
	}
	n.sizes.Adapt(shape, exhausted)
	turn := share.Turn{Spent: n.work() - start, Gain: float64(from.Cost) - float64(n.pool.Current().Cost)}
	n.byGroup.Record(group, turn)
	n.byKind.Record(kind, turn)
	if n.byHold.Record(int(shape.Hold), turn); shape.Hold != nearby.Apart {
		n.byMethod.Record(method, turn)
	}
	if slack, wander := n.pool.Review(turn.Gain, c.random); wander {
		v.wander(slack)
	}
}
