package jump

import "github.com/argogo-solver/argogo/internal/local/network"

// route reads and plans changes to a tour in which no node has two predecessors. Nodes count from 0.
type route struct {
	*Search
	*network.Tour
}

const noNode = -1

func (r route) isDepot(node int64) bool { return r.Depot && node == 0 }

// next returns a node's successor, or noNode for a depot.
func (r route) next(node int64) int64 {
	r.net.Nanos += 4
	if node == noNode || r.isDepot(node) {
		return noNode
	}
	if next := r.net.Value(r.Next[node]) - r.First; 0 <= next && next < int64(len(r.Next)) {
		return next
	}
	return noNode
}

func (r route) previous(node int64) int64 {
	position, _ := r.net.Holder(r.Group, node+r.First)
	if position < 0 && r.Depot && node != 0 {
		return 0
	}
	return int64(position)
}

// link plans an arc. One out of a depot follows from the others.
func (r route) link(from, to int64) bool {
	return from != noNode && to != noNode && (r.isDepot(from) || r.propose(r.Next[from], to+r.First))
}

// keepsTour reports whether the next change of a successor should be one of planTour. That needs a tour
// to keep, and where few arcs exist, it cannot reach every other tour.
func (s *Search) keepsTour(d *network.Decision) bool {
	const fewArcs = 8
	t := &s.net.Tours[d.Tour]
	if s.net.Value(t.Group) > 0 || s.net.Value(t.Surplus) > 0 && s.oneIn(2) {
		return false
	}
	return len(d.Domain) < fewArcs && d.Domain.Size() > fewArcs || !s.oneIn(16)
}

// planTour plans a change that leads a node to a new successor and keeps the tour whole.
// If any successor will do, and something is violated, it often takes one from nearby on the tour.
func (s *Search) planTour(t *network.Tour, from, successor int64, anyWillDo bool) bool {
	r, to := route{s, t}, successor-t.First
	if anyWillDo && len(s.net.Violated) > 0 && s.oneIn(2) {
		to = r.nearby(from)
	}
	if to == r.next(from) || to < 0 || to >= int64(len(t.Next)) {
		return false
	}
	after, before := r.next(from), r.previous(to)
	switch way := s.random.IntN(8); {
	case to == from:
		return r.link(r.previous(from), after) && r.link(from, from)
	case r.isDepot(to):
		return r.link(from, to)
	case after == from && before == to:
		return r.isEmpty() && r.link(from, to) && r.link(to, from)
	case after == from:
		return r.link(before, from) && r.link(from, to)
	case before == to:
		return r.link(from, to) && r.link(to, after)
	case way < 2:
		return r.pull(to, r.walk(to, from, r.next), from, after)
	case way < 3:
		return r.pull(r.walk(from, to, r.previous), from, before, to)
	case way < 6 && t.Depot:
		return !r.reaches(to, from, noNode) && !r.reaches(after, to, noNode) && r.link(from, to) && r.link(before, after)
	case way < 6:
		return r.exchangeSegments(from, to)
	}
	return r.reverse(from, to)
}

// isEmpty reports whether every node is left out.
func (r route) isEmpty() bool {
	return firstFrom(0, int64(len(r.Next)), func(node int64) bool { return r.next(node) != node }) < 0
}

// nearby returns a node that lies mostly a few steps before or after another.
func (r route) nearby(node int64) int64 {
	steps, forward := 1+r.skewed(int64(len(r.Next))), r.oneIn(2)
	for ; steps > 0 && node != noNode; steps-- {
		if forward {
			node = r.next(node)
		} else {
			node = r.previous(node)
		}
	}
	return node
}

// walk returns a node up to two steps from the start, short of a depot and of the limit.
func (r route) walk(start, limit int64, step func(int64) int64) int64 {
	for range max(r.random.IntN(4)-1, 0) {
		if further := step(start); further != limit && further != noNode && !r.isDepot(further) {
			start = further
		}
	}
	return start
}

// reaches reports whether the way from a node comes to the goal no later than to the limit.
func (r route) reaches(node, goal, limit int64) bool {
	for range r.Next {
		if node == goal || node == limit || node == noNode {
			break
		}
		node = r.next(node)
	}
	return node == goal
}

// pull moves the segment from first to last between two adjacent nodes (or-opt, or relocate).
func (r route) pull(first, last, behind, after int64) bool {
	return r.link(r.previous(first), r.next(last)) && r.link(behind, first) && r.link(last, after)
}

// exchangeSegments pulls a segment of any length, chosen so that the gap it leaves is cheap to close (or-3opt).
func (r route) exchangeSegments(from, to int64) bool {
	before := r.previous(to)
	if before == noNode || r.net.DecisionOf(r.Next[before]) < 0 {
		return false
	}
	d := &r.net.Decisions[r.net.DecisionOf(r.Next[before])]
	beyond := r.between(d, d.Domain.Min(), d.Domain.Max()) - r.First
	if d.Cheapest != nil {
		beyond = r.cheap(d) - r.First
	}
	return beyond != to && beyond >= 0 && r.reaches(to, beyond, from) && r.pull(to, r.previous(beyond), from, r.next(from))
}

// reverse turns round the segment that follows a node and ends at its new successor (2-opt).
func (r route) reverse(from, to int64) bool {
	node, ahead := r.next(from), r.next(to)
	if !r.reaches(node, to, from) {
		return false
	}
	for ahead != to {
		if !r.link(node, ahead) {
			return false
		}
		if ahead = node; node != to {
			node = r.next(node)
		}
	}
	return r.link(from, to)
}
