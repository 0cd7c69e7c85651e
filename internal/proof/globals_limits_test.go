package proof_test

import (
	"context"
	"errors"
	"io"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/argogo-solver/argogo/internal/proof"
	"github.com/argogo-solver/argogo/internal/search"
	"github.com/argogo-solver/argogo/internal/search/solve"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/testkit/prooftest"
	"github.com/argogo-solver/argogo/internal/testkit/solvertest"
)

// Where numbers near the range of values, a constraint may be refused, but a proof must still be right.
func TestProofsOfGlobalsDoNotOverflow(t *testing.T) {
	prooftest.Checker(t)
	for name, body := range solvertest.GlobalKinds() {
		for seed := range uint64(6) {
			d := solvertest.NewGlobals(seed)
			if seed%2 == 0 {
				d.Unit = model.MaxValue / 5
			} else {
				d.Shift = (model.MaxValue - 6000) * (2*d.Between(0, 1) - 1)
			}
			d.Add(body(d))
			if err := tryProof(d.Model); err != nil {
				require.ErrorAs(t, err, new(*model.Refusal), name)
				continue
			}
			solutions, _ := solvertest.FirstSolutions(d.Model, math.MaxInt, 1)
			result := prooftest.Check(t, d.Model, search.Options{}, 0)
			assert.Equal(t, len(solutions) == 0, result.Status == search.Infeasible, "%s, seed %d", name, seed)
		}
	}
}

func tryProof(m *model.Model) error {
	_, err := solve.NewProving(m, search.Options{}, proof.Files{Formula: io.Discard, Proof: io.Discard}).Solve(context.Background(), search.Request{})
	return err
}

func TestWhatIsTooLargeForAProofIsRefusedByName(t *testing.T) {
	m := model.New()
	wide, one := m.NewVar("", model.Range(0, model.MaxValue)), m.Constant(1)
	for _, body := range []model.Body{
		model.Disjunctive{Starts: slices.Repeat([]model.Var{wide}, 3000), Durations: slices.Repeat([]model.Var{one}, 3000)},
		model.Power{X: wide, Y: m.Constant(3), Result: wide},
		model.Norm([]model.Var{wide}, 0, 1, wide),
	} {
		m.Constraints = []model.Constraint{{Body: body}}
		refusal, is := errors.AsType[*model.Refusal](tryProof(m))
		require.True(t, is, body.Kind())
		assert.Equal(t, body.Kind(), refusal.Kind)
	}
}

// Between clusters of cities, the relaxation's bound is worth little without subtour cuts.
func TestSubtourCutsAreProved(t *testing.T) {
	const cities, perCluster = 15, 3
	for seed := range uint64(3) {
		r := solvertest.NewRandom(seed)
		circuit, cost := model.Circuit{Subcircuit: seed == 1}, model.Expr{}
		for from := range cities {
			prices := make([]model.Var, cities)
			for to := range prices {
				prices[to] = r.Model.Constant(r.Between(1, 9) + 30*int64(min(1, from/perCluster^to/perCluster)))
			}
			nexts := model.Range(0, cities-1)
			if from%perCluster > 0 {
				nexts = nexts.Intersect(model.Values(int64(from)).Complement())
			}
			next, paid := r.Model.NewVar("", nexts), r.Model.NewVar("", model.Integers())
			r.Model.Add(model.Element{Index: next, Array: prices, Result: paid})
			circuit.Next, cost.Terms = append(circuit.Next, next), append(cost.Terms, model.Term{Coef: 1, Var: paid})
		}
		r.Model.Add(circuit)
		r.Model.Objectives = []model.Objective{{Expr: cost}}
		result := prooftest.Check(t, r.Model, search.Options{Seed: seed}, 0)
		assert.Less(t, result.Stats.Conflicts, int64(1000))
	}
}

func TestResultsTakeTheirBoundsFromTheirFunctions(t *testing.T) {
	prooftest.Seeds(t, 30, func(r *solvertest.Random) {
		x, y, free := r.Var(-5, 5), r.Interval(-1, 3), r.Model.NewVar("", model.Integers())
		both := []model.Var{x, y}
		bodies := []model.Body{
			model.Product{X: x, Y: y, Result: free}, model.Division{X: x, Y: y, Result: free, Remainder: r.OneIn(2), Euclidean: r.OneIn(2)},
			model.Power{X: x, Y: y, Result: free}, model.Abs{X: x, Result: free}, model.Extremum{Vars: both, Result: free, Max: r.OneIn(2)},
			model.Element{Index: y, Array: both, Result: free}, model.Element{Index: free, Array: both, Result: x},
			model.Table{Vars: []model.Var{y, free}, Rows: [][]int64{{2, 7}, {3, -9}}},
			model.Among{Vars: both, Set: model.Values(1, 3), Result: free}, model.Count{Vars: both, Value: y, Result: free},
		}
		r.Model.Add(bodies[r.IntN(len(bodies))])
		r.Model.Objectives = []model.Objective{{Expr: model.Expr{Terms: []model.Term{{Coef: 1, Var: free}}}, Maximize: r.OneIn(2)}}
		want, err := solve.New(r.Model, search.Options{}).Solve(context.Background(), search.Request{})
		require.NoError(t, err)
		assert.Equal(t, want.Objectives, prooftest.Write(t, r.Model, search.Options{}, 0).Result.Objectives, "no solution is cut off")
	})
}
