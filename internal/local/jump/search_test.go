package jump_test

import (
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/argogo-solver/argogo/internal/local/jump"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/testkit/localtest"
	"github.com/argogo-solver/argogo/internal/testkit/solvertest"
)

// improve returns the last solution within the work, and requires each to be a better one.
func improve(t *testing.T, m *model.Model, s *jump.Search, work, goal int64) (best []int64) {
	objective := localtest.Objective(m)
	for work > 0 && (best == nil || objective.Eval(best).Int64() > goal) {
		solution, spent := s.Run(work, nil)
		if work -= spent; solution != nil {
			require.NoError(t, m.Check(solution))
			require.True(t, best == nil || objective.Eval(solution).Cmp(objective.Eval(best)) < 0)
			best = solution
		}
	}
	return best
}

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
						improve(t, m, s, 5_000, 0)
					}
					continue
				}
				least := objective.Eval(solutions[0]).Int64()
				for _, solution := range solutions {
					least = min(least, objective.Eval(solution).Int64())
				}
				solvable++
				if best := improve(t, m, s, 4_000_000, least); best == nil || objective.Eval(best).Int64() > least {
					missed = append(missed, seed)
				}
			}
			require.Greater(t, solvable, 10)
			require.LessOrEqual(t, len(missed), solvable/50, "missed under the seeds %v", missed)
		})
	}
}
