// Package costtest makes small random cost networks and solves them by enumeration, for tests.
package costtest

import (
	"math/rand/v2"
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
)

// Instance is a model that minimises the total of one network.
type Instance struct {
	Model *model.Model
	Body  model.CostNetwork
	// Vars lists the variables other than the total.
	Vars []model.Var
}

type generator struct {
	*rand.Rand
	model *model.Model
	vars  []model.Var
	// unit is what most costs are multiples of.
	unit int64
}

// newGenerator makes variables that have few enough assignments to be enumerated.
func newGenerator(seed uint64) generator {
	g := generator{Rand: rand.New(rand.NewPCG(seed, 7)), model: model.New(), unit: 1}
	most := pick(g, 2, 3, 7)
	for assignments := int64(1); assignments < 200 && len(g.vars) < 9; {
		values := []int64{int64(g.IntN(2))}
		for range 1 + g.IntN(most) {
			values = append(values, g.value())
		}
		domain := model.Values(values...)
		g.vars, assignments = append(g.vars, g.model.NewVar("x", domain)), assignments*domain.Size()
	}
	return g
}

// Single returns an instance with one function and no upper bound.
func Single(seed uint64) Instance {
	g := newGenerator(seed)
	return g.instance([]model.CostFunction{g.function()}, model.Forbidden)
}

// Random returns an instance with functions of all kinds.
func Random(seed uint64) Instance {
	g := newGenerator(seed)
	return g.instance(g.functions())
}

// Functions returns functions of all kinds over some small variables of a model, and an upper bound.
func Functions(random *rand.Rand, m *model.Model, vars []model.Var) ([]model.CostFunction, int64) {
	return generator{Rand: random, model: m, vars: vars}.functions()
}

func (g generator) functions() (functions []model.CostFunction, upperBound int64) {
	g.unit = pick[int64](g, 1, 1, 1, 10, 1<<20, 1<<42)
	for _, v := range g.vars {
		if g.IntN(4) > 0 {
			functions = append(functions, g.table([]model.Var{v}, true))
		}
	}
	for range g.IntN(3) * g.IntN(6) {
		functions = append(functions, g.table(g.scope(2), true))
	}
	for range g.IntN(5) {
		functions = append(functions, g.function())
	}
	return functions, pick(g, model.Forbidden, model.Forbidden, g.Int64N(60)*g.unit)
}

func (g generator) instance(functions []model.CostFunction, upperBound int64) Instance {
	total, err := g.model.AddCostNetwork(functions, upperBound)
	if err != nil {
		panic(err)
	}
	g.model.Objectives = []model.Objective{{Expr: model.Expr{Terms: []model.Term{{Coef: 1, Var: total}}}}}
	return Instance{Model: g.model, Body: model.CostNetwork{Functions: functions, Total: total}, Vars: g.vars}
}

// Assignments yields each assignment, allowed or not, with its total filled in. The slice is reused.
func (in Instance) Assignments(yield func([]int64) bool) {
	values := make([]int64, len(in.Model.Vars))
	values[model.One] = 1
	var assign func(vars []model.Var) bool
	assign = func(vars []model.Var) bool {
		if len(vars) == 0 {
			values[in.Body.Total] = in.Body.Cost(values)
			return yield(values)
		}
		for values[vars[0]] = range in.Model.Vars[vars[0]].Domain.All {
			if !assign(vars[1:]) {
				return false
			}
		}
		return true
	}
	assign(in.Vars)
}

// Totals returns the total of each solution within a cube, in ascending order.
func (in Instance) Totals(cube ...model.Atom) []int64 {
	var totals []int64
	for values := range in.Assignments {
		total := values[in.Body.Total]
		outside := func(a model.Atom) bool { return !a.Holds(values) }
		if total < model.Forbidden && !slices.ContainsFunc(cube, outside) && in.Model.Check(values) == nil {
			totals = append(totals, total)
		}
	}
	slices.Sort(totals)
	return totals
}

func pick[T any](g generator, choices ...T) T { return choices[g.IntN(len(choices))] }

func (g generator) value() int64 { return g.Int64N(5) - 1 }

// weight is not negative.
func (g generator) weight() int64 {
	if g.IntN(12) == 0 {
		return model.Forbidden
	}
	return g.Int64N(8) * g.unit
}

func (g generator) cost(signed bool) int64 {
	if signed && g.IntN(8) == 0 {
		return -g.Int64N(5) * g.unit
	}
	return g.weight()
}

// scope now and then repeats a variable.
func (g generator) scope(arity int) []model.Var {
	order := g.Perm(len(g.vars))
	if g.IntN(2) == 0 {
		slices.Sort(order[:min(arity, len(order))])
	}
	scope := make([]model.Var, arity)
	for i := range scope {
		if scope[i] = g.vars[order[i%len(order)]]; g.IntN(30) == 0 {
			scope[i] = pick(g, g.vars...)
		}
	}
	return scope
}

