package opb

import (
	"math/bits"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/proof/pb"
)

func (g *global) division(b model.Division) {
	x, y, result := g.Int(b.X), g.Int(b.Y), g.Int(b.Result)
	g.Demand(pb.Clause(g.Eq(y, 0).Not()))
	switch divisor := g.Least(y); {
	case !g.isFixed(y):
		g.variableDivision(b)
	case divisor == 0:
	case b.Remainder:
		g.Compare(less(of(result), g.remainder(x, divisor, b.Euclidean)), model.Eq)
		g.isRemainder(g.Demand, of(result), x, divisor, b.Euclidean)
	default:
		g.isRemainder(g.Demand, of(x).Plus(-divisor, result), x, divisor, b.Euclidean)
	}
}

// isRemainder states that a sum has the size and the sign of what a division of x leaves.
func (g *global) isRemainder(state statement, rest pb.Sum, x pb.Int, divisor int64, euclidean bool) {
	most := max(divisor, -divisor) - 1
	state(rest.Minus(most))
	if euclidean || g.Least(x) >= 0 {
		state(rest.Neg())
		return
	}
	state(rest.Neg().Minus(most))
	state(rest.Neg(), g.Ge(x, 0))
	state(rest, g.Le(x, 0))
}

// remainder returns what is left of x by a divisor other than 0.
func (g *global) remainder(x pb.Int, divisor int64, euclidean bool) pb.Sum {
	size := max(divisor, -divisor)
	rest := of(x).Plus(-size, g.auxiliary(min(g.Least(x)/size, (g.Least(x)-size+1)/size), g.most(x)/size))
	g.isRemainder(g.define, rest, x, size, euclidean)
	return rest
}

// variableDivision divides natural numbers, and then gives the result its sign. A Euclidean division of a negative
// x divides -x-1. A divisor of 0 counts as 1, so that the auxiliary integers have values then too.
func (g *global) variableDivision(b model.Division) {
	x, y, result, shift := g.Int(b.X), g.Int(b.Y), g.Int(b.Result), int64(0)
	if b.Euclidean {
		shift = 1
	}
	divisor, define := y, statement(g.define)
	if g.Least(y) < 1 {
		divisor = g.auxiliary(1, g.extent(y))
		define.zero(minus(divisor, y), g.Ge(y, 1))
		define.zero(minus(divisor, y.Neg()), g.Le(y, -1))
		define(of(divisor).Minus(1), g.Eq(y, 0))
	}
	quotient, rest := g.divideNaturals(g.magnitude(x, shift), divisor)
	upper, lower := g.Ge(x, 0), g.Le(x, -1)
	switch {
	case b.Remainder && b.Euclidean:
		g.Compare(minus(result, rest), model.Eq, upper)
		g.Compare(minus(result, divisor).Plus(1, rest).PlusConstant(1), model.Eq, lower)
	case b.Remainder:
		g.Compare(minus(result, rest), model.Eq, upper)
		g.Compare(of(result).Plus(1, rest), model.Eq, lower)
	default:
		for negative := range pb.Int(2) {
			signed, sign := result^negative, g.Ge(y^negative, 1)
			g.Compare(minus(signed, quotient), model.Eq, upper, sign)
			g.Compare(of(signed).Plus(1, quotient).PlusConstant(shift), model.Eq, lower, sign)
		}
	}
}

func (g *global) divideNaturals(dividend, divisor pb.Int) (quotient, rest pb.Int) {
	most, define := g.most(dividend), statement(g.define)
	quotient, rest = g.auxiliary(0, most/g.Least(divisor)), g.auxiliary(0, min(most, g.most(divisor)-1))
	// The other rows leave the quotient one value, but it takes a long division for unit propagation to find it.
	g.filtered(func() {
		left, digits := of(dividend), pb.Sum{}
		for k := bits.Len64(uint64(g.most(quotient))) - 1; k >= 0; k-- {
			fits := g.Holds(left.Neg().Plus(1<<k, divisor))
			taken, _ := g.gate(fits, divisor)
			left, digits = left.Plus(-1<<k, taken), digits.PlusLit(1<<k, fits)
		}
		define.zero(less(digits, of(quotient)))
	})
	whole := g.auxiliary(0, most)
	g.multiply(define, quotient, divisor, whole)
	define.zero(minus(dividend, whole).Plus(-1, rest))
	define(minus(rest, divisor).PlusConstant(1))
	return quotient, rest
}
