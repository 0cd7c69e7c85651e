package omega

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/num/number"
)

// projection sorts rows by what they say of one variable.
type projection struct {
	x                    Var
	lower, upper, others []*row
}

// project eliminates a variable from rows without an equation, by combining each lower bound with each upper one
// (Fourier-Motzkin). Where that leaves a gap without an integer, it tries gaps that must hold one, and then the rest.
func (t test) project(rows []*row) Result {
	p := projection{x: cheapest(rows)}
	for _, r := range rows {
		switch coefficient(r.Sum, p.x).Sign() {
		case -1:
			p.lower = append(p.lower, r)
		case 1:
			p.upper = append(p.upper, r)
		default:
			p.others = append(p.others, r)
		}
	}
	if result := t.shadow(p, false); result.Values == nil || p.extend(result.Values) {
		return result
	}
	dark := t.shadow(p, true)
	if dark.Values != nil && p.extend(dark.Values) {
		return dark
	}
	if dark.Core == nil {
		return Result{}
	}
	return t.splinters(rows, p, dark.Core)
}

// cheapest returns the variable with the fewest pairs of bounds, among those that leave no gaps if there are any.
func cheapest(rows []*row) Var {
	type uses struct {
		count [2]int
		// scaled says that a bound on that side has a coefficient other than 1 or -1.
		scaled [2]bool
	}
	all := map[Var]uses{}
	for _, r := range rows {
		for _, t := range r.Terms {
			u, side := all[t.Var], max(t.Coef.Sign(), 0)
			u.count[side]++
			u.scaled[side] = u.scaled[side] || !t.Coef.Abs().Is(1)
			all[t.Var] = u
		}
	}
	best, least := Var(0), -1
	for x, u := range all {
		cost := u.count[0] * u.count[1]
		if u.scaled[0] && u.scaled[1] {
			cost += len(rows) * len(rows)
		}
		if least < 0 || cost < least || cost == least && x > best {
			best, least = x, cost
		}
	}
	return best
}

// shadow solves the rows without the variable. In the dark shadow, each pair of bounds is sure to have an integer between.
func (t test) shadow(p projection, dark bool) Result {
	if !t.spend(rowWork * len(p.lower) * len(p.upper)) {
		return Result{}
	}
	rows, one := slices.Clone(p.others), number.Of(1)
	for _, lower := range p.lower {
		for _, upper := range p.upper {
			a, b := coefficient(upper.Sum, p.x), coefficient(lower.Sum, p.x).Neg()
			combined := lower.Times(a).Plus(b, upper.Sum)
			if dark {
				combined = combined.Shifted(a.Sub(one).Mul(b.Sub(one)))
			}
			rows = append(rows, newRow(combined, union(lower.from, upper.from)))
		}
	}
	return t.solve(rows)
}

// extend gives the variable the value nearest to 0 that its bounds allow, and reports whether there is one.
func (p projection) extend(values Values) bool {
	value := number.Of(0)
	for _, r := range slices.Concat(p.lower, p.upper) {
		values[p.x] = value
		if excess, coef := values.Of(r.Sum), coefficient(r.Sum, p.x); excess.Known() && excess.Sign() > 0 {
			steps := excess.Neg().Div(coef.Abs())
			value = value.Add(steps.Mul(number.Of(int64(coef.Sign()))))
		}
	}
	values[p.x] = value
	return !slices.ContainsFunc(slices.Concat(p.lower, p.upper), func(r *row) bool {
		excess := values.Of(r.Sum)
		return !excess.Known() || excess.Sign() > 0
	})
}

// splinters tries each way for the variable to lie just above a lower bound, as any solution outside the dark shadow does.
func (t test) splinters(rows []*row, p projection, core []int) Result {
	var a number.Int
	for _, upper := range p.upper {
		a = number.Max(a, coefficient(upper.Sum, p.x))
	}
	for _, lower := range p.lower {
		b := coefficient(lower.Sum, p.x).Neg()
		last := a.Mul(b).Sub(a).Sub(b).Div(a)
		if !last.Known() {
			return Result{}
		}
		for slack := number.Of(0); slack.Cmp(last) <= 0; slack = slack.Add(number.Of(1)) {
			tight := lower.Shifted(slack)
			result := t.solve(append(slices.Clone(rows), newRow(tight, lower.from), newRow(tight.Times(number.Of(-1)), lower.from)))
			if result.Core == nil {
				return result
			}
			core = union(core, result.Core)
		}
	}
	// The cases are complete only for rows that keep the bounds from which they were drawn.
	for _, r := range slices.Concat(p.lower, p.upper) {
		core = union(core, r.from)
	}
	return Result{Core: core}
}
