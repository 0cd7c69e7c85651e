package network_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/argogo-solver/argogo/internal/cost/costtest"
	"github.com/argogo-solver/argogo/internal/cost/filter"
	"github.com/argogo-solver/argogo/internal/cost/lower"
	"github.com/argogo-solver/argogo/internal/cost/network"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/technique"
)

func compile(t *testing.T, in costtest.Instance, global technique.Global) *lower.Compiled {
	c, err := lower.Compile(t.Context(), in.Model.Vars, in.Body, lower.Options{Global: global})
	require.NoError(t, err)
	return c
}

// removal is a value that a test has taken away.
type removal struct {
	x     int
	value int32
}

// walk propagates random networks down and up random branches, and calls check at each node.
func walk(t *testing.T, seeds uint64, c technique.Consistency, check func(in costtest.Instance, c *lower.Compiled, n *network.Network, removed []removal, feasible bool)) {
	for seed := range seeds {
		in, rng := costtest.Random(seed), rand.New(rand.NewPCG(seed, 5))
		if in.Model.Vars[in.Body.Total].Domain.Empty() {
			continue
		}
		compiled := compile(t, in, []technique.Global{technique.DAG, technique.Flow}[seed%2])
		if slices.ContainsFunc(compiled.Vars, func(v lower.Variable) bool { return v.Var == lower.Added }) {
			continue
		}
		t.Logf("seed %d, %v", seed, c)
		n := network.New(&compiled.Problem, c)
		feasible := n.Start(t.Context())
		var removed []removal
		for range 8 {
			check(in, compiled, n, removed, feasible)
			if open := slices.Collect(n.Open); feasible && len(open) > 0 && (len(removed) == 0 || rng.IntN(4) > 0) {
				x := open[rng.IntN(len(open))]
				r := removal{x, n.Live(x)[rng.IntN(len(n.Live(x)))]}
				n.Push()
				n.Keep(x, func(a int32) bool { return a != r.value })
				removed, feasible = append(removed, r), n.Propagate(t.Context())
			} else if len(removed) > 0 {
				n.Pop()
				removed, feasible = removed[:len(removed)-1], true
			} else {
				break
			}
		}
	}
}

func TestMovingCostsKeepsTheCostOfEachAssignment(t *testing.T) {
	checked := 0
	for c := range technique.Consistency(len(technique.ConsistencyNames())) {
		walk(t, 100, c, func(in costtest.Instance, c *lower.Compiled, n *network.Network, removed []removal, feasible bool) {
			indices := make([]int32, len(c.Vars))
			for values := range in.Assignments {
				for i, v := range c.Vars {
					indices[i] = int32(slices.Index(v.Values, values[v.Var]))
				}
				total := values[in.Body.Total]
				if !in.Model.Vars[in.Body.Total].Domain.Contains(total) || slices.ContainsFunc(removed, func(r removal) bool { return indices[r.x] == r.value }) {
					continue
				}
				require.True(t, feasible)
				var sum filter.Cost
				parts := n.Parts(indices)
				for _, part := range parts {
					sum = filter.Add(sum, part)
				}
				if checked++; slices.Min(parts) < 0 || sum != c.Cutoff(total) {
					t.Fatalf("%v costs %d, but has the parts %v", values, c.Cutoff(total), parts)
				}
			}
		})
	}
	require.Greater(t, checked, 50000)
}

// requireSupports requires each value of each position that is asked to have a tuple of cost 0,
// counting the unary costs of later variables if full.
func requireSupports(t *testing.T, c technique.Consistency, full bool, asked func(x int, open []int) bool) {
	walk(t, 300, c, func(in costtest.Instance, _ *lower.Compiled, n *network.Network, _ []removal, feasible bool) {
		inexact := func(f model.CostFunction) bool { _, is := f.(model.CostTree); return is }
		if !feasible || slices.ContainsFunc(in.Body.Functions, inexact) {
			return
		}
		for f, scope := range n.Scopes() {
			open := slices.DeleteFunc(slices.Clone(scope), func(x int) bool { return !n.IsOpen(x) })
			for position, x := range scope {
				if !n.IsOpen(x) || !asked(x, open) {
					continue
				}
				least := n.Least(f, position, func(y int, b int32) filter.Cost {
					if full && y > x {
						return n.Unary(y)[b]
					}
					return 0
				})
				for _, a := range n.Live(x) {
					require.Zero(t, least[a], "value %d of variable %d in %v", a, x, scope)
				}
			}
		}
	})
}

