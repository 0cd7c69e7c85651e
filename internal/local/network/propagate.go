package network

import "github.com/argogo-solver/argogo/internal/num/exact"

// What the steps of a move cost, in nanoseconds.
const (
	changeNanos = 12
	linkNanos   = 6
	queueNanos  = 20
	scanNanos   = 2
	traceNanos  = 25
)

// Set gives a decision a value. Other cells are current only after Settle.
func (n *Network) Set(c Cell, value int64) {
	if n.nodes[c].value != value {
		n.save(c)
		n.change(c, value)
	}
}

// Settle recomputes the cells whose inputs have changed, each once, in ascending order.
func (n *Network) Settle() {
	for len(n.queue) > 0 {
		c := n.pop()
		n.Set(c, n.compute(c))
	}
}

// change gives a saved cell another value, and tells the cells that read it.
func (n *Network) change(c Cell, value int64) {
	from := &n.nodes[c]
	old := from.value
	from.value, from.moved = value, true
	n.Nanos += changeNanos + linkNanos*int64(from.outs.to-from.outs.from)
	if from.row {
		n.charge(c, old)
	}
	if from.atoms >= 0 {
		table := &n.atoms[from.atoms]
		if atom := table.at(old); atom != None {
			n.Set(atom, 0)
		}
		if atom := table.at(value); atom != None {
			n.Set(atom, 1)
		}
	}
	for _, out := range n.outs[from.outs.from:from.outs.to] {
		switch to := &n.nodes[out.cell]; {
		case to.kind <= steps:
			n.add(out.cell, out.coef*(value-old))
		case to.kind == tally:
			n.shift(&n.tallies[to.arg], out.coef, old, value)
		case to.kind == distinct:
			n.add(out.cell, n.recount(&n.counters[to.arg], out.term-to.ins.from, old, value))
		case to.direct:
			n.Set(out.cell, n.compute(out.cell))
		case to.kind == maximum && max(old, value) < to.value, to.kind == minimum && min(old, value) > to.value:
		case to.kind == element && out.term != to.ins.from && out.term != n.picked(to):
		case to.kind == product && to.value == 0 && n.Value(n.ins[2*to.ins.from+1-out.term].cell) == 0:
		default:
			n.push(out.cell)
		}
	}
}

// add changes a cell's sum.
func (n *Network) add(c Cell, amount int64) {
	n.save(c)
	to := &n.nodes[c]
	if to.bent {
		n.Spread += n.bends[c].at(to.sum+amount) - n.bends[c].at(to.sum)
		n.Nanos += changeNanos
	}
	to.sum += amount
	if value := to.ofSum(); value == to.value {
		return
	} else if to.direct {
		n.change(c, value)
	} else {
		n.push(c)
	}
}

// charge accounts for a row that had another value.
func (n *Network) charge(row Cell, old int64) {
	c := &n.nodes[row]
	allowed := interval{c.least, c.most}
	before, after := allowed.distance(old), allowed.distance(c.value)
	if before == after {
		return
	}
	n.Penalty += c.weight * (float64(after-before) + c.toll*float64(min(after, 1)-min(before, 1)))
	if after > before {
		n.hurt = append(n.hurt, wound{row, before})
	}
}

func (c *node) ofSum() int64 {
	if c.kind == total {
		return c.sum
	}
	switch in := (interval{c.lo, c.hi}); c.kind {
	case within:
		return bit(in.holds(c.sum))
	case outside:
		return bit(!in.holds(c.sum))
	case excess:
		return in.distance(c.sum)
	case parity:
		return c.sum & 1
	case steps:
		if c.arg == 1 {
			return in.clamp(c.sum)
		}
		return in.clamp(exact.CeilDiv(c.sum, c.arg))
	}
	return c.sum
}

func bit(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

// picked returns the index in ins of the entry that an element reads.
func (n *Network) picked(c *node) int32 {
	last := int64(c.ins.to - c.ins.from - 2)
	return c.ins.from + 1 + int32(interval{0, last}.clamp(n.Value(n.ins[c.ins.from].cell)-c.lo))
}

// compute returns a cell's value from its sum or its inputs.
func (n *Network) compute(cell Cell) int64 {
	c := &n.nodes[cell]
	if c.kind <= distinct {
		return c.ofSum()
	}
	switch ins := n.inputs(cell); c.kind {
	case equal:
		return bit(n.Value(ins[0].cell) == c.lo)
	case lookup:
		table := n.tables[c.arg]
		return table[interval{0, int64(len(table) - 1)}.clamp(n.Value(ins[0].cell)-c.lo)]
	case element:
		return n.Value(n.ins[n.picked(c)].cell)
	case maximum, minimum:
		n.Nanos += scanNanos * int64(len(ins))
		seen := interval{Far, -Far}
		for _, in := range ins {
			seen = seen.with(n.Value(in.cell))
		}
		if c.kind == maximum {
			return seen.hi
		}
		return seen.lo
	case product:
		return exact.ClampedMul(n.Value(ins[0].cell), n.Value(ins[1].cell), saturated)
	case measured:
		return n.gadgets[c.arg].measure(n)
	}
	return c.value
}

// push adds a cell to the queue, which is a binary heap.
func (n *Network) push(c Cell) {
	if n.nodes[c].queued {
		return
	}
	n.nodes[c].queued, n.queue = true, append(n.queue, c)
	i := len(n.queue) - 1
	for ; i > 0 && n.queue[(i-1)/2] > c; i = (i - 1) / 2 {
		n.queue[i] = n.queue[(i-1)/2]
	}
	n.queue[i] = c
}

func (n *Network) pop() Cell {
	q := n.queue
	first, last, size := q[0], q[len(q)-1], len(q)-1
	i := 0
	for child := 1; child < size; i, child = child, 2*child+1 {
		if child+1 < size && q[child+1] < q[child] {
			child++
		}
		if q[child] >= last {
			break
		}
		q[i] = q[child]
		n.Nanos += scanNanos
	}
	q[i], n.queue, n.nodes[first].queued = last, q[:size], false
	n.Nanos += queueNanos
	return first
}
