package network

import "github.com/argogo-solver/argogo/internal/base/ranking"

// Task is an interval of time that may use a resource.
type Task struct {
	Start, Duration Cell
	// Demand is what it takes of the capacity. On a machine it is 1, or 0 if the task is absent.
	Demand Cell
}

// Resource is an unconditional constraint on tasks that run at the same time.
type Resource struct {
	Tasks    []Task
	Capacity Cell
	// Setups, if not nil, holds the time between the end of a task and the start of each later one.
	Setups [][]int64
}

// overlaps measures how far the tasks of a machine, or rectangles, run into each other.
type overlaps struct {
	sampler
	Resource
	// across has the second dimension of rectangles, or is nil.
	across       []Task
	strict       bool
	longestSetup int64
	// order is by start, with the tasks that are not active last.
	order []ranking.Entry
	pair  [2]int32
}

// mostConflicts of each task are counted, so that a heap of tasks does not take quadratic time.
const mostConflicts = 16

func (g *overlaps) setup(i, j int32) int64 {
	if g.Setups == nil {
		return 0
	}
	return interval{0, largest}.clamp(g.Setups[i][j])
}

// isActive reports whether a task can be in another's way.
func (g *overlaps) isActive(n *Network, task int32) bool {
	t := g.Tasks[task]
	return n.Value(t.Demand) != 0 &&
		(g.strict || n.Value(t.Duration) != 0 && (g.across == nil || n.Value(g.across[task].Duration) != 0))
}

func (g *overlaps) measure(n *Network) (violation int64) {
	n.resort(g.order, func(task int32) int64 {
		if !g.isActive(n, task) {
			return Far
		}
		return n.Value(g.Tasks[task].Start)
	})
	looks := 0
	for i, a := range g.order {
		if a.Key == Far {
			break
		}
		over := a.Key + n.Value(g.Tasks[a.Index].Duration) + g.longestSetup
		for j, conflicts := i+1, 0; j < len(g.order) && g.order[j].Key < over && conflicts < mostConflicts; j++ {
			looks++
			if depth := g.depth(n, a.Index, g.order[j].Index); depth > 0 {
				violation += min(depth, mostViolation)
				if conflicts++; g.takes(n) {
					g.pair = [2]int32{a.Index, g.order[j].Index}
				}
			}
		}
	}
	n.Nanos += linkNanos * int64(looks+len(g.order))
	return violation
}

// depth returns the least shift that parts two tasks.
func (g *overlaps) depth(n *Network, i, j int32) int64 {
	depth := Far
	if g.across != nil {
		if depth = n.intrusion(g.across[i], g.across[j], 0, 0); depth <= 0 {
			return 0
		}
	}
	return min(depth, n.intrusion(g.Tasks[i], g.Tasks[j], g.setup(i, j), g.setup(j, i)))
}

func (n *Network) intrusion(a, b Task, afterA, afterB int64) int64 {
	apart := n.Value(b.Start) - n.Value(a.Start)
	return min(n.Value(a.Duration)+afterA-apart, n.Value(b.Duration)+afterB+apart)
}

func (g *overlaps) trace(n *Network, w Wish) Wish {
	if !w.Accepts(0) || !g.draw(n, g) {
		return noWish
	}
	tasks, side := g.Tasks, n.random.IntN(2)
	if g.across != nil && n.oneIn(2) {
		tasks = g.across
	}
	if start := &n.nodes[tasks[g.pair[side]].Start]; start.moved || start.kind == constant {
		side = 1 - side
	}
	i, j := g.pair[side], g.pair[1-side]
	other := n.Value(tasks[j].Start)
	return n.evade(tasks[i], other-g.setup(i, j), other+n.Value(tasks[j].Duration)+g.setup(j, i))
}

// evade returns a way for a task to keep out of a span of time.
func (n *Network) evade(t Task, from, to int64) Wish {
	before, room := from-n.Value(t.Duration), n.hulls[t.Start]
	switch way := n.random.IntN(8); {
	case way == 0 && n.Value(t.Demand) > n.hulls[t.Demand].lo:
		return AtMost(t.Demand, n.Value(t.Demand)-1)
	case way == 1 && n.Value(t.Duration) > n.hulls[t.Duration].lo:
		return AtMost(t.Duration, max(from-n.Value(t.Start), 0))
	case way == 2:
		return n.Another(t.Start)
	case before >= room.lo && (way < 5 || to > room.hi):
		return AtMost(t.Start, before)
	}
	return atLeast(t.Start, to)
}
