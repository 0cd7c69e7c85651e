package filter

import "slices"

// DAG filters a Graph. The inside cost of a node is its minimum, and its outside cost is the least
// that the rest of the root adds to it. A sweep moves from left to right and keeps both exact for
// the new weights behind it and the old weights ahead, so each sum is touched a few times in all,
// however many projections are made. Sums that only too costly tuples use are set aside.
type DAG struct {
	root    int32
	sums    []dagSum
	spans   []span
	columns []column

	inside, outside []Cost
	// infinite resets both of them at the speed of a copy.
	infinite []Cost

	weights [][]Cost
	// live counts the sums in use at the front of each span.
	live         []int64
	limit        Cost
	next         int
	used, effort int
}

type dagSum struct {
	parent, left, right int32
	// split is the first position of right.
	split int32
	cost  Cost
}

// span is the range of sums whose parents have one interval.
// The last sweep used so many at its front.
type span struct{ from, size, used int32 }

// column holds what happens at one position.
type column struct {
	leaves []leafDefault
	// entries are those of all the leaves.
	entries []leafEntry
	// The spans that start here are firstSpan to endSpan.
	firstSpan, endSpan int32
	// ending lists the spans that end here and lie within left parts, shortest first.
	ending []int32
	// waiting lists the sums whose right part starts here, until their left part is final.
	waiting []waitingSum
}

type leafDefault struct {
	node int32
	cost Cost
}

type leafEntry struct {
	node, value int32
	cost        Cost
}

type waitingSum struct {
	left, right int32
	outside     Cost
}

// NewDAG returns the filter of a trimmed graph.
func NewDAG(g *Graph) *DAG {
	d := &DAG{
		root:     g.Root,
		sums:     make([]dagSum, len(g.Sums)),
		columns:  make([]column, g.Positions+1),
		inside:   slices.Repeat([]Cost{Infinite}, len(g.Nodes)),
		outside:  slices.Repeat([]Cost{Infinite}, len(g.Nodes)),
		infinite: slices.Repeat([]Cost{Infinite}, len(g.Nodes)),
	}
	for id, node := range g.Nodes {
		if node.Leaf != nil {
			c := &d.columns[node.First]
			c.leaves = append(c.leaves, leafDefault{int32(id), node.Leaf.Otherwise})
			for _, e := range node.Leaf.Entries {
				c.entries = append(c.entries, leafEntry{int32(id), e.Value, e.Cost})
			}
		}
	}
	d.groupSums(g)
	return d
}

func (d *DAG) groupSums(g *Graph) {
	// inLeft marks the left parts and all that they are made of. Only their insides are read again.
	inLeft := make([]bool, len(g.Nodes))
	var interval Node
	listed := false
	for i, s := range g.Sums {
		d.sums[i] = dagSum{s.Parent, s.Left, s.Right, g.Nodes[s.Right].First, s.Cost}
		inLeft[s.Left] = true
		inLeft[s.Right] = inLeft[s.Right] || inLeft[s.Parent]
		if parent := g.Nodes[s.Parent]; i == 0 || parent != interval {
			interval, listed = parent, false
			c := &d.columns[parent.First]
			if c.firstSpan == c.endSpan {
				c.firstSpan = int32(len(d.spans))
			}
			d.spans = append(d.spans, span{from: int32(i)})
			c.endSpan = int32(len(d.spans))
		}
		d.spans[len(d.spans)-1].size++
		if inLeft[s.Parent] && !listed {
			listed = true
			c := &d.columns[interval.Last]
			c.ending = append(c.ending, int32(len(d.spans)-1))
		}
	}
	for i := range d.columns {
		slices.Reverse(d.columns[i].ending)
	}
}

// State implements Filter.
func (d *DAG) State() []int64 {
	live := make([]int64, len(d.spans))
	for i, s := range d.spans {
		live[i] = int64(s.size)
	}
	return live
}

// Effort implements Filter.
func (d *DAG) Effort() int { return d.effort }

