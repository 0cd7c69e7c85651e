package function

import (
	"github.com/argogo-solver/argogo/explain"
	"github.com/argogo-solver/argogo/internal/compile/sums"
	"github.com/argogo-solver/argogo/internal/filter/arith"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/presolve"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

// PostProduct posts x*y = result, in a cheaper form if a factor is fixed or 0..1, or the two are the same.
func (c *Poster) PostProduct(x, y, result literals.Var, guard sat.Lit) {
	if c.Domains.IsFixed(y) || c.isZeroOne(y) && !c.Domains.IsFixed(x) {
		x, y = y, x
	}
	switch {
	case c.Domains.IsFixed(x):
		c.Derive(guard, model.Eq, 0, sums.Term(c.Domains.Min(x), y), sums.Term(-1, result))
	case c.isZeroOne(x) && c.isZeroOne(y):
		a, b, both := c.AtomLit(x, model.Eq, 1), c.AtomLit(y, model.Eq, 1), c.AtomLit(result, model.Ge, 1)
		c.PostMember(result, model.Range(0, 1), guard)
		c.Clause(guard, both.Not(), a)
		c.Clause(guard, both.Not(), b)
		c.Clause(guard, a.Not(), b.Not(), both)
	case c.isZeroOne(x):
		c.postElement(x, 0, []literals.Var{c.Constant(0), y}, result, guard)
	case x == y:
		c.Engine.Post(arith.Power(c.Magnitude(x), 2, result), guard)
	default:
		c.postUnitFactor(x, y, result, guard)
		c.postUnitFactor(y, x, result, guard)
		c.Engine.Post(arith.Product(x, y, result), guard)
		c.offerMagnitudes(x)
		c.offerMagnitudes(y)
	}
}

// offerMagnitudes lets search split a wide factor by its sign and at powers of two. Bounds say nothing of
// a product until those are known, and search would otherwise try the factor's values one by one.
func (c *Poster) offerMagnitudes(x literals.Var) {
	const fewValues = 1024
	if arith.Width(c.Domains, x) < fewValues || c.split[x&^1] {
		return
	}
	if c.split == nil {
		c.split = map[literals.Var]bool{}
	}
	c.split[x&^1] = true
	for size := int64(1); size <= min(c.Extent(x), 1<<31); size *= 2 {
		for _, side := range [2]literals.Var{x, x.Neg()} {
			if c.Domains.Min(side) < size && size <= c.Domains.Max(side) {
				// Search branches on a plain literal from the start, and on a bound only after a conflict.
				choice := c.NewComparison([]explain.Term{sums.Term(1, side)}, model.Ge, size)
				bound := c.AtomLit(side, model.Ge, size)
				c.Clause(choice, bound)
				c.Clause(bound, choice)
			}
		}
	}
}

func (c *Poster) isZeroOne(x literals.Var) bool {
	return c.Domains.Min(x) == 0 && c.Domains.Max(x) == 1
}

// postUnitFactor states linearly that a factor other than 0 makes nothing smaller. Without that, a
// cycle such as x*y < x would move the bounds of a wide x a step at a time.
func (c *Poster) postUnitFactor(x, y, result literals.Var, guard sat.Lit) {
	if !arith.CanCreep(c.Domains, x) || !arith.CanCreep(c.Domains, result) {
		return
	}
	for range 2 {
		positive := c.When(guard, y, model.Ge, 1)
		c.Compare(c.When(positive, x, model.Ge, 0), result, model.Ge, x)
		c.Compare(c.When(positive, x, model.Le, 0), result, model.Le, x)
		c.Compare(c.When(guard, y, model.Eq, 1), result, model.Eq, x)
		y, result = y.Neg(), result.Neg()
	}
}

// PostNotProduct gives the product a variable, if its values fit, and keeps the result away from it.
func (c *Poster) PostNotProduct(b model.Product, guard sat.Lit) {
	x, y := c.Var(b.X), c.Var(b.Y)
	values := presolve.ProductHull(c.Hull(x), c.Hull(y))
	if !values.Bounded() {
		c.PostByEvaluation(b, false, guard)
		return
	}
	product := c.NewVar(values, false)
	c.PostProduct(x, y, product, sat.True)
	c.Compare(guard, c.Var(b.Result), model.Ne, product)
}
