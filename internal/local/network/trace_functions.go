package network

import "github.com/argogo-solver/argogo/internal/num/exact"

// search returns a random one of count items that passes a test, among at most a limit of them, or -1.
func (n *Network) search(count, limit int, passes func(int) bool) int {
	if count == 0 {
		return -1
	}
	found, seen := -1, 0
	i := n.random.IntN(count)
	for range min(count, limit) {
		n.Nanos += scanNanos
		if passes(i) {
			// Taking the first would favour an item that follows a long run of failures.
			const enough = 4
			if seen++; n.oneIn(seen) {
				found = i
			}
			if seen == enough {
				break
			}
		}
		if i++; i == count {
			i = 0
		}
	}
	return found
}

// traceEntry changes the entry that an index picks, or the index.
func (n *Network) traceEntry(w Wish) Wish {
	const mostEntries = 64
	c, ins := &n.nodes[w.Cell], n.inputs(w.Cell)
	index := &n.nodes[ins[0].cell]
	var i int
	if c.kind == element {
		entry := n.ins[n.picked(c)].cell
		if e := &n.nodes[entry]; e.kind != constant && (index.moved || index.kind == constant || !e.moved && n.oneIn(2)) {
			return w.on(entry)
		}
		i = n.search(len(ins)-1, mostEntries, func(i int) bool { return w.Accepts(n.Value(ins[i+1].cell)) })
	} else if table := n.tables[c.arg]; w.Lo == w.Hi && !w.Leave || n.oneIn(2) {
		i = n.search(len(table), mostEntries, func(i int) bool { return w.Accepts(table[i]) })
	} else {
		i = -1
	}
	// An index of several dimensions rarely reaches a given entry by the change of one of them.
	if i < 0 || index.ins.to-index.ins.from > 1 && n.oneIn(2) {
		return n.Another(ins[0].cell)
	}
	return Exactly(ins[0].cell, c.lo+int64(i))
}

// traceExtremum pulls back an input that goes too far, or sends one further.
func (n *Network) traceExtremum(w Wish) Wish {
	c, ins := &n.nodes[w.Cell], n.inputs(w.Cell)
	gap := n.gap(w, c.value)
	goal := atLeast(None, c.value+gap)
	if gap < 0 {
		goal = AtMost(None, c.value+gap)
	}
	i := n.search(len(ins), len(ins), func(i int) bool {
		if (gap < 0) == (c.kind == maximum) {
			return n.Value(ins[i].cell) == c.value
		}
		return n.hulls[ins[i].cell].holds(c.value + gap)
	})
	if i < 0 {
		return noWish
	}
	return goal.on(ins[i].cell)
}

func (n *Network) traceProduct(w Wish) Wish {
	ins, side := n.inputs(w.Cell), n.random.IntN(2)
	if n.Moved(ins[side].cell) && n.nodes[ins[side].cell].kind == decision || n.Value(ins[1-side].cell) == 0 {
		side = 1 - side
	}
	factor := link{cell: ins[side].cell, coef: n.Value(ins[1-side].cell)}
	if gap := n.gap(w, n.Value(w.Cell)); factor.coef != 0 && gap != 0 {
		found, _ := n.traceTerm(factor, gap, w.Lo == w.Hi && !w.Leave)
		return found
	}
	return n.Another(factor.cell)
}

func (in interval) with(v int64) interval { return interval{min(in.lo, v), max(in.hi, v)} }

func (in interval) times(k int64) interval {
	a, b := exact.ClampedMul(in.lo, k, Far), exact.ClampedMul(in.hi, k, Far)
	return interval{min(a, b), max(a, b)}
}

func (in interval) plus(other interval) interval {
	all := interval{-Far, Far}
	return interval{all.clamp(in.lo + other.lo), all.clamp(in.hi + other.hi)}
}

func (in interval) covers(other interval) bool { return in.lo <= other.lo && other.hi <= in.hi }
