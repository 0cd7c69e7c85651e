package systems

import (
	"slices"

	"github.com/argogo-solver/argogo/explain"
	"github.com/argogo-solver/argogo/handlers"
	"github.com/argogo-solver/argogo/internal/compile/sums"
	"github.com/argogo-solver/argogo/internal/num/exact"
	"github.com/argogo-solver/argogo/internal/num/number"
	"github.com/argogo-solver/argogo/internal/proof/pb"
	"github.com/argogo-solver/argogo/literals"
)

// Expand writes a cost as offset + sum(terms) in the smallest parts that equations define it by.
// Flattening hides an objective's sum behind one variable. It returns no terms if the sum is not narrow.
func (c *Poster) Expand(cost sums.Cost) (terms []explain.Term, offset int64) {
	c.Engine.ToRoot()
	definitions := map[literals.Var]sums.Equation{}
	for _, e := range c.Equations {
		if x, found := c.definedBy(e); found && len(e.Terms) > len(definitions[x&^1].Terms) {
			definitions[x&^1] = e
		}
	}
	const maxCoef = 1 << 30
	var added []pb.Multiple
	for pending := slices.Clone(cost.Terms); len(pending) > 0; pending = pending[1:] {
		t := pending[0]
		e, defined := definitions[t.Var&^1]
		if !defined || t.Coef > maxCoef || exact.Abs(e.Total) > maxCoef || exact.Abs(offset) > maxCoef*maxCoef ||
			slices.ContainsFunc(e.Terms, func(u explain.Term) bool { return u.Coef > maxCoef }) {
			terms = append(terms, t)
			continue
		}
		delete(definitions, t.Var&^1)
		factor := t.Coef
		if !slices.Contains(e.Terms, explain.Term{Coef: 1, Var: t.Var}) {
			factor = -factor
		}
		if offset += factor * e.Total; c.Proof != nil {
			added = append(added, c.Proof.Equation(e.Source, e.Terms, e.Total).Times(number.Of(-factor)))
		}
		for _, u := range e.Terms {
			if u.Var.Index() != t.Var.Index() {
				pending = append(pending, sums.Term(-factor*u.Coef, u.Var))
			}
		}
	}
	if terms, fits := sums.MergeRepeats(terms); fits && handlers.IsNarrow(c.Domains, terms, offset) {
		if c.Proof != nil {
			c.Proof.Reformulate(cost.Var, cost.Terms, added)
		}
		return terms, offset
	}
	return nil, 0
}

// definedBy returns the variable that an equation is the definition of: the one with coefficient 1
// whose sign differs from all the others', or else the one that ranges furthest.
func (c *Poster) definedBy(e sums.Equation) (literals.Var, bool) {
	negated, widest, widestRange := 0, 0, -1.0
	for i, t := range e.Terms {
		if t.Var.Negated() {
			negated++
		}
		if reach := float64(t.Coef) * float64(c.width(t.Var)); reach >= widestRange {
			widest, widestRange = i, reach
		}
	}
	if len(e.Terms) > 2 && (negated == 1 || negated == len(e.Terms)-1) {
		widest = slices.IndexFunc(e.Terms, func(t explain.Term) bool { return t.Var.Negated() == (negated == 1) })
	}
	return e.Terms[widest].Var, e.Terms[widest].Coef == 1 && !c.Domains.IsFixed(e.Terms[widest].Var)
}
