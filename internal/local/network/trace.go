package network

import (
	"math"

	"github.com/argogo-solver/argogo/internal/num/exact"
)

// Wish asks that a cell enter the range from Lo to Hi or, with Leave, leave it.
type Wish struct {
	Cell   Cell
	Leave  bool
	Lo, Hi int64
}

var noWish = Wish{Cell: None}

// Accepts reports whether a value grants the wish.
func (w Wish) Accepts(v int64) bool { return interval{w.Lo, w.Hi}.holds(v) != w.Leave }

func (w Wish) on(c Cell) Wish { return Wish{c, w.Leave, w.Lo, w.Hi} }

// AtMost wishes for a cell to be no more than a value.
func AtMost(c Cell, v int64) Wish { return Wish{Cell: c, Lo: -Far, Hi: v} }

func atLeast(c Cell, v int64) Wish { return Wish{Cell: c, Lo: v, Hi: Far} }

// Exactly wishes for one value.
func Exactly(c Cell, v int64) Wish { return Wish{Cell: c, Lo: v, Hi: v} }

// Another wishes for any value but the cell's present one.
func (n *Network) Another(c Cell) Wish { return Wish{c, true, n.Value(c), n.Value(c)} }

// Repair wishes for a row to hold.
func (n *Network) Repair(row Cell) Wish {
	return Wish{Cell: row, Lo: n.nodes[row].least, Hi: n.nodes[row].most}
}

// Trace follows a wish down a random path to a decision that the move has not changed, and returns what
// that decision could do for it, or a wish on None. The step is the first wish on the path whose cell may
// need several such changes before it moves at all, as a bin is used until its last item has left.
func (n *Network) Trace(w Wish) (last, step Wish) {
	for step = noWish; w.Cell != None; w = n.traceInput(w) {
		n.Nanos += traceNanos
		switch c := &n.nodes[w.Cell]; {
		case c.kind == constant, c.kind == decision && c.moved:
			return noWish, step
		case c.kind == decision:
			return w, step
		case step.Cell == None && (c.kind == within || c.kind == outside || c.kind == maximum || c.kind == minimum ||
			c.kind == steps && (c.arg > 1 || c.hi-c.lo == 1)):
			step = w
		}
	}
	return noWish, step
}

func (n *Network) traceInput(w Wish) Wish {
	c, ins := &n.nodes[w.Cell], n.inputs(w.Cell)
	switch c.kind {
	case total:
		return n.traceSum(w)
	case within, outside:
		return n.traceSum(Wish{w.Cell, w.Accepts(1) == (c.kind == outside), c.lo, c.hi})
	case excess:
		return n.traceSum(Wish{w.Cell, !w.Accepts(0), c.lo, c.hi})
	case steps:
		return n.traceSum(c.undivided(w))
	case equal:
		return Wish{ins[0].cell, !w.Accepts(1), c.lo, c.lo}
	case load:
		return n.traceLoad(w)
	case lookup, element:
		return n.traceEntry(w)
	case maximum, minimum:
		return n.traceExtremum(w)
	case product:
		return n.traceProduct(w)
	case distinct:
		if w.Accepts(0) {
			return n.traceRepeat(w.Cell)
		}
	case measured:
		if found := n.gadgets[c.arg].trace(n, w); found.Cell != None {
			return found
		}
	}
	return n.anyInput(w.Cell)
}

func (n *Network) anyInput(c Cell) Wish {
	ins := n.inputs(c)
	if len(ins) == 0 {
		return noWish
	}
	return n.Another(ins[n.random.IntN(len(ins))].cell)
}

// undivided turns a wish on a cell of steps into one on its sum.
func (c *node) undivided(w Wish) Wish {
	lo, hi := -Far, Far
	if w.Lo > c.lo {
		lo = exact.ClampedMul(w.Lo-1, c.arg, largest) + 1
	}
	if w.Hi < c.hi {
		hi = exact.ClampedMul(w.Hi, c.arg, largest)
	}
	return Wish{w.Cell, w.Leave, lo, hi}
}

// gap returns the least change of a value that grants a wish, on a random side if it is to leave a range.
func (n *Network) gap(w Wish, value int64) int64 {
	hull := interval{-Far, Far}
	if k := n.nodes[w.Cell].kind; k == total || k > steps {
		hull = n.hulls[w.Cell]
	}
	switch {
	case !w.Leave:
		return interval{w.Lo, w.Hi}.clamp(value) - value
	case w.Lo <= hull.lo || w.Hi < hull.hi && n.oneIn(2):
		return min(w.Hi, largest) + 1 - value
	}
	return w.Lo - 1 - value
}

func (n *Network) oneIn(count int) bool { return n.random.IntN(count) == 0 }

// traceSum picks a term that can move the sum toward the wish: of a few, the cheapest for what it achieves.
func (n *Network) traceSum(w Wish) Wish {
	c := &n.nodes[w.Cell]
	if w.Leave && w.Lo == w.Hi {
		return n.anyInput(w.Cell)
	}
	gap := n.gap(w, c.sum)
	if gap == 0 {
		return noWish
	}
	count := c.ins.to - c.ins.from
	var members []int32
	if count >= longSum {
		sets := &n.movable[bit(gap > 0)]
		members, count = sets.members[c.ins.from:], sets.size[w.Cell]
	}
	if count == 0 {
		return noWish
	}
	const mostTries = 12
	best, bestPrice := noWish, math.Inf(1)
	draw := n.random.Uint64()
	wanted := min(1<<(draw&3), (count+1)/2)
	at := int32(draw >> 32 * uint64(count) >> 32)
	for try := int32(0); try < min(count, mostTries) && wanted > 0; try++ {
		n.Nanos += 2 * linkNanos
		term := c.ins.from + at
		if members != nil {
			term = members[at]
		}
		if count > mostTries {
			at = n.random.Int32N(count)
		} else if at++; at == count {
			at = 0
		}
		if found, price := n.traceTerm(n.ins[term], gap, w.Lo == w.Hi); found.Cell != None {
			if price < bestPrice {
				best, bestPrice = found, price
			}
			if wanted -= int32(bit(price < lastResort)); n.slopes[found.Cell] == 0 && price < lastResort {
				break
			}
		}
	}
	return best
}

// lastResort is the price of a term that the move has already changed.
const lastResort = math.MaxFloat32

// traceTerm returns the wish that a term close as much of a gap as it can, and the objective's loss for each unit.
func (n *Network) traceTerm(in link, gap int64, exactly bool) (Wish, float64) {
	from, hull := &n.nodes[in.cell], n.hulls[in.cell]
	rises := (gap > 0) == (in.coef > 0)
	room := from.value - hull.lo
	if rises {
		room = hull.hi - from.value
	}
	if room <= 0 || from.moved && (from.kind == decision || from.kind == equal) {
		return noWish, 0
	}
	size, need := exact.Abs(in.coef), exact.Abs(gap)
	step := min(need, room)
	if size > 1 && step > 1 {
		step = min(exact.CeilDiv(need, size), room)
	}
	price := n.slopes[in.cell] * float64(step) / min(float64(need), float64(step)*float64(size))
	w := atLeast(in.cell, from.value+step)
	if !rises {
		w, price = AtMost(in.cell, from.value-step), -price
	}
	if exactly {
		w = Exactly(in.cell, interval{w.Lo, w.Hi}.clamp(from.value))
	}
	if from.moved {
		price = lastResort
	}
	return w, price
}
