package network

import "slices"

func (b *builder) findCarriers() {
	if len(b.Tours) == 0 {
		return
	}
	all, isNext := &b.carriers, make([]bool, len(b.nodes))
	all.nodeOf, all.tour = make([]int32, len(b.nodes)), &b.Tours[0]
	for i, t := range b.Tours {
		for node, next := range t.Next {
			if isNext[next], all.nodeOf[next] = true, int32(node); b.nodes[next].kind == decision {
				all.tour = &b.Tours[i]
			}
		}
		if len(t.Next) > len(all.rank) {
			all.rank = make([]int32, len(t.Next))
		}
	}
	all.byCell = slices.Repeat([]int32{-1}, len(b.nodes))
	for cell := range Cell(len(b.nodes)) {
		if own := &b.nodes[cell]; own.kind == element && own.least == own.most && isNext[b.inputs(cell)[0].cell] {
			all.byCell[cell] = int32(len(all.list))
			all.list = append(all.list, carrier{cell, Sum{Offset: own.least}, None, b.inputs(cell)[0].cell})
		}
		c, allowed, is := b.gated(cell)
		if is && b.aim(&c, cell, allowed, isNext) {
			if all.byCell[cell] = int32(len(all.list)); c.gate != None {
				all.byCell[c.gate] = all.byCell[cell]
			}
			all.list = append(all.list, c)
		}
	}
	targets := map[Cell]bool{}
	for _, c := range all.list {
		targets[c.target] = true
	}
	all.layers = 1 + len(targets)/len(all.rank)
}

// gated returns the range that a cell's sum must be in, and when.
func (b *builder) gated(cell Cell) (c carrier, allowed interval, is bool) {
	own, outs := &b.nodes[cell], b.outputs(cell)
	c, allowed = carrier{gate: None, driver: None}, interval{own.lo, own.hi}
	switch {
	case own.kind == total && own.row:
		return c, interval{own.least, own.most}, true
	case len(outs) != 1 || !b.nodes[outs[0].cell].row:
	case own.kind == excess && b.nodes[outs[0].cell].kind == product:
		c.gate = b.inputs(outs[0].cell)[0].cell
		return c, allowed, true
	}
	return c, allowed, false
}

// aim finds the carrier's driver and target. Quantities are taken to grow along the tour.
func (b *builder) aim(c *carrier, cell Cell, allowed interval, isNext []bool) bool {
	sign, bound := int64(1), allowed.hi
	if allowed.hi >= largest {
		sign, bound = -1, -allowed.lo
	} else if allowed.lo > -largest && allowed.lo != allowed.hi {
		return false
	}
	sum, short := b.unfoldForm(b.formOf(cell), sign)
	if sum.Offset -= bound; !short || bound >= largest {
		return false
	}
	if c.gate != None {
		gate, _ := b.Unfold(c.gate, 1)
		if b.nodes[c.gate].kind == within {
			gate, _ = b.unfoldForm(b.formOf(c.gate), 1)
		}
		for _, t := range gate.Terms {
			if b.nodes[t.Cell].kind == equal && isNext[b.inputs(t.Cell)[0].cell] {
				c.driver = b.inputs(t.Cell)[0].cell
			}
		}
	}
	// ends has the terms with the coefficients -1 and 1 that could be the target.
	ends, growth := [2]int{-1, -1}, float64(sum.Offset)
	for i, t := range sum.Terms {
		isEntry := b.nodes[t.Cell].kind == element && isNext[b.inputs(t.Cell)[0].cell]
		if isEntry {
			c.driver = b.inputs(t.Cell)[0].cell
		}
		isQuantity := b.nodes[t.Cell].kind == decision && !isNext[t.Cell] && b.hulls[t.Cell].hi-b.hulls[t.Cell].lo > 1
		if side := bit(t.Coef > 0); t.Coef == 2*side-1 && (isEntry || isQuantity && ends[side] < 0) {
			ends[side] = i
		} else {
			growth += float64(t.Coef) * float64(b.hulls[t.Cell].lo+b.hulls[t.Cell].hi) / 2
		}
	}
	side := 0
	if other := ends[1]; allowed.lo == allowed.hi && other >= 0 {
		side = int(bit(ends[0] < 0 || growth < 0 || growth == 0 && b.nodes[sum.Terms[other].Cell].kind == element))
	}
	// What stays the same along a tour is handed on only in the direction of the decisions.
	if c.driver == None || ends[side] < 0 || growth == 0 && b.nodes[c.driver].kind != decision {
		return false
	}
	c.target = sum.Terms[ends[side]].Cell
	c.value = Sum{slices.Delete(sum.Terms, ends[side], ends[side]+1), sum.Offset}
	if side == 1 {
		c.value.Offset = -c.value.Offset
		for i := range c.value.Terms {
			c.value.Terms[i].Coef *= -1
		}
	}
	return true
}
