package justify

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/proof/opb"
	"github.com/argogo-solver/argogo/internal/proof/pb"
)

// The flow within a set of nodes cancels in the sum of their rows. If no arc enters or leaves the set, that is a
// contradiction or, if the set has the first node, says that no other node is visited.

// subtours refutes a cycle of taken arcs that is too short.
type subtours struct {
	*opb.Tour
	definitions *Scope
}

func newSubtours(t *opb.Tour) *subtours {
	var lits []pb.Lit
	for _, node := range t.Nodes {
		lits = append(lits, node.Visited)
		for _, a := range node.Leaving {
			lits = append(lits, a.Lit)
		}
	}
	return &subtours{t, &Scope{Rows: []*pb.Row{mentioning(nil, lits...)}}}
}

func (s *subtours) justify(p *Prover) bool {
	if p.Propagate(p.RowsOf(s.definitions)) {
		return true
	}
	cycle := s.shortCycle(p)
	if cycle != nil {
		p.Rely()
		p.refuteIsolated(cycle, p.clause)
	}
	return cycle != nil
}

// shortCycle returns a cycle that misses the depot, or else a visited node. It returns nil if there is none.
func (s *subtours) shortCycle(p *Prover) []*opb.Node {
	const none = -1
	next, seenFrom := slices.Repeat([]int{none}, len(s.Nodes)), slices.Repeat([]int{none}, len(s.Nodes))
	for from, node := range s.Nodes {
		k := slices.IndexFunc(node.Leaving, func(a opb.Arc) bool { return a.To != from && p.IsTrue(a.Lit) })
		if k >= 0 && (from > 0 || !s.Depot) {
			next[from] = node.Leaving[k].To
		}
	}
	for start := range next {
		at := start
		for ; next[at] != none && seenFrom[at] == none; at = next[at] {
			seenFrom[at] = start
		}
		if seenFrom[at] != start {
			continue
		}
		var cycle []*opb.Node
		inside := make([]bool, len(s.Nodes))
		for ; !inside[at]; at = next[at] {
			cycle, inside[at] = append(cycle, &s.Nodes[at]), true
		}
		for i, node := range s.Nodes {
			if !inside[i] && (next[i] != none || p.IsTrue(node.Visited)) {
				return cycle
			}
		}
	}
	return nil
}

// refuteIsolated closes a case in which unit propagation finds the nodes and another one visited, and no arc between
// them and the others taken. The clause is false in that case.
func (p *Prover) refuteIsolated(nodes []*opb.Node, clause []pb.Lit) {
	addUp := func(first *opb.Node, side int) {
		pol := p.Pol()
		for _, node := range nodes {
			if node == first {
				pol.Add(idOf(node.Closing))
			} else {
				pol.Add(idOf(node.Passing[side]))
			}
		}
		pol.Done()
	}
	for _, node := range nodes {
		if p.IsFalse(node.First) {
			continue
		}
		if addUp(node, 1); p.IsTrue(node.First) {
			return
		}
		p.Lemma(append(slices.Clone(clause), node.First.Not())...)
	}
	addUp(nil, 0)
}

// SubtourCut derives a lasting row which says that some nodes have fewer arcs among them than they are, loops aside.
// The depot, or else a node that is always visited, must lie outside. No lemma may be in hand.
func (p *Prover) SubtourCut(g *opb.Global, isInside func(node int) bool) *pb.Row {
	var nodes []*opb.Node
	within := pb.Sum{}.PlusConstant(1)
	for from := range g.Tour.Nodes {
		if node := &g.Tour.Nodes[from]; isInside(from) {
			nodes, within = append(nodes, node), within.Minus(1)
			for _, a := range node.Leaving {
				if a.To != from && isInside(a.To) {
					within = within.PlusLit(1, a.Lit)
				}
			}
		}
	}
	row := &pb.Row{If: []pb.Lit{g.Guard}, Sum: p.Normal(within)}
	row.ID = p.Keep(p.Refuting(row.Sum, row.If, func(negation pb.ID) {
		for side := range 2 {
			pol := p.Pol().Add(negation)
			for _, node := range nodes {
				pol.Add(idOf(node.Degrees[side]))
			}
			pol.Done()
		}
		p.refuteIsolated(nodes, nil)
	}))
	return row
}
