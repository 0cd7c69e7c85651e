package compile

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

// Unbounded variables are searched within a range that an assumption imposes, so the core of a
// refutation tells whether it holds for all integers.

// Unbounded returns the engine's variables that lack a bound.
func (c *Compiler) Unbounded() []literals.Var { return c.unbounded }

// InRange returns a literal that search must assume. It guards the handlers that are right only for
// values within model.MaxValue, where their variables have no such bound.
func (c *Compiler) InRange() sat.Lit { return c.inRange }

// withinRange adds InRange to the guard of a body that needs it.
func (c *Compiler) withinRange(body model.Body, guard sat.Lit) sat.Lit {
	if knowsInfinity(body) || !slices.ContainsFunc(body.AppendVars(nil), func(v model.Var) bool { return !c.plan.Domain(v).Bounded() }) {
		return guard
	}
	if c.inRange == sat.True {
		c.inRange = c.newLit()
	}
	return c.and(guard, c.inRange)
}

// NewRange returns a literal that confines each unbounded variable to the radius, beyond zero and
// beyond the bound that it has.
func (c *Compiler) NewRange(radius int64) sat.Lit {
	guard := c.newLit()
	c.Engine.ToRoot()
	for _, x := range c.unbounded {
		for _, side := range [2]literals.Var{x, x.Neg()} {
			if c.domains.Max(side) > model.MaxValue {
				c.clause(guard, c.AtomLit(side, model.Le, min(max(c.domains.Min(side), 0)+radius, model.MaxValue)))
			}
		}
	}
	return guard
}
