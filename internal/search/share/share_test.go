package share

import (
	"testing"

	"github.com/stretchr/testify/require"
)

// play returns each arm's part of the effort, over turns that grow as a solver's do.
func play(s *Scheduler, turns int, outcome func(arm, turn int) Turn) []float64 {
	spent, total := make([]float64, len(s.arms)), 0.0
	for turn := range turns {
		arm := s.Next()
		t := outcome(arm, turn)
		t.Spent = max(t.Spent, 1) * int64(100+total/100)
		s.Record(arm, t)
		spent[arm], total = spent[arm]+float64(t.Spent), total+float64(t.Spent)
	}
	for i := range spent {
		spent[i] /= total
	}
	return spent
}

func pair() *Scheduler {
	s := &Scheduler{}
	s.Add(Prior{Floor: 1, First: 1, Ceiling: 1})
	s.Add(Prior{Floor: 0.1, First: 1, Ceiling: 9})
	return s
}

func TestEffortFollowsTheSharesHoweverLongATurnIs(t *testing.T) {
	spent := play(pair(), 400, func(arm, _ int) Turn { return Turn{Spent: int64(1 + 4*arm), Outlook: Unclear} })
	require.InDelta(t, 0.5, spent[1], 0.05)
}

func TestAnArmGetsWhatItEarns(t *testing.T) {
	for name, c := range map[string]struct {
		second func(turn int) Turn
		want   float64
	}{
		"nothing":        {func(int) Turn { return Turn{} }, 0.1 / 1.1},
		"gains":          {func(int) Turn { return Turn{Gain: 5} }, 0.9},
		"progress":       {func(int) Turn { return Turn{Outlook: Promising} }, 0.9},
		"gains long ago": {func(turn int) Turn { return Turn{Gain: float64(max(50-turn, 0))} }, 0.1 / 1.1},
	} {
		spent := play(pair(), 800, func(arm, turn int) Turn {
			if arm == 0 {
				return Turn{}
			}
			return c.second(turn)
		})
		require.InDelta(t, c.want, spent[1], 0.03, name)
	}
}

func TestAnArmWaitsForItsDelayAndNeverReturnsOnceRetired(t *testing.T) {
	s := &Scheduler{}
	s.Add(Prior{Floor: 1, First: 1, Ceiling: 1})
	late := s.Add(Prior{Floor: 1, First: 1, Ceiling: 1, Delay: 300})
	var order []int
	for turn := range 9 {
		if turn == 7 {
			late.Retire()
		}
		order = append(order, s.Next())
		s.Record(order[turn], Turn{Spent: 100})
	}
	require.Equal(t, []int{0, 0, 0, 0, 1, 0, 1, 0, 0}, order)
}
