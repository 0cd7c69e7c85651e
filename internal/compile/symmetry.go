package compile

import (
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/sat"
)

// postLex has a literal for each place that says "all before it is equal, so the order is still open".
func (c *Compiler) postLex(body model.Lex, guard sat.Lit) {
	open := guard
	for i := 0; i < min(len(body.X), len(body.Y)) && !c.core.IsFalse(open); i++ {
		x, y := body.X[i], body.Y[i]
		switch {
		case c.plan.Find(x) == c.plan.Find(y):
		case c.isBit(x) && c.isBit(y):
			open = c.postBitOrder(c.Lit(x.Lit()), c.Lit(y.Lit()), open)
		default:
			open = c.postValueOrder(x, y, open)
		}
	}
	if len(body.X) > len(body.Y) || len(body.X) == len(body.Y) && body.Strict {
		c.clause(open)
	}
}

// isBit is isBoolean, or a constant 0 or 1.
func (c *Compiler) isBit(v model.Var) bool {
	d := c.plan.Domain(v)
	return d.Min() >= 0 && d.Max() <= 1
}

// postBitOrder makes x<=y while open is true, and returns the literal "open and x=y".
func (c *Compiler) postBitOrder(x, y, open sat.Lit) (tied sat.Lit) {
	tied = c.newLit()
	c.clause(open, x.Not(), y)
	c.clause(open, x.Not(), tied)
	c.clause(open, y, tied)
	c.clause(tied, open)
	c.clause(tied, x, y.Not())
	return tied
}

// postValueOrder is postBitOrder for integers.
func (c *Compiler) postValueOrder(first, second model.Var, open sat.Lit) (tied sat.Lit) {
	x, y := c.Var(first), c.Var(second)
	tied = c.newLit()
	c.clause(tied, open)
	c.compare(open, x, model.Le, y)
	c.compare(tied, x, model.Ge, y)
	c.compare(c.and(open, tied.Not()), x, model.Lt, y)
	return tied
}

func (c *Compiler) postValuePrecedence(body model.ValuePrecedence, guard sat.Lit) {
	c.forEachPrecedence(body, func(later, earlier sat.Lit) { c.clause(guard, later.Not(), earlier) })
}

func (c *Compiler) postNotValuePrecedence(body model.ValuePrecedence, guard sat.Lit) {
	var faults []sat.Lit
	c.forEachPrecedence(body, func(later, earlier sat.Lit) { faults = append(faults, c.anyOf(later.Not(), earlier).Not()) })
	c.clause(guard, faults...)
}

// forEachPrecedence passes, for each link of the chain and each place, the literals "the later value has
// occurred by this place" and "the earlier one has occurred before it".
func (c *Compiler) forEachPrecedence(body model.ValuePrecedence, visit func(later, earlier sat.Lit)) {
	// seen[i] says that a value occurs before place i.
	seen, earlier := make([]sat.Lit, len(body.Vars)+1), make([]sat.Lit, len(body.Vars)+1)
	for k, value := range body.Chain {
		seen[0] = sat.False
		for i, v := range body.Vars {
			if seen[i+1] = c.anyOf(seen[i], c.takes(v, value)); k > 0 {
				visit(seen[i+1], earlier[i])
			}
		}
		seen, earlier = earlier, seen
	}
}
