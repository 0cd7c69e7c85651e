package compile

import (
	"github.com/argogo-solver/argogo/internal/compile/resource"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/literals"
)

// Precedence is a literal that puts one time before another.
type Precedence = resource.Precedence

// HasOrders reports whether Orders can return any.
func (c *Compiler) HasOrders() bool { return c.resource.HasOrders() || len(c.statedOrders()) > 0 }

// Orders returns precedences among the kept variables that hold in a solution, which must guide the engine.
// It may return to the root.
func (c *Compiler) Orders(values []int64, isKept func(literals.Var) bool) []Precedence {
	orders := c.resource.Sequences(values, isKept)
	for _, known := range [][]Precedence{c.resource.Precedences(), c.statedOrders()} {
		for _, p := range known {
			if isKept(p.Before) && isKept(p.After) && c.Engine.InGuide(p.Lit) {
				orders = append(orders, p)
			}
		}
	}
	return orders
}

// statedOrders returns the conditions of the model's short sums that bound the difference of two variables.
func (c *Compiler) statedOrders() []Precedence {
	const mostTerms = 4
	for ; c.ordersRead < len(c.batches); c.ordersRead++ {
		for _, item := range c.batches[c.ordersRead] {
			sum, linear := item.Body.(model.Linear)
			if !linear || item.If == model.True || sum.Op != model.Le || len(sum.Terms) > mostTerms {
				continue
			}
			before, after := c.widest(sum.Terms, 1), c.widest(sum.Terms, -1)
			if before == model.One || after == model.One {
				continue
			}
			p := Precedence{Before: c.Var(before), After: c.Var(after), Lit: c.Lit(item.If)}
			if c.orders = append(c.orders, p); item.Iff {
				c.orders = append(c.orders, Precedence{Before: p.After, After: p.Before, Lit: p.Lit.Not()})
			}
		}
	}
	return c.orders
}

// widest returns the variable with the most values among those with the coefficient, or One if none is wide enough
// to be a time.
func (c *Compiler) widest(terms []model.Term, coef int64) model.Var {
	widest, most := model.One, int64(8)
	for _, t := range terms {
		if size := c.Plan.Domain(t.Var).Size(); t.Coef == coef && size > most {
			widest, most = t.Var, size
		}
	}
	return widest
}
