package network

import (
	"github.com/argogo-solver/argogo/internal/base/ranking"
	"github.com/argogo-solver/argogo/internal/model"
)

// counter knows which inputs of an alldifferent hold each value.
type counter struct {
	first int64
	// values ends with one more entry, whose slots are the latest input that took a value already held.
	values []holders
}

// holders counts the inputs at a value and keeps the xor of their positions, which names a lone one.
// The count of an exempt value starts so low that it stays negative.
type holders struct{ count, slots int32 }

const exempt = -1 << 30

func (n *Network) write(at *holders, count, slots int32) {
	n.counts = append(n.counts, savedCount{at, *at})
	*at = holders{count, slots}
}

// recount moves an input to another value, and returns the change in the number of repeats.
func (n *Network) recount(c *counter, slot int32, old, value int64) int64 {
	n.Nanos += changeNanos
	from, to := &c.values[old-c.first], &c.values[value-c.first]
	n.write(from, from.count-1, from.slots^slot)
	n.write(to, to.count+1, to.slots^slot)
	if to.count > 1 {
		n.write(&c.values[len(c.values)-1], 0, slot)
	}
	return bit(to.count > 1) - bit(from.count > 0)
}

func (n *Network) countAll(cell Cell) (repeats int64) {
	c := &n.counters[n.nodes[cell].arg]
	for i, h := range c.values {
		c.values[i] = holders{count: exempt * int32(bit(h.count < 0))}
	}
	for slot, in := range n.inputs(cell) {
		h := &c.values[n.Value(in.cell)-c.first]
		h.count, h.slots = h.count+1, h.slots^int32(slot)
		repeats += bit(h.count > 1)
	}
	return repeats
}

// Holder returns the position and cell of the one input of an alldifferent that has a value, or -1 and None.
func (n *Network) Holder(group Cell, value int64) (int, Cell) {
	c := &n.counters[n.nodes[group].arg]
	if i := uint64(value - c.first); i < uint64(len(c.values)-1) && c.values[i].count == 1 {
		return int(c.values[i].slots), n.inputs(group)[c.values[i].slots].cell
	}
	return -1, None
}

// Member returns the input of an alldifferent at a position.
func (n *Network) Member(group Cell, position int) Cell { return n.inputs(group)[position].cell }

// traceRepeat sends an input that shares its value elsewhere, often to a value that is free.
func (n *Network) traceRepeat(cell Cell) Wish {
	c, ins := &n.counters[n.nodes[cell].arg], n.inputs(cell)
	at := func(slot int) holders { return c.values[n.Value(ins[slot].cell)-c.first] }
	slot := int(c.values[len(c.values)-1].slots)
	if at(slot).count == 2 && n.Moved(ins[slot].cell) {
		slot ^= int(at(slot).slots)
	} else if slot = n.search(len(ins), len(ins), func(i int) bool { return at(i).count > 1 }); slot < 0 {
		return noWish
	}
	if !n.Moved(cell) {
		if i := n.search(len(c.values)-1, 2*len(ins), func(i int) bool { return c.values[i].count <= 0 }); i >= 0 && n.oneIn(2) {
			return Exactly(ins[slot].cell, c.first+int64(i))
		}
	}
	return n.Another(ins[slot].cell)
}

// repeats returns a cell that counts the cells that repeat an earlier one's value, unless it is an exception.
func (b *builder) repeats(cells []Cell, except model.Domain) Cell {
	if len(cells) < 2 {
		return b.constant(0)
	}
	all := b.hullOf(cells)
	if all.hi-all.lo > tableRoom(len(cells)) {
		return b.measured(&sparseRepeats{cells, except, ranking.Identity(len(cells))}, int64(len(cells)), cells)
	}
	values := make([]holders, all.hi-all.lo+2)
	for v := range except.Intersect(model.Range(all.lo, all.hi)).All {
		values[v-all.lo].count = exempt
	}
	b.counters = append(b.counters, counter{all.lo, values})
	group := b.newCell(node{kind: distinct, arg: int64(len(b.counters) - 1)}, interval{0, int64(len(cells))}, links(cells...))
	if !b.soft {
		b.groups = append(b.groups, group)
	}
	return group
}

// tableRoom is the widest range of values for which so many items may have a table.
func tableRoom(items int) int64 { return 8*int64(items) + 256 }

// sparseRepeats is an alldifferent whose values lie too far apart for a table.
type sparseRepeats struct {
	cells  []Cell
	except model.Domain
	order  []ranking.Entry
}

func (g *sparseRepeats) repeatsAt(i int) bool {
	return i > 0 && g.order[i].Key == g.order[i-1].Key && !g.except.Contains(g.order[i].Key)
}

func (g *sparseRepeats) measure(n *Network) (repeats int64) {
	n.resort(g.order, func(i int32) int64 { return n.Value(g.cells[i]) })
	for i := range g.cells {
		repeats += bit(g.repeatsAt(i))
	}
	return repeats
}

func (g *sparseRepeats) trace(n *Network, _ Wish) Wish {
	g.measure(n)
	if i := n.search(len(g.cells), len(g.cells), func(i int) bool { return g.repeatsAt(i) }); i > 0 {
		return n.Another(g.cells[g.order[i-n.random.IntN(2)].Index])
	}
	return noWish
}
