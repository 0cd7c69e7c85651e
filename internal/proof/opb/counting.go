package opb

import (
	"maps"
	"math/big"
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/number"
	"github.com/argogo-solver/argogo/internal/proof/pb"
)

// tally demands that the result is the number of variables that count.
func (g *global) tally(vars []model.Var, result model.Var, counts func(pb.Int) pb.Lit) {
	gap := of(g.Int(result).Neg())
	for _, x := range g.intsOf(vars) {
		gap = gap.PlusLit(1, counts(x))
	}
	g.Compare(gap, model.Eq)
}

func (g *global) cardinality(b model.GlobalCardinality) {
	var covered []int64
	surplus := pb.Sum{}.Minus(int64(len(b.Vars)))
	for i, value := range b.Cover {
		g.tally(b.Vars, b.Counts[i], func(x pb.Int) pb.Lit { return g.Eq(x, value) })
		if -model.MaxValue <= value && value <= model.MaxValue && !slices.Contains(covered, value) {
			covered, surplus = append(covered, value), surplus.Plus(1, g.Int(b.Counts[i]))
		}
	}
	cover, total := model.Values(covered...), model.Eq
	for _, x := range g.intsOf(b.Vars) {
		if b.Closed {
			g.Member(x, cover)
		} else if !g.Domain(x).Intersect(cover.Complement()).Empty() {
			total = model.Le
		}
	}
	// This follows from the other rows, but only by counting, which search does badly.
	g.Compare(surplus, total)
}

// allDifferentExcept allows each value once or, if the values are many, compares each two variables.
func (g *global) allDifferentExcept(b model.AllDifferentExcept) {
	xs, counted := g.intsOf(b.Vars), b.Except.Complement()
	if slices.ContainsFunc(xs, func(x pb.Int) bool { return g.Domain(x).Intersect(counted).Size() > g.OrderLimit+2*int64(len(xs)) }) {
		for i, x := range xs {
			for _, y := range xs[:i] {
				g.some([]pb.Sum{minus(x, y).Not(), minus(y, x).Not()}, g.In(x, counted))
			}
		}
		return
	}
	takers := map[int64][]pb.Lit{}
	for _, x := range xs {
		for v := range g.Domain(x).Intersect(counted).All {
			takers[v] = append(takers[v], g.Eq(x, v))
		}
	}
	for _, v := range slices.Sorted(maps.Keys(takers)) {
		g.Demand(pb.Count(takers[v]...).Minus(1))
	}
}

func (g *global) binPacking(b model.BinPacking) {
	var surplus pb.Sum
	items := g.intsOf(b.Bins)
	for i, x := range items {
		g.isIndex(x, b.First, len(b.Loads))
		surplus = surplus.Minus(b.Sizes[i])
	}
	for bin, load := range g.intsOf(b.Loads) {
		gap := of(load.Neg())
		for i, x := range items {
			gap = gap.PlusLit(b.Sizes[i], g.Eq(x, b.First+int64(bin)))
		}
		g.Compare(gap, model.Eq)
		surplus = surplus.Plus(1, load)
	}
	g.Compare(surplus, model.Eq)
}

// twoSums takes a penalty as the sum of its steps from each value to the next.
func (g *global) twoSums(b model.TwoSums) {
	var cost, total pb.Sum
	for _, t := range b.Convex {
		x, previous := g.Int(t.Var), number.Int{}
		if !g.lists(g.Domain(x)) {
			return
		}
		for v := range g.Domain(x).All {
			penalty := exactly(t.Penalty.Eval(v))
			cost, previous = cost.PlusTimes(penalty.Sub(previous), pb.Count(g.Ge(x, v))), penalty
		}
		total = total.Plus(t.Coef, x)
	}
	for _, t := range b.Counted {
		cost, total = cost.Plus(t.Coef, g.Int(t.Var)), total.PlusLit(1, g.In(g.Int(t.Var), t.Set))
	}
	g.Demand(cost.Minus(b.Limit))
	if b.Min != -model.Infinity {
		g.Demand(total.Neg().PlusConstant(b.Min))
	}
	if b.Max != model.Infinity {
		g.Demand(total.Minus(b.Max))
	}
}

func exactly(n *big.Int) number.Int {
	return number.Parse(new(big.Int).Abs(n).Append(nil, 10)).Mul(number.Of(int64(n.Sign())))
}
