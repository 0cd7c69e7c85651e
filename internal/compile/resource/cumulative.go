package resource

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/filter/schedule"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

func (c *Poster) PostCumulative(body model.Cumulative, guard sat.Lit) {
	tasks := make([]schedule.Task, len(body.Starts))
	for i := range tasks {
		tasks[i] = schedule.Task{Start: c.Var(body.Starts[i]), Duration: c.Var(body.Durations[i]), Demand: c.Var(body.Demands[i])}
	}
	c.unordered = append(c.unordered, unorderedResource{starts: body.Starts, durations: body.Durations, demands: body.Demands})
	c.postResource(tasks, c.Var(body.Capacity), guard)
}

// postResource is model.Cumulative in the engine's terms. It changes the slice.
func (c *Poster) postResource(tasks []schedule.Task, capacity literals.Var, guard sat.Lit) {
	for _, t := range tasks {
		for _, x := range [3]literals.Var{t.Duration, t.Demand, capacity} {
			c.Clause(guard, c.AtomLit(x, model.Ge, 0))
		}
	}
	c.Engine.ToRoot()
	tasks = slices.DeleteFunc(tasks, func(t schedule.Task) bool { return c.Domains.Max(t.Duration) <= 0 || c.Domains.Max(t.Demand) <= 0 })
	for _, t := range tasks {
		if c.Domains.Max(t.Demand) > c.Domains.Min(capacity) {
			c.Compare(c.When(guard, t.Duration, model.Gt, 0), t.Demand, model.Le, capacity)
		}
	}
	if c.fitTogether(tasks, capacity) {
		return
	}
	jobs, complete := c.exclusiveJobs(tasks, c.Domains.Max(capacity))
	c.postJobSets(jobs, guard)
	if complete && len(jobs) <= maxOrderedJobs {
		c.postJobPairs(jobs, guard)
	} else {
		c.Engine.Post(schedule.TimeTable(tasks, capacity), guard)
	}
	for _, backward := range [2]bool{false, true} {
		if h, fits := schedule.Energy(c.Domains, tasks, capacity, backward); fits && !complete {
			// Pauses keep the mean cost linear on many tasks.
			const tasksPerPause = 48
			c.Engine.Post(c.OptionalGlobal(h, len(tasks)/tasksPerPause), guard)
		}
	}
}

// fitTogether reports whether the tasks can all run at once, given that each can by itself.
func (c *Poster) fitTogether(tasks []schedule.Task, capacity literals.Var) bool {
	room := c.Domains.Min(capacity)
	for _, t := range tasks {
		if room -= c.Domains.Max(t.Demand); room < 0 {
			return len(tasks) == 1
		}
	}
	return true
}

// exclusiveJobs returns tasks of which no two can run together: those that may demand more than half the
// capacity, present when they do, and one more if it clashes with each. They are complete if they are
// all the tasks, and demand nothing when they are absent.
func (c *Poster) exclusiveJobs(tasks []schedule.Task, capacity int64) (jobs []schedule.Job, complete bool) {
	if capacity > model.MaxValue {
		return nil, false
	}
	half, lightest, extra := capacity/2, capacity, -1
	complete = true
	for i, t := range tasks {
		least := c.Domains.Min(t.Demand)
		if c.Domains.Max(t.Demand) <= half {
			if extra < 0 || least > c.Domains.Min(tasks[extra].Demand) {
				extra = i
			}
			continue
		}
		lightest = min(lightest, c.Domains.Next(t.Demand, half))
		complete = complete && c.Domains.Next(t.Demand, 0) > half
		jobs = append(jobs, schedule.Job{Start: t.Start, Duration: t.Duration, Present: c.AtomLit(t.Demand, model.Gt, half)})
	}
	if extra >= 0 && c.Domains.Min(tasks[extra].Demand) > capacity-lightest {
		jobs = append(jobs, schedule.Job{Start: tasks[extra].Start, Duration: tasks[extra].Duration, Present: sat.True})
	}
	return jobs, complete && len(jobs) == len(tasks)
}
