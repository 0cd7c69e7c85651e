package function

import (
	"slices"

	"github.com/argogo-solver/argogo/explain"
	"github.com/argogo-solver/argogo/internal/compile/sums"
	"github.com/argogo-solver/argogo/internal/filter/arith"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/exact"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

// AsMaximum returns the variables of a maximum. A minimum is the maximum of the negations.
func (c *Poster) AsMaximum(b model.Extremum) (xs []literals.Var, result literals.Var) {
	xs, result = c.Vars(b.Vars), c.Var(b.Result)
	if !b.Max {
		result = result.Neg()
		for i, x := range xs {
			xs[i] = x.Neg()
		}
	}
	slices.Sort(xs)
	return slices.Compact(xs), result
}

// PostMaximum makes the result at least each x, and at most one of them.
func (c *Poster) PostMaximum(xs []literals.Var, result literals.Var, guard sat.Lit) {
	for _, x := range xs {
		c.DeriveComparison(guard, x, model.Le, result)
	}
	if slices.Contains(xs, result) {
		return
	}
	xs = slices.DeleteFunc(slices.Clone(xs), func(x literals.Var) bool { return c.Domains.Max(x) < c.Domains.Min(result) })
	switch len(xs) {
	case 0:
		c.Clause(guard)
		return
	case 1:
		c.DeriveComparison(guard, result, model.Le, xs[0])
		return
	}
	if c.Domains.IsFixed(result) || arith.CanCreep(c.Domains, result) {
		c.Clause(guard, c.comparisons(xs, model.Ge, result)...)
	}
	if !c.Domains.IsFixed(result) {
		c.Engine.Post(arith.Reaches(xs, result), guard)
	}
}

// comparisons returns, for each x, a literal that implies "x op y".
func (c *Poster) comparisons(xs []literals.Var, op model.Op, y literals.Var) []sat.Lit {
	lits := make([]sat.Lit, len(xs))
	for i, x := range xs {
		if c.Domains.IsFixed(y) {
			lits[i] = c.AtomLit(x, op, c.Domains.Min(y))
		} else {
			lits[i] = c.NewComparison([]explain.Term{sums.Term(1, x), sums.Term(-1, y)}, op, 0)
			c.DeriveComparison(lits[i], x, op, y)
		}
	}
	return lits
}

// PostNotMaximum requires some x above the result, or all below it.
func (c *Poster) PostNotMaximum(xs []literals.Var, result literals.Var, guard sat.Lit) {
	allBelow := c.NewLit()
	for _, x := range xs {
		c.Compare(allBelow, x, model.Lt, result)
	}
	c.Clause(guard, append(c.comparisons(xs, model.Gt, result), allBelow)...)
}

// PostModelAbs posts |x| as the maximum of x and -x, and value by value too if a constraint wants values.
func (c *Poster) PostModelAbs(b model.Abs, guard sat.Lit) {
	x, result := c.Var(b.X), c.Var(b.Result)
	c.postAbs(x, result, guard)
	if c.WantsValues(b.X) || c.WantsValues(b.Result) {
		c.postFunction(x, result, guard, func(v int64) (int64, bool) { return exact.Abs(v), true })
	}
}

func (c *Poster) postAbs(x, result literals.Var, guard sat.Lit) {
	c.Clause(guard, c.AtomLit(result, model.Ge, 0))
	switch {
	case c.Domains.Min(x) >= 0:
		c.DeriveComparison(guard, x, model.Eq, result)
	case c.Domains.Max(x) <= 0:
		c.DeriveComparison(guard, x.Neg(), model.Eq, result)
	default:
		c.PostMaximum([]literals.Var{x, x.Neg()}, result, guard)
	}
}

// Magnitude returns a variable that equals |x|.
func (c *Poster) Magnitude(x literals.Var) literals.Var {
	switch {
	case c.Domains.Min(x) >= 0:
		return x
	case c.Domains.Max(x) <= 0:
		return x.Neg()
	}
	sizes := model.Range(0, c.Extent(x))
	if values := c.FewValues(x, maxFunctionValues); values != nil {
		for i, v := range values {
			values[i] = exact.Abs(v)
		}
		sizes = model.Values(values...)
	}
	size := c.NewVar(sizes, false)
	c.postAbs(x, size, sat.True)
	return size
}
