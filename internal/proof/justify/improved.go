package justify

import (
	"cmp"
	"math"
	"slices"

	"github.com/argogo-solver/argogo/internal/num/number"
	"github.com/argogo-solver/argogo/internal/proof/pb"
)

// Terms under one alldifferent cannot all sit at their minima. The least sum is an assignment problem, whose
// dual gives each value v a price p(v). Adding p(v) times "v is taken at most once" to the sum's row makes each
// term cost coef*v + p(v) by itself, and the least of those costs add up to the least sum.

// Part is the integers of a sum that stand in one alldifferent. If Mirrored, their negations do.
type Part struct {
	Distinct *Distinct
	Mirrored bool
	// Members says that X + Offset differ. A constant X stands for a view that is fixed at the root.
	Members []View
}

// priced is a member while its part is assigned.
type priced struct {
	View
	coef, least int64
	// value is what it takes in the least sum, and saving how much that sum falls without it.
	value, saving int64
	runnerUp      *priced
	assigned      bool
}

// ImprovedSum returns the justifier for a row whose terms stand in the parts.
func ImprovedSum(row *pb.Row, parts []Part) Justifier {
	coefs := map[pb.Int]int64{}
	for _, t := range row.Terms {
		coefs[t.X], _ = t.Coef.Int64()
	}
	members := make([][]priced, len(parts))
	for k, part := range parts {
		for _, v := range part.Members {
			members[k] = append(members[k], priced{View: v, coef: coefs[v.X]})
		}
		// With the greatest coefficient, a constant keeps its value.
		most := slices.MaxFunc(members[k], func(a, b priced) int { return cmp.Compare(a.coef, b.coef) }).coef
		for i := range members[k] {
			members[k][i].coef = cmp.Or(members[k][i].coef, most)
		}
	}
	return func(p *Prover) bool {
		if !p.Applies(row) {
			return false
		}
		pol, slack, inPart := p.Pol().Add(row.ID), p.slack(&row.Sum), map[pb.Int]bool{}
		premises, helpers := slices.Clone(row.If), []pb.ID{0}
		for k, part := range parts {
			if !p.IsTrue(part.Distinct.Guard) || slack.Sign() < 0 {
				continue
			}
			slots := assign(p, members[k])
			gain := int64(0)
			for _, m := range slots {
				gain += m.coef * (m.value - m.least)
			}
			if gain > 0 {
				slack = slack.Sub(number.Of(gain))
				helpers = part.addPrices(p, pol, slots, helpers, func(x pb.Int) bool { inPart[x] = true; return coefs[x] != 0 })
				premises = part.Distinct.appendGuards(premises)
			}
		}
		if slack.Sign() >= 0 {
			pol.Discard()
			return false
		}
		for _, t := range row.Terms {
			if premises = append(premises, p.Ge(t.X, p.Min(t.X))); !inPart[t.X] {
				pol.AddTimes(t.Coef, p.Bound(t.X, p.Min(t.X)))
			}
		}
		for _, w := range row.Lits {
			if p.IsTrue(w.Lit) {
				premises = append(premises, w.Lit)
			}
		}
		return p.CloseBy(pol, premises, helpers...)
	}
}

// assign gives each value in turn to the waiting member with the greatest coefficient, and returns the members
// by ascending value.
func assign(p *Prover, members []priced) (slots []*priced) {
	for i := range members {
		m := &members[i]
		m.least, m.assigned = p.Min(m.X)+m.Offset, false
	}
	for value := int64(math.MinInt64); len(slots) < len(members); value++ {
		next := int64(math.MaxInt64)
		for i := range members {
			if !members[i].assigned {
				next = min(next, members[i].least)
			}
		}
		value = max(value, next)
		var best, second *priced
		for i := range members {
			switch m := &members[i]; {
			case m.assigned || m.least > value:
			case best == nil || m.coef > best.coef:
				best, second = m, best
			case second == nil || m.coef > second.coef:
				second = m
			}
		}
		best.value, best.runnerUp, best.assigned = value, second, true
		slots = append(slots, best)
	}
	for _, m := range slices.Backward(slots) {
		if m.saving = m.coef * m.value; m.runnerUp != nil {
			m.saving += m.runnerUp.saving - m.runnerUp.coef*m.value
		}
	}
	return slots
}

func (m *priced) price() int64 { return m.saving - m.coef*m.value }

// LeastSum returns the justifier for Derive of a bound on the sum of all views, whose scales must be 1.
func (d *Distinct) LeastSum(upper bool) Justifier {
	return func(p *Prover) bool {
		part := Part{Distinct: d, Mirrored: upper}
		for _, v := range d.Views {
			if !slices.ContainsFunc(p.Refuted.Terms, func(t pb.Term) bool { return t.X.Index() == v.X.Index() }) {
				v.X, _ = p.Total(pb.Sum{}.PlusConstant(p.Min(v.X)))
			}
			if part.Mirrored {
				v.X, v.Offset = v.X.Neg(), -v.Offset
			}
			part.Members = append(part.Members, v)
		}
		return ImprovedSum(p.Refuted, []Part{part})(p)
	}
}
