package serial

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/base/ranking"
	"github.com/argogo-solver/argogo/internal/local/network"
)

// What the steps of a schedule cost, in nanoseconds.
const (
	taskNanos = 35
	useNanos  = 25
	lagNanos  = 4
	lookNanos = 2
)

// horizon bounds the times, so that no sum of one with a lag or a duration overflows.
const horizon = network.Far / 4

// Read takes the durations, demands and lags from the network, and makes each task's start its priority.
func (g *Generator) Read() {
	n := g.net
	for i := range g.lags {
		l := &g.lags[i]
		l.gap = n.Eval(l.sum)
		l.ignored = l.guard != network.None && n.Value(l.guard) == 0
	}
	for i := range g.Tasks {
		t := &g.Tasks[i]
		t.Start, t.Length = n.Value(n.Decisions[t.Decision].Cell), 0
		t.Priority = t.Start
		for k := range t.uses {
			u := &t.uses[k]
			if g.measure(u); u.demand > 0 {
				t.Length = max(t.Length, u.offset+u.duration)
			}
		}
	}
}

func (g *Generator) measure(u *use) {
	g.net.Nanos += lagNanos
	u.duration, u.demand = g.net.Value(u.Duration), g.net.Value(u.Demand)
}

// PreferUrgent gives priority to the tasks that the longest chains of lags follow.
func (g *Generator) PreferUrgent() {
	g.Forward()
	for _, i := range slices.Backward(g.order) {
		t := &g.Tasks[i]
		t.Priority = -t.Length
		for _, k := range t.lags[1] {
			if l := &g.lags[k]; l.orders() {
				t.Priority = max(min(t.Priority, g.Tasks[l.ends[1]].Priority-l.gap), -horizon)
			}
		}
	}
}

// orders reports whether a lag puts one task before another. A negative one is mostly a deadline in disguise.
func (l *lag) orders() bool { return !l.ignored && l.gap >= 0 && l.ends[0] >= 0 }

// Forward sets each task's Start by the priorities.
func (g *Generator) Forward() { g.generate(false) }

// Justify packs the schedule toward its end and back again, which often shortens it (forward-backward improvement).
func (g *Generator) Justify() {
	for i := range g.Tasks {
		g.Tasks[i].Priority = -g.Tasks[i].Start - g.Tasks[i].Length
	}
	g.generate(true)
	for i := range g.Tasks {
		g.Tasks[i].Priority = -g.Tasks[i].Start
	}
	g.Forward()
}

// generate places all tasks. Going backward, time is mirrored: Start is how long before the end a task starts.
func (g *Generator) generate(backward bool) {
	side := 0
	if backward {
		side = 1
	}
	g.clear(backward)
	for _, l := range g.lags {
		if l.orders() {
			g.Tasks[l.ends[1-side]].waiting++
		}
	}
	g.net.Nanos += 3 * lagNanos * int64(len(g.lags))
	for i := range g.Tasks {
		if g.Tasks[i].waiting == 0 {
			g.push(int32(i))
		}
	}
	for next := int32(0); len(g.order) < len(g.Tasks); {
		// Where lags form a cycle, some task has to go first.
		for ; len(g.eligible) == 0; next++ {
			if !g.placed[next] {
				g.push(next)
			}
		}
		task := g.eligible.Pop().Index
		g.place(task, side)
		g.placed[task], g.order = true, append(g.order, task)
		for _, k := range g.Tasks[task].lags[1-side] {
			if l := &g.lags[k]; l.orders() {
				other := l.ends[1-side]
				if g.Tasks[other].waiting--; g.Tasks[other].waiting == 0 && !g.placed[other] {
					g.push(other)
				}
			}
		}
	}
}

func (g *Generator) clear(backward bool) {
	g.order = g.order[:0]
	for i := range g.Tasks {
		g.Tasks[i].waiting, g.placed[i] = 0, false
	}
	for i := range g.resources {
		r := &g.resources[i]
		r.clear(g.net.Value(r.Capacity))
		for k := range r.fixtures {
			u := &r.fixtures[k]
			if g.measure(u); !backward && u.demand > 0 && r.Setups == nil {
				g.net.Nanos += useNanos
				r.book(u, g.net.Value(u.Start), -1)
			}
		}
	}
}

// shift returns how long after its task's time a use begins, in the direction of the pass.
func (u *use) shift(side int) int64 {
	if side == 1 {
		return -u.offset - u.duration
	}
	return u.offset
}

func (g *Generator) place(task int32, side int) {
	t := &g.Tasks[task]
	if t.Start, t.Blocker = t.domain.Min(), -1; side == 1 {
		t.Start = t.Length
	}
	for _, k := range t.lags[side] {
		l := &g.lags[k]
		ready, other := l.gap, l.ends[side]
		if l.ignored || other >= 0 && !g.placed[other] {
			continue
		} else if other >= 0 {
			ready += g.Tasks[other].Start
		}
		if ready > t.Start {
			t.Start, t.Blocker = min(ready, horizon), other
		}
	}
	for k, fitting := 0, 0; fitting < len(t.uses) && t.Start < horizon; k, fitting = (k+1)%len(t.uses), fitting+1 {
		if u := &t.uses[k]; u.demand > 0 {
			time, blocker, looks := g.resources[u.resource].earliest(u, t.Start+u.shift(side), side == 1)
			g.net.Nanos += lookNanos * int64(looks+6)
			if time -= u.shift(side); time > t.Start {
				t.Start, t.Blocker, fitting = min(time, horizon), blocker, 0
			}
		}
	}
	if side == 0 {
		t.Start = network.Nearest(t.domain, t.Start)
	}
	for k := range t.uses {
		if u := &t.uses[k]; u.demand > 0 {
			g.resources[u.resource].book(u, t.Start+u.shift(side), task)
		}
	}
	g.net.Nanos += taskNanos + useNanos*int64(len(t.uses))
}

func (g *Generator) push(task int32) {
	g.eligible.Push(ranking.Entry{Key: g.Tasks[task].Priority, Index: task})
}
