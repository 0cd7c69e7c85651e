package wire

import (
	"fmt"
	"math"
	"os"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/search"
	"github.com/argogo-solver/argogo/internal/technique"
)

func sampleOptions() search.Options {
	return search.Options{
		Linear: technique.IBC, Consistency: technique.VAC, Global: technique.DAG, Seed: math.MaxUint64, Role: 3,
		Disabled: technique.Presolve | technique.Walk | technique.BestFirst,
		Strategy: search.IgnoreStrategy, ConflictLimit: 77, MeasureFilter: true,
	}
}

func TestOptionsOfEachVersionMeanTheSame(t *testing.T) {
	fresh, err := EncodeQuestion(&Question{Options: sampleOptions()})
	require.NoError(t, err)
	samples := [][]byte{fresh}
	for v := Version(1); v <= Current; v++ {
		old, err := os.ReadFile(fmt.Sprintf("testdata/options-v%d.bin", v))
		require.NoError(t, err)
		samples = append(samples, old)
	}
	for _, data := range samples {
		q, _, err := DecodeQuestion(data)
		require.NoError(t, err)
		require.Equal(t, Question{Options: sampleOptions()}, q)
	}
}

func TestAnUnknownOptionIsRefusedButNotAnUnknownTechnique(t *testing.T) {
	var o search.Options
	require.ErrorContains(t, setting{"later", "true"}.apply(&o), `does not know the option "later"`)
	require.ErrorContains(t, setting{"linear", "later"}.apply(&o), `unknown linear filter "later"`)
	require.NoError(t, setting{disable, "later"}.apply(&o))
	require.Zero(t, o)
}

func TestAReportKeepsItsTechniquesAndItsRay(t *testing.T) {
	sent := Report{Unbounded: true, Optimal: []int64{4}, Stats: search.Stats{Techniques: technique.Fuse | technique.Cliques}}
	for v, want := range map[Version]Report{1: {OutOfRange: true}, Current: sent} {
		data, err := EncodeReport(sent, &Question{}, v)
		require.NoError(t, err)
		r, _, err := DecodeReport(data)
		require.NoError(t, err)
		require.Equal(t, want, r)
	}
}

func TestNoBoundPassesForAValue(t *testing.T) {
	back := func(b search.Bound, maximize bool, v Version) search.Bound {
		sent := Report{Bound: b, Stats: search.Stats{Conflicts: 5, FilterTime: 7}}
		data, err := EncodeReport(sent, &Question{Model: model.Model{Objectives: []model.Objective{{Maximize: maximize}}}}, v)
		require.NoError(t, err)
		r, _, err := DecodeReport(data)
		require.NoError(t, err)
		require.Equal(t, sent.Stats, r.Stats)
		return r.Bound
	}
	for _, maximize := range []bool{false, true} {
		for v := Version(1); v <= Current; v++ {
			require.Zero(t, back(search.Bound{}, maximize, v))
			for _, value := range []int64{math.MinInt64, -infinityV1 - 1, 0, infinityV1 + 1, math.MaxInt64} {
				require.Equal(t, search.ProvenBound(value), back(search.ProvenBound(value), maximize, v))
			}
		}
		for _, value := range []int64{-infinityV1, infinityV1} {
			require.Zero(t, back(search.ProvenBound(value), maximize, 1))
			require.Equal(t, search.ProvenBound(value), back(search.ProvenBound(value), maximize, Current))
		}
	}
}
