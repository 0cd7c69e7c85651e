package network

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/num/exact"
)

// largest bounds the magnitude of every cell and sum. A model that could pass it is declined.
const largest = Far / 4

// saturated is where products and powers stop growing. It leaves room to compare them with a result.
const saturated = largest / 4

// form is a weighted sum of cells and a constant.
type form struct {
	terms  []link
	offset int64
}

// condition says that a form is within an interval or, with not, outside it.
type condition struct {
	form
	interval
	not bool
}

// formOf returns the sum that a cell is a function of.
func (n *Network) formOf(c Cell) form { return form{n.inputs(c), n.offsets[c]} }

func single(c Cell) form { return form{terms: links(c)} }

func links(cells ...Cell) []link {
	terms := make([]link, len(cells))
	for i, c := range cells {
		terms[i] = link{cell: c, coef: 1}
	}
	return terms
}

// number passes on a constant of the model, and declines the model if it is too large.
func (b *builder) number(v int64) int64 {
	if v < -largest || v > largest {
		b.declined = true
		return 0
	}
	return v
}

func (b *builder) addTerm(f *form, coef int64, c Cell) {
	if hull := b.hulls[c]; hull.lo == hull.hi {
		f.offset = b.number(f.offset + exact.ClampedMul(coef, hull.lo, Far))
	} else if b.number(coef) != 0 {
		f.terms = append(f.terms, link{cell: c, coef: coef})
	}
}

// reach returns the hull of a form, and declines the model if a partial sum could be too large.
func (b *builder) reach(f form) interval {
	hull, size := interval{f.offset, f.offset}, exact.Abs(f.offset)
	for _, t := range f.terms {
		part := b.hulls[t.cell].times(t.coef)
		hull, size = hull.plus(part), b.number(size+max(-part.lo, part.hi))
	}
	if b.declined {
		return interval{}
	}
	return hull
}

func (b *builder) hullOf(cells []Cell) interval {
	all := interval{Far, -Far}
	for _, c := range cells {
		all = all.with(b.hulls[c].lo).with(b.hulls[c].hi)
	}
	return all
}

func (b *builder) newCell(c node, hull interval, ins []link) Cell {
	// Look-ups that share an array of variables each need links of their own, which can outgrow the model.
	const mostLinks = 1 << 25
	if len(b.ins)+len(ins) > mostLinks {
		b.declined, ins = true, nil
	}
	c.ins, c.atoms = span{int32(len(b.ins)), int32(len(b.ins) + len(ins))}, -1
	c.least, c.most = -Far, Far
	b.ins, b.nodes = append(b.ins, ins...), append(b.nodes, c)
	b.hulls, b.offsets = append(b.hulls, interval{b.number(hull.lo), b.number(hull.hi)}), append(b.offsets, 0)
	return Cell(len(b.nodes) - 1)
}

func (b *builder) ofForm(c node, hull interval, f form) Cell {
	if hull.lo == hull.hi {
		return b.constant(hull.lo)
	}
	cell := b.newCell(c, hull, f.terms)
	b.offsets[cell] = f.offset
	return cell
}

func (b *builder) constant(v int64) Cell {
	c, known := b.constants[v]
	if !known {
		c = b.newCell(node{kind: constant, value: v}, interval{v, v}, nil)
		b.constants[v] = c
	}
	return c
}

func (f form) isCell() bool { return len(f.terms) == 1 && f.terms[0].coef == 1 && f.offset == 0 }

func (b *builder) total(f form) Cell {
	if f.isCell() {
		return f.terms[0].cell
	}
	return b.ofForm(node{kind: total}, b.reach(f), f)
}

// quotient returns a cell for a form divided by a positive number, rounded up and brought into an interval.
func (b *builder) quotient(f form, divisor int64, into interval) Cell {
	hull := b.reach(f)
	hull = interval{into.clamp(exact.CeilDiv(hull.lo, divisor)), into.clamp(exact.CeilDiv(hull.hi, divisor))}
	return b.ofForm(node{kind: steps, lo: into.lo, hi: into.hi, arg: divisor}, hull, f)
}

func (b *builder) clamped(c Cell, into interval) Cell {
	if into.covers(b.hulls[c]) {
		return c
	}
	return b.quotient(single(c), 1, into)
}

// settled reports whether the hulls alone decide a condition, and which way.
func (b *builder) settled(c condition) (holds, known bool) {
	hull := b.reach(c.form)
	always := c.covers(hull)
	return always != c.not, always || max(c.lo, hull.lo) > min(c.hi, hull.hi)
}

// test returns a cell that is 1 if the condition holds, and else 0.
func (b *builder) test(c condition) Cell {
	if holds, known := b.settled(c); known {
		return b.constant(bit(holds))
	}
	if c.isCell() && c.lo == c.hi && c.not {
		return b.negation(b.atom(c.terms[0].cell, c.lo))
	} else if c.isCell() && c.lo == c.hi {
		return b.atom(c.terms[0].cell, c.lo)
	}
	hull := b.reach(c.form)
	if c.lo <= hull.lo && c.lo < c.hi {
		c.lo = -Far
	} else if c.hi >= hull.hi && c.lo < c.hi {
		c.hi = Far
	}
	return b.ofForm(node{kind: within + kind(bit(c.not)), lo: c.lo, hi: c.hi}, interval{0, 1}, c.form)
}

type atomKey struct {
	cell  Cell
	value int64
}

func (b *builder) atom(c Cell, v int64) Cell {
	if hull := b.hulls[c]; hull.lo == hull.hi {
		return b.constant(bit(hull.lo == v))
	}
	atom, known := b.atomOf[atomKey{c, v}]
	if !known {
		atom = b.newCell(node{kind: equal, lo: v}, interval{0, 1}, links(c))
		b.atomOf[atomKey{c, v}] = atom
	}
	return atom
}

func (b *builder) negation(c Cell) Cell { return b.total(form{[]link{{cell: c, coef: -1}}, 1}) }

func (b *builder) product(x, y Cell) Cell {
	low, high := b.hulls[x].times(b.hulls[y].lo), b.hulls[x].times(b.hulls[y].hi)
	hull, all := low.with(high.lo).with(high.hi), interval{-saturated, saturated}
	return b.newCell(node{kind: product}, interval{all.clamp(hull.lo), all.clamp(hull.hi)}, links(x, y))
}

func (b *builder) extremum(k kind, cells []Cell) Cell {
	if len(cells) == 1 {
		return cells[0]
	}
	hull := b.hulls[cells[0]]
	for _, c := range cells {
		if other := b.hulls[c]; k == maximum {
			hull = interval{max(hull.lo, other.lo), max(hull.hi, other.hi)}
		} else {
			hull = interval{min(hull.lo, other.lo), min(hull.hi, other.hi)}
		}
	}
	return b.newCell(node{kind: k}, hull, links(cells...))
}

// measured returns a cell for a gadget whose values go from 0 to most.
func (b *builder) measured(g gadget, most int64, inputs ...[]Cell) Cell {
	return b.gadgetCell(g, interval{0, most}, slices.Concat(inputs...))
}

func (b *builder) gadgetCell(g gadget, hull interval, inputs []Cell) Cell {
	b.gadgets = append(b.gadgets, g)
	ins := slices.DeleteFunc(links(inputs...), func(in link) bool { return b.nodes[in.cell].kind == constant })
	return b.newCell(node{kind: measured, arg: int64(len(b.gadgets) - 1)}, hull, ins)
}
