package compile

import (
	"math"
	"slices"

	"github.com/argogo-solver/argogo/internal/compile/sums"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/proof"
	"github.com/argogo-solver/argogo/sat"
)

// Cost compiles an objective.
func (c *Compiler) Cost(o model.Objective) (sums.Cost, error) {
	c.Engine.ToRoot()
	cost := sums.Cost{Sign: 1, Offset: o.Expr.Constant}
	tooLarge := &model.Refusal{Constraint: -1, Kind: "objective", Cause: "its value could overflow 62 bits"}
	if slices.ContainsFunc(o.Expr.Terms, func(t model.Term) bool { return t.Coef == math.MinInt64 }) {
		return cost, tooLarge
	}
	terms, fits := sums.MergeRepeats(c.Terms(o.Expr.Terms))
	if !fits || cost.Offset < -model.MaxValue || cost.Offset > model.MaxValue {
		return cost, tooLarge
	}
	if o.Maximize {
		cost.Sign, terms = -1, sums.NegatedTerms(terms)
	}
	if c.Proof != nil {
		c.Proof.EnterCost()
	}
	if cost.Terms = terms; len(terms) == 1 && terms[0].Coef == 1 {
		cost.Var = terms[0].Var
	} else {
		cost.Var = c.NewSumVarFor(terms, (*proof.Log).Cost)
		c.PostLinear(append(slices.Clone(terms), sums.Term(-1, cost.Var)), model.Le, 0, sat.True)
	}
	c.fusion.FuseObjective(o, cost.Var)
	return cost, c.Refusal
}