// Start implements Filter.
func (d *DAG) Start(weights [][]Cost, state []int64, limit Cost) {
	d.weights, d.live, d.limit, d.next = weights, state, min(limit, Huge), 0
	d.reset()
	d.inside[Nothing], d.outside[d.root] = 0, 0
	d.effort, d.used = 0, 0
	for i := range weights {
		d.weighLeaves(i)
		d.effort += 2 * len(d.columns[i].entries)
	}
	for i := range d.columns {
		d.columns[i].waiting = d.columns[i].waiting[:0]
	}
	for s := len(d.spans) - 1; s >= 0; s-- {
		sums := d.liveSums(int32(s))
		d.minimise(sums)
		d.spans[s].used = int32(len(sums))
		d.used += len(sums)
	}
	d.effort += 3*d.used + len(d.spans)
}

// reset makes all inside and outside costs infinite. Deep in a search, few are not.
func (d *DAG) reset() {
	const copiedPerSum = 8
	if d.used*copiedPerSum >= len(d.inside) {
		copy(d.inside, d.infinite)
		copy(d.outside, d.infinite)
		return
	}
	for _, span := range d.spans {
		for _, s := range d.sums[span.from : span.from+span.used] {
			d.inside[s.parent], d.outside[s.left], d.outside[s.right] = Infinite, Infinite, Infinite
		}
	}
}

func (d *DAG) liveSums(s int32) []dagSum {
	from := int64(d.spans[s].from)
	return d.sums[from : from+d.live[s]]
}

func (d *DAG) weighLeaves(position int) {
	c, weights, inside := &d.columns[position], d.weights[position], d.inside
	least := Infinite
	for _, w := range weights {
		least = min(least, w)
	}
	for _, leaf := range c.leaves {
		inside[leaf.node] = min(least+leaf.cost, Infinite)
	}
	for _, e := range c.entries {
		inside[e.node] = min(inside[e.node], weights[e.value]+e.cost)
	}
}

func (d *DAG) minimise(sums []dagSum) {
	inside := d.inside
	for i := range sums {
		s := &sums[i]
		inside[s.parent] = min(inside[s.parent], inside[s.left]+inside[s.right]+s.cost)
	}
}

// Marginals implements Filter.
func (d *DAG) Marginals(position int, out []Cost) {
	for ; d.next <= position; d.next++ {
		if d.next > 0 {
			d.leave(d.next - 1)
		}
		d.enter(d.next)
	}
	c, outside := &d.columns[position], d.outside
	otherwise := Infinite
	for _, leaf := range c.leaves {
		otherwise = min(otherwise, outside[leaf.node]+leaf.cost)
	}
	weights := d.weights[position]
	for v, w := range weights {
		out[v] = otherwise + w
	}
	for _, e := range c.entries {
		out[e.value] = min(out[e.value], outside[e.node]+e.cost+weights[e.value])
	}
}

// leave brings the inside costs that end at a position up to its new weights.
func (d *DAG) leave(position int) {
	d.weighLeaves(position)
	for _, s := range d.columns[position].ending {
		sums := d.liveSums(s)
		for i := range sums {
			d.inside[sums[i].parent] = Infinite
		}
		d.minimise(sums)
	}
}

// enter finds the outside costs of the nodes that start at a position.
func (d *DAG) enter(position int) {
	c, inside, outside, limit := &d.columns[position], d.inside, d.outside, d.limit
	for _, w := range c.waiting {
		outside[w.right] = min(outside[w.right], w.outside+inside[w.left])
	}
	for span := c.firstSpan; span < c.endSpan; span++ {
		sums := d.liveSums(span)
		for i := 0; i < len(sums); {
			s := &sums[i]
			above := outside[s.parent] + s.cost
			around := above + inside[s.right]
			if around+inside[s.left] >= limit {
				last := len(sums) - 1
				*s, sums[last] = sums[last], *s
				sums = sums[:last]
				continue
			}
			outside[s.left] = min(outside[s.left], around)
			later := &d.columns[s.split]
			later.waiting = append(later.waiting, waitingSum{s.left, s.right, above})
			i++
		}
		d.live[span] = int64(len(sums))
	}
}
