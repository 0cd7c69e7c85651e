package abstract

import (
	"maps"
	"slices"

	"github.com/argogo-solver/argogo/internal/format/smt/term"
	"github.com/argogo-solver/argogo/internal/num/linear"
	"github.com/argogo-solver/argogo/internal/num/number"
)

// A monomial with a wrong value gets lemmas of two forms, each linear once it is multiplied out:
// a = 0 implies a*b = 0, and a >= 0 with b >= 0 implies a*b >= 0. The first substitutes equations. The second gives
// signs, monotonicity and tangent planes (incremental linearisation, Cimatti et al., 2018).

// maxLemmas is the number of lemmas on signs from which one monomial is not searched for more.
const maxLemmas = 4

// refineProducts adds lemmas of the first family that the solution breaks, since the later ones are less general.
func (p *prover) refineProducts() {
	wrong := slices.DeleteFunc(slices.Sorted(maps.Keys(p.values)), func(id monomialID) bool {
		exact := p.exactValue(id)
		return !exact.Known() || exact.Cmp(p.values[id]) == 0
	})
	for _, family := range []func(x, y monomialID){p.byEquations, p.byParity, p.bySigns, p.byCofactors, p.byTangents} {
		for _, id := range wrong {
			factors := p.monomials[id].factors
			for i, factor := range factors {
				if (i == 0 || factor != factors[i-1]) && !p.spent() {
					x, y := p.monomialOf(factor), p.monomialOf(slices.Delete(slices.Clone(factors), i, i+1)...)
					p.noteFactors(x, y)
					family(x, y)
				}
			}
		}
		if len(p.lemmas) > 0 {
			return
		}
	}
}

func (p *prover) noteFactors(x, y monomialID) {
	a, b := linear.Single(x), linear.Single(y)
	p.noteSign(a)
	p.noteSign(b)
	isSquared := func(root *polynomial) bool {
		square := p.times(root, root, p.degree)
		return square != nil && len(p.monomials[square.Terms[0].Var].signed) > 0
	}
	// The squares of x+y and x-y bound x*y by the squares of x and y.
	if isSquared(a) && isSquared(b) {
		p.noteSign(a.Minus(b))
		p.noteSign(a.Minus(negated(b)))
	}
}

func (p *prover) byEquations(x, y monomialID) {
	for _, a := range p.monomials[x].signed {
		p.multiplyEquation(a, y)
	}
	// Where y is one factor, it has a turn of its own as x.
	if len(p.monomials[y].factors) > 1 {
		for _, b := range p.monomials[y].signed {
			p.multiplyEquation(b, x)
		}
	}
}

func (p *prover) multiplyEquation(a *polynomial, by monomialID) {
	if !p.valueOf(a).Is(0) {
		return
	}
	if product := p.times(a, linear.Single(by), p.degree); product != nil && !p.valueOf(product).Is(0) {
		p.addLemma(p.isZero(a).Not(), p.isZero(product))
	}
}

// byParity states that a square is even just if its root is, which no inequality can say.
func (p *prover) byParity(x, y monomialID) {
	root, two := linear.Single(x), number.Of(2)
	if x != y {
		return
	}
	if even := p.times(root, root, maxDegree).Minus(root); p.valueOf(even).Mod(two).Is(1) {
		p.addLemma(p.isZero(even.Plus(two.Neg(), p.atom(p.store.NewVariable("", term.Int)))))
	}
}

func (p *prover) bySigns(x, y monomialID) {
	enough, others := len(p.lemmas)+maxLemmas, p.margins(y)
	for _, a := range p.margins(x) {
		for _, b := range others {
			if len(p.lemmas) >= enough || p.spent() {
				return
			}
			p.multiplyBounds(a, b)
		}
	}
}

// margins returns |a|-1 for each signed polynomial a of a monomial that is not 0 in the solution.
func (p *prover) margins(id monomialID) (margins []*polynomial) {
	for _, a := range p.monomials[id].signed {
		if value := p.valueOf(a); value.Known() && !value.Is(0) {
			margins = append(margins, a.Times(number.Of(int64(value.Sign()))).Shifted(number.Of(-1)))
		}
	}
	return margins
}

// byCofactors compares x*y with the other multiples of x in the solution. That shows two quotients to be the same.
func (p *prover) byCofactors(x, y monomialID) {
	factor := p.monomials[x].factors[0]
	for _, id := range slices.Sorted(maps.Keys(p.values)) {
		factors := p.monomials[id].factors
		at := slices.Index(factors, factor)
		if p.work++; at < 0 || len(factors) == 1 {
			continue
		}
		gap := linear.Single(y).Minus(linear.Single(p.monomialOf(slices.Delete(slices.Clone(factors), at, at+1)...)))
		for _, offset := range []int64{0, 1, -1} {
			p.noteSign(gap.Shifted(number.Of(offset)))
		}
	}
	for _, gap := range p.monomials[y].signed {
		p.multiplyEquation(gap, x)
	}
	p.bySigns(x, y)
}

func (p *prover) byTangents(x, y monomialID) {
	offset := func(id monomialID) *polynomial { return linear.Single(id).Shifted(p.valueOf(linear.Single(id)).Neg()) }
	a, b := offset(x), offset(y)
	for _, a := range []*polynomial{a, negated(a)} {
		p.multiplyBounds(a, b)
		p.multiplyBounds(a, negated(b))
	}
}

// multiplyBounds states that a >= 0 and b >= 0 imply a*b >= 0, if the solution has that product negative.
func (p *prover) multiplyBounds(a, b *polynomial) {
	product := p.times(a, b, p.degree)
	if product == nil {
		return
	}
	if value := p.valueOf(product); value.Known() && value.Sign() < 0 {
		p.addLemma(p.atLeastZero(a).Not(), p.atLeastZero(b).Not(), p.atLeastZero(product))
	}
}
