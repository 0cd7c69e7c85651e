package jump

import "github.com/argogo-solver/argogo/internal/local/network"

// snapshot is a copy of the cells' values, which is renewed at the cost of what has changed since.
type snapshot struct {
	values  []int64
	stale   []network.Cell
	isStale []bool
}

func newSnapshot(cells int) snapshot {
	return snapshot{make([]int64, cells), make([]network.Cell, 0, cells), make([]bool, cells)}
}

func (s *snapshot) value(c network.Cell) int64 { return s.values[c] }

func (s *snapshot) outdate(cells []network.Cell) {
	for _, c := range cells {
		if !s.isStale[c] {
			s.isStale[c], s.stale = true, append(s.stale, c)
		}
	}
}

func (s *snapshot) outdateAll() {
	s.stale = s.stale[:0]
	for c := range s.isStale {
		s.isStale[c], s.stale = true, append(s.stale, network.Cell(c))
	}
}

func (s *snapshot) take(n *network.Network) {
	for _, c := range s.stale {
		s.values[c], s.isStale[c] = n.Value(c), false
	}
	s.stale = s.stale[:0]
}
