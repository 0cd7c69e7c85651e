package jump

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/local/network"
)

// begin goes to the starting point, unless the search has been there. What the caller left open is chosen greedily.
func (s *Search) begin() {
	if s.started {
		return
	}
	n := s.net
	for _, t := range n.Tours {
		s.startTour(t)
	}
	s.startOthers()
	n.Reset(s.start)
	s.best.outdateAll()
	s.closest.outdateAll()
	s.started, s.base = true, s.cost()
	if n.FollowAll(); n.Penalty < 0 {
		s.commit()
	}
	s.abandon()
	s.startSchedule()
}

type groupValue struct {
	group network.Cell
	value int64
}

// startOthers gives each open decision a cheap value that no other in its alldifferent has.
func (s *Search) startOthers() {
	n := s.net
	taken := map[groupValue]bool{}
	for i, d := range n.Decisions {
		if s.given[i] && d.Group != network.None {
			taken[groupValue{d.Group, s.start[i]}] = true
		}
	}
	// lowestFree is where to go on looking in each group, so that a long permutation takes linear time.
	lowestFree := map[network.Cell]int64{}
	for i := range n.Decisions {
		d := &n.Decisions[i]
		if s.given[i] {
			continue
		}
		v := network.Nearest(d.Domain, 0)
		if d.Cheapest != nil {
			v = d.Cheapest[0]
		} else if d.Nominal && d.Group == network.None && !d.Allows(-1) {
			v = s.between(d, d.Domain.Min(), d.Domain.Max())
		}
		if d.Group != network.None {
			for k := 1; k < len(d.Cheapest) && taken[groupValue{d.Group, v}]; k++ {
				v = d.Cheapest[k]
				n.Nanos += drawNanos
			}
			if taken[groupValue{d.Group, v}] {
				v = max(lowestFree[d.Group], d.Domain.Min())
				for ; v < d.Domain.Max() && taken[groupValue{d.Group, v}]; v++ {
					n.Nanos += drawNanos
				}
				lowestFree[d.Group], v = v, network.Nearest(d.Domain, v)
			}
			taken[groupValue{d.Group, v}] = true
		}
		s.start[i] = v
	}
}

// startTour joins paths into a tour by going to the nearest neighbour. The paths at first are what is
// fixed or given. With a depot, each node starts on a route of its own if it can.
func (s *Search) startTour(t network.Tour) {
	n, size := s.net, int64(len(t.Next))
	// other[i] is the opposite end of the path that starts or ends at i.
	other, entered := make([]int64, size), make([]bool, size)
	for i := range other {
		other[i] = int64(i)
	}
	join := func(from, to int64) {
		if 0 <= to && to < size && !entered[to] {
			head, tail := other[from], other[to]
			other[head], other[tail], entered[to] = tail, head, true
		}
	}
	for node, c := range t.Next {
		if i := n.DecisionOf(c); i >= 0 && s.given[i] {
			join(int64(node), s.start[i]-t.First)
		} else if i < 0 && n.Fixed(c) {
			join(int64(node), n.Floor(c)-t.First)
		}
	}
	firstOpen := int64(0)
	for first := range size {
		for node := first; ; {
			i := n.DecisionOf(t.Next[node])
			if i < 0 || s.given[i] {
				break
			}
			d, head := &n.Decisions[i], other[node]
			open := func(to int64) bool {
				n.Nanos += drawNanos
				return 0 <= to && to < size && !entered[to] && to != head && d.Allows(to+t.First)
			}
			for firstOpen < size && entered[firstOpen] {
				firstOpen++
			}
			to := head
			if t.Depot && d.Allows(0) {
				to = 0
			} else if k := slices.IndexFunc(d.Cheapest, func(v int64) bool { return open(v - t.First) }); k >= 0 {
				to = d.Cheapest[k] - t.First
			} else if k := firstFrom(max(firstOpen, node), size, open); k >= 0 {
				to = k
			} else if k := firstFrom(firstOpen, node, open); k >= 0 {
				to = k
			}
			s.start[i], s.given[i] = network.Nearest(d.Domain, to+t.First), true
			tail := other[to]
			join(node, to)
			node = tail
		}
	}
}

func firstFrom(from, end int64, passes func(int64) bool) int64 {
	for i := from; i < end; i++ {
		if passes(i) {
			return i
		}
	}
	return -1
}
