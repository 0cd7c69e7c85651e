package argogo_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/argogo-solver/argogo"
)

var models = flag.Uint64("models", 600, "number of random models for each test")

// Each random expression comes with its meaning in plain Go, which shares nothing with the package.

type number struct {
	argogo.Int
	at func(point []int64) (value int64, defined bool)
}

type claim struct {
	argogo.Bool
	at func(point []int64) bool
}

type generator struct {
	*rand.Rand
	model   *argogo.Model
	vars    []argogo.Int
	points  [][]int64
	numbers []number
	claims  []claim
}

func newGenerator(seed uint64) *generator {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 1)), model: argogo.NewModel(), points: [][]int64{nil}}
	b := g.model.NewBool()
	g.declare(argogo.IntOf(b), 0, 1)
	g.claims = []claim{{b, func(p []int64) bool { return p[0] == 1 }}}
	g.declare(g.model.NewInt(-2, 2), -2, -1, 0, 1, 2)
	g.declare(g.model.NewInt(0, 3), 0, 1, 2, 3)
	g.declare(g.model.NewIntFrom(2, -1, 40, 2), -1, 2, 40)
	return g
}

func (g *generator) declare(x argogo.Int, values ...int64) {
	i := len(g.vars)
	g.vars, g.numbers = append(g.vars, x), append(g.numbers, number{x, func(p []int64) (int64, bool) { return p[i], true }})
	var points [][]int64
	for _, p := range g.points {
		for _, v := range values {
			points = append(points, append(slices.Clone(p), v))
		}
	}
	g.points = points
}

func valuesAt(xs []number, point []int64) (values []int64, defined bool) {
	for _, x := range xs {
		v, ok := x.at(point)
		if values = append(values, v); !ok {
			return nil, false
		}
	}
	return values, true
}

func (g *generator) operands(count, depth int) (xs []number, ints []argogo.Int) {
	for range count {
		xs = append(xs, g.number(depth))
		ints = append(ints, xs[len(xs)-1].Int)
	}
	return xs, ints
}

func oneIf(holds bool) int64 {
	if holds {
		return 1
	}
	return 0
}

// number reuses earlier expressions, so that some are shared.
func (g *generator) number(depth int) number {
	if depth == 0 || g.IntN(4) == 0 {
		if k := g.Int64N(5) - 1; g.IntN(4) == 0 {
			return number{argogo.IntOf(k), func([]int64) (int64, bool) { return k, true }}
		}
		return g.numbers[g.IntN(min(len(g.numbers), 8))]
	}
	xs, x := g.operands(3, depth-1)
	strict := func(e argogo.Int, count int, f func(v []int64) (int64, bool)) number {
		return number{e, func(p []int64) (int64, bool) {
			if v, defined := valuesAt(xs[:count], p); defined {
				return f(v)
			}
			return 0, false
		}}
	}
	var n number
	switch g.IntN(13) {
	case 0:
		n = strict(argogo.Sub(x[0], x[1]), 2, func(v []int64) (int64, bool) { return v[0] - v[1], true })
	case 1:
		n = strict(argogo.Dot([]int{2, -1, 0}, x), 3, func(v []int64) (int64, bool) { return 2*v[0] - v[1], true })
	case 2:
		n = strict(argogo.Mul(x[0], x[1]), 2, func(v []int64) (int64, bool) { return v[0] * v[1], true })
	case 3:
		n = strict(argogo.Div(x[0], x[1]), 2, func(v []int64) (int64, bool) { return v[0] / (v[1] + oneIf(v[1] == 0)), v[1] != 0 })
	case 4:
		n = strict(argogo.Mod(x[0], x[1]), 2, func(v []int64) (int64, bool) { return v[0] % (v[1] + oneIf(v[1] == 0)), v[1] != 0 })
	case 5:
		n = strict(argogo.Pow(x[0], argogo.Mod(x[1], 3)), 2, func(v []int64) (int64, bool) {
			return [...]int64{0, 0, 1, v[0], v[0] * v[0]}[v[1]%3+2], v[1]%3 >= 0
		})
	case 6:
		n = strict(argogo.Abs(argogo.Add(x[0], -1)), 1, func(v []int64) (int64, bool) { return max(v[0]-1, 1-v[0]), true })
	case 7:
		n = strict(argogo.Sum(argogo.Min(x...), argogo.Max(x[:2]...)), 3, func(v []int64) (int64, bool) { return slices.Min(v) + max(v[0], v[1]), true })
	case 8:
		n = strict(argogo.Count(x[:2], x[2]), 3, func(v []int64) (int64, bool) { return oneIf(v[0] == v[2]) + oneIf(v[1] == v[2]), true })
	case 9:
		n = strict(argogo.Among(x[:1], 0, 2), 1, func(v []int64) (int64, bool) { return oneIf(v[0] == 0 || v[0] == 2), true })
	case 10:
		n = number{argogo.Element(x[1:], x[0]), func(p []int64) (int64, bool) {
			if i, defined := xs[0].at(p); defined && (i == 0 || i == 1) {
				return xs[1+i].at(p)
			}
			return 0, false
		}}
	case 11:
		c := g.claim(depth - 1)
		n = number{argogo.IfElse(c.Bool, x[1], x[0]), func(p []int64) (int64, bool) { return xs[oneIf(c.at(p))].at(p) }}
	default:
		c := g.claim(depth - 1)
		n = number{argogo.Mul(c.Bool, 2), func(p []int64) (int64, bool) { return 2 * oneIf(c.at(p)), true }}
	}
	if depth == 1 {
		g.numbers = append(g.numbers, n)
	}
	return n
}

