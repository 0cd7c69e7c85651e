package network

// journal records the move under way, so that it can be undone.
type journal struct {
	saved  []savedCell
	counts []savedCount
	hurt   []wound
	// Changed lists the cells that the latest commit changed.
	Changed []Cell
}

type savedCell struct {
	value, sum int64
	cell       Cell
	moved      bool
}

type savedCount struct {
	at  *holders
	was holders
}

// wound is a row whose violation has grown.
type wound struct {
	row    Cell
	before int64
}

// Mark is a settled point within a move. The zero Mark is the latest commit.
type Mark struct {
	saved, counts, hurt int
	penalty, spread     float64
}

// Mark returns the present point.
func (n *Network) Mark() Mark {
	return Mark{len(n.saved), len(n.counts), len(n.hurt), n.Penalty, n.Spread}
}

func (n *Network) save(c Cell) {
	from := &n.nodes[c]
	n.saved = append(n.saved, savedCell{from.value, from.sum, c, from.moved})
}

// Undo goes back to a mark.
func (n *Network) Undo(to Mark) {
	n.Nanos += scanNanos * int64(len(n.saved)-to.saved)
	for i := len(n.saved) - 1; i >= to.saved; i-- {
		s := &n.saved[i]
		c := &n.nodes[s.cell]
		c.value, c.sum, c.moved = s.value, s.sum, s.moved
	}
	for i := len(n.counts) - 1; i >= to.counts; i-- {
		*n.counts[i].at = n.counts[i].was
	}
	n.saved, n.counts, n.hurt = n.saved[:to.saved], n.counts[:to.counts], n.hurt[:to.hurt]
	n.Penalty, n.Spread = to.penalty, to.spread
}

// Commit makes the settled move final.
func (n *Network) Commit() {
	n.Changed = n.Changed[:0]
	for _, s := range n.saved {
		if c := &n.nodes[s.cell]; c.moved {
			if c.moved = false; c.value != s.value {
				n.Changed = append(n.Changed, s.cell)
				n.file(s.cell)
			}
		}
	}
	n.saved, n.counts, n.hurt, n.Penalty, n.Spread = n.saved[:0], n.counts[:0], n.hurt[:0], 0, 0
}

// file brings the sets that a cell can be in up to date with its value.
func (n *Network) file(cell Cell) {
	c := &n.nodes[cell]
	n.Nanos += changeNanos + linkNanos*int64(c.outs.to-c.outs.from)
	n.fileTerms(cell)
	if !c.row {
		return
	}
	if place, violated := n.place[cell], n.Violation(cell) > 0; violated && place < 0 {
		n.place[cell], n.Violated = int32(len(n.Violated)), append(n.Violated, cell)
	} else if !violated && place >= 0 {
		last := n.Violated[len(n.Violated)-1]
		n.Violated[place], n.place[last] = last, place
		n.Violated, n.place[cell] = n.Violated[:len(n.Violated)-1], -1
	}
}

// Hurt returns a random row that the move under way has left more violated, or None.
func (n *Network) Hurt() Cell {
	if len(n.hurt) == 0 {
		return None
	}
	i := n.random.IntN(len(n.hurt))
	for range n.hurt {
		n.Nanos += scanNanos
		if w := n.hurt[i]; n.Violation(w.row) > w.before {
			return w.row
		}
		if i++; i == len(n.hurt) {
			i = 0
		}
	}
	return None
}

// Reset gives the decisions the values, which go by their order, and computes all else from scratch.
func (n *Network) Reset(values []int64) {
	n.Undo(Mark{})
	for i, d := range n.Decisions {
		n.nodes[d.Cell].value = values[i]
	}
	for cell := range Cell(len(n.nodes)) {
		c := &n.nodes[cell]
		switch {
		case c.kind <= steps:
			c.sum = n.offsets[cell]
			for _, in := range n.inputs(cell) {
				c.sum += in.coef * n.Value(in.cell)
			}
		case c.kind == tally:
			n.fillBins(cell)
		case c.kind == distinct:
			c.sum = n.countAll(cell)
		}
		c.value = n.compute(cell)
		n.file(cell)
	}
}

// longSum is the number of terms from which a sum keeps sets of the terms that can fall and rise.
const longSum = 8

// termSets holds a sparse set of terms for each long sum, in the span that the sum has in Network.ins.
type termSets struct {
	members, place []int32
	size           []int32
}

func (s *termSets) put(sum Cell, first, term int32, member bool) {
	if place := s.place[term]; member && place < 0 {
		s.members[first+s.size[sum]], s.place[term] = term, first+s.size[sum]
		s.size[sum]++
	} else if !member && place >= 0 {
		s.size[sum]--
		last := s.members[first+s.size[sum]]
		s.members[place], s.place[last] = last, place
		s.place[term] = -1
	}
}

func (n *Network) fileTerms(cell Cell) {
	value, hull := n.Value(cell), n.hulls[cell]
	for _, out := range n.outputs(cell) {
		if to := &n.nodes[out.cell]; to.kind <= steps && to.ins.to-to.ins.from >= longSum {
			n.movable[bit(out.coef < 0)].put(out.cell, to.ins.from, out.term, value > hull.lo)
			n.movable[bit(out.coef > 0)].put(out.cell, to.ins.from, out.term, value < hull.hi)
		} else if to.kind == tally {
			n.tallies[to.arg].file(out.term-to.ins.from, value)
		}
	}
}
