package network

import (
	"context"

	"github.com/argogo-solver/argogo/internal/technique"
)

// rules spells out a consistency.
type rules struct {
	// simple asks for a tuple of cost 0 for each value, directional for one that is free of unary
	// costs on later variables too, and existential for a value that has such tuples in all directions.
	simple, directional, existential bool
	// diffuse replaces these on large functions by sharing costs out, and virtual asks for VAC at the root.
	diffuse, virtual bool
}

func rulesOf(c technique.Consistency) rules {
	existential := c == technique.EDGAC || c == technique.VAC || c == technique.AutoConsistency
	return rules{
		simple:      c != technique.NC && c != technique.TDAC,
		directional: c != technique.NC && c != technique.GAC,
		existential: existential,
		diffuse:     c == technique.AutoConsistency,
		virtual:     c == technique.VAC,
	}
}

// Start propagates the root, with more effort than other nodes get. It reports as Propagate does.
// If Pop undoes it, it must be called again.
func (n *Network) Start(ctx context.Context) bool {
	n.ctx = ctx
	for i := range n.large {
		n.due.add(i)
	}
	for i := range n.vars {
		n.shrunk.add(i)
		n.saveVariable(&n.vars[i])
		n.settle(&n.vars[i], true)
	}
	n.Tighten(n.cutoff)
	if n.rules.diffuse {
		// The large functions go first, for binary ones would take the costs and make less of them.
		n.diffuseAll(n.large)
		n.everywhere = true
		n.diffuseAll(n.functions)
		n.everywhere = false
	}
	if n.rules.virtual && n.Propagate(ctx) {
		n.enforceVirtual()
	}
	return n.Propagate(ctx)
}

// Propagate restores the consistency. It returns false if no assignment is below the cutoff, or if Err is set.
func (n *Network) Propagate(ctx context.Context) bool {
	feasible := n.Try(ctx)
	if !feasible && n.current != nil {
		n.blame(n.current)
	}
	return feasible
}

// Try is Propagate for a guess, whose failure says nothing about which functions are hard.
func (n *Network) Try(ctx context.Context) bool {
	n.ctx = ctx
	n.Tighten(n.cutoff)
	n.failed = n.failed || n.Slack() <= 0
	n.reachFixpoint()
	for n.stirred.size > 0 && !n.failed {
		before := n.bound
		n.diffuseStirred()
		n.reachFixpoint()
		if !n.worthAnotherRound(n.bound - before) {
			n.stirred.clear()
		}
	}
	return !n.failed
}

func (n *Network) reachFixpoint() {
	// Directional moves can creep by tiny amounts, or circle if a filter is not exact. Stopping them
	// early only weakens the bound.
	patience := 1000 + 100*(len(n.vars)+len(n.functions))
	for n.poll() {
		if patience--; patience < 0 {
			n.raised.clear()
			n.disturbed.clear()
			n.doubtful.clear()
		}
		switch {
		case n.shrunk.size > 0:
			n.afterRemoval(&n.vars[n.shrunk.pop()])
		case n.raised.size > 0:
			n.afterRise(&n.vars[n.raised.pop()])
		case n.due.size > 0:
			n.revise(&n.large[n.due.pop()])
		case n.Slack() < n.prunedAt:
			n.pruneAll()
		case n.disturbed.size > 0:
			n.doubtNeighbours(&n.vars[n.disturbed.pop()])
		case n.doubtful.size > 0:
			n.supportExistentially(&n.vars[n.doubtful.pop()])
		default:
			return
		}
	}
}

// settle makes a variable node consistent after its costs changed, and schedules what follows.
// raised says that a value of cost 0 is one no more.
func (n *Network) settle(x *variable, raised bool) {
	costs, least := x.costs, infinite
	for _, a := range x.live {
		least = min(least, costs[a])
	}
	if least >= n.Slack() {
		n.failed = true
		return
	}
	n.bound += least
	slack, live := n.Slack(), x.live
	for i := len(live) - 1; i >= 0; i-- {
		a := live[i]
		if costs[a] -= least; costs[a] >= slack {
			last := len(live) - 1
			costs[a], live[i], live[last] = infinite, live[last], a
			live = live[:last]
		}
	}
	if len(live) < len(x.live) {
		x.live = live
		n.wakeOnRemoval(x)
	}
	x.summarise()
	if raised && n.rules.directional {
		if x.raisedBy = n.current; n.raised.has(x.id) {
			x.raisedBy = nil
		}
		n.raised.add(x.id)
	}
	n.suspect.add(x.id)
}

// summarise brings worst and support up to date.
func (x *variable) summarise() {
	costs, worst, support := x.costs, Cost(0), x.support
	for _, a := range x.live {
		worst = max(worst, costs[a])
		if costs[a] < costs[support] {
			support = a
		}
	}
	x.worst, x.support = worst, support
}

func (n *Network) wakeOnRemoval(x *variable) {
	n.shrunk.add(x.id)
	for _, u := range x.uses {
		if !u.f.retired {
			n.due.add(u.f.id)
		}
	}
}

func (n *Network) pruneAll() {
	n.prunedAt = n.Slack()
	n.dropClosed()
	for _, x := range n.open {
		if x.worst >= n.prunedAt {
			n.saveVariable(x)
			n.settle(x, false)
		}
	}
}

// afterRemoval looks for new supports in the binary functions of a variable that lost values.
func (n *Network) afterRemoval(x *variable) {
	fixed := len(x.live) == 1
	if !fixed && !n.rules.simple {
		return
	}
	for i := range x.arcs {
		c := &x.arcs[i]
		if n.failed {
			return
		}
		// Earlier variables have full supports, which are lost only with a value of cost 0.
		if !c.f.retired && (fixed || !n.rules.directional || c.y.id > x.id) {
			n.supportSimply(c.reverse())
			if fixed {
				n.retire(c.f)
			}
			n.suspect.add(c.y.id)
		}
	}
}

// afterRise moves costs from a variable towards the earlier ones.
func (n *Network) afterRise(x *variable) {
	for i := range x.arcs {
		if c := &x.arcs[i]; c.y.id < x.id && !c.f.retired && !n.failed {
			n.supportFully(c.reverse())
		}
	}
	if !n.rules.diffuse {
		for _, u := range x.uses {
			if !u.f.retired && u.f.order[0] != u.position && u.f != x.raisedBy {
				n.due.add(u.f.id)
			}
		}
	}
	if n.rules.existential {
		n.disturbed.add(x.id)
	}
}

// blame raises the weight of the function that caused a failure.
func (n *Network) blame(f *function) {
	f.conflicts++
	if !f.retired {
		for _, x := range f.scope {
			x.weight++
		}
	}
}
