package jump

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/argogo-solver/argogo/internal/model"
)

// Improve returns the last solution within the work, and requires each to be a better one.
func Improve(t *testing.T, m *model.Model, s *Search, work, goal int64) (best []int64) {
	objective := s.objective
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

// Each problem is built around a solution of the given cost.
func TestReachesPlantedSolutions(t *testing.T) {
	tour, _ := ring(60)
	for name, c := range map[string]struct {
		*problem
		cost int64
	}{
		"tour": {tour, 60}, "deliveries": {deliveries(40), math.MaxInt64}, "fleet": {fleet(21), 5},
		"packing": {packing(100), 0}, "packing by sums": {packingBySums(15), 15}, "queens": {queens(300), 0},
	} {
		t.Run(name, func(t *testing.T) {
			best := Improve(t, c.Model, New(c.Model, 1), 100_000_000, c.cost)
			require.NotNil(t, best)
			require.LessOrEqual(t, c.problem.cost.Eval(best).Int64(), c.cost)
		})
	}
}

func TestGreedyStartsNeedNoSearch(t *testing.T) {
	tour, _ := ring(200)
	for _, p := range []*problem{tour, project(500), fleet(30)} {
		solution, _ := New(p.Model, 1).Run(0, nil)
		require.NotNil(t, solution)
	}
}

func TestPriorityListsShortenASchedule(t *testing.T) {
	p := project(60)
	s := New(p.Model, 1)
	first, _ := s.Run(0, nil)
	greedy := p.cost.Eval(first).Int64()
	require.Less(t, p.cost.Eval(Improve(t, p.Model, s, 5_000_000, greedy*9/10)).Int64(), greedy)
}

func TestTourMovesKeepTheTourWhole(t *testing.T) {
	tour, _ := ring(12)
	optional := newProblem(1)
	optional.Add(model.Circuit{Next: optional.ints(12, 3, 14), First: 3, Subcircuit: true})
	for _, p := range []*problem{tour, optional, fleet(12)} {
		s := New(p.Model, 1)
		s.begin()
		n, whole, moves := s.net, &s.net.Tours[0], 0
		for range 3000 {
			d := &n.Decisions[n.DecisionOf(whole.Next[1+s.random.IntN(11)])]
			if s.planned = s.planned[:0]; s.planTour(whole, int64(d.Node), s.between(d, d.Domain.Min(), d.Domain.Max()), false) {
				s.apply(s.planned)
				require.Zero(t, n.Value(whole.Group)+n.Value(whole.Surplus))
				s.commit()
				moves++
			}
		}
		require.Greater(t, moves, 1000)
	}
}

func TestRepairsAHintNearby(t *testing.T) {
	m := queens(200).Model
	hint := Improve(t, m, New(m, 1), 100_000_000, 0)
	known := slices.Repeat([]bool{true}, len(hint))
	hint[7], known[100] = hint[8], false
	s := New(m, 2)
	s.StartFrom(hint, known)
	kept := 0
	for v, value := range Improve(t, m, s, 100_000_000, 0) {
		if value == hint[v] {
			kept++
		}
	}
	require.Greater(t, kept, 150)
}

func TestDemandIsMetOrNothingIsReturned(t *testing.T) {
	p := newProblem(1)
	xs := p.ints(2, 0, 20)
	p.Add(follows(xs[0], xs[1], model.Ge, 3))
	p.pay(1, xs[0])
	s := New(p.Model, 1)
	other := model.Expr{Terms: []model.Term{{Coef: -1, Var: xs[1]}}, Constant: 100}
	s.Demand(other, 83)
	solution, _ := s.Run(1_000_000, nil)
	require.Equal(t, []int64{1, 20, 17}, solution)
	s.Demand(other, 82)
	solution, spent := s.Run(100_000, nil)
	require.Nil(t, solution)
	require.GreaterOrEqual(t, spent, int64(100_000))
}

func TestValuePrecedenceHoldsWhetherOrNotValuesAreInterchangeable(t *testing.T) {
	for _, interchangeable := range []bool{true, false} {
		p := newProblem(1)
		colours := p.ints(8, 0, 7)
		p.Add(model.AllDifferentExcept{Vars: colours, Except: model.Range(0, 0)})
		p.Add(model.ValuePrecedence{Chain: []int64{1, 2, 3, 4, 5, 6, 7}, Vars: colours})
		for _, v := range colours {
			p.pay(-1, v)
		}
		if !interchangeable {
			p.pay(-10, colours[3])
		}
		s, least := New(p.Model, 1), map[bool]int64{true: -28, false: -68}[interchangeable]
		require.Equal(t, least, p.cost.Eval(Improve(t, p.Model, s, 50_000_000, least)).Int64())
		require.True(t, interchangeable || s.keepsPrecedences)
	}
}

// overfull has no solution, so a search of it runs for as long as it is told to.
func overfull() *model.Model {
	p := packing(30)
	p.Add(model.Member{Var: p.Constraints[0].Body.(model.BinPacking).Loads[0], Set: model.Range(0, 5)})
	return p.Model
}

func TestKeepsToItsBudgetAndRepeatsItself(t *testing.T) {
	for _, m := range []*model.Model{overfull(), deliveries(30).Model, project(40).Model} {
		first, second := New(m, 5), New(m, 5)
		for range 50 {
			solution, spent := first.Run(100_000, nil)
			again, spentAgain := second.Run(100_000, nil)
			require.Equal(t, solution, again)
			require.Equal(t, spent, spentAgain)
			require.Less(t, spent, int64(130_000))
		}
	}
}

func TestStopsWhenAskedAndKnowsItsClosestPoint(t *testing.T) {
	m := overfull()
	s := New(m, 1)
	values, _ := s.Closest()
	require.Nil(t, values)
	s.Run(0, nil)
	_, atFirst := s.Closest()
	polls := 0
	_, spent := s.Run(math.MaxInt64, func() bool { polls++; return polls > 20 })
	require.Less(t, spent, int64(1_000_000))
	values, violated := s.Closest()
	require.Len(t, values, len(m.Vars))
	require.Positive(t, violated)
	require.Less(t, violated, atFirst)

	ended, cancel := context.WithCancel(t.Context())
	cancel()
	require.Nil(t, NewWithin(ended, m, 1))
}

func TestSearchAllocatesNothing(t *testing.T) {
	for _, p := range []*problem{packingBySums(10), deliveries(20), project(30)} {
		s := New(p.Model, 1)
		s.Demand(p.cost, 1)
		s.Run(10_000_000, nil)
		require.Zero(t, testing.AllocsPerRun(50, func() { s.Run(100_000, nil) }))
	}
}
