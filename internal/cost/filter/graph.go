package filter

import "slices"

// Leaf is a cost function of one position. A value costs Otherwise, unless it has a cheaper entry.
type Leaf struct {
	Entries   []Entry
	Otherwise Cost
}

// Entry is the cost of one value in a Leaf.
type Entry struct {
	Value int32
	Cost  Cost
}

// Only returns the leaf that forbids all but the given values.
func Only(values ...int32) Leaf {
	leaf := Leaf{Entries: make([]Entry, len(values)), Otherwise: Infinite}
	for i, v := range values {
		leaf.Entries[i].Value = v
	}
	return leaf
}

// Any returns the leaf in which all values cost the same.
func Any(cost Cost) Leaf { return Leaf{Otherwise: cost} }

// Costs returns the cost of each of so many values.
func (l Leaf) Costs(values int) []Cost {
	costs := slices.Repeat([]Cost{l.Otherwise}, values)
	for _, e := range l.Entries {
		costs[e.Value] = min(costs[e.Value], e.Cost)
	}
	return costs
}

// Graph describes a safe filtering DAG. Each node is a function of an interval of positions: a
// leaf, or the minimum of sums. The two parts of a sum split the interval, so that weights
// distribute over sums, and all sums of a minimum have one scope, so that they distribute over it.
type Graph struct {
	Positions int
	// Nodes[Nothing] is the function of no position that costs 0.
	Nodes []Node
	// Sums is ordered by the parents' intervals: by their starts, and then the longest first.
	Sums []Sum
	Root int32
}

// Nothing is the right part of a sum whose left part has the last position.
const Nothing int32 = 0

// Node is a leaf if Leaf is set, and else the minimum of the sums that name it as their parent.
type Node struct {
	First, Last int32
	Leaf        *Leaf
}

// Sum offers Left + Right + Cost to Parent. Left starts where Parent does.
type Sum struct {
	Parent, Left, Right int32
	Cost                Cost
}

// NewGraph returns a graph with no node but Nothing.
func NewGraph(positions int) *Graph {
	return &Graph{Positions: positions, Nodes: []Node{{First: int32(positions), Last: int32(positions)}}}
}

// AddLeaf adds a leaf and returns its node.
func (g *Graph) AddLeaf(position int, leaf *Leaf) int32 {
	node := g.AddMin(position, position)
	g.Nodes[node].Leaf = leaf
	return node
}

// AddMin adds a minimum over the positions from first to last, and returns its node.
func (g *Graph) AddMin(first, last int) int32 {
	g.Nodes = append(g.Nodes, Node{First: int32(first), Last: int32(last)})
	return int32(len(g.Nodes) - 1)
}

// Trim drops the nodes that the root does not reach.
func (g *Graph) Trim() {
	nodes := []Node{g.Nodes[Nothing]}
	renamed := make([]int32, len(g.Nodes))
	reach := func(node int32) int32 {
		if node != Nothing && renamed[node] == 0 {
			renamed[node] = int32(len(nodes))
			nodes = append(nodes, g.Nodes[node])
		}
		return renamed[node]
	}
	g.Root = reach(g.Root)
	kept := g.Sums[:0]
	for _, s := range g.Sums {
		if parent := renamed[s.Parent]; parent != 0 {
			kept = append(kept, Sum{Parent: parent, Left: reach(s.Left), Right: reach(s.Right), Cost: s.Cost})
		}
	}
	g.Nodes, g.Sums = nodes, kept
}
