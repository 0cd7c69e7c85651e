package opb

import (
	"maps"
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/proof/pb"
)

// regular has a flag for each place and each state that the automaton can be in there, and one for each way on.
// Each value and each state that occurs needs a way on, and the last one must lead to an accepting state.
func (g *global) regular(b model.Regular) {
	if len(b.Vars) == 0 && !b.Accepting[b.Start] {
		g.Demand(pb.Clause())
	}
	at := map[int]pb.Lit{b.Start: pb.True}
	for i, x := range g.intsOf(b.Vars) {
		entering, reading := map[int][]pb.Lit{}, map[int64][]pb.Lit{}
		for _, from := range slices.Sorted(maps.Keys(at)) {
			labels := map[int][]int64{}
			for symbol, to := range b.Next[from] {
				if v := b.FirstSymbol + int64(symbol); to != model.NoState && g.Domain(x).Contains(v) && (i+1 < len(b.Vars) || b.Accepting[to]) {
					labels[to] = append(labels[to], v)
				}
			}
			var leaving []pb.Lit
			for _, to := range slices.Sorted(maps.Keys(labels)) {
				taken := g.And(at[from], g.takesOneOf(x, labels[to]))
				leaving, entering[to] = append(leaving, taken), append(entering[to], taken)
				for _, v := range labels[to] {
					reading[v] = append(reading[v], taken)
				}
			}
			g.Demand(pb.Clause(leaving...), at[from])
		}
		g.cases(x, model.Values(slices.Collect(maps.Keys(reading))...), func(v int64, picked pb.Lit) { g.Demand(pb.Clause(reading[v]...), picked) })
		clear(at)
		for _, to := range slices.Sorted(maps.Keys(entering)) {
			at[to] = g.Or(entering[to]...)
		}
	}
}

// takesOneOf is In by value literals, which unlike bounds see holes.
func (g *global) takesOneOf(x pb.Int, values []int64) pb.Lit {
	lits := make([]pb.Lit, len(values))
	for i, v := range values {
		lits[i] = g.Eq(x, v)
	}
	return g.Or(lits...)
}

// lex has a flag for each place that says that none before it has decided the order.
func (g *global) lex(b model.Lex) {
	open := pb.True
	for i := range min(len(b.X), len(b.Y)) {
		x, y := g.Int(b.X[i]), g.Int(b.Y[i])
		g.Demand(minus(x, y), open)
		open = g.And(open, g.Holds(minus(y, x)))
	}
	if len(b.X) > len(b.Y) || len(b.X) == len(b.Y) && b.Strict {
		g.Demand(pb.Clause(open.Not()))
	}
}

func (g *global) valuePrecedence(b model.ValuePrecedence) {
	// seen[i] says that a value occurs before place i, and earlier[i] the same of the value before it in the chain.
	var earlier []pb.Lit
	for _, value := range b.Chain {
		seen := []pb.Lit{pb.False}
		for i, x := range g.intsOf(b.Vars) {
			if seen = append(seen, g.Or(seen[i], g.Eq(x, value))); earlier != nil {
				g.Demand(pb.Clause(earlier[i]), seen[i+1])
			}
		}
		earlier = seen
	}
}
