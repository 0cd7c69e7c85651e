package abstract

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/format/smt/omega"
	"github.com/argogo-solver/argogo/internal/num/number"
	"github.com/argogo-solver/argogo/sat"
)

// gate is a conjunction, or says that a sum is at most 0, or with neither is free.
type gate struct {
	inputs []sat.Lit
	sum    *polynomial
}

// circuit is the Boolean structure of the formulas. Gates may be made while a solution is read: the solver
// hears of them with the next clauses.
type circuit struct {
	core *sat.Solver
	// gates is indexed by sat.Var, and the solver knows the first NumVars of them.
	gates        []gate
	inequalities map[string]sat.Lit
	clauses      [][]sat.Lit
}

func newCircuit() circuit {
	return circuit{core: sat.New(0), gates: []gate{{}}, inequalities: map[string]sat.Lit{}}
}

func (c *circuit) newGate(g gate) sat.Lit {
	c.gates = append(c.gates, g)
	return sat.Var(len(c.gates) - 1).Lit()
}

func (c *circuit) and(inputs ...sat.Lit) sat.Lit { return c.newGate(gate{inputs: inputs}) }

func (c *circuit) ite(condition, then, otherwise sat.Lit) sat.Lit {
	return c.and(c.and(condition, then.Not()).Not(), c.and(condition.Not(), otherwise.Not()).Not())
}

// atMostZero gives an inequality and its negation one variable.
func (c *circuit) atMostZero(sum *polynomial) sat.Lit {
	switch {
	case !sum.Known():
		return c.newGate(gate{})
	case len(sum.Terms) == 0 && sum.Constant.Sign() <= 0:
		return sat.True
	case len(sum.Terms) == 0:
		return sat.False
	case sum.Terms[0].Coef.Sign() < 0:
		return c.atMostZero(complement(sum)).Not()
	}
	reduced, _ := sum.Reduced()
	key := string(reduced.AppendKey(nil))
	if _, found := c.inequalities[key]; !found {
		c.inequalities[key] = c.newGate(gate{sum: &reduced})
	}
	return c.inequalities[key]
}

func (c *circuit) atLeastZero(sum *polynomial) sat.Lit { return c.atMostZero(negated(sum)) }

func (c *circuit) isZero(sum *polynomial) sat.Lit {
	return c.and(c.atMostZero(sum), c.atLeastZero(sum))
}

func negated(sum *polynomial) *polynomial { return sum.Times(number.Of(-1)) }

// complement returns the sum that is at most 0 just where the given one is not.
func complement(sum *polynomial) *polynomial { return negated(sum).Shifted(number.Of(1)) }

func negations(lits []sat.Lit) []sat.Lit {
	opposite := make([]sat.Lit, len(lits))
	for i, l := range lits {
		opposite[i] = l.Not()
	}
	return opposite
}

// require hands the solver the new gates, and some clauses.
func (c *circuit) require(clauses [][]sat.Lit) {
	for c.core.NumVars() < len(c.gates) {
		output := c.core.NewVar().Lit()
		inputs := c.gates[output.Var()].inputs
		for _, l := range inputs {
			c.core.AddClause(output.Not(), l)
		}
		if len(inputs) > 0 {
			c.core.AddClause(append(negations(inputs), output)...)
		}
	}
	for _, clause := range clauses {
		c.core.AddClause(slices.Clone(clause)...)
	}
	c.clauses = append(c.clauses, clauses...)
}

// neededInequalities marks true literals that suffice for all clauses, and returns those that are inequalities.
func (p *prover) neededInequalities() (lits []sat.Lit, sums []*omega.Sum) {
	p.needed = map[sat.Lit]bool{}
	for choices := slices.Clone(p.clauses); len(choices) > 0; choices = choices[1:] {
		choice := choices[0]
		if p.work += len(choice); slices.ContainsFunc(choice, func(l sat.Lit) bool { return p.needed[l] }) {
			continue
		}
		l := choice[slices.IndexFunc(choice, p.core.IsTrue)]
		p.needed[l] = true
		switch g := p.gates[l.Var()]; {
		case g.sum != nil && l.Negated():
			lits, sums = append(lits, l), append(sums, complement(g.sum))
		case g.sum != nil:
			lits, sums = append(lits, l), append(sums, g.sum)
		case !l.Negated():
			for i := range g.inputs {
				choices = append(choices, g.inputs[i:i+1])
			}
		case len(g.inputs) > 0:
			choices = append(choices, negations(g.inputs))
		}
	}
	return lits, sums
}
