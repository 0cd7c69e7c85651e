package network

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
)

// function returns a cell for each of define.AppendResults, and demands that the function be defined.
func (b *builder) function(body model.Body) []Cell {
	switch c := body.(type) {
	case model.BinPacking:
		bins := make([]int64, len(c.Loads))
		for i := range bins {
			bins[i] = b.number(c.First) + int64(i)
		}
		return b.loads(b.cells(c.Bins), func(i int) int64 { return c.Sizes[i] }, bins, true)
	case model.GlobalCardinality:
		return b.loads(b.cells(c.Vars), func(int) int64 { return 1 }, c.Cover, c.Closed)
	case model.Inverse:
		// Once F is a permutation, each entry of G is the load of a bin that holds one item.
		f, bins := b.cells(c.F), make([]int64, len(c.G))
		for i := range bins {
			bins[i] = b.number(c.FirstG) + int64(i)
		}
		b.demandZero(b.repeats(f, nil))
		return b.loads(f, func(i int) int64 { return b.number(c.FirstF) + int64(i) }, bins, true)
	}
	return []Cell{b.scalar(body)}
}

func (b *builder) scalar(body model.Body) Cell {
	var count form
	switch c := body.(type) {
	case model.Product:
		return b.product(b.cell(c.X), b.cell(c.Y))
	case model.Division:
		x, y := b.cell(c.X), b.cell(c.Y)
		b.demand(condition{form: single(y), not: true})
		all := b.hullOf([]Cell{x, y})
		most := max(-all.lo, all.hi)
		return b.gadgetCell(&formula{x, y, divide(c)}, interval{-most, most}, []Cell{x, y})
	case model.Power:
		x, y := b.cell(c.X), b.cell(c.Y)
		undefined := func(x, y int64) int64 { return bit(x == 0 && y < 0) }
		b.demandZero(b.measured(&formula{x, y, undefined}, 1, []Cell{x, y}))
		most := power(max(-b.hulls[x].lo, b.hulls[x].hi, 1), max(b.hulls[y].hi, 0))
		return b.gadgetCell(&formula{x, y, power}, interval{-most, most}, []Cell{x, y})
	case model.Abs:
		x := b.cell(c.X)
		return b.ofForm(node{kind: excess}, interval{0, max(-b.hulls[x].lo, b.hulls[x].hi)}, single(x))
	case model.Extremum:
		if len(c.Vars) == 0 {
			return b.undefined()
		}
		return b.extremum(minimum-kind(bit(c.Max)), b.cells(c.Vars))
	case model.Element:
		return b.element(c)
	case model.Among:
		for _, v := range c.Vars {
			b.addTerm(&count, 1, b.test(b.membership(b.cell(v), c.Set)))
		}
	case model.Count:
		for _, v := range c.Vars {
			same := single(b.cell(v))
			b.addTerm(&same, -1, b.cell(c.Value))
			b.addTerm(&count, 1, b.test(condition{form: form{terms: same.terms}, interval: interval{-same.offset, -same.offset}}))
		}
	case model.CostNetwork:
		for _, f := range c.Functions {
			b.addTerm(&count, 1, b.cost(f))
		}
	}
	return b.total(count)
}

// undefined stands for the result of a function that has none.
func (b *builder) undefined() Cell {
	b.demandZero(b.constant(1))
	return b.constant(0)
}

type tableKey struct {
	first  *model.Var
	length int
}

type tableEntry struct {
	index int64
	hull  interval
}

func (b *builder) element(c model.Element) Cell {
	if len(c.Array) == 0 {
		return b.undefined()
	}
	index, first := b.cell(c.Index), b.number(c.First)
	b.demandIn(index, first, first+int64(len(c.Array))-1)
	if !b.plan.IsConstant(c.Array) {
		entries := b.cells(c.Array)
		return b.newCell(node{kind: element, lo: first}, b.hullOf(entries), links(slices.Insert(entries, 0, index)...))
	}
	key := tableKey{&c.Array[0], len(c.Array)}
	entry, known := b.tableOf[key]
	if !known {
		table := make([]int64, len(c.Array))
		for i, v := range c.Array {
			table[i] = b.plan.Domain(v).Min()
		}
		entry = tableEntry{int64(len(b.tables)), interval{slices.Min(table), slices.Max(table)}}
		b.tables, b.tableOf[key] = append(b.tables, table), entry
	}
	// A row of a large table often has a narrower range than the whole.
	const shortRow = 1024
	if at, all := b.hulls[index], (interval{0, int64(len(c.Array) - 1)}); at.hi-at.lo < shortRow {
		row := b.tables[entry.index][all.clamp(at.lo-first) : all.clamp(at.hi-first)+1]
		entry.hull = interval{slices.Min(row), slices.Max(row)}
	}
	return b.newCell(node{kind: lookup, lo: first, arg: entry.index}, entry.hull, links(index))
}
