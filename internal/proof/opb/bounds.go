package opb

import (
	"cmp"
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/interval"
	"github.com/argogo-solver/argogo/internal/num/number"
)

// boundedDomains returns the variables' domains. Some formats declare a variable without bounds, and then
// constrain it. A missing bound is therefore taken from an unconditional constraint that implies one. That
// changes no solution, and the constraint is stated all the same.
func boundedDomains(m *model.Model) ([]model.Domain, error) {
	b := bounds(make([]model.Domain, len(m.Vars)))
	for v := range b {
		b[v] = m.Vars[v].Domain
	}
	// Bounds that the user wrote come first, since those that follow from others may be far looser.
	var waiting []model.Body
	for _, c := range m.Constraints {
		if scope := c.Body.AppendVars(nil); c.If == model.True && b.lack(scope) {
			if waiting = append(waiting, c.Body); len(scope) == 1 {
				b.takeFrom(c.Body)
			}
		}
	}
	for changed := true; changed; slices.Reverse(waiting) {
		changed = false
		for _, body := range waiting {
			changed = b.takeFrom(body) || changed
		}
		waiting = slices.DeleteFunc(waiting, func(body model.Body) bool { return !b.lack(body.AppendVars(nil)) })
	}
	for v, d := range b {
		if !d.Bounded() {
			name := cmp.Or(m.Vars[v].Name, "that stands for an expression")
			return nil, &model.Refusal{Constraint: -1, Kind: "variable " + name, Cause: "a proof needs a lower and an upper bound for it"}
		}
	}
	return b, nil
}

type bounds []model.Domain

func (b bounds) lack(vars []model.Var) bool {
	return slices.ContainsFunc(vars, func(v model.Var) bool { return !b[v].Bounded() })
}

// takeFrom reports whether a body gave a variable a bound that it lacked.
func (b bounds) takeFrom(body model.Body) bool {
	if slices.ContainsFunc(body.AppendVars(nil), func(v model.Var) bool { return b[v].Empty() }) {
		return false
	}
	switch c := body.(type) {
	case model.Member:
		return b.confine(c.Var, c.Set)
	case model.Linear:
		return b.takeFromSum(c)
	}
	return b.takeFromFunction(body)
}

// confine narrows a variable to values that it must have, if that gives it a bound that it lacked.
func (b bounds) confine(v model.Var, to model.Domain) bool {
	old, narrowed := b[v], b[v].Intersect(to)
	if old.Bounded() || !narrowed.Empty() &&
		(old.Min() > -model.Infinity || narrowed.Min() == old.Min()) && (old.Max() < model.Infinity || narrowed.Max() == old.Max()) {
		return false
	}
	b[v] = narrowed
	return true
}

// takeFromSum solves a comparison for each variable that lacks a bound, in interval arithmetic.
func (b bounds) takeFromSum(c model.Linear) (changed bool) {
	// A term's bound needs one of each other term, so very many without bounds seldom give any.
	const mostUnbounded = 64
	var open []int
	for i, t := range c.Terms {
		if !b[t.Var].Bounded() && t.Coef != 0 {
			open = append(open, i)
		}
	}
	if c.Op == model.Ne || len(open) > mostUnbounded {
		return false
	}
	for _, i := range open {
		room := interval.Point(number.Of(c.Rhs)).Add(model.Atom{Op: c.Op}.Domain().Hull())
		for k, t := range c.Terms {
			if k != i && !b[t.Var].Empty() {
				room = room.Add(b[t.Var].Hull().Scale(number.Of(t.Coef).Neg()))
			}
		}
		changed = b.confine(c.Terms[i].Var, quotient(room, c.Terms[i].Coef)) || changed
	}
	return changed
}

// quotient returns a domain with each x for which coef*x lies in the interval.
func quotient(room interval.Interval, coef int64) model.Domain {
	divisor := number.Of(coef).Abs()
	if coef < 0 {
		room = room.Neg()
	}
	if lo, finite := room.Lo.Finite(); finite {
		room.Lo = interval.Point(lo.Div(divisor)).Lo
	}
	if hi, finite := room.Hi.Finite(); finite {
		room.Hi = interval.Point(hi.Div(divisor)).Hi
	}
	return model.Enclosing(room)
}
