package jump_test

import (
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/argogo-solver/argogo/internal/local/jump"
	"github.com/argogo-solver/argogo/internal/testkit/localtest"
	"github.com/argogo-solver/argogo/internal/testkit/solvertest"
)

func TestFindsTheOptimumOfSmallModels(t *testing.T) {
	kinds := localtest.Kinds()
	for _, name := range slices.Sorted(maps.Keys(kinds)) {
		t.Run(name, func(t *testing.T) {
			var missed []uint64
			solvable := 0
			for seed := range uint64(100) {
				m := kinds[name](seed)
				solutions, _ := solvertest.FirstSolutions(m, 3000, 500)
				s, objective := jump.New(m, seed), localtest.Objective(m)
				if len(solutions) == 0 {
					if s != nil {
						jump.Improve(t, m, s, 5_000, 0)
					}
					continue
				}
				least := objective.Eval(solutions[0]).Int64()
				for _, solution := range solutions {
					least = min(least, objective.Eval(solution).Int64())
				}
				solvable++
				if best := jump.Improve(t, m, s, 4_000_000, least); best == nil || objective.Eval(best).Int64() > least {
					missed = append(missed, seed)
				}
			}
			require.Greater(t, solvable, 10)
			require.LessOrEqual(t, len(missed), solvable/50, "missed under the seeds %v", missed)
		})
	}
}

func TestHugeNumbersAreSolvedOrDeclined(t *testing.T) {
	solved, declined := 0, 0
	for _, name := range slices.Sorted(maps.Keys(solvertest.GlobalKinds())) {
		for seed := range uint64(60) {
			d := solvertest.NewGlobals(seed)
			d.Shift, d.Unit = []int64{1 << 40, -1 << 58, 1 << 61}[seed%3], []int64{1, 1 << 30, 1 << 57}[seed/3%3]
			d.Add(solvertest.GlobalKinds()[name](d))
			if s := jump.New(d.Model, seed); s == nil {
				declined++
			} else if jump.Improve(t, d.Model, s, 20_000, 0) != nil {
				solved++
			}
		}
	}
	require.Greater(t, min(solved, declined), 100)
}
