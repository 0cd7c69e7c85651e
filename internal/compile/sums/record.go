package sums

import (
	"slices"

	"github.com/argogo-solver/argogo/explain"
	"github.com/argogo-solver/argogo/handlers"
	"github.com/argogo-solver/argogo/internal/proof"
	"github.com/argogo-solver/argogo/sat"
)

// Equation is an unconditional sum(terms) = total, kept to be seen together with the others.
// No variable stands twice.
type Equation struct {
	Terms []explain.Term
	Total int64
	// Source is nil without a proof.
	Source *proof.Source
}

// GuardedEquation holds while its guard is true.
type GuardedEquation struct {
	Equation
	Guard sat.Lit
}

// notePermutation records the sum of distinct views that must use every one of the values.
func (c *Poster) notePermutation(views []handlers.View, lo, hi int64) {
	const maxSafe = 1 << 30
	if max(-lo, hi) > maxSafe {
		return
	}
	e := Equation{Total: (lo + hi) * (hi - lo + 1) / 2}
	for _, v := range views {
		if v.Scale > maxSafe || max(v.Offset, -v.Offset) > maxSafe {
			return
		}
		e.Terms, e.Total = append(e.Terms, Term(v.Scale, v.Var)), e.Total-v.Offset
	}
	if e.Terms, _ = MergeRepeats(e.Terms); len(e.Terms) > 0 {
		if c.Proof != nil {
			if slices.ContainsFunc(e.Terms, func(t explain.Term) bool { return t.Coef > 1 }) || len(e.Terms) < len(views) {
				return
			}
			e.Source = c.Proof.PermutationSource(c.distinct.justifiers[len(c.distinct.justifiers)-1])
		}
		c.Equations = append(c.Equations, e)
	}
}
