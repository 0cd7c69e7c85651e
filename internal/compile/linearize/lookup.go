package linearize

import (
	"maps"
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/sat"
)

// choice is a literal of which exactly one is true, with the bounds that it gives some result.
type choice struct {
	picked value
	lo, hi int64
}

// boundByChoices holds a result between the bounds of the choice that is made. It reports whether they meet.
func (l *linearizer) boundByChoices(result value, choices []choice, guard sat.Lit) (exact bool) {
	exact = !slices.ContainsFunc(choices, func(c choice) bool { return c.lo < c.hi })
	l.add(result, 1)
	for _, c := range choices {
		l.add(c.picked, -c.lo)
	}
	if exact {
		return l.equal(0, guard)
	}
	l.require(from(0), guard, false)
	l.add(result, 1)
	for _, c := range choices {
		l.add(c.picked, -c.hi)
	}
	l.require(upTo(0), guard, false)
	return false
}

func (l *linearizer) element(b model.Element, guard sat.Lit) float64 {
	indices, result := l.fewValues(b.Index).Intersect(b.Indices()), l.variable(b.Result)
	if indices.Empty() || result.unfit {
		return omitted
	}
	var choices []choice
	for i := range indices.All {
		lo, hi := l.Bounds(b.Array[i-b.First])
		choices = append(choices, choice{l.takes(b.Index, i), max(lo, result.lo), min(hi, result.hi)})
		if c := &choices[len(choices)-1]; c.lo > c.hi {
			c.lo, c.hi = result.lo, result.lo
		}
	}
	constants := true
	for i := range indices.All {
		if lo, hi := l.Bounds(b.Array[i-b.First]); lo < hi && l.Core.IsTrue(guard) {
			l.add(result, 1)
			l.add(l.variable(b.Array[i-b.First]), -1)
			l.require(exactly(0), l.Takes(b.Index, i), true)
			constants = false
		}
	}
	if result.sign == 0 || l.boundByChoices(result, choices, guard) && constants || result.hi-result.lo == 1 {
		return tight
	}
	return loose
}

// maxTableCells bounds the cells of all tables that get rows, and so the time for them.
const maxTableCells = 1 << 18

func (l *linearizer) table(b model.Table, guard sat.Lit) float64 {
	// Each two columns take a pass over the rows, so wide tables would cost too much for the little they say.
	const maxColumns = 5
	if len(b.Vars) > maxColumns || l.tableCells > maxTableCells {
		return omitted
	}
	l.tableCells += len(b.Rows) * len(b.Vars)
	domains := make([]model.Domain, len(b.Vars))
	for k, v := range b.Vars {
		if domains[k] = l.fewValues(v); domains[k] == nil {
			domains[k] = model.Range(l.Bounds(v))
		}
	}
	rows := slices.DeleteFunc(slices.Clone(b.Rows), func(row []int64) bool {
		for k, v := range row {
			if !domains[k].Contains(v) {
				return true
			}
		}
		return false
	})
	fidelity := omitted
	for key, v := range b.Vars {
		if l.fewValues(v) == nil || len(rows) == 0 {
			continue
		}
		for other := range b.Vars {
			if other != key {
				fidelity = max(fidelity, l.projection(b.Vars, rows, key, other, guard))
			}
		}
	}
	return fidelity
}

// projection bounds one column of a table by the value of another, the key.
func (l *linearizer) projection(vars []model.Var, rows [][]int64, key, other int, guard sat.Lit) float64 {
	ranges := map[int64]choice{}
	for _, row := range rows {
		c, seen := ranges[row[key]]
		if !seen {
			c = choice{lo: row[other], hi: row[other]}
		}
		ranges[row[key]] = choice{lo: min(c.lo, row[other]), hi: max(c.hi, row[other])}
	}
	lo, hi := l.Bounds(vars[other])
	var choices []choice
	sources, isFunction, narrows := map[int64][]int64{}, true, false
	keys := slices.Sorted(maps.Keys(ranges))
	for _, v := range keys {
		c := ranges[v]
		isFunction, narrows = isFunction && c.lo == c.hi, narrows || c.lo > lo || c.hi < hi
		sources[c.lo] = append(sources[c.lo], v)
	}
	if !narrows {
		return omitted
	}
	// Where several keys share a result, as the cells of a matrix do their row, its literal is their sum.
	if isFunction && 2*len(sources) <= len(keys) && l.fewValues(vars[other]) != nil {
		for _, result := range slices.Sorted(maps.Keys(sources)) {
			for _, v := range sources[result] {
				l.add(l.takes(vars[key], v), 1)
			}
			l.add(l.takes(vars[other], result), -1)
			l.equal(0, guard)
		}
		return tight
	}
	for _, v := range keys {
		choices = append(choices, choice{l.takes(vars[key], v), ranges[v].lo, ranges[v].hi})
	}
	if l.boundByChoices(l.variable(vars[other]), choices, guard) {
		return tight
	}
	return loose
}
