package linearize

import (
	"cmp"
	"slices"

	"github.com/argogo-solver/argogo/internal/lp"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/sat"
)

// isEncodable reports whether all values of the variables can get a column.
func (l *linearizer) isEncodable(vars []model.Var) bool {
	size := int64(l.entries)
	for _, v := range vars {
		if l.fewValues(v) == nil {
			return false
		}
		size += 3 * l.Plan.Domain(v).Size()
	}
	return size <= maxEntries
}

func (l *linearizer) circuit(b model.Circuit) float64 {
	if !l.isEncodable(b.Next) {
		return omitted
	}
	var steps []step
	for node, v := range b.Next {
		for w := range l.fewValues(v).All {
			if to := w - b.First; 0 <= to && to < int64(len(b.Next)) {
				steps = append(steps, step{int32(node), int32(to), l.takes(v, w)})
			}
		}
	}
	l.takenOnce(model.Views(b.Next))
	return l.tour(len(b.Next), steps, false)
}

// step is an arc, with the value that says whether it is taken.
type step struct {
	from, to int32
	taken    value
}

func (l *linearizer) routes(b model.Routes) float64 {
	var steps []step
	ends := make([][]value, 2*b.Nodes)
	for _, a := range b.Arcs {
		if min(a.From, a.To) >= 0 && int(max(a.From, a.To)) < b.Nodes {
			taken := l.literal(l.Lit(a.Lit))
			steps = append(steps, step{a.From, a.To, taken})
			ends[2*a.From], ends[2*a.To+1] = append(ends[2*a.From], taken), append(ends[2*a.To+1], taken)
		}
	}
	for i, arcs := range ends {
		if i >= 2 || !b.Several {
			for _, taken := range arcs {
				l.add(taken, 1)
			}
			l.equal(1, sat.True)
		}
	}
	return l.tour(b.Nodes, steps, b.Several)
}

// tour asks for subtour cuts. They need a node that is on every cycle: the depot, or one that cannot be left out.
func (l *linearizer) tour(nodes int, steps []step, fromDepot bool) float64 {
	tour, optional := lp.Tour{Nodes: nodes}, make([]bool, nodes)
	for _, s := range steps {
		switch {
		case s.taken.hi == 0:
		case s.from == s.to:
			optional[s.from] = true
		default:
			tour.Arcs = append(tour.Arcs, lp.Arc{From: s.from, To: s.to, Column: s.taken.column, Negated: s.taken.sign < 0, Taken: s.taken.sign == 0})
		}
	}
	slices.SortStableFunc(tour.Arcs, func(a, b lp.Arc) int { return cmp.Compare(a.From, b.From) })
	if !fromDepot {
		tour.Anchor, tour.Complete = int32(slices.Index(optional, false)), !slices.Contains(optional, true)
	}
	if tour.Anchor < 0 || nodes < 2 {
		return loose
	}
	if l.Proof != nil {
		tour.Derive = l.Proof.SubtourCuts()
	}
	l.program.Tours = append(l.program.Tours, tour)
	return tight
}

func (l *linearizer) binPacking(b model.BinPacking) float64 {
	if !l.isEncodable(b.Bins) {
		return omitted
	}
	for k, load := range b.Loads {
		for i, v := range b.Bins {
			l.add(l.takes(v, b.First+int64(k)), b.Sizes[i])
		}
		l.add(l.variable(load), -1)
		l.equal(0, sat.True)
	}
	return tight
}

func (l *linearizer) inverse(b model.Inverse) float64 {
	if len(b.F) != len(b.G) || !l.isEncodable(slices.Concat(b.F, b.G)) {
		return omitted
	}
	for i, v := range b.F {
		for w := range l.fewValues(v).All {
			if j := w - b.FirstG; 0 <= j && j < int64(len(b.G)) {
				l.add(l.takes(v, w), 1)
				l.add(l.takes(b.G[j], b.FirstF+int64(i)), -1)
				l.equal(0, sat.True)
			}
		}
	}
	return tight
}

func (l *linearizer) cumulative(b model.Cumulative) float64 {
	_, capacity := l.Bounds(b.Capacity)
	return l.resource(b.Starts, b.Durations, b.Demands, capacity)
}

func (l *linearizer) disjunctive(b model.Disjunctive) float64 {
	return l.resource(b.Starts, b.Durations, slices.Repeat([]model.Var{model.One}, len(b.Starts)), 1)
}

// resource gives only cuts, which say little of what a schedule must obey.
func (l *linearizer) resource(starts, durations, demands []model.Var, capacity int64) float64 {
	r := lp.Resource{Capacity: capacity}
	for i := range starts {
		start, startFits := l.plainColumn(starts[i])
		duration, durationFits := l.plainColumn(durations[i])
		demand, demandFits := l.plainColumn(demands[i])
		if startFits && durationFits && demandFits {
			r.Tasks = append(r.Tasks, lp.Task{Start: start, Duration: duration, Demand: demand})
		}
	}
	l.program.Resources = append(l.program.Resources, r)
	return omitted
}
