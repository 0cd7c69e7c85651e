package opb

import (
	"math/big"
	"math/bits"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/exact"
	"github.com/argogo-solver/argogo/internal/num/number"
	"github.com/argogo-solver/argogo/internal/proof/pb"
)

func (g *global) power(b model.Power) {
	x, y, result := g.Int(b.X), g.Int(b.Y), g.Int(b.Result)
	is := func(value int64, conditions ...pb.Lit) { g.Demand(pb.Clause(g.Eq(result, value)), conditions...) }
	is(1, g.Eq(y, 0))
	g.Compare(minus(result, x), model.Eq, g.Eq(y, 1))
	if square := g.Eq(y, 2); square != pb.False {
		g.product(x, x, result, square)
	}
	// From this exponent on, only the bases from -1 to 1 keep a power within the result's range.
	beyond := max(3, int64(bits.Len64(uint64(g.extent(result)))))
	for exponent := range g.Domain(y).Intersect(model.Range(3, beyond-1)).All {
		g.listPowers(x, exponent, result, g.Eq(y, exponent))
	}
	g.Member(x, model.Range(-1, 1), g.Ge(y, beyond))
	is(1, g.Eq(x, 1))
	is(0, g.Eq(x, 0), g.Ge(y, 1))
	is(0, g.Le(y, -1), g.Eq(x, 1).Not(), g.Eq(x, -1).Not())
	g.Demand(pb.Clause(g.Ge(y, 0)), g.Eq(x, 0))
	if minusOne := g.Eq(x, -1); minusOne != pb.False {
		g.Compare(of(result).PlusTimes(number.Of(2), g.remainder(y, 2, true)).Minus(1), model.Eq, minusOne)
	}
}

// listPowers demands the power of each base that keeps it within the result's range, and one of those bases.
func (g *global) listPowers(x pb.Int, exponent int64, result pb.Int, condition pb.Lit) {
	root := exact.Root(g.extent(result), exponent)
	bases := g.Domain(x).Intersect(model.Range(-root, root))
	if !g.lists(bases) {
		return
	}
	g.Member(x, bases, condition)
	for base := range bases.All {
		power := new(big.Int).Exp(big.NewInt(base), big.NewInt(exponent), nil)
		g.Demand(pb.Clause(g.Eq(result, power.Int64())), condition, g.Eq(x, base))
	}
}
