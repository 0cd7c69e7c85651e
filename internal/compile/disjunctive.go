package compile

import (
	"github.com/argogo-solver/argogo/internal/handlers/schedule"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/sat"
)

// maxOrderedJobs is the most jobs on one machine that get a literal for each pair, at about 500 bytes each.
const maxOrderedJobs = 200

func (c *Compiler) postDisjunctive(body model.Disjunctive, guard sat.Lit) {
	intervals := intervalsOf(c.Vars(body.Starts), c.Vars(body.Durations))
	var tasks []schedule.Task
	for _, in := range intervals {
		tasks = append(tasks, schedule.Task{Start: in.start, Duration: in.size, Demand: c.constant(1)})
	}
	c.postResource(tasks, c.constant(1), guard)
	if !body.Strict {
		return
	}
	// A resource does not see tasks of duration 0.
	for i, a := range intervals {
		for _, b := range intervals[:i] {
			if c.domains.Min(a.size) <= 0 || c.domains.Min(b.size) <= 0 {
				c.postApart(a, b, guard)
			}
		}
	}
}

// postMachine keeps the jobs apart, and reports whether it decides that. With too many it only prunes.
func (c *Compiler) postMachine(jobs []schedule.Job, guard sat.Lit) (decides bool) {
	var before [][]sat.Lit
	if decides = len(jobs) <= maxOrderedJobs; decides {
		before = c.postJobPairs(jobs, guard)
	}
	for _, backward := range [2]bool{false, true} {
		if len(jobs) > 2 && decides {
			c.Engine.Post(schedule.Predecessors(jobs, before, backward), guard)
		}
		if len(jobs) > 2 {
			c.Engine.Post(schedule.EdgeFinder(jobs, backward), guard)
		}
	}
	return decides
}

// postJobPairs returns the literals that put one job before another.
func (c *Compiler) postJobPairs(jobs []schedule.Job, guard sat.Lit) (before [][]sat.Lit) {
	before = make([][]sat.Lit, len(jobs))
	for i, a := range jobs {
		before[i] = make([]sat.Lit, len(jobs))
		before[i][i] = sat.False
		for j, b := range jobs[:i] {
			before[i][j], before[j][i] = c.postApart(interval{a.Start, a.Duration}, interval{b.Start, b.Duration}, guard,
				a.Present.Not(), b.Present.Not(), c.AtomLit(a.Duration, model.Le, 0), c.AtomLit(b.Duration, model.Le, 0))
		}
	}
	return before
}

// postNotDisjunctive requires a negative duration, or two tasks that overlap.
func (c *Compiler) postNotDisjunctive(body model.Disjunctive, guard sat.Lit) {
	intervals := intervalsOf(c.Vars(body.Starts), c.Vars(body.Durations))
	faults := c.overlaps(body.Strict, intervals)
	for _, in := range intervals {
		faults = append(faults, c.AtomLit(in.size, model.Lt, 0))
	}
	c.clause(guard, faults...)
}

// overlaps returns a literal for each two boxes that makes them overlap along every axis.
// Unless strict, it also gives them sizes other than 0.
func (c *Compiler) overlaps(strict bool, axes ...[]interval) (pairs []sat.Lit) {
	for i := range axes[0] {
		for j := range i {
			pair := c.newLit()
			pairs = append(pairs, pair)
			for _, axis := range axes {
				c.postOverlap(axis[i], axis[j], pair)
				if !strict {
					c.clause(pair, c.AtomLit(axis[i].size, model.Ne, 0))
					c.clause(pair, c.AtomLit(axis[j].size, model.Ne, 0))
				}
			}
		}
	}
	return pairs
}
