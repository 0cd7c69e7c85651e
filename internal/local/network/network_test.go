package network_test

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/argogo-solver/argogo/internal/local/network"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/testkit/localtest"
	"github.com/argogo-solver/argogo/internal/testkit/solvertest"
)

func anyValue(random *rand.Rand, d model.Domain) int64 {
	part := d[random.IntN(len(d))]
	return part.Min + random.Int64N(part.Max-part.Min+1)
}

// forEachModel runs a check on random models of every kind, with their networks, which may be nil.
func forEachModel(t *testing.T, check func(t *testing.T, m *model.Model, n *network.Network, seed uint64)) {
	kinds := localtest.Kinds()
	for _, name := range slices.Sorted(maps.Keys(kinds)) {
		t.Run(name, func(t *testing.T) {
			for seed := range uint64(150) {
				m := kinds[name](seed)
				check(t, m, network.New(t.Context(), m, localtest.Objective(m), rand.New(rand.NewPCG(seed, 1))), seed)
			}
		})
	}
}

func TestMovesAgreeWithRecomputationAndTheChecker(t *testing.T) {
	forEachModel(t, func(t *testing.T, m *model.Model, n *network.Network, seed uint64) {
		if n == nil || len(n.Decisions) == 0 {
			return
		}
		random, start := rand.New(rand.NewPCG(seed, 2)), make([]int64, len(n.Decisions))
		for i, d := range n.Decisions {
			start[i] = anyValue(random, d.Domain)
		}
		n.Reset(start)
		for range 30 {
			before, violation := n.Values(), n.WeightedViolation()
			for range 1 + random.IntN(3) {
				d := n.Decisions[random.IntN(len(n.Decisions))]
				if n.Set(d.Cell, anyValue(random, d.Domain)); random.IntN(2) == 0 {
					n.Settle()
				}
			}
			n.Settle()
			require.InDelta(t, n.WeightedViolation()-violation, n.Penalty, 0.01+1e-6*(violation+n.WeightedViolation()), "seed %d", seed)
			if random.IntN(3) == 0 {
				n.Undo(network.Mark{})
				require.Equal(t, before, n.Values(), "seed %d", seed)
				continue
			}
			n.Commit()
			if err := m.Check(n.Variables()); (err == nil) != (len(n.Violated) == 0) {
				t.Fatalf("seed %d: %d rows are violated at %v, and the checker says %v\n%s", seed, len(n.Violated), n.Variables(), err, solvertest.Describe(m))
			}
			require.Equal(t, network.None, n.OutsideHull(), "seed %d", seed)
			if moved := n.Values(); random.IntN(3) == 0 {
				n.Reset(n.Decided())
				require.Equal(t, moved, n.Values(), "seed %d", seed)
			}
		}
	})
}

// The rules may change what the model leaves open, but never so that a solution breaks or costs more.
func TestEverySolutionIsKept(t *testing.T) {
	forEachModel(t, func(t *testing.T, m *model.Model, n *network.Network, seed uint64) {
		solutions, _ := solvertest.FirstSolutions(m, 3000, 20)
		for _, solution := range solutions {
			require.NotNil(t, n, "seed %d", seed)
			start := make([]int64, len(n.Decisions))
			n.Adopt(solution, nil, start, make([]bool, len(start)))
			if n.Reset(start); len(n.Violated) > 0 || n.Value(n.Objective) > localtest.Objective(m).Eval(solution).Int64() {
				t.Fatalf("seed %d: %v became %v\n%s", seed, solution, n.Variables(), solvertest.Describe(m))
			}
		}
	})
}

func TestNumbersThatCouldOverflowAreDeclined(t *testing.T) {
	for coef, declined := range map[int64]bool{1 << 10: false, 1 << 40: true} {
		m := model.New()
		x, y := m.NewVar("", model.Range(0, 1<<30)), m.NewVar("", model.Range(0, 1<<30))
		m.Add(model.Linear{Terms: []model.Term{{Coef: coef, Var: x}, {Coef: 1 - coef, Var: y}}, Op: model.Le, Rhs: 5})
		require.Equal(t, declined, network.New(t.Context(), m, model.Expr{}, rand.New(rand.NewPCG(1, 1))) == nil)
	}
}
