package compile

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/handlers/schedule"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/sat"
)

func (c *Compiler) axesOf(body model.Diffn) (xs, ys []interval) {
	return intervalsOf(c.Vars(body.X), c.Vars(body.Widths)), intervalsOf(c.Vars(body.Y), c.Vars(body.Heights))
}

func (c *Compiler) postDiffn(body model.Diffn, guard sat.Lit) {
	xs, ys := c.axesOf(body)
	flat := slices.Repeat([]sat.Lit{sat.False}, len(xs))
	for i := 0; i < len(xs) && !body.Strict; i++ {
		flat[i] = c.anyOf(c.AtomLit(xs[i].size, model.Eq, 0), c.AtomLit(ys[i].size, model.Eq, 0))
	}
	for i := range xs {
		for j := range i {
			if c.lieApart(xs[i], xs[j]) || c.lieApart(ys[i], ys[j]) {
				continue
			}
			below, above := c.orders(ys[i], ys[j], false)
			c.postApart(xs[i], xs[j], guard, below, above, flat[i], flat[j])
		}
	}
	c.postProjection(xs, ys, guard)
	c.postProjection(ys, xs, guard)
}

func (c *Compiler) postNotDiffn(body model.Diffn, guard sat.Lit) {
	xs, ys := c.axesOf(body)
	c.clause(guard, c.overlaps(body.Strict, xs, ys)...)
}

// lieApart reports whether the bounds alone put one interval before the other.
func (c *Compiler) lieApart(a, b interval) bool {
	return c.isEntailedSum(c.endsBy(a, b.start)) || c.isEntailedSum(c.endsBy(b, a.start))
}

func (c *Compiler) isEntailedSum(sum shortSum) bool { return c.isEntailed(sum.terms, sum.limit) }

// postProjection says that the rectangles over any one point of an axis fit into the room across it.
// Pairs alone would need exponential time to see that.
func (c *Compiler) postProjection(along, across []interval, guard sat.Lit) {
	var tasks []schedule.Task
	lo, hi := model.Infinity, -model.Infinity
	for i, in := range across {
		if c.domains.Min(in.size) >= 0 && c.domains.Min(along[i].size) >= 0 {
			tasks = append(tasks, schedule.Task{Start: along[i].start, Duration: along[i].size, Demand: in.size})
			lo, hi = min(lo, c.domains.Min(in.start)), max(hi, c.domains.Max(in.start)+c.domains.Max(in.size))
		}
	}
	if len(tasks) <= 2 || lo < -model.MaxValue/2 || hi > model.MaxValue/2 {
		return
	}
	if room := c.constant(hi - lo); !c.fitTogether(tasks, room) {
		c.Engine.Post(schedule.TimeTable(tasks, room), guard)
	}
}
