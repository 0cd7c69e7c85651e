package branch

import (
	"flag"
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/argogo-solver/argogo/internal/cost/costtest"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/search"
	"github.com/argogo-solver/argogo/internal/technique"
)

var networks = flag.Uint64("networks", 250, "the number of random networks")

func requireOptimum(t *testing.T, in costtest.Instance, o search.Options, cube []model.Atom, totals []int64, label string) {
	t.Helper()
	result, err := New(in.Model, o, nil).Solve(t.Context(), search.Request{Cube: cube})
	require.NoError(t, err, label)
	if len(totals) == 0 {
		require.Equal(t, search.Infeasible, result.Status, label)
		return
	}
	require.Equal(t, search.Optimal, result.Status, label)
	require.Equal(t, totals[:1], result.Objectives, label)
	require.Equal(t, totals[:1], result.Bounds, label)
}

func TestOptimumIsThatOfEnumeration(t *testing.T) {
	feasible := uint64(0)
	for seed := range *networks {
		in := costtest.Random(seed)
		totals := in.Totals()
		feasible += uint64(min(len(totals), 1))
		for c := range technique.Consistency(len(technique.ConsistencyNames())) {
			for g := range technique.Global(len(technique.GlobalNames())) {
				o := search.Options{Consistency: c, Global: g, Workers: 1 + int(seed%5/4*2)}
				if (seed+uint64(g))%2 == 0 {
					o.Disabled = technique.Presolve
				}
				requireOptimum(t, in, o, nil, totals, fmt.Sprintf("seed %d, %v, %v", seed, c, g))
			}
		}
	}
	require.Greater(t, feasible, *networks/3)
}
