package sums

import (
	"github.com/argogo-solver/argogo/explain"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/exact"
	"github.com/argogo-solver/argogo/sat"
)

// maxPairClauses is the number of values up to which clauses take no more memory than a few handlers.
const maxPairClauses = 16

// postPairDiffers posts x + y != rhs as a clause for each value, if there are few, and reports
// whether it has. Those prune as the handler does, at a fraction of its cost.
func (c *Poster) postPairDiffers(terms []explain.Term, rhs int64, guard sat.Lit) bool {
	if len(terms) != 2 || exact.Abs(rhs) > model.MaxValue {
		return false
	}
	for _, t := range terms {
		if t.Coef != 1 || !c.Domains.IsDense(t.Var) {
			return false
		}
	}
	x, y := terms[0].Var, terms[1].Var
	lo, hi := max(c.Domains.Min(x), rhs-c.Domains.Max(y)), min(c.Domains.Max(x), rhs-c.Domains.Min(y))
	if lo <= hi && hi-lo >= maxPairClauses {
		return false
	}
	for v := lo; v <= hi; v++ {
		c.Clause(guard, c.AtomLit(x, model.Ne, v), c.AtomLit(y, model.Ne, rhs-v))
	}
	return true
}

// postPairEquals posts a conditional x + y = rhs as two clauses for each value, if there are few, and reports
// whether it has. A handler would be woken to test the condition at each change.
func (c *Poster) postPairEquals(terms []explain.Term, rhs int64, guard sat.Lit) bool {
	if len(terms) != 2 || exact.Abs(rhs) > model.MaxValue/2 || c.Core.IsTrue(guard) || c.Proof != nil {
		return false
	}
	for _, t := range terms {
		if t.Coef != 1 || !c.Domains.IsDense(t.Var) || c.Domains.Max(t.Var)-c.Domains.Min(t.Var) >= maxPairClauses || c.Extent(t.Var) > model.MaxValue/2 {
			return false
		}
	}
	possible := false
	c.Engine.ToRoot()
	for i, t := range terms {
		for v := c.Domains.Min(t.Var); v <= c.Domains.Max(t.Var); v++ {
			possible = possible || c.Domains.Contains(t.Var, v) && c.Domains.Contains(terms[1-i].Var, rhs-v)
			c.Clause(guard, c.AtomLit(t.Var, model.Ne, v), c.AtomLit(terms[1-i].Var, model.Eq, rhs-v))
		}
	}
	if !possible {
		c.Clause(guard)
	}
	return true
}
