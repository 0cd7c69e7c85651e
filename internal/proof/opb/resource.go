package opb

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/proof/pb"
)

// Task takes Demand from Start on, for Duration.
type Task struct{ Start, Duration, Demand pb.Int }

// Profile is a cumulative resource that is stated for each time.
type Profile struct {
	Tasks    []Task
	Capacity pb.Int
	// Rows has those for each time from First on.
	First int64
	Rows  [][]*pb.Row
}

// A row for each time lets the time table filter, but beyond so many it slows the checker more than that saves.
const timesPerTask = 4

// cumulative limits the load at each time or, if those are too many, whenever a task starts.
func (g *global) cumulative(b model.Cumulative) {
	p, end := &Profile{Capacity: g.Int(b.Capacity), First: model.Infinity}, -model.Infinity
	for i, start := range g.intsOf(b.Starts) {
		t := Task{start, g.Int(b.Durations[i]), g.Int(b.Demands[i])}
		for _, x := range [3]pb.Int{t.Duration, t.Demand, p.Capacity} {
			g.Demand(pb.Clause(g.Ge(x, 0)))
		}
		if g.most(t.Duration) > 0 && g.most(t.Demand) > 0 {
			g.Demand(minus(t.Demand, p.Capacity), g.Ge(t.Duration, 1))
			p.Tasks, p.First, end = append(p.Tasks, t), min(p.First, g.Least(start)), max(end, g.most(start)+g.most(t.Duration))
		}
	}
	if len(p.Tasks) < 2 || !g.affords(len(p.Tasks), len(p.Tasks), timesPerTask) {
		return
	}
	if end > p.First+timesPerTask*int64(len(p.Tasks)) {
		for _, t := range p.Tasks {
			g.limitLoad(p, of(t.Start))
		}
		return
	}
	g.parts.Profile = p
	g.filtered(func() {
		for time := p.First; time < end; time++ {
			p.Rows = append(p.Rows, g.section(func() { g.limitLoad(p, pb.Sum{}.PlusConstant(time)) }))
		}
	})
}

func (g *global) limitLoad(p *Profile, time pb.Sum) {
	excess := of(p.Capacity.Neg())
	for _, t := range p.Tasks {
		started, unfinished := g.Holds(less(of(t.Start), time)), g.Holds(less(of(t.Start).Plus(1, t.Duration), time).Not())
		if started == pb.False || unfinished == pb.False {
			continue
		}
		running := g.And(started, unfinished)
		if g.Domain(t.Demand).Size() > g.OrderLimit {
			taken, _ := g.gate(g.And(running, g.Ge(t.Demand, 0)), t.Demand)
			excess = excess.Plus(1, taken)
			continue
		}
		previous := int64(0)
		for v := range g.Domain(t.Demand).Intersect(model.Range(1, model.Infinity)).All {
			excess, previous = excess.PlusLit(v-previous, g.And(running, g.Ge(t.Demand, v))), v
		}
	}
	g.Demand(excess)
}

// span is an interval along an axis.
type span struct{ start, size pb.Int }

func (g *global) spans(starts, sizes []model.Var) []span {
	spans := make([]span, len(starts))
	for i := range spans {
		spans[i] = span{g.Int(starts[i]), g.Int(sizes[i])}
	}
	return spans
}

// before is at most 0 if a ends by the start of b.
func before(a, b span) pb.Sum { return minus(a.start, b.start).Plus(1, a.size) }

// apart demands that each two boxes lie apart along an axis. Unless strict, one with a size of 0 is exempt.
func (g *global) apart(strict bool, axes ...[]span) {
	if !g.affords(len(axes[0]), len(axes[0]), len(axes)) {
		return
	}
	for i := range axes[0] {
		for j := range i {
			var ways []pb.Sum
			var solid []pb.Lit
			for _, axis := range axes {
				if ways = append(ways, before(axis[i], axis[j]), before(axis[j], axis[i])); !strict {
					solid = append(solid, g.Eq(axis[i].size, 0).Not(), g.Eq(axis[j].size, 0).Not())
				}
			}
			g.some(ways, solid...)
		}
	}
}

func (g *global) tasks(starts, durations []model.Var) []span {
	for _, duration := range g.intsOf(durations) {
		g.Demand(pb.Clause(g.Ge(duration, 0)))
	}
	return g.spans(starts, durations)
}

func (g *global) disjunctive(b model.Disjunctive) { g.apart(b.Strict, g.tasks(b.Starts, b.Durations)) }

func (g *global) diffn(b model.Diffn) {
	g.apart(b.Strict, g.spans(b.X, b.Widths), g.spans(b.Y, b.Heights))
}

func (g *global) machine(b model.Machine) {
	tasks := g.tasks(b.Starts, b.Durations)
	if !g.affords(len(tasks), len(tasks)) {
		return
	}
	for i, a := range tasks {
		for j, other := range tasks[:i] {
			ways := []pb.Sum{before(a, other).PlusConstant(b.Setup(i, j)), before(other, a).PlusConstant(b.Setup(j, i))}
			g.some(ways, g.Lit(b.Presence(i)), g.Lit(b.Presence(j)))
		}
	}
}

// reservoir limits the level at the time of each event.
func (g *global) reservoir(b model.Reservoir) {
	if b.Min > 0 || b.Max < 0 {
		g.Demand(pb.Clause())
	}
	times := g.intsOf(b.Times)
	if !g.affords(len(times), len(times), 2) {
		return
	}
	for _, now := range slices.Compact(slices.Sorted(slices.Values(times))) {
		var level pb.Sum
		for j, time := range times {
			level = level.PlusLit(b.Changes[j], g.And(g.Lit(b.Activity(j)), g.Holds(minus(time, now))))
		}
		g.Demand(level.Minus(b.Max))
		g.Demand(level.Neg().PlusConstant(b.Min))
	}
}
