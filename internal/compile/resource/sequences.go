package resource

import (
	"cmp"
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

// unorderedResource is one whose tasks have no literal for the order of each pair.
type unorderedResource struct {
	starts, durations []model.Var
	// demands is nil on a machine, and present is nil if every task is.
	demands []model.Var
	present []model.Lit
}

// noteMachine remembers a machine that is too large for an order literal for each pair.
func (c *Poster) noteMachine(body model.Machine) {
	if len(body.Starts) > maxOrderedJobs {
		c.unordered = append(c.unordered, unorderedResource{starts: body.Starts, durations: body.Durations, present: body.Present})
	}
}

func (u *unorderedResource) demand(task int, values []int64) int64 {
	switch {
	case values[u.durations[task]] <= 0 || u.present != nil && !u.present[task].Holds(values):
		return 0
	case u.demands == nil:
		return 1
	}
	return values[u.demands[task]]
}

// HasOrders reports whether Precedences or Sequences can return any.
func (c *Poster) HasOrders() bool { return len(c.precedences)+len(c.unordered) > 0 }

// Sequences returns precedences that hold in a solution, and that keep some tasks within their resources wherever
// they lie: a partial order schedule by chaining (Policella et al., 2004). Each task takes its demand from those
// that ended last before it. It makes a literal when two tasks are first chained, and may return to the root.
func (c *Poster) Sequences(values []int64, isKept func(start literals.Var) bool) (orders []Precedence) {
	for _, u := range c.unordered {
		intervals := c.intervals(u.starts, u.durations)
		var tasks []int
		for i, in := range intervals {
			if isKept(in.Start) && u.demand(i, values) > 0 {
				tasks = append(tasks, i)
			}
		}
		slices.SortFunc(tasks, func(i, j int) int { return cmp.Compare(values[u.starts[i]], values[u.starts[j]]) })
		end := func(task int) int64 { return values[u.starts[task]] + values[u.durations[task]] }
		// holders has, by ascending end, the tasks that have had a part of the capacity last.
		type holder struct {
			task   int
			amount int64
		}
		var holders []holder
		for _, task := range tasks {
			needed := u.demand(task, values)
			for k := len(holders) - 1; k >= 0 && needed > 0; k-- {
				if h := &holders[k]; end(h.task) <= values[u.starts[task]] {
					a, b, taken := intervals[h.task], intervals[task], min(needed, h.amount)
					orders = append(orders, Precedence{a.Start, b.Start, c.sequenceLit(pair{a: a, b: b})})
					needed, h.amount = needed-taken, h.amount-taken
				}
			}
			holders = slices.DeleteFunc(holders, func(h holder) bool { return h.amount == 0 })
			at, _ := slices.BinarySearchFunc(holders, end(task), func(h holder, time int64) int { return cmp.Compare(end(h.task), time) })
			holders = slices.Insert(holders, at, holder{task, u.demand(task, values)})
		}
	}
	return orders
}

// sequenceLit returns a literal that puts a before b, and that no constraint needs to be true.
func (c *Poster) sequenceLit(p pair) sat.Lit {
	l, known := c.sequenced[p]
	if !known {
		c.Engine.ToRoot()
		l = c.NewLit()
		c.Relate(l, model.Le, 0, overrun(p.a, p.b)...)
		if c.sequenced == nil {
			c.sequenced = orderIndex{}
		}
		c.sequenced[p] = l
	}
	return l
}
