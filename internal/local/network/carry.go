package network

import "github.com/argogo-solver/argogo/internal/base/ranking"

// A load or a time that builds up along a tour is no function of the successors in any fixed order, so
// it is a decision. But it should follow them: a carrier is a constraint that hands it on to the next node.

// carrier says that its target is equal to, or at least, a sum. Follow makes the two equal.
type carrier struct {
	// target is a decision, or an element whose picked entry is one.
	target Cell
	value  Sum
	// gate is None, or the cell that is 1 while the carrier is active.
	gate Cell
	// driver is the successor or predecessor that it depends on.
	driver Cell
}

// carriers finds each carrier by the cells whose change may put its target out of date.
type carriers struct {
	list   []carrier
	byCell []int32
	// pending are to be applied, and released have just ceased to be active.
	pending  ranking.Heap
	released []int32
	// tour is the one that moves change. nodeOf has the node of each driver, and rank each node's place along it.
	tour         *Tour
	nodeOf, rank []int32
	// layers is about the number of quantities that the tour carries.
	layers int
}

// Follow brings the targets of the carriers up to date with what has changed since a mark, except one cell.
func (n *Network) Follow(since Mark, except Cell) {
	if len(n.carriers.list) > 0 {
		n.rankNodes()
		n.follow(since, except)
	}
}

// rankNodes numbers the nodes along the routes, so that each target is set about once.
func (n *Network) rankNodes() {
	t, rank, count := n.carriers.tour, n.carriers.rank, int32(0)
	clear(rank)
	n.Nanos += linkNanos * int64(len(rank))
	for start := range t.Next {
		if position, _ := n.Holder(t.Group, t.First+int64(start)); t.Depot && position >= 0 {
			continue
		}
		for node := uint64(start); node < uint64(len(t.Next)) && rank[node] == 0; node = uint64(n.Value(t.Next[node]) - t.First) {
			count++
			rank[node] = count
		}
	}
}

func (n *Network) follow(since Mark, except Cell) {
	all := &n.carriers
	all.pending, all.released = all.pending[:0], all.released[:0]
	for _, s := range n.saved[since.saved:] {
		if i := all.byCell[s.cell]; i >= 0 && all.list[i].gate == s.cell && !n.isActive(&all.list[i]) {
			all.released = append(all.released, i)
		}
	}
	// Targets that feed each other in a circle would otherwise rise until their domains end.
	for read, budget := since.saved, 3*len(all.tour.Next)*all.layers; budget > 0; {
		n.Nanos += scanNanos * int64(len(n.saved)-read)
		for ; read < len(n.saved); read++ {
			if i := all.byCell[n.saved[read].cell]; i >= 0 && n.isActive(&all.list[i]) {
				all.pending.Push(ranking.Entry{Key: int64(all.rank[all.nodeOf[all.list[i].driver]]), Index: i})
			}
		}
		if len(all.pending) > 0 {
			c := &all.list[all.pending.Pop().Index]
			budget -= n.hand(c, n.Eval(c.value), except)
		} else if last := len(all.released) - 1; last >= 0 {
			// The first node of a route is handed nothing, so it starts afresh.
			c := &all.list[all.released[last]]
			if all.released = all.released[:last]; n.nodes[c.target].kind == decision && !n.Moved(c.target) {
				budget -= n.hand(c, -Far, except)
			}
		} else {
			return
		}
	}
}

// hand sets a carrier's target as near to a value as it can, and returns 1 if that is a change.
func (n *Network) hand(c *carrier, value int64, except Cell) int {
	target := c.target
	if n.nodes[target].kind == element {
		target = n.ins[n.picked(&n.nodes[target])].cell
	}
	i := n.DecisionOf(target)
	if n.Nanos += traceNanos; i < 0 || target == except {
		return 0
	}
	d := &n.Decisions[i]
	if d.Driver, value = c.driver, Nearest(d.Domain, value); value == n.Value(target) {
		return 0
	}
	n.Set(target, value)
	n.Settle()
	return 1
}

// FollowAll is Follow for all the carriers.
func (n *Network) FollowAll() {
	for cell, i := range n.carriers.byCell {
		if i >= 0 && n.isActive(&n.carriers.list[i]) {
			n.save(Cell(cell))
		}
	}
	n.Follow(Mark{}, None)
}

func (n *Network) isActive(c *carrier) bool {
	return c.gate == None || n.Value(c.gate) != 0
}
