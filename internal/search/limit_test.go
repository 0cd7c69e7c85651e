package search

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/argogo-solver/argogo/internal/technique"
)

func TestConflictLimitEndsEachCall(t *testing.T) {
	const limit = 300
	solver := New(crowdedSquare(9), Options{Linear: technique.SBC, ConflictLimit: limit})
	var before int64
	for range 2 {
		result, err := solver.Solve(t.Context(), Request{})
		require.NoError(t, err)
		require.Equal(t, Interrupted, result.Stop)
		require.InDelta(t, limit+sliceConflicts/2, result.Stats.Conflicts-before, sliceConflicts/2)
		before = result.Stats.Conflicts
	}
}
