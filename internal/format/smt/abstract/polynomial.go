package abstract

import (
	"encoding/binary"
	"slices"

	"github.com/argogo-solver/argogo/internal/format/smt/omega"
	"github.com/argogo-solver/argogo/internal/format/smt/term"
	"github.com/argogo-solver/argogo/internal/num/linear"
	"github.com/argogo-solver/argogo/internal/num/number"
)

// Products are multiplied out, and each monomial is one variable. Equal polynomials are then equal sums.

// A product beyond these limits is taken as one unknown.
const (
	maxMonomials = 100
	maxDegree    = 8
)

type (
	monomialID = omega.Var
	polynomial = omega.Sum
)

type monomial struct {
	// factors are terms that are taken as unknowns, in ascending order.
	factors []term.ID
	// signed has the polynomials with this monomial whose signs matter to the problem.
	signed []*polynomial
}

type products struct {
	polynomials map[term.ID]*polynomial
	monomials   []*monomial
	byFactors   map[string]monomialID
	noted       map[string]bool
	// degree is the highest of a product in the problem. No lemma goes beyond it.
	degree int
}

func newProducts() products {
	return products{polynomials: map[term.ID]*polynomial{}, byFactors: map[string]monomialID{}, noted: map[string]bool{}}
}

func (p *prover) monomialOf(factors ...term.ID) monomialID {
	var key []byte
	for _, t := range factors {
		key = binary.AppendUvarint(key, uint64(t))
	}
	id, found := p.byFactors[string(key)]
	if p.work += len(factors); !found {
		id = monomialID(len(p.monomials))
		p.byFactors[string(key)], p.monomials = id, append(p.monomials, &monomial{factors: factors})
	}
	return id
}

func (p *prover) atom(t term.ID) *polynomial { return linear.Single(p.monomialOf(t)) }

func (p *prover) degreeOf(sum *polynomial) (degree int) {
	for _, t := range sum.Terms {
		degree = max(degree, len(p.monomials[t.Var].factors))
	}
	return degree
}

// times returns a product, or nil if it is too large.
func (p *prover) times(a, b *polynomial, degree int) *polynomial {
	if p.work += 1 + len(a.Terms) + len(b.Terms); len(a.Terms)*len(b.Terms) > maxMonomials || p.degreeOf(a)+p.degreeOf(b) > degree {
		return nil
	}
	product := &polynomial{}
	product.Add(b.Constant, a)
	product.Add(a.Constant, &polynomial{Terms: b.Terms})
	for _, x := range a.Terms {
		for _, y := range b.Terms {
			factors := slices.Concat(p.monomials[x.Var].factors, p.monomials[y.Var].factors)
			slices.Sort(factors)
			product.Add(x.Coef.Mul(y.Coef), linear.Single(p.monomialOf(factors...)))
		}
	}
	if !product.Normalize().Known() {
		return nil
	}
	return product
}

func (p *prover) add(terms []term.ID) *polynomial {
	sum := &polynomial{}
	for _, t := range terms {
		if p.work += len(p.polynomials[t].Terms); !p.spent() {
			sum.Add(number.Of(1), p.polynomials[t])
		}
	}
	return sum.Normalize()
}

// multiply returns nil if the product is too large.
func (p *prover) multiply(terms []term.ID) *polynomial {
	product := &polynomial{Constant: number.Of(1)}
	for _, t := range terms {
		if product = p.times(product, p.polynomials[t], maxDegree); product == nil {
			return nil
		}
		p.noteSign(p.polynomials[t])
	}
	p.degree = max(p.degree, p.degreeOf(product))
	return product
}

// noteSign offers a polynomial as a factor of lemmas.
func (p *prover) noteSign(sum *polynomial) {
	if p.work += len(sum.Terms); len(sum.Terms) == 0 || !sum.Known() {
		return
	}
	if sum.Terms[0].Coef.Sign() < 0 {
		sum = negated(sum)
	}
	if key := string(sum.AppendKey(nil)); !p.noted[key] {
		p.noted[key] = true
		for _, t := range sum.Terms {
			p.monomials[t.Var].signed = append(p.monomials[t.Var].signed, sum)
		}
	}
}

// adopt takes a solution of some inequalities, and gives each of their monomials an entry.
func (p *prover) adopt(values omega.Values, sums []*polynomial) {
	p.values = omega.Values{}
	for _, sum := range sums {
		for _, t := range sum.Terms {
			p.values[t.Var] = values[t.Var]
		}
	}
}

// exactValue returns the product of the values of a monomial's factors.
func (p *prover) exactValue(id monomialID) number.Int {
	product := number.Of(1)
	for _, factor := range p.monomials[id].factors {
		product = product.Mul(p.values[p.monomialOf(factor)])
	}
	return product
}

// valueOf takes the exact value for a monomial of which the solution says nothing.
func (p *prover) valueOf(sum *polynomial) number.Int {
	total := sum.Constant
	for _, t := range sum.Terms {
		value, found := p.values[t.Var]
		if p.work++; !found {
			value = p.exactValue(t.Var)
		}
		total = total.Add(t.Coef.Mul(value))
	}
	return total
}
