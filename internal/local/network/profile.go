package network

import (
	"github.com/argogo-solver/argogo/internal/base/ranking"
	"github.com/argogo-solver/argogo/internal/num/exact"
)

// event changes a level by scale times an amount, at a start or, with a duration, at an end.
type event struct {
	start, duration, amount Cell
	scale                   int64
}

// profile measures the area by which a level leaves its range: that of a cumulative, or of a reservoir.
type profile struct {
	sampler
	events []event
	order  []ranking.Entry
	// tasks is nil for a reservoir.
	tasks      []Task
	floor, top Cell
	// The sampled stretch of time follows the event at the position.
	position int
	stretch  interval
	tooHigh  bool
}

func (g *profile) measure(n *Network) (area int64) {
	n.resort(g.order, func(i int32) int64 { return n.Value(g.events[i].start) + n.Value(g.events[i].duration) })
	n.Nanos += linkNanos * int64(len(g.events))
	allowed := interval{n.Value(g.floor), n.Value(g.top)}
	var level int64
	for i, at := range g.order {
		level += g.events[at.Index].scale * n.Value(g.events[at.Index].amount)
		if allowed.holds(level) {
			continue
		}
		stretch := interval{at.Key, at.Key + 1}
		if i+1 < len(g.events) {
			stretch.hi = g.order[i+1].Key
		}
		if stretch.hi > stretch.lo {
			area += exact.ClampedMul(allowed.distance(level), stretch.hi-stretch.lo, mostViolation)
			if g.takes(n) {
				g.position, g.stretch, g.tooHigh = i, stretch, level > allowed.hi
			}
		}
	}
	return area
}

func (g *profile) trace(n *Network, w Wish) Wish {
	if !w.Accepts(0) || !g.draw(n, g) {
		return noWish
	}
	if g.tasks == nil {
		return g.traceEvent(n)
	}
	if top := n.Value(g.top); top < n.hulls[g.top].hi && n.oneIn(4) {
		return atLeast(g.top, top+1)
	}
	i := n.search(len(g.tasks), len(g.tasks), func(i int) bool {
		t := g.tasks[i]
		start := n.Value(t.Start)
		return start <= g.stretch.lo && g.stretch.lo < start+n.Value(t.Duration) && n.Value(t.Demand) > 0
	})
	if i < 0 {
		return noWish
	}
	return n.evade(g.tasks[i], g.stretch.lo, g.stretch.hi)
}

// traceEvent puts off or drops an event that drives the level out, or brings in one that drives it back.
func (g *profile) traceEvent(n *Network) Wish {
	i := n.search(len(g.events), len(g.events), func(i int) bool {
		e := g.events[g.order[i].Index]
		return ((e.scale > 0) == g.tooHigh) == (i <= g.position && n.Value(e.amount) != 0)
	})
	if i < 0 {
		return noWish
	}
	switch e := g.events[g.order[i].Index]; {
	case n.nodes[e.amount].kind != constant && (n.Value(e.amount) == 0 || n.oneIn(3)):
		return n.Another(e.amount)
	case i <= g.position:
		return atLeast(e.start, g.stretch.hi)
	default:
		return AtMost(e.start, g.stretch.lo)
	}
}
