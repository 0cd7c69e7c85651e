package throttle_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/argogo-solver/argogo/internal/handlers/throttle"
)

// runs makes 6,500 calls, of whose runs one in so many finds something, and counts the runs.
func runs(t *throttle.Throttle, oneIn int) (count int) {
	for range 6500 {
		if !t.Skips() {
			if count++; count%oneIn == 0 {
				t.Found()
			}
		}
	}
	return count
}

func TestRateFollowsSuccess(t *testing.T) {
	var h throttle.Throttle
	require.Equal(t, 6500, runs(&h, 6))
	for range 30 {
		runs(&h, 10_000)
	}
	require.Equal(t, 100, runs(&h, 10_000))
	require.Greater(t, runs(&h, 1), 6400)
}

func TestRestSpacesOutUsefulRuns(t *testing.T) {
	require.Equal(t, 1300, runs(&throttle.Throttle{Rest: 4}, 1))
}
