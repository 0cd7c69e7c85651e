package network

import (
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/exact"
)

// cost returns a cell for a cost function. A forbidden cost counts as just above the greatest other one.
func (b *builder) cost(f model.CostFunction) Cell {
	lo, hi := f.Range(b.model.Vars)
	hull := interval{b.number(lo), b.number(hi) + 1}
	c := b.opaque(f.AppendVars(nil), hull, func(values []int64) int64 { return hull.clamp(f.Cost(values)) })
	b.demandIn(c, -Far, hull.hi-1)
	return c
}

func (b *builder) opaque(vars []model.Var, hull interval, of func([]int64) int64) Cell {
	if b.scratch == nil {
		b.scratch = make([]int64, len(b.model.Vars))
	}
	const varNanos = 40
	g := &opaque{vars, b.cells(vars), b.model.Vars, b.scratch, of, varNanos * int64(len(vars)+1)}
	return b.gadgetCell(g, hull, g.cells)
}

func (b *builder) twoSums(c model.TwoSums) {
	var cost, count form
	for _, t := range c.Convex {
		x, of := b.cell(t.Var), penalty(t.Penalty)
		// No value of the penalty is larger in magnitude than this steeper one at the farthest point.
		var steepest model.Line
		for _, l := range t.Penalty.Lines {
			steepest = model.Line{Slope: max(steepest.Slope, exact.Abs(l.Slope)), Offset: max(steepest.Offset, exact.Abs(l.Offset))}
		}
		bound := model.Penalty{Lines: []model.Line{steepest}, Weight: exact.Abs(t.Penalty.Weight), Power: t.Penalty.Power}
		most := penalty(bound)(max(-b.hulls[x].lo, b.hulls[x].hi), 0)
		b.declined = b.declined || most >= largest
		b.addTerm(&cost, 1, b.gadgetCell(&formula{x, x, of}, interval{-most, most}, []Cell{x}))
		b.addTerm(&count, t.Coef, x)
	}
	for _, t := range c.Counted {
		b.addTerm(&cost, t.Coef, b.cell(t.Var))
		b.addTerm(&count, 1, b.test(b.membership(b.cell(t.Var), t.Set)))
	}
	all := interval{-Far, Far}
	b.demand(condition{form: cost, interval: interval{-Far, all.clamp(c.Limit)}})
	b.demand(condition{form: count, interval: interval{all.clamp(c.Min), all.clamp(c.Max)}})
}
