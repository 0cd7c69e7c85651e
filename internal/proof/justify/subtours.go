package justify

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/num/number"
	"github.com/argogo-solver/argogo/internal/proof/opb"
	"github.com/argogo-solver/argogo/internal/proof/pb"
)

// subtours refutes a cycle of taken arcs that is too short. The positions cancel in the sum of its arcs' rows. That
// leaves a contradiction or, if the cycle has the first node, says that no other node is visited.
type subtours struct {
	*opb.Tour
	definitions *Scope
}

func newSubtours(t *opb.Tour) *subtours {
	lits := slices.Concat(t.Visited, t.First)
	for _, arcs := range t.Leaving {
		for _, a := range arcs {
			lits = append(lits, a.Lit)
		}
	}
	return &subtours{t, &Scope{Rows: append(slices.Clone(t.Counting), mentioning(nil, lits...))}}
}

func (s *subtours) justify(p *Prover) bool {
	rows := p.RowsOf(s.definitions)
	if p.Propagate(rows) {
		return true
	}
	cycle := s.shortCycle(p)
	for _, a := range cycle {
		refute := func() bool { return p.Propagate(rows) || s.addUp(p, cycle) }
		if closed, ok := p.Suppose(s.First[a.To], refute); closed || !ok {
			return closed
		}
	}
	return cycle != nil && s.addUp(p, cycle)
}

func (s *subtours) addUp(p *Prover, cycle []*opb.Arc) bool {
	var rows []pb.Multiple
	for _, a := range cycle {
		row := a.Onward
		if p.IsTrue(s.First[a.To]) {
			row = a.Closing
		}
		if row == nil {
			return false
		}
		rows = append(rows, pb.Multiple{Factor: number.Of(1), Row: row})
	}
	return p.Breaks(p.Combine(rows...))
}

// shortCycle returns a cycle that misses the depot, or else a visited node. It returns nil if there is none.
func (s *subtours) shortCycle(p *Prover) []*opb.Arc {
	next, seenFrom := make([]*opb.Arc, len(s.Leaving)), make([]int, len(s.Leaving))
	for from, arcs := range s.Leaving {
		if k := slices.IndexFunc(arcs, func(a opb.Arc) bool { return p.IsTrue(a.Lit) }); k >= 0 && (from > 0 || !s.Depot) {
			next[from] = &arcs[k]
		}
	}
	visited := 0
	for _, l := range s.Visited {
		if p.IsTrue(l) {
			visited++
		}
	}
	for start := range next {
		node := start
		for ; next[node] != nil && seenFrom[node] == 0; node = next[node].To {
			seenFrom[node] = start + 1
		}
		if seenFrom[node] != start+1 {
			continue
		}
		cycle := []*opb.Arc{next[node]}
		for at := next[node].To; at != node; at = next[at].To {
			cycle = append(cycle, next[at])
		}
		if s.Depot || len(cycle) < visited {
			return cycle
		}
	}
	return nil
}
