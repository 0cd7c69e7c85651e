package sums

import (
	"math"
	"slices"

	"github.com/argogo-solver/argogo/explain"
	"github.com/argogo-solver/argogo/handlers"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/exact"
	"github.com/argogo-solver/argogo/sat"
)

// AsViews returns the engine's views, and false if one could leave the range of values.
func (c *Poster) AsViews(given []model.View) ([]handlers.View, bool) {
	views := make([]handlers.View, len(given))
	for i, v := range given {
		d := c.Plan.Domain(v.Var)
		reach := math.Abs(float64(v.Scale))*float64(max(d.Max(), -d.Min(), 1)) + math.Abs(float64(v.Offset))
		if v != v.Var.View() && reach > float64(model.MaxValue/2) {
			return nil, false
		}
		t := Term(v.Scale, c.Var(v.Var))
		if v.Scale == 0 {
			t = Term(1, c.Constant(0))
		}
		views[i] = handlers.View{Var: t.Var, Scale: t.Coef, Offset: v.Offset}
	}
	return views, true
}

// PostModelAllDifferent makes the views differ, pair by pair if one could leave the range of values.
func (c *Poster) PostModelAllDifferent(given []model.View, guard sat.Lit) {
	if views, fits := c.AsViews(given); fits {
		c.postAllDifferent(views, guard)
		return
	}
	c.forEachPair(given, func(terms []explain.Term, gap int64) { c.PostLinear(terms, model.Ne, gap, guard) })
}

// forEachPair passes each two views as a sum that equals gap exactly when they are equal.
func (c *Poster) forEachPair(views []model.View, visit func(terms []explain.Term, gap int64)) {
	for i, a := range views {
		for _, b := range views[:i] {
			gap, fits := exact.From(b.Offset).Sub(exact.From(a.Offset)).Int64()
			if !fits || a.Scale == math.MinInt64 || b.Scale == math.MinInt64 {
				c.Refuse("a scale or an offset overflows 64 bits")
				return
			}
			visit([]explain.Term{Term(a.Scale, c.Var(a.Var)), Term(-b.Scale, c.Var(b.Var))}, gap)
		}
	}
}

// PostSomeEqual is the negation of alldifferent.
func (c *Poster) PostSomeEqual(views []model.View, guard sat.Lit) {
	var pairs []sat.Lit
	c.forEachPair(views, func(terms []explain.Term, gap int64) {
		equal := c.NewComparison(terms, model.Eq, gap)
		c.Derive(equal, model.Eq, gap, terms...)
		c.PostLinear(terms, model.Ne, gap, equal.Not())
		pairs = append(pairs, equal)
	})
	c.Clause(guard, pairs...)
}

// postAllDifferent makes the views differ while the guard is true.
func (c *Poster) postAllDifferent(views []handlers.View, guard sat.Lit) {
	c.Engine.ToRoot()
	seen := make(map[handlers.View]bool, len(views))
	lo, hi := model.Infinity, -model.Infinity
	for _, v := range views {
		if seen[v] {
			c.Clause(guard)
			return
		}
		seen[v] = true
		lo, hi = min(lo, v.Scale*c.Domains.Min(v.Var)+v.Offset), max(hi, v.Scale*c.Domains.Max(v.Var)+v.Offset)
	}
	if len(views) < 2 {
		return
	}
	if c.distinct.add(views, guard); c.Proof != nil {
		justifier := c.Proof.Distinct(views, guard)
		c.distinct.justifiers = append(c.distinct.justifiers, justifier)
		defer c.Proof.With(justifier.Justify)()
	}
	if a, b := views[0], views[1]; len(views) == 2 {
		c.PostLinear([]explain.Term{Term(a.Scale, a.Var), Term(-b.Scale, b.Var)}, model.Ne, b.Offset-a.Offset, guard)
		return
	}
	c.offerOrders(views, guard)
	c.Engine.Post(handlers.DistinctValues(views), guard)
	dense := !slices.ContainsFunc(views, func(v handlers.View) bool { return !c.Domains.IsDense(v.Var) })
	if lo >= -model.MaxValue && hi <= model.MaxValue {
		h, fits := handlers.DistinctMatching(c.Domains, views)
		if !fits {
			h = handlers.DistinctBounds(views)
		}
		c.Engine.Post(c.OptionalOnDistinct(h), guard)
	}
	if dense && hi-lo+1 == int64(len(views)) {
		if c.Core.IsTrue(guard) {
			c.notePermutation(views, lo, hi)
		}
		for v := lo; v <= hi; v++ {
			c.Clause(guard, c.takers(views, v)...)
		}
	}
}

// takers returns the literals that say, for each view of a dense variable, that it has the value.
func (c *Poster) takers(views []handlers.View, value int64) []sat.Lit {
	var lits []sat.Lit
	for _, v := range views {
		if scaled := value - v.Offset; scaled%v.Scale == 0 && c.Domains.Contains(v.Var, scaled/v.Scale) {
			lits = append(lits, c.Domains.ValueLit(v.Var, scaled/v.Scale))
		}
	}
	return lits
}
