package opb

import (
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/proof/pb"
)

// Distinct is an alldifferent within another constraint.
type Distinct struct {
	Vars   []model.Var
	Rows   []*pb.Row
	Takers *Takers
}

// permutation gives each of as many indices to one of the variables.
func (g *global) permutation(vars []model.Var, first int64) {
	for _, x := range g.intsOf(vars) {
		g.isIndex(x, first, len(vars))
	}
	d := &Distinct{Vars: vars}
	g.parts.Distinct, d.Rows = d, g.filtered(func() { d.Takers = g.AllDifferent(model.Views(vars)) })
}

func (g *global) inverse(b model.Inverse) {
	if len(b.F) != len(b.G) {
		g.Demand(pb.Clause())
		return
	}
	if !g.affords(len(b.F), len(b.F)) {
		return
	}
	g.permutation(b.F, b.FirstG)
	for j, y := range g.intsOf(b.G) {
		g.isIndex(y, b.FirstF, len(b.F))
		for i, x := range g.intsOf(b.F) {
			g.Compare(pb.Count(g.Eq(x, b.FirstG+int64(j))).PlusLit(-1, g.Eq(y, b.FirstF+int64(i))), model.Eq)
		}
	}
}
