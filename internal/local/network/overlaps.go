package network

import "cmp"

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
	// order is by start.
	order []placed
	pair  [2]int32
}

// mostConflicts of each task are counted, so that a heap of tasks does not take quadratic time.
const mostConflicts = 16

type placed struct {
	start, end int64
	task       int32
	active     bool
}

func (g *overlaps) setup(i, j int32) int64 {
	if g.Setups == nil {
		return 0
	}
	return interval{0, largest}.clamp(g.Setups[i][j])
}

func (g *overlaps) measure(n *Network) (violation int64) {
	for i := range g.order {
		p := &g.order[i]
		t := g.Tasks[p.task]
		p.start = n.Value(t.Start)
		p.end = p.start + n.Value(t.Duration)
		p.active = n.Value(t.Demand) != 0 &&
			(g.strict || p.end != p.start && (g.across == nil || n.Value(g.across[p.task].Duration) != 0))
	}
	resort(n, g.order, func(a, b placed) int {
		if a.start != b.start {
			return cmp.Compare(a.start, b.start)
		}
		return int(a.task - b.task)
	})
	looks := 2 * len(g.order)
	for i, a := range g.order {
		for j, conflicts := i+1, 0; a.active && j < len(g.order) && conflicts < mostConflicts; j++ {
			b := g.order[j]
			if looks++; b.start >= a.end+g.longestSetup {
				break
			}
			if depth := g.depth(n, a, b); depth > 0 {
				violation += min(depth, mostViolation)
				if conflicts++; g.takes(n) {
					g.pair = [2]int32{a.task, b.task}
				}
			}
		}
	}
	n.Nanos += 4 * int64(looks)
	return violation
}

// depth returns the least shift that parts two tasks.
func (g *overlaps) depth(n *Network, a, b placed) int64 {
	if !b.active {
		return 0
	}
	depth := min(a.end+g.setup(a.task, b.task)-b.start, b.end+g.setup(b.task, a.task)-a.start)
	if g.across != nil {
		s, t := g.across[a.task], g.across[b.task]
		apart := n.Value(t.Start) - n.Value(s.Start)
		depth = min(depth, n.Value(s.Duration)-apart, n.Value(t.Duration)+apart)
	}
	return depth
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
