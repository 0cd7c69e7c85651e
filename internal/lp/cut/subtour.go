package cut

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/lp"
	"github.com/argogo-solver/argogo/internal/proof/pb"
)

// A tour leaves every proper subset of its nodes (Dantzig, Fulkerson and Johnson, 1954). The phases of
// Stoer and Wagner's minimum cut (1997) on the arcs in use find the subsets that the point leaves too little.

// maxTourNodes bounds a separation's cubic work and quadratic memory.
const maxTourNodes = 2000

func (s *Separator) flow(a lp.Arc) float64 {
	switch {
	case a.Taken:
		return 1
	case a.Negated:
		return 1 - s.Values[a.Column]
	}
	return s.Values[a.Column]
}

// Subtours separates the subtour elimination constraints of a tour.
func (s *Separator) Subtours(t lp.Tour) {
	if t.Nodes > maxTourNodes {
		return
	}
	g, leaving := newShrinking(t.Nodes), make([][]lp.Arc, t.Nodes)
	for first, i := 0, 0; i < len(t.Arcs); i++ {
		a := t.Arcs[i]
		if a.From != t.Arcs[first].From {
			first = i
		}
		leaving[a.From] = t.Arcs[first : i+1]
		if f := s.flow(a); f > tolerance {
			g.weight[a.From][a.To] += f
			g.weight[a.To][a.From] += f
		}
	}
	s.Work += int64(len(t.Arcs) + t.Nodes*t.Nodes)
	// Some violated subset, if there is any, keeps together two nodes that are joined by a whole unit.
	for merged := true; merged; {
		merged = false
		for i := 0; i < len(g.nodes) && len(g.nodes) > 2; i++ {
			a := g.nodes[i]
			k := slices.IndexFunc(g.nodes, func(b int32) bool { return b != a && g.weight[a][b] > 1-tolerance })
			if s.Work += int64(len(g.nodes)); k >= 0 && !isViolated(g.degree(a)) && !isViolated(g.degree(g.nodes[k])) {
				g.merge(a, g.nodes[k])
				merged = true
			}
		}
	}
	// Small subsets give short cuts, so the phases are needed only when shrinking has shown none.
	found := len(s.Found)
	for _, node := range g.nodes {
		if len(g.nodes) > 1 && isViolated(g.degree(node)) {
			s.offerSubset(t, leaving, g.members[node])
		}
	}
	for shown := len(s.Found) > found; len(g.nodes) > 1 && !shown; {
		s.Work += 2 * int64(len(g.nodes)*len(g.nodes))
		previous, last := g.loosest()
		if isViolated(g.degree(last)) {
			s.offerSubset(t, leaving, g.members[last])
		}
		g.merge(previous, last)
	}
}

// isViolated takes the flow into and out of a subset.
func isViolated(crossing float64) bool { return crossing < 2-minFraction }

// offerSubset says that a side has fewer arcs within it than nodes: the one without the anchor or, if both
// will do, the smaller.
func (s *Separator) offerSubset(t lp.Tour, leaving [][]lp.Arc, members []int32) {
	inside := make([]bool, t.Nodes)
	for _, node := range members {
		inside[node] = true
	}
	side, limit := !inside[t.Anchor], int64(len(members)-1)
	if t.Complete {
		side = 2*len(members) <= t.Nodes
	}
	if !side {
		limit = int64(t.Nodes - len(members) - 1)
	}
	for node, arcs := range leaving {
		if inside[node] != side {
			continue
		}
		for _, a := range arcs {
			switch {
			case inside[a.To] != side:
			case a.Taken:
				limit--
			case a.Negated:
				s.result.Add(a.Column, -1)
				limit--
			default:
				s.result.Add(a.Column, 1)
			}
		}
		s.Work += int64(len(arcs))
	}
	row := s.result.TakeRow(0, limit)
	if s.Proof != nil {
		row.Proof = lp.Deriving(func(asked int) *pb.Row {
			if asked == lp.Lower {
				return nil
			}
			return t.Derive(func(node int) bool { return inside[node] == side })
		})
	}
	s.Offer(row)
}

// shrinking is an undirected graph whose nodes get merged.
type shrinking struct {
	nodes   []int32
	weight  [][]float64
	members [][]int32
	pull    []float64
}

func newShrinking(count int) *shrinking {
	g := &shrinking{pull: make([]float64, count)}
	g.weight = slices.Collect(slices.Chunk(make([]float64, count*count), count))
	for node := range int32(count) {
		g.nodes, g.members = append(g.nodes, node), append(g.members, []int32{node})
	}
	return g
}

func (g *shrinking) degree(a int32) (total float64) {
	for _, b := range g.nodes {
		if b != a {
			total += g.weight[a][b]
		}
	}
	return total
}

func (g *shrinking) merge(into, node int32) {
	g.nodes = slices.DeleteFunc(g.nodes, func(b int32) bool { return b == node })
	g.members[into] = append(g.members[into], g.members[node]...)
	for _, b := range g.nodes {
		g.weight[into][b] += g.weight[node][b]
		g.weight[b][into] = g.weight[into][b]
	}
}

// loosest orders the nodes, each the one most tied to those before it, and returns the last two.
func (g *shrinking) loosest() (previous, last int32) {
	clear(g.pull)
	for i := range g.nodes {
		best := i
		for k := i; k < len(g.nodes) && i > 0; k++ {
			b := g.nodes[k]
			if g.pull[b] += g.weight[last][b]; g.pull[b] > g.pull[g.nodes[best]] {
				best = k
			}
		}
		g.nodes[i], g.nodes[best] = g.nodes[best], g.nodes[i]
		previous, last = last, g.nodes[i]
	}
	return previous, last
}
