package network

import (
	"cmp"
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
)

// Decision is a cell that moves set, with what is known of its part in the model.
type Decision struct {
	Cell   Cell
	Domain model.Domain
	// Nominal says that its values are names, such as bins, so that a near value is no better than a far one.
	Nominal bool
	// Costs, if not nil, has what each value from the least on adds to the objective by itself.
	// Cheapest then lists the domain by ascending cost.
	Costs    []float64
	Cheapest []int64
	// Group is an unconditional alldifferent that it is in, or None.
	Group Cell
	// Tour is an index into Tours, or -1, and Node is its position there.
	Tour, Node int32
	// Driver is the cell of a tour that it last followed, or None.
	Driver Cell
}

// Cost returns what a value of the domain adds to the objective by itself.
func (d *Decision) Cost(v int64) float64 {
	if d.Costs == nil {
		return 0
	}
	return d.Costs[v-d.Domain.Min()]
}

// Allows reports whether a value is in the domain.
func (d *Decision) Allows(v int64) bool { return Nearest(d.Domain, v) == v }

// DecisionOf returns the index into Decisions of a cell, or -1.
func (n *Network) DecisionOf(c Cell) int {
	if c == None || n.nodes[c].kind != decision {
		return -1
	}
	return int(n.nodes[c].arg)
}

// option is a literal of the model that is true when a choice has the label as its value.
type option struct {
	choice Cell
	lit    model.Lit
	label  int64
}

// Adopt writes into decisions what the known values of the model's variables say of them, and marks those.
// A nil known stands for all.
func (n *Network) Adopt(values []int64, known []bool, decisions []int64, given []bool) {
	has := func(v model.Var) bool {
		return int(v) < len(values) && (known == nil || int(v) < len(known) && known[v])
	}
	byCell := make([]int8, len(n.nodes))
	for v, c := range n.cellOf {
		if !has(model.Var(v)) {
			continue
		}
		byCell[c] = 1 + int8(bit(values[v] != 0))
		if i := n.DecisionOf(c); i >= 0 {
			decisions[i], given[i] = Nearest(n.Decisions[i].Domain, interval{-Far, Far}.clamp(values[v])), true
		}
	}
	for _, o := range n.options {
		i, truth := n.DecisionOf(o.choice), byCell[n.cellOf[o.lit.Var()]]
		switch {
		case i < 0 || truth == 0:
		case (truth == 2) != o.lit.Negated():
			decisions[i], given[i] = Nearest(n.Decisions[i].Domain, o.label), true
		case !given[i] && n.Decisions[i].Allows(-1):
			decisions[i], given[i] = -1, true
		}
	}
	n.Nanos += linkNanos * int64(len(n.cellOf)+len(n.options))
}

// source returns the decision of which a cell is scale*decision + offset, or nil.
func (b *builder) source(c Cell) (d *Decision, scale, offset int64) {
	if b.nodes[c].isLinear() && b.formOf(c).isCell() {
		c = b.inputs(c)[0].cell
	}
	scale = 1
	if ins := b.inputs(c); b.nodes[c].kind == total && len(ins) == 1 {
		c, scale, offset = ins[0].cell, ins[0].coef, b.offsets[c]
	}
	if i := b.DecisionOf(c); i >= 0 {
		return &b.Decisions[i], scale, offset
	}
	return nil, 0, 0
}

func (b *builder) describeDecisions() {
	b.Separable = true
	for cell := range Cell(len(b.nodes)) {
		c, priced := &b.nodes[cell], false
		ins := b.inputs(cell)
		switch c.kind {
		case element:
			ins = ins[:1]
		case equal, lookup, tally, distinct:
		default:
			ins = nil
		}
		for _, in := range ins {
			if d, scale, offset := b.source(in.cell); d != nil {
				// A wide variable that is compared with a constant or two is still a quantity.
				d.Nominal = d.Nominal || c.kind != equal || b.isTabled(cell)
				priced = b.slopes[cell] != 0 && b.price(d, cell, scale, offset)
			}
		}
		b.Separable = b.Separable && (priced || b.slopes[cell] == 0 || c.isLinear() || c.kind == constant)
	}
	for _, group := range b.groups {
		for _, in := range b.inputs(group) {
			if i := b.DecisionOf(in.cell); i >= 0 && b.Decisions[i].Group == None {
				b.Decisions[i].Group = group
			}
		}
	}
	for t, tour := range b.Tours {
		for node, c := range tour.Next {
			if i := b.DecisionOf(c); i >= 0 {
				b.Decisions[i].Tour, b.Decisions[i].Node = int32(t), int32(node)
			}
		}
	}
	for i := range b.Decisions {
		if d := &b.Decisions[i]; d.Costs != nil {
			d.Cheapest = slices.Collect(d.Domain.All)
			b.random.Shuffle(len(d.Cheapest), func(i, j int) { d.Cheapest[i], d.Cheapest[j] = d.Cheapest[j], d.Cheapest[i] })
			slices.SortFunc(d.Cheapest, func(x, y int64) int { return cmp.Compare(d.Cost(x), d.Cost(y)) })
		}
	}
}

// price adds to a decision's costs those of a cell that looks it up or tests it, and reports whether it could.
func (b *builder) price(d *Decision, cell Cell, scale, offset int64) bool {
	const mostPrices = 1 << 22
	c, first, width := &b.nodes[cell], d.Domain.Min(), d.Domain.Max()-d.Domain.Min()+1
	if c.kind != lookup && (!b.isTabled(cell) || scale != 1) {
		return false
	}
	if d.Costs == nil || c.kind == lookup {
		if b.prices+width > mostPrices {
			return false
		}
		b.prices += width
	}
	if d.Costs == nil {
		d.Costs = make([]float64, width)
	}
	if c.kind == equal {
		if i := c.lo - offset - first; 0 <= i && i < width {
			d.Costs[i] += b.slopes[cell]
		}
		return true
	}
	table := b.tables[c.arg]
	for i := range d.Costs {
		at := interval{0, int64(len(table) - 1)}.clamp(scale*(first+int64(i)) + offset - c.lo)
		d.Costs[i] += b.slopes[cell] * float64(table[at])
	}
	return true
}
