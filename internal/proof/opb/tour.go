package opb

import (
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/proof/pb"
)

// Distinct is an alldifferent within another constraint.
type Distinct struct {
	Vars   []model.Var
	Rows   []*pb.Row
	Takers *Takers
}

// permutation gives each of as many indices to one of the variables.
func (g *global) permutation(vars []model.Var, first int64) {
	for _, x := range g.intsOf(vars) {
		g.isIndex(x, first, len(vars))
	}
	d := &Distinct{Vars: vars}
	g.parts.Distinct, d.Rows = d, g.filtered(func() { d.Takers = g.AllDifferent(model.Views(vars)) })
}

func (g *global) inverse(b model.Inverse) {
	if len(b.F) != len(b.G) {
		g.Demand(pb.Clause())
		return
	}
	g.permutation(b.F, b.FirstG)
	for j, y := range g.intsOf(b.G) {
		g.isIndex(y, b.FirstF, len(b.F))
		for i, x := range g.intsOf(b.F) {
			g.Compare(pb.Count(g.Eq(x, b.FirstG+int64(j))).PlusLit(-1, g.Eq(y, b.FirstF+int64(i))), model.Eq)
		}
	}
}

// Tour rules out subtours as Miller, Tucker and Zemlin do: each node has a position, which each arc raises by 1,
// unless it leads to the first node. Without a depot, that arc comes from the last position.
type Tour struct {
	// Leaving has the arcs out of each node, without loops.
	Leaving [][]Arc
	// Visited says that a node is not left out, and First that it is the depot, or the first of those nodes.
	Visited, First []pb.Lit
	Depot          bool
	// Counting ties the visited nodes to the arcs, and to their number.
	Counting []*pb.Row
}

// Arc is taken when Lit is true. Onward says that it raises the position by at least 1. Closing says that the
// visited nodes are at most 1 more than the positions that it goes back.
type Arc struct {
	To              int
	Lit             pb.Lit
	Onward, Closing *pb.Row
}

func (g *global) circuit(b model.Circuit) {
	g.permutation(b.Next, b.First)
	t := &Tour{Leaving: make([][]Arc, len(b.Next))}
	for from, x := range g.intsOf(b.Next) {
		visited := g.Eq(x, b.First+int64(from)).Not()
		if !b.Subcircuit {
			g.Demand(pb.Clause(visited))
			visited = pb.True
		}
		t.Visited = append(t.Visited, visited)
		for to := range b.Next {
			if l := g.Eq(x, b.First+int64(to)); to != from && l != pb.False {
				t.Leaving[from] = append(t.Leaving[from], Arc{To: to, Lit: l})
			}
		}
	}
	g.tour(t)
}

func (g *global) routes(b model.Routes) {
	if b.Nodes > len(b.Arcs)+1 {
		g.Demand(pb.Clause())
		return
	}
	n := max(b.Nodes, 0)
	t := &Tour{Leaving: make([][]Arc, n), Depot: b.Several}
	entering, leaving, loops := make([][]pb.Lit, n), make([][]pb.Lit, n), make([][]pb.Lit, n)
	for _, a := range b.Arcs {
		l := g.Lit(a.Lit)
		switch {
		case !b.Admits(a):
			g.Demand(pb.Clause(l.Not()))
			continue
		case a.From == a.To:
			loops[a.From] = append(loops[a.From], l)
		default:
			t.Leaving[a.From] = append(t.Leaving[a.From], Arc{To: int(a.To), Lit: l})
		}
		entering[a.To], leaving[a.From] = append(entering[a.To], l), append(leaving[a.From], l)
	}
	for node := range n {
		if t.Visited = append(t.Visited, g.Or(loops[node]...).Not()); b.IsDepot(int32(node)) {
			g.Compare(less(pb.Count(entering[node]...), pb.Count(leaving[node]...)), model.Eq)
			continue
		}
		g.Compare(pb.Count(entering[node]...).Minus(1), model.Eq)
		if rows := g.section(func() { g.Compare(pb.Count(leaving[node]...).Minus(1), model.Eq) }); len(loops[node]) > 0 {
			t.Counting = append(t.Counting, rows...)
		}
	}
	g.tour(t)
}

// tour needs one arc into and out of each visited node but the depot.
func (g *global) tour(t *Tour) {
	if len(t.Visited) == 0 {
		return
	}
	earlier := pb.False
	for _, visited := range t.Visited {
		t.First, earlier = append(t.First, g.And(visited, earlier.Not())), g.Or(earlier, visited)
	}
	g.parts.Tour = t
	g.filtered(func() {
		if g.positions(t); g.Iff {
			g.reachesAll(t)
		}
	})
}

// positions states rows that have one solution if the tour is whole or the guard false, and otherwise none.
// So they cannot say that a tour is broken, and are no demands.
func (g *global) positions(t *Tour) {
	guarded := statement(func(s pb.Sum, conditions ...pb.Lit) *pb.Row { return g.require(s, append(conditions, g.Guard)...) })
	count, places := int64(len(t.Visited)), make([]pb.Int, len(t.Visited))
	for node := range places {
		places[node] = g.auxiliary(0, count-1)
		for _, start := range [3]pb.Lit{t.First[node], t.Visited[node].Not(), g.Guard.Not()} {
			g.require(of(places[node]), start)
		}
	}
	length := g.auxiliary(0, count)
	t.Counting = append(t.Counting, g.section(func() { statement(g.define).zero(pb.Count(t.Visited...).Plus(-1, length)) })...)
	for from, arcs := range t.Leaving {
		for k, a := range arcs {
			arcs[k].Onward = guarded.zero(minus(places[from], places[a.To]).PlusConstant(1), a.Lit, t.First[a.To].Not())[0]
			if !t.Depot {
				arcs[k].Closing = guarded(minus(places[a.To], places[from]).Plus(1, length).Minus(1), a.Lit, t.First[a.To])
			}
		}
	}
}

// reachesAll demands that each visited node is reached from the first, with a flag for each number of steps.
func (g *global) reachesAll(t *Tour) {
	reached := t.First
	for range len(reached) - 1 {
		ways := make([][]pb.Lit, len(reached))
		for from, arcs := range t.Leaving {
			for _, a := range arcs {
				ways[a.To] = append(ways[a.To], g.And(reached[from], a.Lit))
			}
		}
		next := make([]pb.Lit, len(reached))
		for node := range next {
			next[node] = g.Or(append(ways[node], reached[node])...)
		}
		reached = next
	}
	for node, visited := range t.Visited {
		g.Demand(pb.Clause(reached[node]), visited)
	}
}
