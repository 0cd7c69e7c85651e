package sums

import (
	"github.com/argogo-solver/argogo/explain"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/exact"
	"github.com/argogo-solver/argogo/internal/proof"
	"github.com/argogo-solver/argogo/internal/proof/pb"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

// Relate is PostLinear for the sums that other constraints come down to. It moves constants to the
// right, where rounding can use them.
func (c *Poster) Relate(guard sat.Lit, op model.Op, rhs int64, given ...explain.Term) {
	if c.Core.IsFalse(guard) {
		return
	}
	var terms []explain.Term
	for _, t := range given {
		rest := exact.From(rhs).Sub(exact.Product(t.Coef, c.Domains.Min(t.Var))).Clamp(model.Infinity)
		if c.Domains.IsFixed(t.Var) && exact.Abs(rest) <= model.MaxValue {
			rhs = rest
		} else {
			terms = append(terms, t)
		}
	}
	if len(terms) == 1 && terms[0].Coef == 1 {
		c.Clause(guard, c.AtomLit(terms[0].Var, op, rhs))
	} else {
		c.PostLinear(terms, op, rhs, guard)
	}
}

// Compare makes "x op y" hold while the guard is true.
func (c *Poster) Compare(guard sat.Lit, x literals.Var, op model.Op, y literals.Var) {
	c.Relate(guard, op, 0, Term(1, x), Term(-1, y))
}

// SameValue returns a literal that is true exactly when the two variables are equal.
func (c *Poster) SameValue(a, b model.Var) sat.Lit {
	if c.Plan.Domain(a).Fixed() {
		a, b = b, a
	}
	if d := c.Plan.Domain(b); d.Fixed() {
		return c.Takes(a, d.Min())
	}
	same := c.NewLitFor(func(p *proof.Log) pb.Lit {
		return p.Compares(pb.Sum{}.Plus(1, p.Int(c.Var(a))).Plus(-1, p.Int(c.Var(b))), model.Eq)
	})
	c.Compare(same, c.Var(a), model.Eq, c.Var(b))
	c.Compare(same.Not(), c.Var(a), model.Ne, c.Var(b))
	return same
}

// NewComparison adds a literal that a proof takes to mean "sum(terms) op rhs". It posts nothing.
func (c *Poster) NewComparison(terms []explain.Term, op model.Op, rhs int64) sat.Lit {
	return c.NewLitFor(func(p *proof.Log) pb.Lit { return p.Compares(p.Sum(terms, rhs), op) })
}
