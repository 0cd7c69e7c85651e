package network

import "math"

// An objective that pays for each bin in use is flat until a bin's last item leaves. To give the search
// a slope, each such bin is also priced by the square root of how full it is, so that moving items
// from emptier bins to fuller ones gains.

// bend is that price for one cell: price * sqrt(sum / full), up to a full bin.
type bend struct{ price, full float64 }

func (b bend) at(sum int64) float64 { return b.price * math.Sqrt(max(0, min(float64(sum)/b.full, 1))) }

// findBends looks for the terms of the objective that say whether a long sum or a load is above 0.
func (b *builder) findBends() {
	for cell := b.Objective; cell >= 0; cell-- {
		if slope := b.slopes[cell]; slope > 0 && b.nodes[cell].kind == maximum {
			for _, in := range b.inputs(cell) {
				b.addBend(in.cell, slope/float64(len(b.inputs(cell))))
			}
		} else if slope > 0 {
			b.addBend(cell, slope)
		}
	}
}

func (b *builder) addBend(cell Cell, price float64) {
	c, ins := &b.nodes[cell], b.inputs(cell)
	var full int64
	switch {
	case b.hulls[cell] != interval{0, 1} || c.bent:
	case c.kind == steps && len(ins) >= longSum:
		full = c.arg
	case (c.kind == steps || c.kind == within && c.lo == 1) && len(ins) == 1:
		if sum, short := b.Unfold(ins[0].cell, 1); short && len(sum.Terms) == 1 && b.nodes[sum.Terms[0].Cell].kind == load {
			full = b.reach(b.formOf(cell)).hi
		}
	}
	if full > 1 {
		if b.bends == nil {
			b.bends = make([]bend, len(b.nodes))
		}
		c.bent, b.bends[cell] = true, bend{price, float64(full)}
	}
}
