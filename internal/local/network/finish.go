package network

import (
	"math"
	"slices"

	"github.com/argogo-solver/argogo/internal/num/exact"
)

// finish links each cell to those that read it, and works out what the search needs to know.
func (b *builder) finish() {
	b.tableAtoms()
	b.linkOutputs()
	b.place = slices.Repeat([]int32{-1}, len(b.nodes))
	for i := range b.movable {
		b.movable[i] = termSets{make([]int32, len(b.ins)), slices.Repeat([]int32{-1}, len(b.ins)), make([]int32, len(b.nodes))}
	}
	b.scaleRows()
	b.findSlopes()
	b.findBends()
	b.describeDecisions()
	b.findCarriers()
}

// tableAtoms gives a table to each cell that is tested for enough of its values.
func (b *builder) tableAtoms() {
	tests := make([]int32, len(b.nodes))
	for cell := range Cell(len(b.nodes)) {
		if b.nodes[cell].kind == equal {
			tests[b.inputs(cell)[0].cell]++
		}
	}
	for cell := range Cell(len(b.nodes)) {
		const valuesPerTest = 16
		if hull := b.hulls[cell]; hull.hi-hull.lo < valuesPerTest*int64(tests[cell]) {
			b.nodes[cell].atoms = int32(len(b.atoms))
			b.atoms = append(b.atoms, atomTable{hull.lo, slices.Repeat([]Cell{None}, int(hull.hi-hull.lo+1))})
		}
		if c := &b.nodes[cell]; b.isTabled(cell) {
			if from := b.inputs(cell)[0].cell; b.hulls[from].holds(c.lo) {
				b.atoms[b.nodes[from].atoms].cells[c.lo-b.hulls[from].lo] = cell
			}
		}
	}
}

func (b *builder) isTabled(c Cell) bool {
	return b.nodes[c].kind == equal && b.nodes[b.inputs(c)[0].cell].atoms >= 0
}

func (b *builder) linkOutputs() {
	eachLink := func(visit func(from *node, out link)) {
		for cell := range Cell(len(b.nodes)) {
			if ins := b.nodes[cell].ins; !b.isTabled(cell) {
				for term := ins.from; term < ins.to; term++ {
					visit(&b.nodes[b.ins[term].cell], link{cell, term, b.ins[term].coef})
				}
			}
		}
	}
	eachLink(func(from *node, _ link) { from.outs.to++ })
	var count int32
	// Direct changes recurse, so a long chain of them is cut now and then.
	const longestRecursion = 64
	depth := make([]uint8, len(b.nodes))
	for cell := range Cell(len(b.nodes)) {
		c := &b.nodes[cell]
		c.direct = c.kind <= distinct && c.outs.to == 0 && c.atoms < 0
		if ins := b.inputs(cell); len(ins) == 1 && depth[ins[0].cell] < longestRecursion {
			c.direct, depth[cell] = true, depth[ins[0].cell]+1
		}
		c.outs, count = span{count, count}, count+c.outs.to
	}
	b.outs = make([]link, count)
	eachLink(func(from *node, out link) {
		b.outs[from.outs.to] = out
		from.outs.to++
	})
	// A sum is direct too if its one reader is queued anyway, or is the end of the line.
	for cell := range Cell(len(b.nodes)) {
		if c, outs := &b.nodes[cell], b.outputs(cell); c.kind <= load && c.atoms < 0 && len(outs) == 1 {
			reader := &b.nodes[outs[0].cell]
			isLast := reader.kind <= steps && reader.atoms < 0 && len(b.outputs(outs[0].cell)) == 0
			c.direct = c.direct || isLast || reader.kind > distinct && !reader.direct
		}
	}
}

// tollShare is what a row pays for being violated at all, in typical steps.
const tollShare = 0.5

// scaleRows estimates how much one move changes each cell, which is the unit of a row's violation.
func (b *builder) scaleRows() {
	step := make([]float64, len(b.nodes))
	for cell := range Cell(len(b.nodes)) {
		c, width := &b.nodes[cell], float64(b.hulls[cell].hi-b.hulls[cell].lo)
		ins := b.inputs(cell)
		var mean float64
		for _, in := range ins {
			if c.kind == tally {
				mean += float64(exact.Abs(in.coef)) / float64(len(ins))
			} else {
				mean += float64(exact.Abs(in.coef)) * step[in.cell] / float64(len(ins))
			}
		}
		switch c.kind {
		case decision:
			mean = math.Sqrt(width)
		case tally:
			width = mean
		case load:
			mean = step[c.arg]
		case lookup:
			mean = width / 4
		case distinct:
			mean = 1
		case product:
			mean = step[ins[0].cell] * step[ins[1].cell]
		case measured:
			if width < mostViolation {
				mean = 1
			}
		}
		if step[cell] = max(1, min(mean, width)); c.row {
			c.toll = tollShare * step[cell]
			b.SetWeight(cell, 1)
			b.Rows = append(b.Rows, cell)
		}
	}
}

// findSlopes carries the objective's coefficients back through sums.
func (b *builder) findSlopes() {
	b.slopes = make([]float64, len(b.nodes))
	b.slopes[b.Objective] = 1
	for cell := b.Objective; cell >= 0; cell-- {
		if c := &b.nodes[cell]; b.slopes[cell] != 0 && c.isLinear() {
			for _, in := range b.inputs(cell) {
				const steepest = 1e30
				b.slopes[in.cell] = max(-steepest, min(b.slopes[in.cell]+b.slopes[cell]*float64(in.coef), steepest))
			}
		}
	}
}

// isLinear reports whether a cell equals its sum in every solution.
func (c *node) isLinear() bool {
	return c.kind == total || c.kind == steps && c.arg == 1 && c.hi-c.lo > 1
}
