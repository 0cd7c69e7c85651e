package sums

import (
	"github.com/argogo-solver/argogo/explain"
	"github.com/argogo-solver/argogo/handlers"
	"github.com/argogo-solver/argogo/internal/filter/arith"
	"github.com/argogo-solver/argogo/internal/lp/rational"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/sat"
)

// Nothing follows from a disequality until its variables are fixed, so search would refute a wide one value
// by value. A literal that chooses between < and > lets bounds and the simplex refute each side at once.

const (
	// wideDifference stands in for rational.Wide in x != y + c. Models have many of those, and their
	// filter removes single values early.
	wideDifference = 4096
	// maxOrderedViews is the most wide views of an alldifferent that get a literal for each pair.
	maxOrderedViews = 16
)

// offerOrder lets search choose a side of sum(terms) != rhs, if several of its variables are wide.
func (c *Poster) offerOrder(terms []explain.Term, rhs int64, guard sat.Lit) {
	least, wide := int64(rational.Wide), 0
	if len(terms) == 2 && terms[0].Coef == terms[1].Coef {
		least = wideDifference
	}
	for _, t := range terms {
		if arith.Width(c.Domains, t.Var) >= least {
			wide++
		}
	}
	if wide > 1 {
		below := c.NewComparison(terms, model.Lt, rhs)
		c.Derive(c.And(guard, below), model.Lt, rhs, terms...)
		c.Derive(c.And(guard, below.Not()), model.Gt, rhs, terms...)
	}
}

// offerOrders is offerOrder for each two wide views of an alldifferent, if there are few.
func (c *Poster) offerOrders(views []handlers.View, guard sat.Lit) {
	var wide []handlers.View
	for _, v := range views {
		if arith.Width(c.Domains, v.Var) >= wideDifference {
			wide = append(wide, v)
		}
	}
	if len(wide) > maxOrderedViews {
		return
	}
	for i, a := range wide {
		for _, b := range wide[:i] {
			c.offerOrder([]explain.Term{Term(a.Scale, a.Var), Term(-b.Scale, b.Var)}, b.Offset-a.Offset, guard)
		}
	}
}
