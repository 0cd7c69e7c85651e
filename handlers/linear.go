// Package handlers holds the filtering algorithms for sums and for alldifferent.
// Each constructor returns a csp.Handler, to be given to csp.Engine.Post.
package handlers

import (
	"math"

	"github.com/argogo-solver/argogo/explain"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/theory/csp"
)

const (
	// maxNarrowSum leaves an int64 room for the sums and differences that filters and reasons form.
	maxNarrowSum = 1 << 60
	// maxWideSum is the same for 128 bits.
	maxWideSum = 1 << 125
	// longSumTerms is the length from which keeping a running total beats adding up again.
	longSumTerms = 24
	// wholeSum is the payload of a failure, and so the index of no term.
	wholeSum = math.MaxInt32
)

func magnitude(d *literals.Domains, terms []explain.Term, limit int64) float64 {
	sum := math.Abs(float64(limit))
	for _, t := range terms {
		sum += float64(t.Coef) * float64(max(d.Max(t.Var), -d.Min(t.Var))+1)
	}
	return sum
}

// IsNarrow reports whether a sum over the current domains is safe in 64-bit arithmetic.
func IsNarrow(d *literals.Domains, terms []explain.Term, limit int64) bool {
	return magnitude(d, terms, limit) <= maxNarrowSum
}

// AtMost returns the standard bounds filter for sum(terms) <= limit. No variable may stand twice.
// It returns false if the sum could overflow 128 bits.
func AtMost(d *literals.Domains, terms []explain.Term, limit int64) (csp.Handler, bool) {
	base := sum{terms, limit}
	switch {
	case !IsNarrow(d, terms, limit):
		return &wideSum{base}, magnitude(d, terms, limit) <= maxWideSum
	case len(terms) == 2 && terms[0].Coef == 1 && terms[1].Coef == 1:
		return &pairSum{terms[0].Var, terms[1].Var, limit}, true
	case len(terms) >= longSumTerms:
		return newLongSum(d, base), true
	}
	return &base, true
}

// sum is Algorithm 1 of Banković (2016): each term may rise by the slack that the minima leave.
type sum struct {
	terms []explain.Term
	limit int64
}

func (h *sum) Attach(s *csp.Setup) {
	s.Idempotent()
	for _, t := range h.terms {
		s.Watch(t.Var, literals.MinRaised)
	}
}

// measure returns the slack, and the most that one term can rise.
func (h *sum) measure(d *literals.Domains) (slack, widest int64) {
	slack = h.limit
	for _, t := range h.terms {
		least := d.Min(t.Var)
		slack -= t.Coef * least
		widest = max(widest, t.Coef*(d.Max(t.Var)-least))
	}
	return slack, widest
}

func (h *sum) Propagate(p *csp.Pruner) bool {
	slack, widest := h.measure(p.Domains)
	if slack < 0 {
		return p.Fail(p.Lazy(wholeSum))
	}
	if widest > slack {
		for i := range h.terms {
			h.cap(p, i, slack)
		}
	}
	return true
}

// cap cannot fail, because the slack is not negative.
func (h *sum) cap(p *csp.Pruner, i int, slack int64) {
	t := h.terms[i]
	if least := p.Min(t.Var); t.Coef*(p.Max(t.Var)-least) > slack {
		if t.Coef > 1 {
			slack /= t.Coef
		}
		p.SetMax(t.Var, least+slack, p.Lazy(uint32(i)))
	}
}

func (h *sum) Refute(p *csp.Pruner) {
	if slack, _ := h.measure(p.Domains); slack < 0 {
		p.Fail(p.Lazy(wholeSum))
	}
}

func (h *sum) Explain(e *csp.Explainer, a literals.Atom, payload uint32) {
	total := h.limit + 1
	if payload != wholeSum {
		total -= h.terms[payload].Coef * (a.Value + 1)
	}
	e.SumAtLeast(h.terms, int(payload), total)
}

func (h *sum) Row(uint32) ([]explain.Term, int64) { return h.terms, h.limit }
