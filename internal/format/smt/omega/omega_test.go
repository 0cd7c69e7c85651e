package omega

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/argogo-solver/argogo/internal/num/linear"
	"github.com/argogo-solver/argogo/internal/num/number"
)

// inequality has three coefficients and a constant.
type inequality [4]int64

func (q inequality) negated() inequality { return inequality{-q[0], -q[1], -q[2], -q[3]} }

func solve(system []inequality, work int) Result {
	sums := make([]*Sum, len(system))
	for i, q := range system {
		sums[i] = &Sum{Constant: number.Of(q[3])}
		for x, coef := range q[:3] {
			sums[i].Add(number.Of(coef), linear.Single(Var(x)))
		}
		sums[i].Normalize()
	}
	return Solve(sums, func(spent int) bool { work -= spent; return work >= 0 })
}

func holds(system []inequality, x, y, z int64) bool {
	return !slices.ContainsFunc(system, func(q inequality) bool { return q[0]*x+q[1]*y+q[2]*z+q[3] > 0 })
}

func TestSolutionsHoldAndCoresHaveNone(t *testing.T) {
	const radius = 12
	refuted := 0
	for seed := range uint64(3000) {
		r := rand.New(rand.NewPCG(seed, 0))
		var system []inequality
		for range 2 + r.IntN(3) {
			// Thin strips have rational points, and often no whole one.
			q := inequality{r.Int64N(15) - 7, r.Int64N(15) - 7, r.Int64N(15) - 7, r.Int64N(21) - 10}
			if system = append(system, q); r.IntN(4) > 0 {
				q[3] += r.Int64N(4)
				system = append(system, q.negated())
			}
		}
		result := solve(system, 10_000_000)
		if result.Values != nil {
			value := func(x Var) int64 { v, _ := result.Values[x].Int64(); return v }
			require.True(t, holds(system, value(0), value(1), value(2)), "seed %d", seed)
			continue
		}
		require.NotEmpty(t, result.Core, "seed %d", seed)
		var core []inequality
		for _, at := range result.Core {
			core = append(core, system[at])
		}
		refuted++
		require.Nil(t, solve(core, 10_000_000).Values, "seed %d", seed)
		for point := range int64(8 * radius * radius * radius) {
			if holds(core, point%(2*radius)-radius, point/(2*radius)%(2*radius)-radius, point/(4*radius*radius)-radius) {
				t.Fatalf("seed %d: the core has a solution", seed)
			}
		}
	}
	require.InDelta(t, 1500, refuted, 1000)
}

func TestNothingIsClaimedWithoutTheWork(t *testing.T) {
	// Pugh's example has rational solutions, and takes splinters to refute.
	system := []inequality{{-11, -13, 0, 27}, {11, 13, 0, -45}, {-7, 9, 0, -10}, {7, -9, 0, -4}}
	require.Equal(t, []int{0, 1, 2, 3}, solve(system, 100_000).Core)
	require.Zero(t, solve(system, 60))
}
