package opb

import (
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/proof/pb"
)

// Tour rules out subtours by a flow, as Gavish and Graves (1978) do: a taken arc carries the number of arcs that
// have been taken since the first node.
type Tour struct {
	Nodes []Node
	// Depot says that the first node may lie on any number of cycles.
	Depot bool
}

// Node is one of a Tour.
type Node struct {
	// Leaving has its arcs, loops too.
	Leaving []Arc
	// Visited says that it is not left out, and First that it is the depot, or the first such node.
	Visited, First pb.Lit
	// Degrees allows at most one arc into it, and one out of it.
	Degrees [2]*pb.Row
	// Passing says that the flow grows there by at least and at most 1 if it is visited. At the first node,
	// Closing says instead that what arrives is at least what has left, plus 1 for each other visited node.
	Passing [2]*pb.Row
	Closing *pb.Row
}

// Arc is taken when Lit is true.
type Arc struct {
	To  int
	Lit pb.Lit
}

func (g *global) circuit(b model.Circuit) {
	if !g.affords(len(b.Next), len(b.Next), 4) {
		return
	}
	g.permutation(b.Next, b.First)
	t := &Tour{Nodes: make([]Node, len(b.Next))}
	for from, x := range g.intsOf(b.Next) {
		node := &t.Nodes[from]
		for to := range b.Next {
			if l := g.Eq(x, b.First+int64(to)); to == from && !b.Subcircuit {
				g.Demand(pb.Clause(l.Not()))
			} else if l != pb.False {
				node.Leaving = append(node.Leaving, Arc{to, l})
			}
		}
	}
	g.filtered(func() { g.degrees(t) })
	g.tour(t)
}

func (g *global) routes(b model.Routes) {
	if b.Nodes > len(b.Arcs)+1 {
		g.Demand(pb.Clause())
		return
	}
	t := &Tour{Nodes: make([]Node, max(b.Nodes, 0)), Depot: b.Several}
	for _, a := range b.Arcs {
		if b.Admits(a) {
			t.Nodes[a.From].Leaving = append(t.Nodes[a.From].Leaving, Arc{int(a.To), g.Lit(a.Lit)})
		} else {
			g.Demand(pb.Clause(g.Lit(a.Lit).Not()))
		}
	}
	g.degrees(t)
	g.tour(t)
}

// degrees demands one arc into and one out of each node, or as many of the two for the depot.
func (g *global) degrees(t *Tour) {
	entering, leaving := make([]pb.Sum, len(t.Nodes)), make([]pb.Sum, len(t.Nodes))
	for from, node := range t.Nodes {
		for _, a := range node.Leaving {
			entering[a.To], leaving[from] = entering[a.To].PlusLit(1, a.Lit), leaving[from].PlusLit(1, a.Lit)
		}
	}
	demand := statement(g.Demand)
	for i := range t.Nodes {
		if i == 0 && t.Depot {
			demand.zero(less(entering[i], leaving[i]))
		} else {
			t.Nodes[i].Degrees = [2]*pb.Row{demand.zero(entering[i].Minus(1))[0], demand.zero(leaving[i].Minus(1))[0]}
		}
	}
}

func (g *global) tour(t *Tour) {
	if len(t.Nodes) == 0 {
		return
	}
	earlier := pb.False
	for i := range t.Nodes {
		node := &t.Nodes[i]
		var loops []pb.Lit
		for _, a := range node.Leaving {
			if a.To == i {
				loops = append(loops, a.Lit)
			}
		}
		node.Visited = g.Or(loops...).Not()
		node.First, earlier = g.And(node.Visited, earlier.Not()), g.Or(earlier, node.Visited)
	}
	g.parts.Tour = t
	g.filtered(func() {
		if g.flow(t); g.Iff {
			g.reachesAll(t)
		}
	})
}

// flow states rows that have one solution if the tour is whole or the guard false, and otherwise none.
// So they cannot say that a tour is broken, and are no demands.
func (g *global) flow(t *Tour) {
	var visited pb.Sum
	surplus := make([]pb.Sum, len(t.Nodes))
	for from, node := range t.Nodes {
		var sent pb.Sum
		for _, a := range node.Leaving {
			if a.To != from && node.First != pb.True {
				carried := g.auxiliary(0, int64(len(t.Nodes)-1))
				g.require(of(carried), a.Lit.Not())
				sent, surplus[from], surplus[a.To] = sent.Plus(1, carried), surplus[from].Plus(-1, carried), surplus[a.To].Plus(1, carried)
			}
		}
		g.require(sent, node.First)
		g.require(sent, g.Guard.Not())
		visited = visited.PlusLit(1, node.Visited)
	}
	guarded := statement(func(s pb.Sum, conditions ...pb.Lit) *pb.Row { return g.require(s, append(conditions, g.Guard)...) })
	for i := range t.Nodes {
		node := &t.Nodes[i]
		if !t.Depot {
			node.Closing = guarded(less(visited, surplus[i]).Minus(1), node.First)
		}
		node.Passing = guarded.zero(surplus[i].PlusLit(1, node.Visited), node.First.Not())
	}
}

// reachesAll demands that each visited node is reached from the first, with a flag for each number of steps.
func (g *global) reachesAll(t *Tour) {
	var reached []pb.Lit
	arcs := 0
	for _, node := range t.Nodes {
		reached, arcs = append(reached, node.First), arcs+len(node.Leaving)
	}
	if !g.affords(len(reached), arcs) {
		return
	}
	for range len(reached) - 1 {
		ways := make([][]pb.Lit, len(reached))
		for from, node := range t.Nodes {
			for _, a := range node.Leaving {
				ways[a.To] = append(ways[a.To], g.And(reached[from], a.Lit))
			}
		}
		for i := range reached {
			reached[i] = g.Or(append(ways[i], reached[i])...)
		}
	}
	for i, node := range t.Nodes {
		g.Demand(pb.Clause(reached[i]), node.Visited)
	}
}
