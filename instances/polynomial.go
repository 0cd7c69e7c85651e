package instances

import "fmt"

// The experiment in section 8 of Razakarison, Beldiceanu, Carlsson and Simonis (2013).
const (
	polynomialSamples = 6
	mostNonzero       = 4
	smallCoefficient  = 5
	largeCoefficient  = 25
	greatestQuotient  = 3
	// greatestParameter keeps the numbers of degree 9 within 32 bits, which many solvers need.
	greatestParameter = 6
)

// polynomial asks for q*y = p(u, v) on six samples, with four coefficients of which one may be large.
// The samples come from such a polynomial for an odd seed, and from one of five terms for an even
// seed, which leaves no solution but by rare chance.
func polynomial(r request) *statement {
	var exponents [][2]int
	for degree := r.size; degree >= 0; degree-- {
		for i := degree; i >= 0; i-- {
			exponents = append(exponents, [2]int{i, degree - i})
		}
	}
	s := &statement{}
	var coefficients, zeros, smalls []expression
	for _, e := range exponents {
		c := s.declare(fmt.Sprintf("c_%d_%d", e[0], e[1]), -largeCoefficient, largeCoefficient)
		coefficients = append(coefficients, c)
		zeros = append(zeros, oneIf(infix("=", c, number(0))))
		smalls = append(smalls, oneIf(infix("<=", absolute(c), number(smallCoefficient))))
	}
	q := s.declare("q", 1, greatestQuotient)
	s.order = append([]expression{q}, coefficients...)
	for _, sample := range drawSamples(r, exponents) {
		var terms []expression
		for i, c := range coefficients {
			terms = append(terms, times(sample.monomials[i], c))
		}
		s.require("=", infix("+", terms...), times(sample.y, q))
	}
	s.require(">=", infix("+", zeros...), number(int64(len(zeros)-mostNonzero)))
	s.require(">=", infix("+", smalls...), number(int64(len(smalls)-1)))
	return s
}

type sample struct {
	monomials []int64
	y         int64
}

// drawSamples draws polynomials until one has enough points at which its quotient divides it.
func drawSamples(r request, exponents [][2]int) []sample {
	for {
		planted := make([]int64, len(exponents))
		for k, i := range r.rng.Perm(len(exponents))[:mostNonzero+1-int(r.seed%2)] {
			most := smallCoefficient
			if k == 0 {
				most = largeCoefficient
			}
			planted[i] = int64(r.between(1, most) * (2*r.rng.IntN(2) - 1))
		}
		q := int64(r.between(1, greatestQuotient))
		var samples []sample
		for _, point := range r.rng.Perm(greatestParameter * greatestParameter) {
			var s sample
			for i, e := range exponents {
				s.monomials = append(s.monomials, raised(1+point/greatestParameter, e[0])*raised(1+point%greatestParameter, e[1]))
				s.y += planted[i] * s.monomials[i]
			}
			if s.y%q != 0 {
				continue
			}
			s.y /= q
			if samples = append(samples, s); len(samples) == polynomialSamples {
				return samples
			}
		}
	}
}

func raised(base, exponent int) int64 {
	value := int64(1)
	for range exponent {
		value *= int64(base)
	}
	return value
}
