// Package serial builds schedules by serial schedule generation: it takes the tasks by priority, and
// starts each as early as its predecessors and the resources allow.
//
// It reads durations, demands and lags from a network.Network, so the other decisions choose the modes.
// Whatever else constrains the starts is left for the network to judge.
package serial

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/base/ranking"
	"github.com/argogo-solver/argogo/internal/local/network"
	"github.com/argogo-solver/argogo/internal/model"
)

// Task is a decision that is a point in time.
type Task struct {
	// Decision is an index into Network.Decisions.
	Decision int
	// Priority orders the tasks whose predecessors are placed, the lowest first.
	Priority int64
	// Start and Length are those of the latest schedule. Blocker is the task that set its start, or -1.
	Start, Length int64
	Blocker       int32
	// Modes are the cells, other than times, that decide how it runs.
	Modes []network.Cell

	domain model.Domain
	uses   []use
	// lags are those into the task and those out of it, as indices into Generator.lags.
	lags    [2][]int32
	waiting int
}

// use is a task's part in a resource. It begins offset after the task's time.
type use struct {
	network.Task
	resource, position       int32
	offset, duration, demand int64
}

// lag says that ends[1] starts at least gap after ends[0], which is -1 for time 0.
type lag struct {
	ends  [2]int32
	sum   network.Sum
	guard network.Cell
	gap   int64
	// ignored marks a lag that is switched off by its guard.
	ignored bool
}

// Generator makes schedules.
type Generator struct {
	Tasks []Task

	net       *network.Network
	lags      []lag
	resources []resource
	taskOf    map[network.Cell]int32
	eligible  ranking.Heap
	// order lists the tasks as they were last placed.
	order  []int32
	placed []bool
}

// New returns a generator, or nil if no resource has tasks that can move.
func New(n *network.Network) *Generator {
	g := &Generator{net: n, taskOf: map[network.Cell]int32{}}
	sizes := map[network.Cell]bool{}
	for r, source := range n.Resources {
		g.resources = append(g.resources, resource{Resource: source})
		for i, t := range source.Tasks {
			sizes[t.Duration], sizes[t.Demand] = true, true
			u := use{Task: t, resource: int32(r), position: int32(i)}
			start, short := n.Unfold(t.Start, 1)
			if u.offset = start.Offset; !short || len(start.Terms) != 1 || !g.canBeTime(start.Terms[0], 1) {
				g.resources[r].fixtures = append(g.resources[r].fixtures, u)
				continue
			}
			task := &g.Tasks[g.task(start.Terms[0].Cell)]
			task.uses = append(task.uses, u)
			task.Modes = append(task.Modes, slices.DeleteFunc([]network.Cell{t.Duration, t.Demand}, n.Fixed)...)
		}
	}
	if len(g.Tasks) == 0 {
		return nil
	}
	g.findOtherTimes(sizes)
	g.findLags()
	g.placed = make([]bool, len(g.Tasks))
	return g
}

func (g *Generator) canBeTime(t network.Term, coef int64) bool {
	return t.Coef == coef && g.net.DecisionOf(t.Cell) >= 0
}

func (g *Generator) task(c network.Cell) int32 {
	task, known := g.taskOf[c]
	if !known {
		task = int32(len(g.Tasks))
		d := g.net.DecisionOf(c)
		g.taskOf[c], g.Tasks = task, append(g.Tasks, Task{Decision: d, domain: g.net.Decisions[d].Domain})
	}
	return task
}

// TaskOf returns the index of the task whose time is a cell, or -1.
func (g *Generator) TaskOf(c network.Cell) int32 {
	if task, known := g.taskOf[c]; known {
		return task
	}
	return -1
}

// split returns the tasks that a sum adds and subtracts, or -1, and the rest. It fails on any other use of tasks.
func (g *Generator) split(sum network.Sum) (l lag, plain bool) {
	l = lag{ends: [2]int32{-1, -1}, sum: network.Sum{Offset: sum.Offset}}
	for _, t := range sum.Terms {
		switch task := g.TaskOf(t.Cell); {
		case task < 0:
			l.sum.Terms = append(l.sum.Terms, t)
		case t.Coef == 1 && l.ends[0] < 0:
			l.ends[0] = task
		case t.Coef == -1 && l.ends[1] < 0:
			l.ends[1] = task
		default:
			return l, false
		}
	}
	return l, l.ends[0] != l.ends[1]
}

// findOtherTimes adds the decisions that precede or follow a task but use no resource, such as milestones.
func (g *Generator) findOtherTimes(sizes map[network.Cell]bool) {
	for sum := range g.net.Inequalities {
		l, plain := g.split(sum)
		if !plain || min(l.ends[0], l.ends[1]) >= 0 {
			continue
		}
		missing := int64(1)
		if l.ends[1] < 0 {
			missing = -1
		}
		for _, t := range l.sum.Terms {
			if g.canBeTime(t, missing) && !sizes[t.Cell] {
				if d := g.net.Decisions[g.net.DecisionOf(t.Cell)]; !d.Nominal && d.Domain.Size() > 2 {
					g.task(t.Cell)
					break
				}
			}
		}
	}
}

func (g *Generator) findLags() {
	for sum, guard := range g.net.Inequalities {
		l, plain := g.split(sum)
		if l.guard = guard; !plain || l.ends[1] < 0 {
			continue
		}
		for side, task := range l.ends {
			if task >= 0 {
				g.Tasks[task].lags[1-side] = append(g.Tasks[task].lags[1-side], int32(len(g.lags)))
			}
		}
		g.lags = append(g.lags, l)
	}
}
