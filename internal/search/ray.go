package search

import (
	"cmp"
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
)

// An objective has no bound if there is a ray: an integer direction in which the best solution can move for
// ever, and get better. Finding one is a question to a smaller model, over the variables that lack a bound.

// rayConflicts bounds one attempt.
const rayConflicts = 1000

// cone is the model of the directions that keep a solution's constraints true.
type cone struct {
	*model.Model
	values []int64
	// steps has the direction's entry for each variable that can move.
	steps map[model.Var]model.Var
}

func (s *stage) awaitsRay() bool {
	return len(s.compiler.Unbounded()) > 0 && s.stats.Solutions >= s.nextRay && s.lower <= -model.MaxValue
}

// provesUnbounded looks for a ray from the best solution, at the first solution and then ever more seldom.
func (s *stage) provesUnbounded() bool {
	if !s.awaitsRay() {
		return false
	}
	s.nextRay = s.stats.Solutions + 1 + s.rays
	s.rays++
	k := &cone{Model: model.New(), values: s.result.Values, steps: map[model.Var]model.Var{}}
	for v, given := range s.model.Vars {
		if d := given.Domain; !d.Bounded() {
			k.allow(model.Var(v), d)
		}
	}
	for _, a := range s.request.Cube {
		k.keepWithin(a.Var, a.Domain())
	}
	for _, c := range s.model.Constraints {
		if c.If.Holds(k.values) {
			k.keepTrue(c.Body)
		} else if c.Iff {
			k.keepFalse(c.Body)
		}
	}
	for _, earlier := range s.model.Objectives[:s.index] {
		k.relate(earlier.Expr.Terms, model.Eq)
	}
	o, better := s.model.Objectives[s.index], model.Lt
	if o.Maximize {
		better = model.Gt
	}
	k.relate(o.Expr.Terms, better)
	// The solver checks the direction against the cone exactly, as it does any solution.
	result, err := New(k.Model, Options{ConflictLimit: rayConflicts}).Solve(s.ctx, Request{})
	return err == nil && result.Status == Feasible
}

func (k *cone) allow(v model.Var, d model.Domain) {
	k.steps[v] = k.NewVar("", model.Integers())
	k.keepWithin(v, d)
}

// keepWithin lets a variable move only toward an end that the interval of its value lacks.
func (k *cone) keepWithin(v model.Var, d model.Domain) {
	self := []model.Term{{Coef: 1, Var: v}}
	if first := d[0]; first.Min > -model.Infinity || k.values[v] > first.Max {
		k.relate(self, model.Ge)
	}
	if last := d[len(d)-1]; last.Max < model.Infinity || k.values[v] < last.Min {
		k.relate(self, model.Le)
	}
}

// relate compares with 0 what a step adds to a sum.
func (k *cone) relate(terms []model.Term, op model.Op) {
	var moving []model.Term
	for _, t := range terms {
		if step, moves := k.steps[t.Var]; moves {
			moving = append(moving, model.Term{Coef: t.Coef, Var: step})
		}
	}
	if len(moving) > 0 || !op.Accepts(0) {
		k.Add(model.Linear{Terms: moving, Op: op})
	}
}

// keepOrder keeps the sign that a sum has in the solution, relative to its right side.
func (k *cone) keepOrder(terms []model.Term, rhs int64) {
	for _, op := range [3]model.Op{model.Eq, model.Le, model.Ge} {
		if (model.Linear{Terms: terms, Op: op, Rhs: rhs}).Holds(k.values) {
			k.relate(terms, op)
			return
		}
	}
}

func difference(a, b model.Var) []model.Term {
	return []model.Term{{Coef: 1, Var: a}, {Coef: -1, Var: b}}
}

func (k *cone) keepFalse(body model.Body) {
	switch b := body.(type) {
	case model.Linear:
		b.Op = b.Op.Not()
		k.keepTrue(b)
	case model.Member:
		k.keepWithin(b.Var, b.Set.Complement())
	default:
		k.hold(body.AppendVars(nil))
	}
}

// keepTrue keeps a function on the linear piece that the solution is on.
func (k *cone) keepTrue(body model.Body) {
	switch b := body.(type) {
	case model.Linear:
		if b.Op == model.Ne {
			k.keepOrder(b.Terms, b.Rhs)
		} else {
			k.relate(b.Terms, [...]model.Op{model.Le: model.Le, model.Lt: model.Le, model.Ge: model.Ge, model.Gt: model.Ge}[b.Op])
		}
	case model.Member:
		k.keepWithin(b.Var, b.Set)
	case model.Element:
		k.hold([]model.Var{b.Index})
		k.relate(difference(b.Result, b.Array[k.values[b.Index]-b.First]), model.Eq)
	case model.Extremum:
		reached := slices.IndexFunc(b.Vars, func(v model.Var) bool { return k.values[v] == k.values[b.Result] })
		k.relate(difference(b.Result, b.Vars[reached]), model.Eq)
		for _, v := range b.Vars {
			k.relate(difference(b.Result, v), map[bool]model.Op{true: model.Ge, false: model.Le}[b.Max])
		}
	case model.Abs:
		sign := int64(1)
		if k.values[b.X] < 0 {
			sign = -1
		}
		k.relate([]model.Term{{Coef: sign, Var: b.X}}, model.Ge)
		k.relate([]model.Term{{Coef: sign, Var: b.X}, {Coef: -1, Var: b.Result}}, model.Eq)
	case model.Product:
		if _, moves := k.steps[b.X]; moves {
			b.X, b.Y = b.Y, b.X
		}
		k.hold([]model.Var{b.X})
		k.relate([]model.Term{{Coef: k.values[b.X], Var: b.Y}, {Coef: -1, Var: b.Result}}, model.Eq)
	case model.AllDifferent:
		k.keepApart(b)
	default:
		k.hold(body.AppendVars(nil))
	}
}

// keepApart keeps the order of an alldifferent's variables. It holds still any other view.
func (k *cone) keepApart(b model.AllDifferent) {
	vars := b.AppendVars(nil)
	if slices.ContainsFunc(b.Views, func(v model.View) bool { return v != v.Var.View() }) {
		k.hold(vars)
		return
	}
	slices.SortFunc(vars, func(x, y model.Var) int { return cmp.Compare(k.values[x], k.values[y]) })
	for i := 1; i < len(vars); i++ {
		k.relate(difference(vars[i-1], vars[i]), model.Le)
	}
}

func (k *cone) hold(vars []model.Var) {
	for _, v := range vars {
		k.relate([]model.Term{{Coef: 1, Var: v}}, model.Eq)
	}
}
