package opb

import (
	"math/bits"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/proof/pb"
)

// Product says that Z = X * Y if the conditions hold.
type Product struct {
	X, Y, Z pb.Int
	If      []pb.Lit
	// Rows says all of that, and Factors defines a factor that is an auxiliary integer.
	Rows, Factors []*pb.Row
	// A factor with few values gives Cases. Otherwise the product is multiplied out for each factor in turn.
	Cases      *Cases
	Expansions []Expansion
}

// Expansion is a long multiplication: the digits of |X|, and for each a gate that is Y or 0.
type Expansion struct {
	X, Y   pb.Int
	Digits []Digit
	// These are indexed by whether X is negative. Magnitude says that the digits make up at most and at least |X|.
	// Total says that the gates make up at most and at least |X| * Y.
	Magnitude, Total [2][2]*pb.Row
}

// Digit is a bit of one factor. Rows has those of its gate.
type Digit struct {
	Lit  pb.Lit
	Gate pb.Int
	Rows [2][2]*pb.Row
}

// product demands z = x*y if the conditions hold.
func (g *global) product(x, y, z pb.Int, conditions ...pb.Lit) {
	var factors []*pb.Row
	if x == y {
		factors = g.section(func() { x = g.magnitude(x, 0) })
		y = x
	}
	// With an integer for the product, its filter serves the negation too.
	if values := model.Enclosing(g.Domain(x).Hull().Mul(g.Domain(y).Hull())); g.Iff && values.Bounded() {
		exact := g.auxiliary(values.Min(), values.Max())
		g.multiply(g.define, x, y, exact)
		g.Compare(minus(exact, z), model.Eq, conditions...)
		g.parts.Product.Factors = factors
		return
	}
	g.multiply(g.Demand, x, y, z, conditions...)
	g.parts.Product.If, g.parts.Product.Factors = append(conditions, g.Guard), factors
}

func (g *global) multiply(state statement, x, y, z pb.Int, conditions ...pb.Lit) {
	if g.Domain(y).Size() < g.Domain(x).Size() {
		x, y = y, x
	}
	p := &Product{X: x, Y: y, Z: z}
	g.parts.Product, p.Rows = p, g.filtered(func() {
		if g.Domain(x).Size() > g.OrderLimit {
			p.Expansions = []Expansion{g.expand(state, x, y, z, conditions)}
			if x != y {
				p.Expansions = append(p.Expansions, g.expand(state, y, x, z, conditions))
			}
			return
		}
		p.Cases = g.cases(x, g.Domain(x), func(v int64, picked pb.Lit) { state.zero(of(z).Plus(-v, y), append(conditions, picked)...) })
	})
}

func (g *global) expand(state statement, x, y, z pb.Int, conditions []pb.Lit) Expansion {
	e := Expansion{X: x, Y: y}
	var magnitude, total pb.Sum
	for k := range bits.Len64(uint64(g.extent(x))) {
		d := Digit{Lit: g.Ge(g.auxiliary(0, 1), 1)}
		d.Gate, d.Rows = g.gate(d.Lit, y)
		e.Digits, magnitude, total = append(e.Digits, d), magnitude.PlusLit(1<<k, d.Lit), total.Plus(1<<k, d.Gate)
	}
	for negative, sign := range [2]pb.Lit{g.Ge(x, 0), g.Le(x, -1)} {
		e.Magnitude[negative] = statement(g.define).zero(less(magnitude, of(x^pb.Int(negative))), sign)
		e.Total[negative] = state.zero(less(total, of(z^pb.Int(negative))), append(conditions, sign)...)
	}
	return e
}

// magnitude returns an integer that is x, or for a negative x is -x - shift.
func (g *global) magnitude(x pb.Int, shift int64) pb.Int {
	if g.Least(x) >= 0 {
		return x
	}
	size, define := g.auxiliary(0, g.extent(x)), statement(g.define)
	define.zero(minus(size, x), g.Ge(x, 0))
	define.zero(of(size).Plus(1, x).PlusConstant(shift), g.Le(x, -1))
	return size
}
