package nearby

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/argogo-solver/argogo/internal/model"
)

func chooserOf(m *model.Model, seed uint64) *Chooser {
	return NewChooser(m, func(v model.Var) model.Domain { return m.Vars[v].Domain }, rand.New(rand.NewPCG(seed, 0)))
}

// chain returns variables of which each is at most the next.
func chain(n int) (*model.Model, []model.Var) {
	m := model.New()
	var vars []model.Var
	for i := range n {
		if vars = append(vars, m.NewVar("x", model.Range(0, 99))); i > 0 {
			m.Add(model.Linear{Terms: []model.Term{{Coef: 1, Var: vars[i-1]}, {Coef: -1, Var: vars[i]}}, Op: model.Le})
		}
	}
	m.Objectives = []model.Objective{{Expr: model.Expr{Terms: []model.Term{{Coef: 1, Var: vars[n/2]}, {Coef: 1, Var: vars[0]}}}}}
	return m, vars
}

func TestEachKindRanksItsOwnVariablesFirst(t *testing.T) {
	const n, count = 60, 6
	m, vars := chain(n)
	values, other := make([]int64, n+1), make([]int64, n+1)
	for i, v := range vars {
		values[v], other[v] = int64(i/count), int64(i/count)
	}
	other[7], other[41] = 50, 50
	for seed := range uint64(20) {
		first := func(kind Kind) []model.Var {
			ranked := slices.Clone(vars)
			chooserOf(m, seed).Rank(ranked, kind, count, values, other)
			require.ElementsMatch(t, vars, ranked)
			return ranked[:count]
		}
		runs := func(freed []model.Var) (runs int) {
			for _, v := range freed {
				if !slices.Contains(freed, v-1) {
					runs++
				}
			}
			return runs
		}
		for _, kind := range []Kind{Related, Linked, Adjacent} {
			require.LessOrEqual(t, runs(first(kind)), 2, kind)
		}
		for _, kind := range []Kind{Window, Alike} {
			freed := first(kind)
			require.Equal(t, values[slices.Min(freed)], values[slices.Max(freed)], kind)
		}
		require.Equal(t, vars[n/2], first(Costly)[0], "the only term above its least value")
		require.ElementsMatch(t, []model.Var{7, 41}, first(Differing)[:2])
	}
}

func TestARestrictionHasTheSolutionsOfTheWholeModel(t *testing.T) {
	m := model.New()
	var x []model.Var
	for range 5 {
		x = append(x, m.NewVar("", model.Range(0, 3)))
	}
	a, b := m.NewBool(""), m.NewBool("")
	m.AddIff(a, model.AllDifferent{Views: model.Views(x[:3])})
	m.AddIf(b.Not(), model.Element{Index: x[3], Array: x[:4], Result: x[4]})
	m.AddIf(b, model.Machine{Starts: x[:2], Durations: x[2:4], Present: []model.Lit{a, model.True}})
	m.AddIff(b, model.Linear{Terms: []model.Term{{Coef: 2, Var: x[0]}, {Coef: -1, Var: x[4]}}, Op: model.Le})
	m.AddIf(a, model.Table{Vars: x[3:], Rows: [][]int64{{0, 0}, {1, 2}, {2, 2}, {3, 1}}})
	m.Add(model.Or{Lits: []model.Lit{a, b.Not()}})
	m.Objectives = []model.Objective{{Expr: model.Expr{Terms: []model.Term{{Coef: 3, Var: x[1]}, {Coef: 1, Var: x[4]}}, Constant: 2}}}
	random, solutions := rand.New(rand.NewPCG(1, 2)), 0
	draw := func(m *model.Model) []int64 {
		values := make([]int64, len(m.Vars))
		for v, given := range m.Vars {
			values[v] = given.Domain.Min() + random.Int64N(given.Domain.Size())
		}
		return values
	}
	for range 10000 {
		whole, open := draw(m), random.Uint32()
		if m.Check(whole) != nil {
			continue
		}
		domainOf := func(v model.Var) model.Domain {
			if open>>v&1 == 1 {
				return m.Vars[v].Domain
			}
			return model.Range(whole[v], whole[v])
		}
		r := chooserOf(m, 0).Restrict(func(v model.Var) (lo, hi int64) { return domainOf(v).Min(), domainOf(v).Max() }, domainOf)
		for range 20 {
			own := draw(r.Model)
			extended := r.Extend(own)
			require.Equal(t, m.Check(extended) == nil, r.Check(own) == nil)
			require.Equal(t, m.Objectives[0].Expr.Eval(extended), r.Objectives[0].Expr.Eval(own))
			if r.Check(own) == nil {
				solutions++
			}
		}
	}
	require.Greater(t, solutions, 500)
}

func TestTheModelsOwnNeighbourhoodIsFollowed(t *testing.T) {
	m, vars := chain(40)
	m.Strategy.Relaxed, m.Strategy.Kept = vars[:20], 0.75
	groups := Groups(m, chooserOf(m, 0).domainOf)
	require.Equal(t, []Group{{Vars: vars[:20]}}, groups)
	sizes := NewSizes(m, len(groups))
	require.Equal(t, 5, sizes.Count(Shape{}, 20))
}

func TestSizesSettleWhereSearchTurnsHard(t *testing.T) {
	const vars, hardFrom = 1000, 30
	sizes := NewSizes(model.New(), 1)
	for range 100 {
		sizes.Adapt(Shape{}, sizes.Count(Shape{}, vars) < hardFrom)
	}
	require.InDelta(t, hardFrom, sizes.Count(Shape{}, vars), 4)
}

func TestThePoolGoesUphillOnlyAfterALongStallAndKeepsTheBest(t *testing.T) {
	random, best := rand.New(rand.NewPCG(3, 4)), &Point{Cost: 10}
	var p Pool
	p.MoveTo(best)
	rises := 0
	for step := 1; step < 1000; step++ {
		if slack, wander := p.Review(0, random); wander && slack > 0 {
			require.GreaterOrEqual(t, step, uphillAfter)
			p.MoveTo(&Point{Values: []int64{int64(step)}, Cost: p.Current().Cost + slack})
			rises++
		}
		require.Same(t, best, p.Best())
		require.Less(t, p.Current().Cost, int64(100), "it must return from far above the best")
	}
	require.Greater(t, rises, 5)
	require.LessOrEqual(t, len(p.rested), poolSize)
}
