package opb

import (
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/proof/pb"
)

// statement is Demand or define.
type statement func(s pb.Sum, conditions ...pb.Lit) *pb.Row

// define states a row about auxiliary integers. Whatever values the model's variables have, such rows must leave
// those exactly one value, which unit propagation finds.
func (g *global) define(s pb.Sum, conditions ...pb.Lit) *pb.Row {
	row := g.require(s, conditions...)
	if row != nil {
		row.Defines = true
	}
	return row
}

// zero states s <= 0 and -s <= 0.
func (state statement) zero(s pb.Sum, conditions ...pb.Lit) [2]*pb.Row {
	return [2]*pb.Row{state(s, conditions...), state(s.Neg(), conditions...)}
}

// auxiliary adds an integer of bits, since unit propagation solves an equation for those.
func (g *global) auxiliary(lo, hi int64) pb.Int {
	limit, ordered := g.OrderLimit, g.Ordered
	defer func() { g.OrderLimit, g.Ordered = limit, ordered }()
	g.OrderLimit, g.Ordered = 0, nil
	return g.NewInt(model.Range(lo, hi))
}

// gate adds an integer that is x if the literal is true, and otherwise 0. The rows say that it is at most and at
// least x, and then the same of 0.
func (g *global) gate(l pb.Lit, x pb.Int) (gated pb.Int, rows [2][2]*pb.Row) {
	gated = g.auxiliary(min(g.Least(x), 0), max(g.most(x), 0))
	define := statement(g.define)
	return gated, [2][2]*pb.Row{define.zero(minus(gated, x), l), define.zero(of(gated), l.Not())}
}