func TestEachConsistencyGivesItsSupports(t *testing.T) {
	all := func(int, []int) bool { return true }
	requireSupports(t, technique.NC, false, func(_ int, open []int) bool { return len(open) == 1 })
	requireSupports(t, technique.GAC, false, all)
	requireSupports(t, technique.TDAC, true, func(x int, open []int) bool { return x == slices.Min(open) })
	requireSupports(t, technique.FDGAC, true, all)
	requireSupports(t, technique.EDGAC, true, all)
}

func rootBound(t *testing.T, c *lower.Compiled, consistency technique.Consistency) int64 {
	n := network.New(&c.Problem, consistency)
	require.True(t, n.Start(t.Context()))
	return c.Total(n.Bound())
}

// clauses returns a network of 0/1 variables that pays 10 for each listed tuple, given as pairs of a variable and a value.
func clauses(t *testing.T, count int, tuples ...[]int64) costtest.Instance {
	in := costtest.Instance{Model: model.New()}
	for range count {
		in.Vars = append(in.Vars, in.Model.NewVar("", model.Range(0, 1)))
	}
	for _, tuple := range tuples {
		table := model.CostTable{Costs: []int64{10}}
		for pair := range slices.Chunk(tuple, 2) {
			table.Vars, table.Tuples = append(table.Vars, in.Vars[pair[0]]), append(table.Tuples, pair[1])
		}
		in.Body.Functions = append(in.Body.Functions, table)
	}
	var err error
	in.Body.Total, err = in.Model.AddCostNetwork(in.Body.Functions, 1000)
	require.NoError(t, err)
	return in
}

func TestEachConsistencySeesWhatTheWeakerOneMisses(t *testing.T) {
	for _, c := range []struct {
		weaker, stronger technique.Consistency
		in               costtest.Instance
	}{
		{technique.NC, technique.GAC, clauses(t, 2, []int64{0, 0}, []int64{0, 1, 1, 0}, []int64{0, 1, 1, 1})},
		{technique.GAC, technique.FDGAC, clauses(t, 2, []int64{0, 0}, []int64{0, 1, 1, 0}, []int64{1, 1})},
		{technique.FDGAC, technique.EDGAC, clauses(t, 3, []int64{0, 0}, []int64{1, 0}, []int64{0, 1, 2, 0}, []int64{1, 1, 2, 1})},
		{technique.FDGAC, technique.EDGAC, clauses(t, 5, []int64{0, 0}, []int64{1, 0}, []int64{2, 0}, []int64{3, 0},
			[]int64{0, 1, 1, 1, 4, 0}, []int64{2, 1, 3, 1, 4, 1})},
		{technique.EDGAC, technique.VAC, clauses(t, 4, []int64{0, 0}, []int64{1, 0}, []int64{0, 1, 2, 0}, []int64{2, 1, 3, 0}, []int64{1, 1, 3, 1})},
	} {
		require.EqualValues(t, 0, rootBound(t, compile(t, c.in, technique.DAG), c.weaker), "%v", c.weaker)
		require.EqualValues(t, 10, rootBound(t, compile(t, c.in, technique.DAG), c.stronger), "%v", c.stronger)
	}
}

func TestDirectionalMovesSolveOneAutomatonInEitherForm(t *testing.T) {
	tested := 0
	for seed := range uint64(1500) {
		in := costtest.Single(seed)
		automaton, is := in.Body.Functions[0].(model.CostAutomaton)
		if !is || len(automaton.Vars) != len(slices.Compact(slices.Sorted(slices.Values(automaton.Vars)))) {
			continue
		}
		if totals := in.Totals(); len(totals) > 0 {
			tested++
			require.Equal(t, totals[0], rootBound(t, compile(t, in, technique.DAG), technique.TDAC), "seed %d", seed)
			require.Equal(t, totals[0], rootBound(t, compile(t, in, technique.Network), technique.TDAC), "seed %d", seed)
		}
	}
	require.Greater(t, tested, 50)
}

func TestAnEndedContextProvesNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	n := network.New(&compile(t, clauses(t, 2, []int64{0, 0, 1, 0}), technique.DAG).Problem, technique.EDGAC)
	require.False(t, n.Start(ctx))
	require.ErrorIs(t, n.Err(), context.Canceled)
}
