package sat_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/argogo-solver/argogo/sat"
)

func newSolver(vars int, clauses [][]sat.Lit) *sat.Solver {
	s := sat.New(1)
	for range vars {
		s.NewVar()
	}
	for _, clause := range clauses {
		s.AddClause(clause...)
	}
	return s
}

func satisfies(clauses [][]sat.Lit, isTrue func(sat.Lit) bool) bool {
	return !slices.ContainsFunc(clauses, func(clause []sat.Lit) bool { return !slices.ContainsFunc(clause, isTrue) })
}

func hasSolution(vars int, clauses [][]sat.Lit, assumed []sat.Lit) bool {
	for set := range 1 << vars {
		isTrue := func(l sat.Lit) bool { return (2*set+1)>>l.Var()&1 == 1 != l.Negated() }
		if satisfies(clauses, isTrue) && !slices.ContainsFunc(assumed, func(l sat.Lit) bool { return !isTrue(l) }) {
			return true
		}
	}
	return false
}

func TestIncrementalAnswersAndCoresMatchEnumeration(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const vars = 8
		lit := rapid.Custom(func(t *rapid.T) sat.Lit { return sat.Lit(rapid.IntRange(0, 2*vars+1).Draw(t, "lit")) })
		s := newSolver(vars, nil)
		var clauses [][]sat.Lit
		for range 6 {
			for _, clause := range rapid.SliceOfN(rapid.SliceOfN(lit, 2, 4), 0, 12).Draw(t, "clauses") {
				s.AddClause(clause...)
				clauses = append(clauses, clause)
			}
			assumed := rapid.SliceOfN(lit, 0, 4).Draw(t, "assumed")
			if s.Solve(assumed, sat.Unlimited) == sat.Satisfiable {
				require.True(t, satisfies(clauses, s.IsTrue))
				require.False(t, slices.ContainsFunc(assumed, s.IsFalse))
			} else {
				require.Subset(t, assumed, s.Core())
				require.False(t, hasSolution(vars, clauses, s.Core()))
			}
		}
	})
}

func pigeonhole(holes int) (vars int, clauses [][]sat.Lit) {
	sits := func(pigeon, hole int) sat.Lit { return sat.Var(1 + pigeon*holes + hole).Lit() }
	for pigeon := range holes + 1 {
		var somewhere []sat.Lit
		for hole := range holes {
			somewhere = append(somewhere, sits(pigeon, hole))
			for other := range pigeon {
				clauses = append(clauses, []sat.Lit{sits(pigeon, hole).Not(), sits(other, hole).Not()})
			}
		}
		clauses = append(clauses, somewhere)
	}
	return (holes + 1) * holes, clauses
}

func TestRefutationSurvivesRestartsAndCompaction(t *testing.T) {
	s := newSolver(pigeonhole(8))
	require.Equal(t, sat.Unsatisfiable, s.Solve(nil, sat.Unlimited))
	require.Positive(t, s.Stats().Restarts)
	require.Greater(t, s.Stats().Reductions, int64(2))
}

func TestPlantedSolutionSurvivesCompaction(t *testing.T) {
	const vars = 220
	var reductions int64
	for seed := range uint64(8) {
		random := rand.New(rand.NewPCG(seed, 0))
		var clauses [][]sat.Lit
		for len(clauses) < vars*9/2 {
			clause, positive := make([]sat.Lit, 3), 0
			for i := range clause {
				clause[i] = sat.Lit(2 + random.IntN(2*vars))
				positive += int(^clause[i]^clause[i]>>1) & 1
			}
			// Both "odd variables true" and its complement satisfy such a clause, which hides them.
			if positive == 1 || positive == 2 {
				clauses = append(clauses, clause)
			}
		}
		s := newSolver(vars, clauses)
		require.Equal(t, sat.Satisfiable, s.Solve(nil, sat.Unlimited))
		require.True(t, satisfies(clauses, s.IsTrue))
		reductions += s.Stats().Reductions
	}
	require.Positive(t, reductions)
}

func TestBudgetAndInterruptLeaveTheSearchResumable(t *testing.T) {
	s := newSolver(pigeonhole(6))
	require.Equal(t, sat.Unknown, s.Solve(nil, 10))
	s.Interrupt(true)
	require.Equal(t, sat.Unknown, s.Solve(nil, sat.Unlimited))
	s.Interrupt(false)
	require.Equal(t, sat.Unsatisfiable, s.Solve(nil, sat.Unlimited))
}
