package network

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/testkit/localtest"
	"github.com/argogo-solver/argogo/internal/testkit/solvertest"
)

func (n *Network) variables() []int64 {
	values := make([]int64, len(n.cellOf))
	for v, c := range n.cellOf {
		values[v] = n.Value(c)
	}
	return values
}

func (n *Network) values() []int64 {
	values := make([]int64, len(n.nodes))
	for c := range values {
		values[c] = n.nodes[c].value
	}
	return values
}

func (n *Network) decided() []int64 {
	values := make([]int64, len(n.Decisions))
	for i, d := range n.Decisions {
		values[i] = n.Value(d.Cell)
	}
	return values
}

func (n *Network) weightedViolation() (sum float64) {
	for _, row := range n.Rows {
		if v := n.Violation(row); v > 0 {
			sum += n.nodes[row].weight * (float64(v) + n.nodes[row].toll)
		}
	}
	return sum
}

func anyValue(random *rand.Rand, d model.Domain) int64 {
	part := d[random.IntN(len(d))]
	return part.Min + random.Int64N(part.Max-part.Min+1)
}

// forEachModel runs a check on random models of every kind, with their networks, which may be nil.
func forEachModel(t *testing.T, check func(t *testing.T, m *model.Model, n *Network, seed uint64)) {
	kinds := localtest.Kinds()
	for _, name := range slices.Sorted(maps.Keys(kinds)) {
		t.Run(name, func(t *testing.T) {
			for seed := range uint64(150) {
				m := kinds[name](seed)
				check(t, m, New(t.Context(), m, localtest.Objective(m), rand.New(rand.NewPCG(seed, 1))), seed)
			}
		})
	}
}

func TestMovesAgreeWithRecomputationAndTheChecker(t *testing.T) {
	forEachModel(t, func(t *testing.T, m *model.Model, n *Network, seed uint64) {
		if n == nil || len(n.Decisions) == 0 {
			return
		}
		start := make([]int64, len(n.Decisions))
		for i, d := range n.Decisions {
			start[i] = anyValue(n.random, d.Domain)
		}
		n.Reset(start)
		for range 30 {
			before, violation := n.values(), n.weightedViolation()
			for range 1 + n.random.IntN(3) {
				d := n.Decisions[n.random.IntN(len(n.Decisions))]
				if n.Set(d.Cell, anyValue(n.random, d.Domain)); n.oneIn(2) {
					n.Settle()
				}
			}
			n.Settle()
			require.InDelta(t, n.weightedViolation()-violation, n.Penalty, 0.01+1e-6*(violation+n.weightedViolation()), "seed %d", seed)
			if n.oneIn(3) {
				n.Undo(Mark{})
				require.Equal(t, before, n.values(), "seed %d", seed)
				continue
			}
			n.Commit()
			if err := m.Check(n.variables()); (err == nil) != (len(n.Violated) == 0) {
				t.Fatalf("seed %d: %d rows are violated at %v, and the checker says %v\n%s", seed, len(n.Violated), n.variables(), err, solvertest.Describe(m))
			}
			for c, hull := range n.hulls {
				if !hull.holds(n.nodes[c].value) {
					t.Fatalf("seed %d: cell %d has left its hull", seed, c)
				}
			}
			if moved := n.values(); n.oneIn(3) {
				n.Reset(n.decided())
				require.Equal(t, moved, n.values(), "seed %d", seed)
			}
		}
	})
}

// The rules may change what the model leaves open, but never so that a solution breaks or costs more.
func TestEverySolutionIsKept(t *testing.T) {
	forEachModel(t, func(t *testing.T, m *model.Model, n *Network, seed uint64) {
		solutions, _ := solvertest.FirstSolutions(m, 3000, 20)
		for _, solution := range solutions {
			require.NotNil(t, n, "seed %d", seed)
			start := make([]int64, len(n.Decisions))
			n.Adopt(solution, nil, start, make([]bool, len(start)))
			if n.Reset(start); len(n.Violated) > 0 || n.Value(n.Objective) > localtest.Objective(m).Eval(solution).Int64() {
				t.Fatalf("seed %d: %v became %v\n%s", seed, solution, n.variables(), solvertest.Describe(m))
			}
		}
	})
}

func TestNumbersThatCouldOverflowAreDeclined(t *testing.T) {
	for coef, declined := range map[int64]bool{1 << 10: false, 1 << 40: true} {
		m := model.New()
		x, y := m.NewVar("", model.Range(0, 1<<30)), m.NewVar("", model.Range(0, 1<<30))
		m.Add(model.Linear{Terms: []model.Term{{Coef: coef, Var: x}, {Coef: 1 - coef, Var: y}}, Op: model.Le, Rhs: 5})
		require.Equal(t, declined, New(t.Context(), m, model.Expr{}, rand.New(rand.NewPCG(1, 1))) == nil)
	}
}
