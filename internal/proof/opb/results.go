package opb

import (
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/interval"
)

// takeFromFunction is takeFrom for the result of a function, and for the variables of a table.
func (b bounds) takeFromFunction(body model.Body) (changed bool) {
	hull := func(v model.Var) interval.Interval { return b[v].Hull() }
	switch c := body.(type) {
	case model.Element:
		var entries []interval.Interval
		for i := range c.Indices().Intersect(b[c.Index]).All {
			entries = append(entries, hull(c.Array[i-c.First]))
		}
		changed = b.confine(c.Result, fold(entries, interval.Interval.Hull))
		return b.confine(c.Index, c.Indices()) || changed
	case model.Extremum:
		operands, extreme := make([]interval.Interval, len(c.Vars)), interval.Interval.Min
		for i, v := range c.Vars {
			operands[i] = hull(v)
		}
		if c.Max {
			extreme = interval.Interval.Max
		}
		return b.confine(c.Result, fold(operands, extreme))
	case model.Table:
		for j, v := range c.Vars {
			var cells []interval.Interval
			for _, row := range c.Rows {
				if len(row) == len(c.Vars) {
					cells = append(cells, interval.Between(row[j], row[j]))
				}
			}
			changed = b.confine(v, fold(cells, interval.Interval.Hull)) || changed
		}
	case model.Abs:
		return b.confine(c.Result, model.Enclosing(hull(c.X).Abs()))
	case model.Product:
		return b.confine(c.Result, model.Enclosing(hull(c.X).Mul(hull(c.Y))))
	case model.Division:
		return b.confine(c.Result, model.Enclosing(hull(c.X).Divide(hull(c.Y), c.Remainder, c.Euclidean)...))
	case model.Power:
		return b.confine(c.Result, model.Enclosing(hull(c.X).Pow(hull(c.Y))))
	case model.Among:
		return b.confine(c.Result, model.Range(0, int64(len(c.Vars))))
	case model.Count:
		return b.confine(c.Result, model.Range(0, int64(len(c.Vars))))
	}
	return changed
}

// fold returns a domain that holds what join makes of the intervals. It is empty if there are none.
func fold(intervals []interval.Interval, join func(a, b interval.Interval) interval.Interval) model.Domain {
	if len(intervals) == 0 {
		return nil
	}
	all := intervals[0]
	for _, in := range intervals[1:] {
		all = join(all, in)
	}
	return model.Enclosing(all)
}