func (g *generator) claim(depth int) claim {
	c := g.claims[g.IntN(len(g.claims))]
	if kind := g.IntN(8); depth > 0 && kind < 3 {
		c = g.connective(g.claim(depth-1), g.claim(depth-1), g.claim(depth-1))
	} else if kind < 7 {
		c = g.atom(min(depth, 2))
	}
	if depth < 2 {
		g.claims = append(g.claims, c)
	}
	if g.IntN(3) == 0 {
		return claim{c.Not(), func(p []int64) bool { return !c.at(p) }}
	}
	return c
}

func (g *generator) connective(a, b, c claim) claim {
	return [...]claim{
		{argogo.And(a.Bool, b.Bool), func(p []int64) bool { return a.at(p) && b.at(p) }},
		{argogo.Or(a.Bool, b.Bool, c.Bool), func(p []int64) bool { return a.at(p) || b.at(p) || c.at(p) }},
		{argogo.Xor(a.Bool, b.Bool, c.Bool), func(p []int64) bool { return a.at(p) != b.at(p) != c.at(p) }},
		{argogo.Implies(a.Bool, b.Bool), func(p []int64) bool { return !a.at(p) || b.at(p) }},
		{argogo.Iff(a.Bool, b.Bool), func(p []int64) bool { return a.at(p) == b.at(p) }},
	}[g.IntN(5)]
}

