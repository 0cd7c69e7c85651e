package argogo_test

import (
	"context"
	"fmt"
	"log"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/argogo-solver/argogo"
)

// Three talks each want a slot, and should not share one.
func ExampleModel_AddCosts() {
	m := argogo.NewModel()
	slots := m.NewInts(3, 0, 2)
	total := m.AddCosts(argogo.Forbidden,
		argogo.ValueCosts(slots[0], 0, 4, 9),
		argogo.ValueCosts(slots[1], 0, 2, 8),
		argogo.ValueCosts(slots[2], 1, 3, 7),
		argogo.SoftAllDifferent(5, slots...),
	)
	m.Require(argogo.Lt(slots[0], slots[2]))

	result, err := m.Solve(context.Background(), argogo.Minimize(total))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Value(total), result.Values(slots...))
	// Output: optimal 8 [0 0 1]
}

func TestEachCostFunctionOnOneAssignment(t *testing.T) {
	alternating := []argogo.WeightedTransition{{From: 7, Value: 0, To: 9, Cost: 1}, {From: 9, Value: 1, To: 7, Cost: -3}}
	terminals := []argogo.TerminalRule{{Symbol: 5, Value: 1}}
	prices := [][]int64{{9, 4}, {2, 9}, {9, 6}, {9, 9, 3}}
	for name, c := range map[string]struct {
		of   func(x []argogo.Int) argogo.Cost
		want int64
	}{
		"table": {func(x []argogo.Int) argogo.Cost {
			return argogo.CostTable(x[:2], [][]int64{{1, 0}, {0, 0}}, []int64{-4, 1}, 8)
		}, -4},
		"expression":   {func(x []argogo.Int) argogo.Cost { return argogo.ValueCosts(argogo.Sum(x...), 0, 0, 0, 0, 11) }, 11},
		"max":          {func(x []argogo.Int) argogo.Cost { return argogo.MaxCost(x, prices) }, 6},
		"min":          {func(x []argogo.Int) argogo.Cost { return argogo.MinCost(x, prices) }, 2},
		"sum":          {func(x []argogo.Int) argogo.Cost { return argogo.SoftSum(10, []int64{1, 2, 3, 4}, x, 0, 9) }, 30},
		"among":        {func(x []argogo.Int) argogo.Cost { return argogo.SoftAmong(10, x, 0, 1, 1, 2) }, 20},
		"alldifferent": {func(x []argogo.Int) argogo.Cost { return argogo.SoftAllDifferent(10, x...) }, 10},
		"same":         {func(x []argogo.Int) argogo.Cost { return argogo.SoftSame(10, x[:2], x[2:]) }, 10},
		"regular":      {func(x []argogo.Int) argogo.Cost { return argogo.SoftRegular(10, x, 7, alternating, 7) }, 36},
		"cardinality": {func(x []argogo.Int) argogo.Cost {
			return argogo.SoftCardinality(10, x, []int64{0, 1}, []int64{3, 0}, []int64{4, 1})
		}, 30},
		"grammar": {func(x []argogo.Int) argogo.Cost {
			return argogo.SoftGrammar(10, x, 5, terminals, []argogo.PairRule{{Symbol: 5, Left: 5, Right: 5, Cost: 1}})
		}, 23},
	} {
		m := argogo.NewModel()
		x := m.NewInts(4, 0, 2)
		total := m.AddCosts(argogo.Forbidden, c.of(x))
		result, err := m.Solve(t.Context(), argogo.Minimize(total))
		require.NoError(t, err, name)
		require.LessOrEqual(t, result.Value(total), c.want, name)

		fixed := argogo.Assume(argogo.Eq(x[0], 1), argogo.Eq(x[1], 0), argogo.Eq(x[2], 1), argogo.Eq(x[3], 2))
		result, err = m.Solve(t.Context(), argogo.Minimize(total), fixed)
		require.NoError(t, err, name)
		require.Equal(t, c.want, result.Value(total), name)
	}
}

func TestCostsFollowAGrowingModel(t *testing.T) {
	m := argogo.NewModel()
	x := m.NewInt(0, 3)
	total := m.AddCosts(7, argogo.ValueCosts(x, 5, 2, 7, 3))
	least := func() int64 {
		result, err := m.Solve(t.Context(), argogo.Minimize(total))
		require.NoError(t, err)
		return result.Value(total)
	}
	require.EqualValues(t, 2, least())
	m.Require(argogo.Ne(x, 1))
	require.EqualValues(t, 3, least())

	total = m.AddCosts(-5, argogo.ValueCosts(x, 1, 1, 1, 1))
	result, err := m.Solve(t.Context(), argogo.Minimize(argogo.Abs(total)))
	require.NoError(t, err)
	require.Equal(t, argogo.Infeasible, result.Status)
}

func TestMistakesInCosts(t *testing.T) {
	for name, c := range map[string]struct {
		of   func(x argogo.Int) argogo.Cost
		want error
	}{
		"unset":           {func(argogo.Int) argogo.Cost { return argogo.Cost{} }, argogo.ErrMisuse},
		"negative weight": {func(x argogo.Int) argogo.Cost { return argogo.SoftAllDifferent(-1, x) }, argogo.ErrMisuse},
		"short row":       {func(x argogo.Int) argogo.Cost { return argogo.CostTable([]argogo.Int{x}, [][]int64{{}}, []int64{1}, 0) }, argogo.ErrMisuse},
		"empty range":     {func(x argogo.Int) argogo.Cost { return argogo.SoftAmong(1, []argogo.Int{x}, 2, 1) }, argogo.ErrMisuse},
		"huge cost":       {func(x argogo.Int) argogo.Cost { return argogo.ValueCosts(x, argogo.MaxValue) }, argogo.ErrTooLarge},
		"wide variable":   {func(x argogo.Int) argogo.Cost { return argogo.ValueCosts(x, 1) }, argogo.ErrTooLarge},
	} {
		m := argogo.NewModel()
		_, err := m.Solve(t.Context(), argogo.Minimize(m.AddCosts(argogo.Forbidden, c.of(m.NewInt(0, 1<<30)))))
		require.ErrorIs(t, err, c.want, name)
	}
}
