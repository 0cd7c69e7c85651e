package sums

import (
	"slices"

	"github.com/argogo-solver/argogo/explain"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/interval"
	"github.com/argogo-solver/argogo/internal/num/number"
	"github.com/argogo-solver/argogo/internal/proof"
	"github.com/argogo-solver/argogo/internal/proof/justify"
	"github.com/argogo-solver/argogo/internal/proof/pb"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

// NewSumVar adds a variable whose domain holds every value of a sum. A side that could leave the
// range of values has no bound.
func (c *Poster) NewSumVar(terms []explain.Term) literals.Var {
	if c.Proof == nil {
		return c.NewSumVarFor(terms, nil)
	}
	total := c.Proof.TotalOf(c.Proof.Sum(terms, 0))
	defer c.Proof.Within(&justify.Scope{Rows: c.Proof.Parts(total)})()
	return c.NewSumVarFor(terms, func(*proof.Log) pb.Int { return total })
}

// NewSumVarFor is NewSumVar for a sum that a proof has an integer for.
func (c *Poster) NewSumVarFor(terms []explain.Term, meaning func(*proof.Log) pb.Int) literals.Var {
	var hull interval.Interval
	for _, t := range terms {
		root := model.Range(c.Domains.RootMin(t.Var), -c.Domains.RootMin(t.Var.Neg()))
		hull = hull.Add(root.Hull().Scale(number.Of(t.Coef)))
	}
	return c.NewVarFor(model.Enclosing(hull), false, meaning)
}

// DefineSum adds a variable that equals a narrow sum.
func (c *Poster) DefineSum(terms []explain.Term) literals.Var {
	c.Engine.ToRoot()
	x := c.NewSumVar(terms)
	if c.Proof != nil {
		defer c.Proof.Within(&justify.Scope{Rows: c.Proof.Parts(c.Proof.Int(x))})()
	}
	terms = append(slices.Clone(terms), Term(-1, x))
	c.PostImplied(terms, model.Le, 0)
	c.PostImplied(terms, model.Ge, 0)
	return x
}

// PostImplied posts a sum that follows from the model, unless it could overflow.
func (c *Poster) PostImplied(terms []explain.Term, op model.Op, rhs int64) {
	c.Item.Implied = true
	c.PostLinear(terms, op, rhs, sat.True)
	c.Item.Implied = false
}

// Cost is an objective as a variable to minimise: the objective is Sign*Var + Offset at best.
type Cost struct {
	Var          literals.Var
	Sign, Offset int64
	// Terms add up to at most Var.
	Terms []explain.Term
}
