package proof_test

import (
	"testing"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/testkit/prooftest"
	"github.com/argogo-solver/argogo/internal/testkit/solvertest"
)

type draw = func(r *solvertest.Random)

// smallKinds draws one constraint of each kind, with what breaks encodings, and few enough values to enumerate.
func smallKinds() map[string]draw {
	kinds := map[string]draw{
		"arithmetic": func(r *solvertest.Random) { r.Add(r.Arithmetic(r.Operands(-5, 6))) },
		"element":    func(r *solvertest.Random) { r.Add(r.Element(r.Operands(-1, 2))) },
		"table":      func(r *solvertest.Random) { r.Add(r.Table(r.Operands(-2, 3).Draw(r.IntN(5)), r.IntN(12))) },
		"two_sums":   twoSums,
	}
	for name, body := range solvertest.GlobalKinds() {
		kinds[name] = func(r *solvertest.Random) { r.Add(body(&solvertest.Globals{Random: r, Unit: 1})) }
	}
	return kinds
}

func twoSums(r *solvertest.Random) {
	body := model.Norm(r.Vars(1+r.IntN(3), -1, 3), r.Between(0, 6), r.Between(1, 3), r.Var(0, 12))
	if r.OneIn(2) {
		body.Counted = append(body.Counted, model.CountedTerm{Term: model.Term{Coef: r.Between(-2, 2), Var: r.Var(0, 4)}, Set: model.Values(1, 3)})
		body.Min = [...]int64{-model.Infinity, body.Min - 1}[r.IntN(2)]
	}
	r.Add(body)
}

func TestFormulasOfGlobalsHaveTheModelsSolutions(t *testing.T) {
	for name, kind := range smallKinds() {
		count := 20
		if name == "arithmetic" {
			// It draws from nine kinds.
			count *= 5
		}
		t.Run(name, func(t *testing.T) { prooftest.Encodings(t, count, kind) })
	}
}

func TestProofsOfEachGlobal(t *testing.T) {
	for name, kind := range smallKinds() {
		t.Run(name, func(t *testing.T) { prooftest.Seeds(t, 12, kind) })
	}
}

// tangle draws several constraints over the same variables, of which presolve merges some and fixes others.
func tangle(r *solvertest.Random) {
	pool := r.Operands(-2, 7).Draw(6 + r.IntN(4))
	next := solvertest.Operand(func() model.Var { return pool[r.IntN(len(pool))] })
	for range 2 + r.IntN(3) {
		r.Add([]model.Body{r.Arithmetic(next), r.Element(next), r.Table(next.Draw(2+r.IntN(3)), 10+r.IntN(40))}[r.IntN(3)])
	}
	entwine(r)
}

// entwine equates some variables with new ones and with each other, and ties Booleans to comparisons.
func entwine(r *solvertest.Random) {
	vars := solvertest.AllVars(r.Model)
	for range r.IntN(4) {
		x, y := vars[r.IntN(len(vars))], vars[r.IntN(len(vars))]
		if d := r.Model.Vars[x].Domain; d.Min() == 0 && d.Max() == 1 {
			r.Model.AddIff(x.Lit(), model.Linear{Terms: []model.Term{{Coef: 1, Var: y}}, Op: model.Op(r.IntN(6)), Rhs: r.ValueOf(y)})
		} else {
			r.Model.Add(model.Linear{Terms: []model.Term{{Coef: 1, Var: x}, {Coef: -1, Var: y}}, Op: [...]model.Op{model.Eq, model.Le}[r.IntN(2)]})
		}
	}
}

// wideArithmetic draws functions of integers that are too wide to be taken value by value.
func wideArithmetic(r *solvertest.Random) {
	reach := [...]int64{60, 300, 3000}[r.IntN(3)]
	pool := []model.Var{r.Model.Constant(r.Between(-9, 9))}
	for range 3 {
		pool = append(pool, r.Interval(-reach*r.Between(0, 1), reach))
	}
	for range 1 + r.IntN(2) {
		operands := append(r.Some(pool, 2), r.Model.NewVar("", model.Range(-reach*reach, reach*reach)))
		if pool = append(pool, operands[2]); r.OneIn(6) {
			operands[1] = operands[0]
		}
		at := -1
		body := r.Arithmetic(func() model.Var { at++; return operands[at%3] })
		if abs, is := body.(model.Abs); is {
			abs.Result = operands[2]
			body = abs
		}
		r.Add(body)
	}
	r.Model.Add(r.Sum(r.Some(pool, 2), 3, model.Le))
	r.Model.Objectives = []model.Objective{{Expr: model.Expr{Terms: []model.Term{{Coef: 1, Var: pool[len(pool)-1]}}}, Maximize: r.OneIn(2)}}
}