func (g *generator) atom(depth int) claim {
	xs, x := g.operands(2, depth)
	odd := func(v []int64) bool { return (v[0]+v[1])&1 == 1 }
	options := [...]struct {
		argogo.Bool
		holds func(v []int64) bool
	}{
		{argogo.Eq(x[0], x[1]), func(v []int64) bool { return v[0] == v[1] }},
		{argogo.Ne(x[0], x[1]), func(v []int64) bool { return v[0] != v[1] }},
		{argogo.Le(x[0], x[1]), func(v []int64) bool { return v[0] <= v[1] }},
		{argogo.Lt(x[0], x[1]), func(v []int64) bool { return v[0] < v[1] }},
		{argogo.Ge(x[0], x[1]), func(v []int64) bool { return v[0] >= v[1] }},
		{argogo.Gt(x[0], x[1]), func(v []int64) bool { return v[0] > v[1] }},
		{argogo.In(argogo.Sum(x...), 0, 1, 3), func(v []int64) bool { return slices.Contains([]int64{0, 1, 3}, v[0]+v[1]) }},
		{argogo.AllDifferent(x[0], argogo.Sub(1, x[1]), argogo.IntOf(2)), func(v []int64) bool { return v[0] != 1-v[1] && v[0] != 2 && v[1] != -1 }},
		{argogo.Table(x, [][]int64{{0, 0}, {1, 2}}), func(v []int64) bool { return v[1] == 2*v[0] && (v[0] == 0 || v[0] == 1) }},
		{argogo.Custom(x, odd, nil), odd},
	}
	chosen := options[g.IntN(len(options))]
	return claim{chosen.Bool, func(p []int64) bool {
		v, defined := valuesAt(xs, p)
		return defined && chosen.holds(v)
	}}
}

func (g *generator) satisfying(claims ...claim) [][]int64 {
	return slices.DeleteFunc(slices.Clone(g.points), func(p []int64) bool {
		return slices.ContainsFunc(claims, func(c claim) bool { return !c.at(p) })
	})
}

func (g *generator) solutions(t *testing.T, options ...argogo.Option) [][]int64 {
	found := [][]int64{}
	for s, err := range g.model.Solutions(t.Context(), options...) {
		require.NoError(t, err)
		found = append(found, s.Values(g.vars...))
	}
	slices.SortFunc(found, slices.Compare)
	return found
}

func TestSolutionsOfAGrowingModelMatchEnumeration(t *testing.T) {
	for seed := range *models {
		g := newGenerator(seed)
		var required []claim
		workers := argogo.Workers(1 + int(seed%8/7))
		for round := range 3 {
			c, assumed := g.claim(3), g.claim(1)
			if required = append(required, c); round == int(seed%4) {
				g.model.RequireNamed("", c.Bool)
			} else {
				g.model.Require(c.Bool)
			}
			require.Equal(t, g.satisfying(append(required, assumed)...), g.solutions(t, argogo.Assume(assumed.Bool), workers), "seed %d", seed)
			require.Equal(t, g.satisfying(required...), g.solutions(t, workers), "seed %d", seed)
		}
	}
}

func TestExpressionsThatTheModelNeverSawEvaluate(t *testing.T) {
	for seed := range *models / 4 {
		g := newGenerator(seed)
		x, c := g.number(2), g.claim(2)
		for s, err := range g.model.Solutions(t.Context()) {
			require.NoError(t, err)
			point := s.Values(g.vars...)
			require.Equal(t, c.at(point), s.Holds(c.Bool), "seed %d", seed)
			require.NoError(t, s.Err())
			if want, defined := x.at(point); defined {
				require.Equal(t, want, s.Value(x.Int), "seed %d", seed)
			} else {
				require.Zero(t, s.Value(x.Int))
				require.ErrorIs(t, s.Err(), argogo.ErrNoValue, "seed %d", seed)
			}
		}
	}
}

func TestProjectionCountsEachValueOnce(t *testing.T) {
	for seed := range *models {
		g := newGenerator(seed)
		c := g.claim(2)
		g.model.Require(c.Bool)
		xs, ints := g.operands(g.IntN(3), 1)
		want := map[string]bool{}
		for _, p := range g.satisfying(c) {
			if values, defined := valuesAt(xs, p); defined {
				want[fmt.Sprint(values)] = true
			}
		}
		count, err := g.model.Count(t.Context(), argogo.Project(ints...))
		require.NoError(t, err)
		require.EqualValues(t, len(want), count, "seed %d", seed)
	}
}

