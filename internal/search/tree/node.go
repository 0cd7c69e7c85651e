package tree

import (
	"container/heap"
	"slices"

	"github.com/argogo-solver/argogo/internal/proof"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

// node is its parent with one more bound. The root has no parent.
type node struct {
	parent *node
	atom   literals.Atom
	depth  int32
	// attempts counts the times that the engine's own search failed to settle it.
	attempts int32
	bound    bound
	branch   branch
	// closedChild is set, under a proof, once one child is closed.
	closedChild *proof.Closed
}

// bound is a proven least cost.
type bound struct {
	value int64
	known bool
}

func (b bound) less(other bound) bool { return other.known && (!b.known || b.value < other.value) }

// openNodes is a heap with the least bound first, and the deepest node among equals.
type openNodes []*node

func (o openNodes) Len() int      { return len(o) }
func (o openNodes) Swap(i, j int) { o[i], o[j] = o[j], o[i] }
func (o openNodes) Less(i, j int) bool {
	a, b := o[i], o[j]
	switch {
	case a.bound != b.bound:
		return a.bound.less(b.bound)
	case a.attempts != b.attempts:
		return a.attempts < b.attempts
	}
	return a.depth > b.depth
}
func (o *openNodes) Push(n any) { *o = append(*o, n.(*node)) }
func (o *openNodes) Pop() any {
	last := len(*o) - 1
	n := (*o)[last]
	(*o)[last], *o = nil, (*o)[:last]
	return n
}
func (o *openNodes) push(n *node) { heap.Push(o, n) }
func (o *openNodes) pop() *node   { return heap.Pop(o).(*node) }

// path has the assumptions of the latest node: the base's, and then a literal for each of nodes.
type path struct {
	lits  []sat.Lit
	nodes []*node
	base  int
	valid bool
	below []*node
}

// forget is needed whenever the engine has had other assumptions, since a wide variable's literal may be gone.
func (p *path) forget() { p.valid = false }

// enterBase makes the engine assume the base alone, and reports whether that is not refuted.
func (t *Tree) enterBase() bool {
	p := &t.path
	if p.lits = append(p.lits[:0], t.Host.Base()...); t.guard != sat.True {
		p.lits = append(p.lits, t.guard)
	}
	p.nodes, p.base, p.valid = p.nodes[:0], len(p.lits), true
	return t.holds(p.lits)
}

func (t *Tree) holds(assumptions []sat.Lit) bool {
	return t.core.Propagate(assumptions) != sat.Unsatisfiable
}

// enter makes the engine assume a node, and reports whether that is not refuted.
func (t *Tree) enter(n *node) bool {
	p := &t.path
	if !p.valid && !t.enterBase() {
		return false
	}
	p.below = p.below[:0]
	for ; n.parent != nil && (int(n.depth) > len(p.nodes) || p.nodes[n.depth-1] != n); n = n.parent {
		p.below = append(p.below, n)
	}
	p.nodes, p.lits = p.nodes[:n.depth], p.lits[:p.base+int(n.depth)]
	if !t.holds(p.lits) {
		return false
	}
	for _, below := range slices.Backward(p.below) {
		p.nodes, p.lits = append(p.nodes, below), append(p.lits, t.Engine.BranchLit(below.atom))
	}
	if t.proof() != nil && n.depth > 0 && slices.Contains(p.lits, sat.False) {
		// A wide variable's bound that the nodes above contradict has no literal, and so would get no reason.
		p.forget()
		return t.enter(p.nodes[len(p.nodes)-1])
	}
	return t.holds(p.lits)
}
