// Package localtest draws the small random models on which local search is held to enumeration.
package localtest

import (
	"maps"
	"slices"

	"github.com/argogo-solver/argogo/internal/cost/costtest"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/testkit/solvertest"
)

// Kinds returns a way to draw a model for each kind of body, with guards and without, and for mixtures.
func Kinds() map[string]func(seed uint64) *model.Model {
	bodies := solvertest.GlobalKinds()
	bodies["arithmetic"] = func(d *solvertest.Globals) model.Body { return d.Arithmetic(d.Operands(-4, 4)) }
	bodies["element"] = func(d *solvertest.Globals) model.Body { return d.Element(d.Operands(-1, 3)) }
	bodies["table"] = func(d *solvertest.Globals) model.Body { return d.Table(d.Vars(3, 0, 3), 6) }
	bodies["two sums"] = twoSums
	bodies["inequality sum"] = inequalitySum
	bodies["foreign"] = func(d *solvertest.Globals) model.Body { return foreign{d.Sum(d.Vars(3, 0, 4), 3, model.Le)} }
	kinds := map[string]func(uint64) *model.Model{
		"any":         anyKind,
		"mixed":       func(seed uint64) *model.Model { return solvertest.NewRandom(seed).Mixed() },
		"program":     func(seed uint64) *model.Model { return solvertest.NewRandom(seed).IntegerProgram(4) },
		"costs":       func(seed uint64) *model.Model { return costtest.Random(seed).Model },
		"definitions": definitions,
	}
	names := slices.Sorted(maps.Keys(bodies))
	kinds["linked"] = func(seed uint64) *model.Model {
		d := solvertest.NewGlobals(seed)
		for range 2 {
			d.Add(bodies[names[d.IntN(len(names))]](d))
		}
		all := solvertest.AllVars(d.Model)
		d.Add(d.Sum(d.Some(all, min(2, len(all))), 1, model.Op(d.IntN(3))))
		return d.Model
	}
	for name, draw := range bodies {
		kinds[name] = func(seed uint64) *model.Model {
			d := solvertest.NewGlobals(seed)
			d.Add(draw(d))
			return d.Model
		}
	}
	return kinds
}

// Objective returns the model's first objective as one to minimise, or an empty one.
func Objective(m *model.Model) (e model.Expr) {
	if len(m.Objectives) == 0 {
		return e
	}
	for _, t := range m.Objectives[0].Expr.Terms {
		if m.Objectives[0].Maximize {
			t.Coef = -t.Coef
		}
		e.Terms = append(e.Terms, t)
	}
	return e
}

// anyKind passes over the seeds whose models are too large to enumerate.
func anyKind(seed uint64) *model.Model {
	for ; ; seed += 1 << 32 {
		if m := solvertest.AnyKind(seed); m != nil {
			return m
		}
	}
}

// foreign is a body that can only be evaluated.
type foreign struct{ model.Body }

func twoSums(d *solvertest.Globals) model.Body {
	c := model.Norm(d.Vars(2, 0, 3), d.Between(1, 5), d.Between(1, 2), d.Var(0, 9))
	c.Counted = append(c.Counted, model.CountedTerm{Term: model.Term{Coef: 1, Var: d.Var(0, 2)}, Set: model.Values(0, 2)})
	return c
}

func inequalitySum(d *solvertest.Globals) model.Body {
	terms := d.Sum(d.Vars(3, 0, 4), 2, model.Le).Terms
	return model.InequalitySum{Terms: terms, Limit: d.Between(0, 6), Precedences: []model.Precedence{{
		Before: model.Term{Coef: 1, Var: terms[0].Var}, After: model.Term{Coef: 1 - 2*d.Between(0, 1), Var: terms[1].Var},
		Gap: d.Between(-3, 2), If: d.Model.NewBool(""),
	}}}
}

// definitions ties a few variables together in the ways that a flattener does, cycles included.
func definitions(seed uint64) *model.Model {
	r := solvertest.NewRandom(seed)
	m := r.Model
	ints := []model.Var{r.Interval(0, 3), r.Interval(-2, 3), r.Interval(0, 4)}
	bools := []model.Var{m.NewBool("").Var(), m.NewBool("").Var(), m.NewBool("").Var(), m.NewBool("").Var()}
	all := append(append([]model.Var{}, ints...), bools...)
	lit := func() model.Lit { return bools[r.IntN(len(bools))].Lit() ^ model.Lit(r.IntN(2)) }
	for range 2 + r.IntN(3) {
		sum := r.Sum(r.Some(ints, 2), 2, model.Op(r.IntN(6)))
		switch some := r.Some(all, 3); r.IntN(9) {
		case 0:
			m.Add(r.Sum(some, 1, model.Eq))
		case 1:
			m.Add(r.Sum(some, 3, model.Le))
		case 2:
			m.AddIf(lit(), sum)
		case 3:
			guard := lit()
			m.AddIf(guard, sum)
			sum.Op = sum.Op.Not()
			m.AddIf(guard.Not(), sum)
		case 4:
			m.AddIff(lit(), model.Or{Lits: []model.Lit{lit(), lit()}})
		case 5:
			m.Add(model.Or{Lits: []model.Lit{lit(), lit()}})
		case 6:
			m.Add(model.Extremum{Vars: some[:2], Result: some[2], Max: r.OneIn(2)})
		case 7:
			m.AddIff(lit(), sum)
		default:
			one := model.Linear{Op: []model.Op{model.Eq, model.Le}[r.IntN(2)], Rhs: 1}
			for _, v := range r.Some(bools, 3) {
				one.Terms = append(one.Terms, model.Term{Coef: 1, Var: v})
			}
			m.Add(one)
		}
	}
	m.Objectives = []model.Objective{{Expr: model.Expr{Terms: r.Sum(r.Some(all, 1+r.IntN(2)), 3, model.Le).Terms}}}
	return m
}
