package network

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
)

// bins spreads the sizes of some items over the loads of the values that they take.
type bins struct {
	atomTable
	// contents lists the items of each bin as of the latest commit, by their positions among the inputs.
	contents [][]int32
	filed    []filing
}

// filing is an item's bin, or -1, and its place in the contents of that.
type filing struct{ bin, place int32 }

func (n *Network) shift(b *bins, size, from, to int64) {
	n.Nanos += changeNanos
	if bin := b.at(from); bin != None {
		n.add(bin, -size)
	}
	if bin := b.at(to); bin != None {
		n.add(bin, size)
	}
}

func (n *Network) fillBins(c Cell) {
	b := &n.tallies[n.nodes[c].arg]
	for _, bin := range b.cells {
		if bin != None {
			n.nodes[bin].sum = 0
		}
	}
	for _, in := range n.inputs(c) {
		if bin := b.at(n.Value(in.cell)); bin != None {
			n.nodes[bin].sum += in.coef
		}
	}
}

// file moves an item to the contents of the bin that is its value.
func (b *bins) file(item int32, value int64) {
	own := &b.filed[item]
	if own.bin >= 0 {
		list := b.contents[own.bin]
		last := list[len(list)-1]
		list[own.place], b.filed[last].place = last, own.place
		b.contents[own.bin] = list[:len(list)-1]
	}
	if own.bin = -1; b.at(value) != None {
		own.bin = int32(value - b.first)
		own.place, b.contents[own.bin] = int32(len(b.contents[own.bin])), append(b.contents[own.bin], item)
	}
}

// traceLoad takes an item out of a bin, or puts one in.
func (n *Network) traceLoad(w Wish) Wish {
	c := &n.nodes[w.Cell]
	b, items, rises := &n.tallies[n.nodes[c.arg].arg], n.inputs(Cell(c.arg)), n.gap(w, c.value) > 0
	inside := b.contents[c.lo-b.first]
	const tries = 6
	for try := range tries {
		n.Nanos += changeNanos
		item := items[n.random.IntN(len(items))]
		if !rises && len(inside) > 0 && try < tries-1 {
			item = items[inside[n.random.IntN(len(inside))]]
		}
		from := &n.nodes[item.cell]
		if leaves := from.value == c.lo; leaves != (rises == (item.coef > 0)) && !from.moved && from.kind != constant {
			return Wish{item.cell, leaves, c.lo, c.lo}
		}
	}
	return noWish
}

// loads returns, for each bin, the total size of the items that have it as their value.
// With closed, an item may have no other value.
func (b *builder) loads(items []Cell, size func(int) int64, names []int64, closed bool) []Cell {
	set, loads := model.Values(names...), make([]Cell, len(names))
	ins, hull := links(items...), interval{}
	for i, item := range items {
		ins[i].coef = b.number(size(i))
		hull = hull.plus(interval{}.with(ins[i].coef))
		if closed {
			b.demand(b.membership(item, set))
		}
	}
	if len(names) == 0 {
		return nil
	}
	first, last := b.number(set.Min()), b.number(set.Max())
	if b.declined || last-first > tableRoom(len(names)) || len(items) == 0 {
		for i, bin := range names {
			var inside form
			for j := 0; j < len(ins) && !b.declined; j++ {
				b.addTerm(&inside, ins[j].coef, b.atom(ins[j].cell, bin))
			}
			loads[i] = b.total(inside)
		}
		return loads
	}
	table := atomTable{first, slices.Repeat([]Cell{None}, int(last-first+1))}
	hub := b.newCell(node{kind: tally, arg: int64(len(b.tallies))}, interval{}, ins)
	b.tallies = append(b.tallies, bins{table, make([][]int32, len(table.cells)), slices.Repeat([]filing{{bin: -1}}, len(items))})
	for i, bin := range names {
		if table.at(bin) == None {
			table.cells[bin-first] = b.newCell(node{kind: load, lo: bin, arg: int64(hub)}, hull, nil)
		}
		loads[i] = table.at(bin)
	}
	return loads
}