// project draws tasks on a resource, and asks for the earliest end.
func project(r *solvertest.Random) {
	count := 4 + r.IntN(4)
	horizon := int64(count) * r.Between(2, 5)
	end := r.Model.NewVar("", model.Range(0, horizon))
	size := func(most int64) model.Var {
		if least := r.Between(0, most); r.OneIn(4) {
			return r.Model.NewVar("", model.Range(least, least+2))
		}
		return r.Model.Constant(r.Between(1, most))
	}
	body := model.Cumulative{Capacity: r.Interval(4, 6)}
	for range count {
		start, duration := r.Model.NewVar("", model.Range(r.Between(0, 3), horizon)), size(5)
		body.Starts, body.Durations, body.Demands = append(body.Starts, start), append(body.Durations, duration), append(body.Demands, size(4))
		r.Model.Add(model.Linear{Terms: []model.Term{{Coef: 1, Var: start}, {Coef: 1, Var: duration}, {Coef: -1, Var: end}}, Op: model.Le})
	}
	r.Add([]model.Body{body, body, model.Disjunctive{Starts: body.Starts, Durations: body.Durations, Strict: r.OneIn(2)}}[r.IntN(3)])
	r.Model.Objectives = []model.Objective{{Expr: model.Expr{Terms: []model.Term{{Coef: 1, Var: end}, {Coef: 1, Var: body.Capacity}}}}}
	entwine(r)
}

// salesman draws a circuit or routes, and a cost for each arc.
func salesman(r *solvertest.Random) {
	nodes := 4 + r.IntN(3)
	circuit, routes := model.Circuit{First: 1, Subcircuit: r.OneIn(2)}, model.Routes{Nodes: nodes, Several: r.OneIn(2)}
	var cost model.Expr
	byArcs := r.OneIn(2)
	for from := range nodes {
		var prices []model.Var
		for to := range nodes {
			if price := r.Between(1, 9); !byArcs {
				prices = append(prices, r.Model.Constant(price))
			} else if !r.OneIn(4) {
				routes.Arcs = append(routes.Arcs, model.Arc{From: int32(from), To: int32(to), Lit: r.Model.NewBool("")})
				cost.Terms = append(cost.Terms, model.Term{Coef: price, Var: routes.Arcs[len(routes.Arcs)-1].Lit.Var()})
			}
		}
		if !byArcs {
			next, paid := r.Model.NewVar("", model.Range(1, int64(nodes))), r.Model.NewVar("", model.Integers())
			r.Model.Add(model.Element{Index: next, First: 1, Array: prices, Result: paid})
			circuit.Next, cost.Terms = append(circuit.Next, next), append(cost.Terms, model.Term{Coef: 1, Var: paid})
		}
	}
	r.Add(map[bool]model.Body{false: circuit, true: routes}[byArcs])
	r.Model.Objectives = []model.Objective{{Expr: cost}}
}

func TestProofsOfEntwinedGlobals(t *testing.T) {
	for name, kind := range smallKinds() {
		t.Run(name, func(t *testing.T) { prooftest.Seeds(t, 4, func(r *solvertest.Random) { kind(r); kind(r); entwine(r) }) })
	}
}

func TestProofsOfTangledFunctions(t *testing.T) { prooftest.Seeds(t, 40, tangle) }
func TestProofsOfWideArithmetic(t *testing.T)   { prooftest.Seeds(t, 16, wideArithmetic) }
func TestProofsOfProjects(t *testing.T)         { prooftest.Seeds(t, 12, project) }
func TestProofsOfTours(t *testing.T)            { prooftest.Seeds(t, 20, salesman) }
