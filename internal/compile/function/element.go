package function

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/filter/arith"
	"github.com/argogo-solver/argogo/internal/filter/lookup"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/presolve"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

// reachable returns the part of an array that lies within the bounds of the index, and the index of
// its first entry. A row of a matrix thus costs no more than the row.
func (c *Poster) reachable(b model.Element) (first int64, entries []model.Var) {
	inRange := b.Indices().Intersect(c.Hull(c.Var(b.Index)))
	if inRange.Empty() {
		return 0, nil
	}
	return inRange.Min(), b.Array[inRange.Min()-b.First : inRange.Max()-b.First+1]
}

// PostModelElement posts an array lookup, as pairs of index and result if the entries in reach are constants.
func (c *Poster) PostModelElement(b model.Element, guard sat.Lit) {
	first, entries := c.reachable(b)
	index, result := c.Var(b.Index), c.Var(b.Result)
	if slices.ContainsFunc(entries, func(v model.Var) bool { return !c.Plan.Domain(v).Fixed() }) {
		c.postElement(index, first, c.Vars(entries), result, guard)
		return
	}
	pairs := make([][2]int64, len(entries))
	for i, v := range entries {
		pairs[i] = [2]int64{first + int64(i), c.Plan.Domain(v).Min()}
	}
	c.postPairs(index, result, pairs, guard)
}

// PostMatrixLookup shares what it prepares among the look-ups in one matrix.
func (c *Poster) PostMatrixLookup(b presolve.MatrixLookup, guard sat.Lit) {
	if c.grids == nil {
		c.grids = map[*[]int64]*lookup.Grid{}
	}
	if c.grids[&b.Rows[0]] == nil {
		c.grids[&b.Rows[0]] = lookup.NewGrid(b.Rows)
	}
	c.Engine.Post(c.grids[&b.Rows[0]].Lookup([2]literals.Var{c.Var(b.At[0]), c.Var(b.At[1])}, b.First, c.Var(b.Result)), guard)
}

func (c *Poster) postElement(index literals.Var, first int64, entries []literals.Var, result literals.Var, guard sat.Lit) {
	c.PostMember(index, model.Range(first, first+int64(len(entries))-1), guard)
	if c.Domains.IsFixed(index) || c.Domains.IsFixed(result) {
		c.compareEach(index, first, entries, model.Eq, result, guard)
		return
	}
	if arith.CanCreep(c.Domains, result) {
		c.compareEach(index, first, entries, model.Eq, result, guard)
	}
	element := lookup.Element{Index: index, Result: result, First: first, Entries: entries}
	for i := range entries {
		pick := c.AtomLit(index, model.Eq, first+int64(i))
		if c.Core.IsFalse(pick) {
			pick = sat.False
		}
		element.Picks = append(element.Picks, pick)
	}
	c.Engine.Post(element.Bounds(), guard)
	if c.holesCanPrune(entries, result) {
		c.Engine.Post(element.Holes(), guard)
	}
}

// holesCanPrune reports whether an element's variables are small enough for sets of values, and yet
// have more to them than their bounds.
func (c *Poster) holesCanPrune(entries []literals.Var, result literals.Var) bool {
	all := append(slices.Clone(entries), result)
	return c.Hull(result).Size() <= lookup.MaxHolesWidth &&
		!slices.ContainsFunc(all, func(x literals.Var) bool { return !c.Domains.IsDense(x) }) &&
		slices.ContainsFunc(all, func(x literals.Var) bool { return c.Hull(x).Size() > 2 })
}

// compareEach requires "entry op result" of the entry that the index picks, if it picks any.
func (c *Poster) compareEach(index literals.Var, first int64, entries []literals.Var, op model.Op, result literals.Var, guard sat.Lit) {
	for i, entry := range entries {
		x, y, at := entry, result, first+int64(i)
		if c.Domains.IsFixed(x) {
			x, y = y, x
		}
		if c.Domains.IsFixed(y) {
			c.Clause(guard, c.AtomLit(index, model.Ne, at), c.AtomLit(x, op, c.Domains.Min(y)))
		} else {
			c.Compare(c.When(guard, index, model.Eq, at), x, op, y)
		}
	}
}

func (c *Poster) PostNotElement(b model.Element, guard sat.Lit) {
	first, entries := c.reachable(b)
	c.compareEach(c.Var(b.Index), first, c.Vars(entries), model.Ne, c.Var(b.Result), guard)
}