func TestPenaltyAndObjectivesAreOptimalInOrder(t *testing.T) {
	for seed := range *models {
		g := newGenerator(seed)
		hard := g.claim(2)
		g.model.Require(hard.Bool)
		wishes := make([]claim, g.IntN(4))
		for i := range wishes {
			wishes[i] = g.claim(1)
			g.model.Prefer(fmt.Sprint(i), int64(i), wishes[i].Bool)
		}
		rate := func(p []int64) (penalty int64, broken []string) {
			for i, w := range wishes {
				if !w.at(p) {
					penalty, broken = penalty+int64(i), append(broken, fmt.Sprint(i))
				}
			}
			return penalty, broken
		}
		for range 2 {
			xs, x := g.operands(2, 2)
			var costs [][]int64
			for _, p := range g.satisfying(hard) {
				if v, defined := valuesAt(xs, p); defined {
					penalty, _ := rate(p)
					costs = append(costs, []int64{penalty, v[0], -v[1]})
				}
			}
			var seen [][]int64
			cost := func(s argogo.Solution) []int64 { return []int64{s.Penalty, s.Objectives[0], -s.Objectives[1]} }
			result, err := g.model.Solve(t.Context(), argogo.Minimize(x[0]), argogo.Maximize(x[1]), argogo.Workers(1+int(seed%8/7)),
				argogo.OnImprovement(func(s argogo.Solution) { seen = append(seen, cost(s)) }))
			require.NoError(t, err)
			if len(costs) == 0 {
				require.Equal(t, argogo.Infeasible, result.Status, "seed %d", seed)
				continue
			}
			require.Equal(t, argogo.Optimal, result.Status, "seed %d", seed)
			require.Equal(t, slices.MinFunc(costs, slices.Compare), cost(result.Solution), "seed %d", seed)
			require.Equal(t, result.Values(x...), result.Bounds, "seed %d", seed)
			require.Equal(t, result.Penalty, result.PenaltyBound, "seed %d", seed)
			_, broken := rate(result.Values(g.vars...))
			require.Equal(t, broken, result.Broken)
			require.Equal(t, cost(result.Solution), seen[len(seen)-1])
			for i := range seen[1:] {
				require.Positive(t, slices.Compare(seen[i], seen[i+1]), "seed %d", seed)
			}
		}
	}
}

func TestConflictsAreMinimalAndCoresInfeasible(t *testing.T) {
	longest := 0
	for seed := range *models {
		g := newGenerator(seed)
		unnamed, assumed := g.claim(1), []claim{g.claim(0), g.claim(1)}[:g.IntN(3)]
		g.model.Require(unnamed.Bool)
		groups := map[string][]claim{}
		for range 6 {
			name, c := fmt.Sprint(g.IntN(5)), g.claim(1)
			groups[name] = append(groups[name], c)
			g.model.RequireNamed(name, c.Bool)
		}
		feasible := func(assumed []claim, names ...string) bool {
			claims := append([]claim{unnamed}, assumed...)
			for _, name := range names {
				claims = append(claims, groups[name]...)
			}
			return len(g.satisfying(claims...)) > 0
		}
		options := []argogo.Option{argogo.Minimize(g.vars[1])}
		for _, c := range assumed {
			options = append(options, argogo.Assume(c.Bool))
		}
		result, err := g.model.Solve(t.Context(), options...)
		require.NoError(t, err)
		names, err := g.model.Why(t.Context(), options...)
		all := []string{"0", "1", "2", "3", "4"}
		if feasible(assumed, all...) {
			require.ErrorIs(t, err, argogo.ErrFeasible)
			continue
		}
		require.NoError(t, err)
		require.False(t, feasible(assumed, names...), "seed %d", seed)
		for i := range names {
			require.True(t, feasible(assumed, slices.Delete(slices.Clone(names), i, i+1)...), "seed %d", seed)
		}
		core := slices.DeleteFunc(slices.Clone(assumed), func(c claim) bool { return !slices.Contains(result.Core, c.Bool) })
		require.False(t, feasible(core, all...), "seed %d", seed)
		longest = max(longest, len(names))
	}
	require.Greater(t, longest, 2)
}
