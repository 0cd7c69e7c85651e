package network

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/base/ranking"
	"github.com/argogo-solver/argogo/internal/local/define"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/exact"
)

// state makes the demands of an item's body.
func (b *builder) state(item int32) {
	body := b.plan.Items[item].Body
	if c, is := b.simple(body); is {
		b.demand(c)
		return
	}
	if results := define.AppendResults(nil, body); len(results) > 0 {
		for i, c := range b.function(body) {
			b.demandEqual(c, b.cell(results[i]))
		}
		return
	}
	switch c := body.(type) {
	case model.AllDifferent:
		views := make([]Cell, len(c.Views))
		for i, view := range c.Views {
			f := form{offset: b.number(view.Offset)}
			b.addTerm(&f, view.Scale, b.cell(view.Var))
			views[i] = b.total(f)
		}
		b.demandZero(b.repeats(views, nil))
	case model.AllDifferentExcept:
		b.demandZero(b.repeats(b.cells(c.Vars), c.Except))
	case model.Circuit:
		b.circuit(c)
	case model.Routes:
		b.routes(c, b.plan.Successors[item])
	case model.TwoSums:
		b.twoSums(c)
	case model.InequalitySum:
		b.inequalitySum(c)
	case model.Cumulative:
		b.cumulative(c)
	case model.Reservoir:
		b.reservoir(c)
	case model.Disjunctive:
		b.machine(&overlaps{Resource: Resource{Tasks: b.tasks(c.Starts, c.Durations)}, strict: c.Strict})
	case model.Machine:
		b.machine(b.withSetups(c))
	case model.Diffn:
		b.apart(&overlaps{Resource: Resource{Tasks: b.tasks(c.X, c.Widths)}, across: b.tasks(c.Y, c.Heights), strict: c.Strict})
	default:
		b.demandZero(b.sequence(body))
	}
}

// sequence returns the violation of a constraint on a sequence. Any other body is simply evaluated.
func (b *builder) sequence(body model.Body) Cell {
	vars := body.AppendVars(nil)
	cells := b.cells(vars)
	var g gadget
	switch c := body.(type) {
	case model.Table:
		g = &nearestRow{cells: cells, rows: c.Rows, values: make([]int64, len(cells))}
	case model.Regular:
		b.number(c.FirstSymbol)
		g = newMisreadings(c, cells)
	case model.Lex:
		g = &disorder{b.cells(c.X), b.cells(c.Y), c.Strict}
	case model.ValuePrecedence:
		places := map[int64][]int{}
		for i, v := range c.Chain {
			places[b.number(v)] = append(places[v], i)
		}
		g = &earlyValues{cells: cells, chain: c.Chain, places: places, occurred: make([]bool, len(c.Chain))}
	default:
		return b.opaque(vars, interval{0, 1}, func(values []int64) int64 { return bit(!body.Holds(values)) })
	}
	return b.measured(g, int64(len(cells)+1), cells)
}

func (b *builder) inequalitySum(c model.InequalitySum) {
	b.demand(comparison(b.sum(c.Terms), model.Le, b.number(c.Limit)))
	for _, p := range c.Precedences {
		late := b.sum([]model.Term{p.Before, {Coef: -p.After.Coef, Var: p.After.Var}})
		late.offset += b.number(p.Gap)
		b.demandZero(b.product(b.literal(p.If), b.quotient(late, 1, interval{0, largest})))
	}
}

func (b *builder) tasks(starts, durations []model.Var) []Task {
	tasks := make([]Task, len(starts))
	for i, start := range starts {
		tasks[i] = Task{b.cell(start), b.cell(durations[i]), b.constant(1)}
	}
	return tasks
}

func cellsOf(tasks []Task) (cells []Cell) {
	for _, t := range tasks {
		cells = append(cells, t.Start, t.Duration, t.Demand)
	}
	return cells
}

func (b *builder) withSetups(c model.Machine) *overlaps {
	g := &overlaps{Resource: Resource{Tasks: b.tasks(c.Starts, c.Durations)}, strict: true}
	for i := range g.Tasks {
		g.Tasks[i].Demand = b.literal(c.Presence(i))
	}
	for _, row := range c.Setups {
		g.Setups, g.longestSetup = c.Setups, max(g.longestSetup, b.number(max(slices.Max(row), 0)))
	}
	return g
}

func (b *builder) machine(g *overlaps) {
	for _, t := range g.Tasks {
		b.demandIn(t.Duration, 0, Far)
	}
	if g.Capacity = b.constant(1); !b.soft {
		b.Resources = append(b.Resources, g.Resource)
	}
	b.apart(g)
}

func (b *builder) apart(g *overlaps) {
	g.order = ranking.Identity(len(g.Tasks))
	b.demandZero(b.measured(g, mostConflicts*mostViolation*int64(len(g.Tasks)), cellsOf(g.Tasks), cellsOf(g.across)))
}

func (b *builder) cumulative(c model.Cumulative) {
	g := &profile{floor: b.constant(-largest), top: b.cell(c.Capacity), tasks: []Task{}}
	var level form
	for i, t := range b.tasks(c.Starts, c.Durations) {
		t.Demand = b.cell(c.Demands[i])
		for _, size := range []Cell{t.Duration, t.Demand, g.top} {
			b.demandIn(size, 0, Far)
		}
		if b.addTerm(&level, 2, t.Demand); b.hulls[t.Demand].hi > 0 && b.hulls[t.Duration].hi > 0 {
			g.tasks = append(g.tasks, t)
			g.events = append(g.events, event{start: t.Start, duration: b.constant(0), amount: t.Demand, scale: 1},
				event{start: t.Start, duration: t.Duration, amount: t.Demand, scale: -1})
		}
	}
	if b.reach(level); !b.soft {
		b.Resources = append(b.Resources, Resource{Tasks: g.tasks, Capacity: g.top})
	}
	g.order = ranking.Identity(len(g.events))
	b.demandZero(b.measured(g, mostViolation*int64(len(g.events)), cellsOf(g.tasks), []Cell{g.top}))
}

func (b *builder) reservoir(c model.Reservoir) {
	all := interval{-largest, largest}
	g := &profile{floor: b.constant(all.clamp(c.Min)), top: b.constant(all.clamp(c.Max))}
	b.demandZero(b.constant(bit(c.Min > 0 || c.Max < 0)))
	var inputs []Cell
	var size int64
	for i, v := range c.Times {
		e := event{start: b.cell(v), duration: b.constant(0), amount: b.literal(c.Activity(i)), scale: b.number(c.Changes[i])}
		g.events, inputs, size = append(g.events, e), append(inputs, e.start, e.amount), b.number(size+exact.Abs(e.scale))
	}
	g.order = ranking.Identity(len(g.events))
	b.demandZero(b.measured(g, mostViolation*int64(len(g.events)), inputs))
}
