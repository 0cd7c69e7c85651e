package presolve

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/interval"
	"github.com/argogo-solver/argogo/internal/num/number"
)

// Search tightens bounds anyway. Doing some of it here gives variables finite and small domains
// before the compiler chooses how to represent them.

const (
	maxBoundRounds = 8
	// Domains up to smallWidth are represented alike, so there is nothing to gain.
	smallWidth = 16
)

func (p *Plan) tightenBounds() {
	p.columns = map[tableColumn]model.Domain{}
	for round, changed := 0, true; changed && round < maxBoundRounds; round++ {
		changed = false
		for k := range p.Items {
			if p.stopped() {
				return
			}
			// Definitions chain forward or backward, so the rounds go both ways.
			item := p.Items[k]
			if round%2 == 1 {
				item = p.Items[len(p.Items)-1-k]
			}
			if p.source = item.Source; item.If == model.True && p.tightenBy(item.Body) {
				changed = true
			}
		}
	}
}

// tightenBy reports whether an unconditional body narrowed a domain.
func (p *Plan) tightenBy(body model.Body) bool {
	switch c := body.(type) {
	case model.Linear:
		changed := c.Op != model.Ne && p.tightenSum(c, 1)
		return c.Op == model.Eq && p.tightenSum(c, -1) || changed
	case model.Element:
		return p.tightenElement(c)
	case model.Table:
		return p.tightenTable(c)
	case model.Extremum:
		return p.tightenExtremum(c)
	case model.Abs:
		return p.tightenAbs(c)
	case model.Product:
		return p.tightenProduct(c)
	case model.Division:
		return p.Witness == nil && p.tightenDivision(c)
	case model.Power:
		return p.Witness == nil && p.tightenPower(c)
	}
	return false
}

// tightenSum applies sign*sum <= sign*Rhs.
func (p *Plan) tightenSum(sum model.Linear, sign int64) (changed bool) {
	if !slices.ContainsFunc(sum.Terms, func(t model.Term) bool { return !p.hasWidthUpTo(t.Var, smallWidth) }) {
		return false
	}
	// Each term is read as a positive weight times a variable or its negation.
	oriented := func(t model.Term) (weight number.Int, hull interval.Interval, negated bool) {
		if hull, negated = p.hull(t.Var), (t.Coef < 0) != (sign < 0); negated {
			hull = hull.Neg()
		}
		return number.Of(t.Coef).Abs(), hull, negated
	}
	slack, endless := number.Of(sum.Rhs).Mul(number.Of(sign)), 0
	for _, t := range sum.Terms {
		weight, hull, _ := oriented(t)
		if least, finite := hull.Lo.Finite(); finite {
			slack = slack.Sub(weight.Mul(least))
		} else if endless++; endless > 1 {
			return false
		}
	}
	// Two terms may have become aliases, so all bounds are computed before any is applied.
	var found []model.Atom
	for _, t := range sum.Terms {
		weight, hull, negated := oriented(t)
		least, finite := hull.Lo.Finite()
		if finite && endless > 0 {
			continue
		}
		room := slack.Div(weight)
		if finite {
			room = room.Add(least)
		}
		switch most, fits := interval.Point(room).Hi.Within(model.MaxValue); {
		case !fits || interval.At(most).Cmp(hull.Hi) >= 0:
		case negated:
			found = append(found, model.Atom{Var: t.Var, Op: model.Ge, Value: -most})
		default:
			found = append(found, model.Atom{Var: t.Var, Op: model.Le, Value: most})
		}
	}
	for _, a := range found {
		changed = p.restrict(a.Var, a.Domain()) || changed
	}
	return changed
}

func (p *Plan) hasWidthUpTo(v model.Var, width int64) bool {
	d := p.Domain(v)
	return d.Bounded() && d.Max()-d.Min() <= width
}
