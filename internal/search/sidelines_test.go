package search_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/search"
	"github.com/argogo-solver/argogo/internal/technique"
	"github.com/argogo-solver/argogo/internal/testkit/solvertest"
)

// knapsack returns a bounded knapsack, hard enough for neighbourhoods and cores to get their turns,
// and its optimum by dynamic programming.
func knapsack(seed uint64) (*model.Model, int64) {
	const items, capacity = 14, 300
	r := solvertest.NewRandom(seed)
	load, worth := model.Linear{Op: model.Le, Rhs: capacity}, model.Linear{}
	best := make([]int64, capacity+1)
	for range items {
		copies, weight := r.Between(1, 2), r.Between(15, 60)
		price, x := weight+r.Between(0, 9), r.Model.NewVar("", model.Range(0, copies))
		load.Terms, worth.Terms = append(load.Terms, model.Term{Coef: weight, Var: x}), append(worth.Terms, model.Term{Coef: price, Var: x})
		for range copies {
			for room := int64(capacity); room >= weight; room-- {
				best[room] = max(best[room], best[room-weight]+price)
			}
		}
	}
	r.Model.Add(load)
	objective := model.Expr{Terms: worth.Terms}
	if seed%2 == 0 {
		total := r.Model.NewVar("", model.Range(0, 5000))
		r.Model.Add(model.Linear{Terms: append(worth.Terms, model.Term{Coef: -1, Var: total}), Rhs: -7})
		objective = model.Expr{Terms: []model.Term{{Coef: 1, Var: total}}, Constant: -7}
	}
	r.Model.Objectives = []model.Objective{{Expr: objective, Maximize: true}}
	return r.Model, best[capacity]
}

func TestNeighbourhoodsAndCoresKeepTheOptimum(t *testing.T) {
	var conflicts int64
	for seed := range uint64(4) {
		m, want := knapsack(seed)
		solver := search.New(m, search.Options{Role: int(seed), Disabled: technique.Relaxation, OnProgress: func(p search.Progress) {
			require.True(t, !p.HasBest || !p.Bound.Proven || p.Bound.Value >= want)
		}})
		// The second call assumes its bounds.
		for range 1 + seed/3 {
			result, err := solver.Solve(context.Background(), search.Request{})
			require.NoError(t, err)
			require.Equal(t, search.Optimal, result.Status)
			require.Equal(t, []int64{want}, result.Objectives)
			conflicts += result.Stats.Conflicts
		}
	}
	require.Greater(t, conflicts, int64(8000), "the models are too easy to reach the sidelines")
}

func TestCoresProveWhatPlainSearchCannot(t *testing.T) {
	// Each of many separate triangles needs two of its corners, so a proof has to add up their costs.
	const triangles = 60
	m, vars := withVars(3*triangles, model.Range(0, 1))
	var cost model.Expr
	for i, v := range vars {
		m.Add(model.Or{Lits: []model.Lit{v.Lit(), vars[i/3*3+(i+1)%3].Lit()}})
		cost.Terms = append(cost.Terms, model.Term{Coef: 1 + int64(i/3%5), Var: v})
	}
	m.Objectives = []model.Objective{{Expr: cost}}
	result := solve(t, m, search.Options{Disabled: technique.Neighbourhoods})
	require.Equal(t, search.Optimal, result.Status)
	require.Equal(t, []int64{2 * 3 * triangles}, result.Objectives)
}

// With the shortest rounds, neighbourhoods and cores do most of the work on small models too.
func TestSidelinesMatchEnumeration(t *testing.T) {
	for seed := range *models / 4 {
		r := solvertest.NewRandom(seed)
		vars := r.Vars(7, -1, 2)
		r.Model.Add(model.AllDifferent{Views: model.Views(r.Some(vars, 3))})
		for range 3 {
			r.Add(r.Sum(r.Some(vars, 5), 9, [...]model.Op{model.Le, model.Ge, model.Eq}[r.IntN(3)]))
		}
		total, sum := r.Model.NewVar("", model.Range(-25, 25)), r.Sum(vars, 5, model.Eq)
		sum.Terms, sum.Rhs = append(sum.Terms, model.Term{Coef: 1 - 2*r.Between(0, 1), Var: total}), r.Between(-3, 3)
		r.Model.Add(sum)
		solver := search.NewWithShortRounds(r.Model, search.Options{Seed: seed, Role: int(seed % 2)})
		for range 2 {
			r.Model.Objectives = nil
			for range 1 + r.IntN(2) {
				terms := []model.Term{{Coef: r.Between(1, 2), Var: total}}
				if r.OneIn(2) {
					terms = r.Sum(vars, 9, model.Eq).Terms
				}
				r.Model.Objectives = append(r.Model.Objectives, model.Objective{Expr: model.Expr{Terms: terms}, Maximize: r.OneIn(2)})
			}
			requireOptimal(t, r.Model, solver)
		}
	}
}

// Schedules reach what keeps the order of tasks, and assumptions what restates the question.
func TestSidelinesMatchEnumerationOnSchedules(t *testing.T) {
	for seed := range *models / 10 {
		r := solvertest.NewRandom(seed)
		m, cost := r.Model, model.Expr{}
		resource := model.Cumulative{Capacity: m.Constant(3)}
		for range 4 {
			start := m.NewVar("start", model.Range(0, 8))
			resource.Starts, cost.Terms = append(resource.Starts, start), append(cost.Terms, model.Term{Coef: r.Between(-2, 5), Var: start})
			resource.Durations, resource.Demands = append(resource.Durations, m.Constant(r.Between(1, 3))), append(resource.Demands, m.Constant(r.Between(1, 3)))
		}
		before := m.NewBool("")
		m.Add(resource)
		m.AddIff(before, model.Linear{Terms: []model.Term{{Coef: 1, Var: resource.Starts[0]}, {Coef: -1, Var: resource.Starts[1]}}, Op: model.Le, Rhs: -2})
		m.Objectives = []model.Objective{{Expr: cost, Maximize: r.OneIn(3)}}
		solver := search.NewWithShortRounds(m, search.Options{Seed: seed, Role: int(seed % 2)})
		solvertest.RequireSameOptimum(t, m, solver, search.Request{Assume: []model.Lit{before ^ model.Lit(seed/2%2)}})
	}
}

func TestEitherImproverFindsAPlantedOptimum(t *testing.T) {
	// Each item has one cheap place among many, and the places differ, so a first descent is far from the best.
	const n = 40
	r := solvertest.NewRandom(1)
	m, places := withVars(n, model.Range(0, n-1))
	var cost model.Expr
	for i, cheap := range r.Perm(n) {
		prices := make([]model.Var, n)
		for place := range prices {
			prices[place] = m.Constant(r.Between(50, 99))
		}
		price := m.NewVar("", model.Range(0, 99))
		prices[cheap], m.Vars[places[i]].Name = m.Constant(0), "place"
		m.Add(model.Element{Index: places[i], Array: prices, Result: price})
		cost.Terms = append(cost.Terms, model.Term{Coef: 1, Var: price})
	}
	m.Add(model.AllDifferent{Views: model.Views(places)})
	m.Objectives = []model.Objective{{Expr: cost}}
	const others = technique.Relaxation | technique.Cores
	for _, off := range []technique.Set{technique.Jump, technique.Neighbourhoods} {
		watch := &search.Watch{Objectives: m.Objectives, EffortLimit: 100_000_000}
		result, err := search.New(m, search.Options{Disabled: others | off}).Solve(t.Context(), search.Request{Watch: watch})
		require.NoError(t, err)
		require.Equal(t, []int64{0}, result.Objectives)
	}
}