func (g generator) function() model.CostFunction {
	scope := g.scope(pick(g, len(g.vars), 1+g.IntN(len(g.vars))))
	switch g.IntN(11) {
	case 0:
		return g.table(g.scope(pick(g, 0, 3, 3, 4, 9)), true)
	case 1, 2:
		return g.sum(scope)
	case 3, 4:
		return g.automaton(scope)
	case 5:
		return g.grammar(scope)
	case 6:
		extremum := model.CostExtremum{Least: g.IntN(2) == 0}
		for _, v := range scope {
			extremum.Of = append(extremum.Of, g.table([]model.Var{v}, false))
		}
		return extremum
	case 7:
		return model.CostAllDifferent{Vars: scope, Pairs: g.IntN(2) == 0, Weight: g.weight()}
	case 8, 9:
		return g.cardinality(scope)
	}
	if half := len(scope) / 2; g.IntN(3) > 0 {
		return model.CostSame{Left: scope[:half], Right: scope[half : 2*half], Weight: g.weight()}
	}
	return model.CostTree{Parents: scope}
}

func (g generator) table(scope []model.Var, signed bool) model.CostTable {
	var tuples, costs []int64
	for range g.IntN(1 + 6*len(scope)*len(scope)) {
		for _, v := range scope {
			tuples = append(tuples, pick(g, append(slices.Collect(g.model.Vars[v].Domain.All), g.value())...))
		}
		costs = append(costs, g.cost(signed))
	}
	return model.NewCostTable(scope, g.cost(signed), tuples, costs)
}

func (g generator) set() model.Domain { return model.Values(g.value(), g.value()) }

func (g generator) sum(scope []model.Var) model.CostSum {
	sum := model.CostSum{Growth: model.Growth(g.IntN(3)), Weight: g.weight()}
	if sum.Weight < model.Forbidden {
		sum.Weight = min(sum.Weight, 1<<30) // A squared gap must stay within the range searched.
	}
	for _, v := range scope {
		if coef := g.Int64N(7) - 2; g.IntN(2) == 0 {
			sum.Terms = append(sum.Terms, model.Term{Coef: coef, Var: v})
		} else {
			sum.Indicators = append(sum.Indicators, model.Indicator{Coef: coef, Var: v, Set: g.set()})
		}
	}
	k := g.Int64N(9) - 2
	sum.Allowed = pick(g, model.Range(k, k), model.Range(k, k+2), model.Range(k, model.Infinity),
		model.Range(-model.Infinity, k), model.Range(k, k+1).Complement())
	return sum
}

func (g generator) automaton(scope []model.Var) model.CostAutomaton {
	a := model.CostAutomaton{Vars: scope, States: 1 + g.IntN(4), Repair: pick(g, g.weight(), g.weight(), model.Forbidden), Edit: g.IntN(4) == 0}
	for range 1 + g.IntN(3) {
		a.Starts = append(a.Starts, model.StateCost{State: g.IntN(a.States), Cost: g.cost(true)})
		a.Ends = append(a.Ends, model.StateCost{State: g.IntN(a.States), Cost: g.cost(true)})
	}
	for range g.IntN(8 * a.States) {
		a.Transitions = append(a.Transitions, model.CostTransition{
			From: g.IntN(a.States), To: g.IntN(a.States), Value: g.value(), Cost: pick(g, 0, g.cost(!a.Edit)),
		})
	}
	return a
}

func (g generator) grammar(scope []model.Var) model.CostGrammar {
	n := 1 + g.IntN(6)
	grammar := model.CostGrammar{Vars: scope, Symbols: n, Start: g.IntN(n), Repair: pick(g, g.weight(), g.weight(), model.Forbidden)}
	for range n + g.IntN(2*n) {
		grammar.Terminals = append(grammar.Terminals, model.TerminalRule{Symbol: g.IntN(n), Value: g.value(), Cost: pick(g, 0, g.cost(true))})
		grammar.Pairs = append(grammar.Pairs, model.PairRule{Symbol: g.IntN(n), Left: g.IntN(n), Right: g.IntN(n), Cost: pick(g, 0, g.cost(true))})
	}
	return grammar
}

func (g generator) cardinality(scope []model.Var) model.CostCardinality {
	c := model.CostCardinality{Vars: scope, Larger: g.IntN(2) == 0}
	weight := g.weight()
	for _, value := range g.Perm(5)[:g.IntN(6)] {
		least := pick(g, 0, 0, 1, g.Int64N(5))
		q := model.Quota{Value: int64(value - 1), Min: least, Max: least + g.Int64N(2), Shortage: weight, Excess: weight}
		if !c.Larger {
			q.Shortage, q.Excess = g.weight(), g.weight()
		}
		c.Quotas = append(c.Quotas, q)
	}
	return c
}
