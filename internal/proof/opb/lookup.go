package opb

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/proof/pb"
)

// Cases is a relation that is stated for each value of one integer.
type Cases struct {
	Index pb.Int
	// Rows has those for each value, and Range rules out the other values.
	Rows  map[int64][]*pb.Row
	Range []*pb.Row
	// Tuples, unless it is nil, has the value literals of each solution.
	Tuples [][]pb.Lit
}

// cases has state give the rows for each of the values, and demands one of those.
func (g *global) cases(index pb.Int, values model.Domain, state func(v int64, picked pb.Lit)) *Cases {
	c := &Cases{Index: index, Rows: map[int64][]*pb.Row{}, Range: g.section(func() { g.Member(index, values) })}
	for v := range values.Intersect(g.Domain(index)).All {
		c.Rows[v] = g.section(func() { state(v, g.Eq(index, v)) })
	}
	return c
}

func (g *global) element(b model.Element) {
	tuples, constant, result := [][]pb.Lit{}, true, g.Int(b.Result)
	g.parts.Cases = g.cases(g.Int(b.Index), b.Indices(), func(v int64, picked pb.Lit) {
		entry := g.Int(b.Array[v-b.First])
		if constant = constant && g.isFixed(entry); g.isFixed(entry) || g.isFixed(result) {
			equal := g.Compares(minus(entry, result), model.Eq)
			g.Demand(pb.Clause(equal), picked)
			tuples = append(tuples, []pb.Lit{picked, equal})
		} else {
			g.Compare(minus(entry, result), model.Eq, picked)
		}
	})
	if constant {
		g.parts.Cases.Tuples = tuples
	}
}

// table demands, for the value of the first variable, the rest of a row that starts with it.
func (g *global) table(b model.Table) {
	xs, tuples, rests := g.intsOf(b.Vars), [][]pb.Lit{}, map[int64][]pb.Lit{}
	if len(xs) == 0 {
		if !b.Holds(nil) {
			g.Demand(pb.Clause())
		}
		return
	}
	var firsts []int64
	for _, row := range b.Rows {
		if len(row) != len(xs) {
			continue
		}
		tuple := make([]pb.Lit, len(xs))
		for j, x := range xs {
			tuple[j] = g.Eq(x, row[j])
		}
		if !slices.Contains(tuple, pb.False) {
			tuples, firsts, rests[row[0]] = append(tuples, tuple), append(firsts, row[0]), append(rests[row[0]], g.And(tuple[1:]...))
		}
	}
	g.parts.Cases = g.cases(xs[0], model.Values(firsts...), func(v int64, picked pb.Lit) { g.Demand(pb.Clause(rests[v]...), picked) })
	g.parts.Cases.Tuples = tuples
}

func (g *global) extremum(b model.Extremum) {
	xs := g.intsOf(append(slices.Clone(b.Vars), b.Result))
	for i := 0; i < len(xs) && !b.Max; i++ {
		xs[i] = xs[i].Neg()
	}
	g.maximum(xs[:len(b.Vars)], xs[len(b.Vars)])
}

func (g *global) maximum(xs []pb.Int, result pb.Int) {
	var reaches []pb.Lit
	for _, x := range xs {
		g.Demand(minus(x, result))
		reaches = append(reaches, g.Holds(minus(result, x)))
	}
	g.Demand(pb.Clause(reaches...))
}
