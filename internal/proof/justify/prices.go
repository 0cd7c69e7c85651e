package justify

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/number"
	"github.com/argogo-solver/argogo/internal/proof/pb"
)

// addPrices adds the priced values' constraints, and what shows each term's least cost to unit propagation. It
// appends the helpers by which each minimum makes the thresholds below it true.
func (part Part) addPrices(p *Prover, pol *pb.Pol, slots []*priced, helpers []pb.ID, isTerm func(pb.Int) bool) []pb.ID {
	all := slices.Clone(slots)
	slots = slices.DeleteFunc(slots, func(m *priced) bool { return m.price() == 0 })
	for _, m := range slots {
		pol.AddTimes(number.Of(m.price()), part.takenOnce(p, m.value))
	}
	for _, m := range all {
		if isTerm(m.X) {
			m.addSteps(p, pol, slots)
			helpers = append(helpers, m.below(p, slots))
		}
	}
	return helpers
}

// below derives that the member's minimum implies the thresholds below it, of its form and of the priced values.
func (m *priced) below(p *Prover, priced []*priced) pb.ID {
	least, key := p.Ge(m.X, p.Min(m.X)), int64(0)
	var lower []pb.Lit
	if !p.IsOrdered(m.X) {
		for _, slot := range priced {
			if v := slot.value - m.Offset; v < p.Min(m.X) {
				lower = append(lower, p.Ge(m.X, v).Not(), p.Ge(m.X, v+1).Not())
			}
		}
		key = int64(pb.SetKey(lower))
	}
	return p.Once(pb.Key(-4, int64(least), key), func() pb.ID {
		if p.IsOrdered(m.X) {
			for v := range p.Domain(m.X).Intersect(model.Range(-model.Infinity, p.Min(m.X)-1)).All {
				lower = append(lower, p.Ge(m.X, v).Not())
			}
		}
		return p.Propagates(pb.Count(lower...), least)
	})
}

// takenOnce derives that at most one member has the value, with "at least v, less at least v+1" for "is v".
func (part Part) takenOnce(p *Prover, value int64) pb.ID {
	d, stated := part.Distinct, value
	if part.Mirrored {
		stated = -value
	}
	key := pb.Key(d.number, value)
	for _, v := range part.Members {
		key = pb.Key(int64(key), int64(v.X), v.Offset)
	}
	return p.Once(key, func() pb.ID {
		var takers []pb.Lit
		pol := p.Pol()
		for _, v := range part.Members {
			if l := p.takes(v, value); l == pb.True && d.aligned && d.Stated.Rows[stated] != nil {
				// The stated row has the literal of a variable that is fixed at the root.
				at := slices.IndexFunc(d.Views, func(w View) bool { return p.rootMins[w.X] == -p.rootMins[w.X.Neg()] && w.at(p.Min(w.X)) == stated })
				pol.Add(p.Fact(p.takes(d.Views[at], stated)))
			} else if l != pb.False {
				takers = append(takers, l)
				// Beside a gap, a literal is shared or constant. A row, unlike a clause, stays exact then.
				ge, beyond := p.Ge(v.X, value-v.Offset), p.Ge(v.X, value-v.Offset+1)
				pol.Add(p.Once(pb.Key(-1, int64(l), int64(ge)), func() pb.ID { return p.Propagates(pb.Clause(l, ge.Not(), beyond)) }))
			} else if ge, beyond := p.Ge(v.X, value-v.Offset), p.Ge(v.X, value-v.Offset+1); ge != beyond {
				pol.Add(p.Fact(ge.Not(), beyond))
			}
		}
		d.addAtMostOne(p, pol, stated, takers)
		return pol.Done()
	})
}

// addSteps makes the member's cost, as a sum of thresholds, first only fall and then only rise. Unit propagation
// then sees its least value, for it counts each open threshold at its best.
func (m *priced) addSteps(p *Prover, pol *pb.Pol, priced []*priced) {
	points, costs := m.points(p, priced), []int64(nil)
	if !p.IsOrdered(m.X) {
		pol.AddTimes(number.Of(m.coef), p.staircase(m.X, points))
	}
	k := 0
	for _, v := range points {
		cost := m.coef * v
		for ; k < len(priced) && priced[k].value <= v+m.Offset; k++ {
			if priced[k].value == v+m.Offset {
				cost += priced[k].price()
			}
		}
		costs = append(costs, cost)
	}
	lowest := slices.Index(costs, slices.Min(costs))
	flatten := func(from, step int) {
		for i, level := from, costs[from]; i != lowest; i += step {
			if level = min(level, costs[i]); costs[i] > level {
				pol.AddTimes(number.Of(costs[i]-level), p.Fact(p.Ge(m.X, points[i+1]).Not(), p.Ge(m.X, points[i])))
			}
		}
	}
	flatten(0, 1)
	flatten(len(points)-1, -1)
}

// points returns the values of the member, from its minimum on, at which its cost changes other than by rising.
func (m *priced) points(p *Prover, priced []*priced) []int64 {
	points, most := []int64{p.Min(m.X)}, -p.Least(m.X.Neg())
	if len(priced) == 0 {
		return points
	}
	if p.IsOrdered(m.X) {
		for v := range p.Domain(m.X).All {
			if last := points[len(points)-1]; v > last && last+m.Offset <= priced[len(priced)-1].value {
				points = append(points, v)
			}
		}
		return points
	}
	for _, slot := range priced {
		for _, v := range [2]int64{slot.value - m.Offset, slot.value - m.Offset + 1} {
			if points[len(points)-1] < v && v <= most {
				points = append(points, v)
			}
		}
	}
	return points
}

// staircase derives that an integer of bits is at least the highest of the points whose threshold is true, given
// the first.
func (p *Prover) staircase(x pb.Int, points []int64) pb.ID {
	if len(points) == 1 {
		return p.Bound(x, points[0])
	}
	return p.Once(pb.Key(int64(x), int64(pb.Key(points...))), func() pb.ID {
		stairs, bounds := pb.Sum{}.Plus(-1, x).PlusConstant(points[0]), make([]pb.ID, len(points))
		for k, v := range points {
			if bounds[k] = p.Bound(x, v); k > 0 {
				stairs = stairs.PlusLit(v-points[k-1], p.Ge(x, v))
			}
		}
		return p.Refuting(stairs, []pb.Lit{p.Ge(x, points[0])}, func(negation pb.ID) {
			for k := range points {
				if p.Pol().Add(negation).Add(bounds[k]).Done(); k+1 < len(points) {
					p.Lemma(p.Ge(x, points[k+1]))
				}
			}
		})
	})
}
