package sums

import (
	"cmp"
	"math"
	"slices"

	"github.com/argogo-solver/argogo/explain"
	"github.com/argogo-solver/argogo/handlers"
	"github.com/argogo-solver/argogo/internal/compile/builder"
	"github.com/argogo-solver/argogo/internal/filter/arith"
	"github.com/argogo-solver/argogo/internal/filter/equations"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/exact"
	"github.com/argogo-solver/argogo/internal/technique"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

const overflowCause = "the sum could overflow 128 bits"

// Term returns coef*x with a positive coefficient. The coef must not be math.MinInt64.
func Term(coef int64, x literals.Var) explain.Term {
	if coef < 0 {
		return explain.Term{Coef: -coef, Var: x.Neg()}
	}
	return explain.Term{Coef: coef, Var: x}
}

// Terms returns the model's terms on the engine's variables, with positive coefficients.
func (c *Poster) Terms(given []model.Term) []explain.Term {
	terms := make([]explain.Term, len(given))
	for i, t := range given {
		terms[i] = Term(t.Coef, c.Var(t.Var))
	}
	return terms
}

// NegatedTerms returns the terms of the opposite sum.
func NegatedTerms(terms []explain.Term) []explain.Term {
	opposite := make([]explain.Term, len(terms))
	for i, t := range terms {
		opposite[i] = explain.Term{Coef: t.Coef, Var: t.Var.Neg()}
	}
	return opposite
}

// AsLiteral returns the literal that a body amounts to, if it is an atom.
func (c *Poster) AsLiteral(body model.Body) (sat.Lit, bool) {
	sum, linear := body.(model.Linear)
	switch {
	case !linear || len(sum.Terms) > 1:
		return 0, false
	case len(sum.Terms) == 0:
		return builder.ConstantLit(sum.Op.Accepts(cmp.Compare(0, sum.Rhs))), true
	}
	t := sum.Terms[0]
	if exact.Abs(sum.Rhs) > model.MaxValue && !c.Plan.Domain(t.Var).Bounded() {
		return 0, false
	}
	a := model.Atom{Var: t.Var, Op: sum.Op, Value: sum.Rhs}
	if t.Coef < 0 {
		a.Op, a.Value = a.Op.Mirror(), -a.Value
	}
	return c.Engine.Lit(c.Atom(a)), true
}

// PostModelLinear takes a sum as presolve leaves it, or its negation.
func (c *Poster) PostModelLinear(sum model.Linear, guard sat.Lit) {
	if l, ok := c.AsLiteral(sum); ok {
		c.Clause(guard, l)
	} else if !c.postAsClauses(sum, guard) {
		c.PostLinear(c.Terms(sum.Terms), sum.Op, sum.Rhs, guard)
	}
}

// PostLinear makes "sum(terms) op rhs" hold while the guard is true. A variable may stand twice.
func (c *Poster) PostLinear(terms []explain.Term, op model.Op, rhs int64, guard sat.Lit) {
	c.Engine.ToRoot()
	terms, fits := MergeRepeats(terms)
	if !fits || rhs == math.MinInt64 {
		c.Refuse("a coefficient or the constant overflows 64 bits")
		return
	}
	switch {
	case len(terms) == 0:
		c.Clause(guard, builder.ConstantLit(op.Accepts(cmp.Compare(0, rhs))))
	case op == model.Le:
		c.postAtMost(terms, rhs, guard)
	case op == model.Lt:
		c.postAtMost(terms, rhs-1, guard)
	case op == model.Ge:
		c.postAtMost(NegatedTerms(terms), -rhs, guard)
	case op == model.Gt:
		c.postAtMost(NegatedTerms(terms), -rhs-1, guard)
	case op == model.Eq:
		c.postEquation(terms, rhs, guard)
	case !c.postPairDiffers(terms, rhs, guard):
		c.postDiffers(terms, rhs, guard)
	}
}

// MergeRepeats returns a copy in which each variable stands once, and whether the coefficients fit.
func MergeRepeats(given []explain.Term) ([]explain.Term, bool) {
	terms := slices.Clone(given)
	slices.SortStableFunc(terms, func(a, b explain.Term) int { return cmp.Compare(a.Var.Index(), b.Var.Index()) })
	merged := terms[:0]
	for _, t := range terms {
		if last := len(merged) - 1; last >= 0 && merged[last].Var.Index() == t.Var.Index() {
			if merged[last].Var != t.Var {
				t.Coef = -t.Coef
			}
			coef, fits := exact.Add(merged[last].Coef, t.Coef)
			if !fits {
				return nil, false
			}
			t, merged = Term(coef, merged[last].Var), merged[:last]
		}
		if t.Coef != 0 {
			merged = append(merged, t)
		}
	}
	return merged, true
}

func (c *Poster) postEquation(terms []explain.Term, rhs int64, guard sat.Lit) {
	if c.Core.IsTrue(guard) {
		c.Equations = append(c.Equations, Equation{terms, rhs, c.Proof.Source()})
	} else if slices.ContainsFunc(terms, func(t explain.Term) bool { return !c.Domains.IsDense(t.Var) }) {
		c.Guarded = append(c.Guarded, GuardedEquation{Equation{Terms: terms, Total: rhs}, guard})
	}
	if h, creeps := arith.Residues(c.Domains, terms, rhs); creeps && c.Uses(technique.Lattice) && c.Proof == nil {
		c.Engine.Post(h, guard)
		c.Applied |= technique.Lattice
	}
	c.strengthenEquation(terms, rhs, guard)
	if c.Uses(technique.Holes) && (c.postPairEquals(terms, rhs, guard) || c.postMirror(terms, rhs, guard)) {
		return
	}
	c.postAtMost(terms, rhs, guard)
	c.postAtMost(NegatedTerms(terms), -rhs, guard)
}

func (c *Poster) postDiffers(terms []explain.Term, rhs int64, guard sat.Lit) {
	c.offerOrder(terms, rhs, guard)
	if h, fits := handlers.Differs(c.Domains, terms, rhs); fits {
		c.Engine.Post(h, guard)
	} else {
		c.Refuse(overflowCause)
	}
}

// postAtMost needs terms in which no variable stands twice. PostLinear sees to that, also for equal
// constants, which share a variable.
func (c *Poster) postAtMost(terms []explain.Term, limit int64, guard sat.Lit) {
	if len(terms) == 1 {
		if bound := exact.FloorDiv(limit, terms[0].Coef); -model.MaxValue <= bound && bound <= model.MaxValue {
			c.Clause(guard, c.AtomLit(terms[0].Var, model.Le, bound))
			return
		}
	}
	if c.IsEntailed(terms, limit) || c.postImproved(terms, limit, guard) {
		return
	}
	if c.Proof != nil {
		defer c.Proof.WithinSum(terms, limit, guard, nil)()
	}
	if h, fits := handlers.AtMost(c.Domains, terms, limit); fits {
		c.Engine.Post(c.Options.Meter.Timed(h), guard)
	} else {
		c.Refuse(overflowCause)
	}
}

// IsEntailed reports whether the current bounds ensure sum(terms) <= limit. It says no if the sum could overflow.
func (c *Poster) IsEntailed(terms []explain.Term, limit int64) bool {
	if !handlers.IsNarrow(c.Domains, terms, limit) {
		return false
	}
	for _, t := range terms {
		limit -= t.Coef * c.Domains.Max(t.Var)
	}
	return limit >= 0
}

// postMirror lets holes carry over in x + y = rhs, where both have few values.
func (c *Poster) postMirror(terms []explain.Term, rhs int64, guard sat.Lit) bool {
	if len(terms) != 2 || terms[0].Coef != 1 || terms[1].Coef != 1 || !handlers.IsNarrow(c.Domains, terms, rhs) {
		return false
	}
	h, fits := equations.Mirror(c.Domains, terms[0].Var, terms[1].Var, rhs)
	if fits {
		c.Engine.Post(h, guard)
		c.Applied |= technique.Holes
	}
	return fits
}
