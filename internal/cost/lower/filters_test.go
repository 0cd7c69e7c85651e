package lower

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/argogo-solver/argogo/internal/cost/costtest"
	"github.com/argogo-solver/argogo/internal/cost/filter"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/technique"
)

// tuple is an assignment by indices of values, with its cost in the network's units.
type tuple struct {
	values []int
	cost   Cost
}

// requireMarginals sweeps a filter several times, changing weights and removing values on the way,
// and holds each marginal to enumeration.
func requireMarginals(t *testing.T, rng *rand.Rand, f filter.Filter, sizes []int, tuples []tuple, unit Cost, exact bool) {
	weights, state := make([][]Cost, len(sizes)), f.State()
	for i, size := range sizes {
		weights[i] = make([]Cost, size)
	}
	change := func(of []Cost) {
		for a := range of {
			if rng.IntN(25) == 0 {
				of[a] = filter.Infinite
			} else if of[a] < filter.Huge {
				of[a] += (rng.Int64N(11) - 5) * unit
			}
		}
	}
	for range 4 {
		for _, of := range weights {
			change(of)
		}
		f.Start(weights, state, filter.Infinite)
		for position, size := range sizes {
			if rng.IntN(4) == 0 {
				continue
			}
			want, got := slices.Repeat([]Cost{filter.Huge}, size), make([]Cost, size)
			for _, tuple := range tuples {
				cost := tuple.cost
				for i, a := range tuple.values {
					cost = min(cost+weights[i][a], 2*filter.Infinite)
				}
				want[tuple.values[position]] = min(want[tuple.values[position]], cost)
			}
			f.Marginals(position, got)
			for a := range got {
				if got[a] = min(got[a], filter.Huge); got[a] > want[a] || exact && got[a] != want[a] {
					require.Equal(t, want[a], got[a], "value %d of position %d", a, position)
				}
			}
			change(weights[position])
		}
	}
}

func TestFiltersGiveTheMarginalsOfEnumeration(t *testing.T) {
	tested := map[string]int{}
	for seed := range uint64(2500) {
		in := costtest.Single(seed)
		rng := rand.New(rand.NewPCG(seed, 1))
		c, err := Compile(t.Context(), in.Model.Vars, in.Body, Options{Global: technique.Flow})
		require.NoError(t, err)
		p := c.Problem
		if len(p.Functions) != 1 || len(p.Binaries) > 0 || len(p.Functions[0].Scope) != len(p.Unary) ||
			slices.ContainsFunc(c.Vars, func(v Variable) bool { return v.Var == Added }) || p.Constant >= p.Cutoff {
			continue
		}
		f := p.Functions[0]
		var sizes []int
		for _, x := range f.Scope {
			sizes = append(sizes, len(p.Unary[x]))
		}
		var tuples []tuple
		for values := range in.Assignments {
			if total := values[in.Body.Total]; total < model.Forbidden {
				one := tuple{cost: (total-c.offset)*c.scale - p.Constant}
				for _, x := range f.Scope {
					one.values = append(one.values, slices.Index(c.Vars[x].Values, values[c.Vars[x].Var]))
				}
				tuples = append(tuples, one)
			}
		}
		kind := in.Body.Functions[0].Kind()
		t.Logf("seed %d, %s", seed, kind)
		exact := kind != model.CostTree{}.Kind()
		if flow, is := f.Filter.(*filter.Flow); is && seed%3 == 0 {
			flow.MaxSweep, exact = 1, false
		}
		requireMarginals(t, rng, f.Filter, sizes, tuples, c.scale, exact)
		tested[kind]++
	}
	require.Len(t, tested, 9, "%v", tested)
}

func TestWideSumNeverOverestimates(t *testing.T) {
	for seed := range uint64(1500) {
		rng := rand.New(rand.NewPCG(seed, 2))
		size := []int64{1, 1000, 1 << 50}[seed%3]
		coefs, sizes := make([][]int64, 1+rng.IntN(4)), []int{}
		tuples, sums := []tuple{{}}, []int64{0}
		for i := range coefs {
			var longer []tuple
			var longerSums []int64
			for a := range 1 + rng.IntN(3) {
				coefs[i] = append(coefs[i], rng.Int64N(9*size)-3*size)
				for k, short := range tuples {
					longer = append(longer, tuple{values: append(slices.Clone(short.values), a)})
					longerSums = append(longerSums, sums[k]+coefs[i][a])
				}
			}
			tuples, sums, sizes = longer, longerSums, append(sizes, len(coefs[i]))
		}
		var penalty filter.Penalty
		for range 1 + rng.IntN(2) {
			k := sums[rng.IntN(len(sums))]
			allowed := []model.Domain{model.Range(k, k), model.Range(k, model.Infinity), model.Range(-model.Infinity, k), model.Range(k, k+size).Complement()}
			weights := []Cost{filter.Infinite, 1, 7000}
			penalty = append(penalty, filter.Charge{Allowed: allowed[rng.IntN(4)], Growth: model.Growth(rng.IntN(3)), Weight: weights[rng.IntN(3)]})
		}
		for k, sum := range sums {
			tuples[k].cost = penalty.Least(sum, sum)
		}
		t.Logf("seed %d", seed)
		requireMarginals(t, rng, filter.NewWideSum(coefs, penalty), sizes, tuples, 1000, len(coefs) == 1)
	}
}

func TestWideSumReachesTheLinearRelaxation(t *testing.T) {
	// Two of three items of weight 10 are needed to reach 15. The relaxation takes 100 + 300/2.
	f := filter.NewWideSum([][]int64{{0, 10}, {0, 10}, {0, 10}}, filter.Penalty{{Allowed: model.Range(15, model.Infinity), Weight: filter.Infinite}})
	f.Start([][]Cost{{0, 100}, {0, 300}, {0, 900}}, nil, filter.Infinite)
	marginals := make([]Cost, 2)
	f.Marginals(0, marginals)
	require.Equal(t, []Cost{450, 250}, marginals)
}

// A flow keeps its potentials from sweep to sweep, so with large weights they outgrow their range.
func TestAFlowStaysExactOverManySweepsWithLargeWeights(t *testing.T) {
	const size, unit = 3, 1 << 49
	quota := filter.Quota{Max: 1, Ceiling: size, Excess: unit, Pairs: true}
	var tuples []tuple
	for k := range size * size * size {
		one, counts := tuple{values: []int{k % size, k / size % size, k / size / size}}, [size]Cost{}
		for _, value := range one.values {
			one.cost += counts[value] * unit
			counts[value]++
		}
		tuples = append(tuples, one)
	}
	f := filter.NewFlow(slices.Repeat([][]int32{{0, 1, 2}}, size), 0, slices.Repeat([]filter.Quota{quota}, size), filter.Infinite)
	rng := rand.New(rand.NewPCG(1, 3))
	for range 1000 {
		requireMarginals(t, rng, f, []int{size, size, size}, tuples, unit, true)
	}
}
