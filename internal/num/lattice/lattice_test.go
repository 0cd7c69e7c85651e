package lattice_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/argogo-solver/argogo/internal/num/lattice"
)

const vars = 4

// points calls visit with each vector of the given length whose entry i lies from lo[i] to hi[i].
func points(lo, hi []int64, visit func([]int64)) {
	point := make([]int64, len(lo))
	var fill func(i int)
	fill = func(i int) {
		if i == len(point) {
			visit(point)
			return
		}
		for point[i] = lo[i]; point[i] <= hi[i]; point[i]++ {
			fill(i + 1)
		}
	}
	fill(0)
}

func randomEquations(random *rand.Rand) []lattice.Equation {
	equations := make([]lattice.Equation, 1+random.IntN(vars+1))
	for k := range equations {
		equations[k].Total = random.Int64N(9) - 4
		for range vars {
			equations[k].Coefs = append(equations[k].Coefs, random.Int64N(9)-4)
		}
	}
	return equations
}

// satisfies reports whether the point satisfies every equation modulo m, or exactly if m is 0.
func satisfies(equations []lattice.Equation, point []int64, m int64) bool {
	for _, e := range equations {
		rest := e.Total
		for i, coef := range e.Coefs {
			rest -= coef * point[i]
		}
		if rest != 0 && (m == 0 || rest%m != 0) {
			return false
		}
	}
	return true
}

func TestLatticeWithinItsRangesHoldsExactlyTheSolutions(t *testing.T) {
	lo, hi := []int64{-3, 0, -1, 2}, []int64{3, 5, 1, 9}
	for seed := range uint64(500) {
		equations := randomEquations(rand.New(rand.NewPCG(seed, 1)))
		missing := map[[vars]int64]bool{}
		points(lo, hi, func(x []int64) {
			if satisfies(equations, x, 0) {
				missing[[vars]int64(x)] = true
			}
		})
		l, outcome := lattice.Solve(equations, lo, hi)
		require.NotEqual(t, lattice.TooLarge, outcome)
		if outcome == lattice.Solved {
			least, most, ok := l.Ranges()
			require.True(t, ok)
			points(least, most, func(multiples []int64) {
				x := [vars]int64(l.Origin)
				for j, times := range multiples {
					for i, b := range l.Basis[j] {
						x[i] += times * b
					}
				}
				require.True(t, satisfies(equations, x[:], 0))
				delete(missing, x)
			})
		}
		require.Empty(t, missing, "seed %d", seed)
	}
}

func TestHugeCoefficientsAreDeclined(t *testing.T) {
	_, outcome := lattice.Solve([]lattice.Equation{{Coefs: []int64{1 << 62, 3}, Total: 1}}, []int64{0, 0}, []int64{9, 9})
	require.Equal(t, lattice.TooLarge, outcome)
}

func TestContradictsExactlyWithoutASolutionModuloThePrime(t *testing.T) {
	for seed := range uint64(900) {
		equations, prime := randomEquations(rand.New(rand.NewPCG(seed, 2))), [...]int64{2, 3, 5}[seed%3]
		solvable := false
		points(make([]int64, vars), []int64{prime - 1, prime - 1, prime - 1, prime - 1}, func(x []int64) {
			solvable = solvable || satisfies(equations, x, prime)
		})
		var sparse []lattice.Sparse
		for _, e := range equations {
			sparse = append(sparse, lattice.Sparse{Coefs: map[int]int64{0: e.Coefs[0], 1: e.Coefs[1], 2: e.Coefs[2], 3: e.Coefs[3]}, Total: e.Total})
		}
		require.Equal(t, !solvable, lattice.Contradiction(sparse, prime, func() bool { return false }) != nil, "seed %d", seed)
	}
}
