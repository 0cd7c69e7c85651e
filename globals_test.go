package argogo_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/argogo-solver/argogo"
)

// Each count is over four variables from 0 to 3, and can be worked out by hand.
func TestGlobalsHaveTheirKnownCounts(t *testing.T) {
	type ints = []argogo.Int
	noTwoOnes := []argogo.Transition{{From: 7, Value: 0, To: 7}, {From: 7, Value: 1, To: -1}, {From: -1, Value: 0, To: 7}}
	for name, c := range map[string]struct {
		build func(x ints) argogo.Bool
		want  uint64
	}{
		"alldifferent":        {func(x ints) argogo.Bool { return argogo.AllDifferent(x...) }, 24},
		"except 0":            {func(x ints) argogo.Bool { return argogo.AllDifferentExcept(x, 0) }, 1 + 4*3 + 6*6 + 4*6},
		"table":               {func(x ints) argogo.Bool { return argogo.Table(x[:2], [][]int64{{0, 1}, {3, 3}, {9, 0}}) }, 2 * 16},
		"cardinality":         {func(x ints) argogo.Bool { return argogo.GlobalCardinality(x, []int64{0, 3}, []int{2, 1}) }, 6 * 2 * 2},
		"cumulative":          {func(x ints) argogo.Bool { return argogo.Cumulative(x[:2], []int{2, 2}, []int{3, 1}, 3) }, 6 * 16},
		"disjunctive":         {func(x ints) argogo.Bool { return argogo.Disjunctive(x[:3], []int{1, 3, 0}) }, (6 + 1) * 16},
		"diffn":               {func(x ints) argogo.Bool { return argogo.Diffn(x[:2], x[2:], []int{1, 1}, []int{2, 2}) }, 256 - 4*10},
		"circuit":             {func(x ints) argogo.Bool { return argogo.Circuit(x...) }, 6},
		"subcircuit":          {func(x ints) argogo.Bool { return argogo.Subcircuit(x...) }, 1 + 6 + 4*2 + 6},
		"inverse":             {func(x ints) argogo.Bool { return argogo.Inverse(x, x) }, 10},
		"lex":                 {func(x ints) argogo.Bool { return argogo.LexLe(x[:2], x[2:]) }, 16 * 17 / 2},
		"strict lex":          {func(x ints) argogo.Bool { return argogo.LexLt(x[:2], []int{1, 2}) }, 6 * 16},
		"precedence":          {func(x ints) argogo.Bool { return argogo.ValuePrecedence(x, 0, 1, 2, 3) }, 15},
		"regular":             {func(x ints) argogo.Bool { return argogo.Regular(x, 7, noTwoOnes, 7, -1) }, 8},
		"regular, one ending": {func(x ints) argogo.Bool { return argogo.Regular(x, 7, noTwoOnes, -1, 99) }, 3},
		"no transition":       {func(x ints) argogo.Bool { return argogo.Regular(x, 0, nil, 0) }, 0},
		"empty word":          {func(x ints) argogo.Bool { return argogo.Regular(x[:0], 0, nil, 0) }, 256},
		"empty table":         {func(x ints) argogo.Bool { return argogo.Table(x, nil) }, 0},
		"empty array":         {func(x ints) argogo.Bool { return argogo.Ge(argogo.Element(x[:0], x[0]), 0) }, 0},
		"empty maximum":       {func(x ints) argogo.Bool { return argogo.Ge(argogo.Max(x[:0]...), 0) }, 0},
		"empty sum":           {func(x ints) argogo.Bool { return argogo.Eq(argogo.Sum(x[:0]...), 0) }, 256},
		"empty connectives":   {func(ints) argogo.Bool { return argogo.And(argogo.And(), argogo.Or().Not(), argogo.Xor().Not()) }, 256},
	} {
		t.Run(name, func(t *testing.T) {
			m := argogo.NewModel()
			constraint := c.build(m.NewInts(4, 0, 3))
			var holding uint64
			for s, err := range m.Solutions(t.Context()) {
				require.NoError(t, err)
				holding += uint64(oneIf(s.Holds(constraint)))
			}
			require.Equal(t, c.want, holding)

			count, err := m.Count(t.Context(), argogo.Assume(constraint.Not()))
			require.NoError(t, err)
			require.Equal(t, 256-c.want, count)

			m.Require(constraint)
			count, err = m.Count(t.Context())
			require.NoError(t, err)
			require.Equal(t, c.want, count)
		})
	}
}

func TestArgumentsAreCopied(t *testing.T) {
	m := argogo.NewModel()
	xs, rows := m.NewInts(2, 0, 9), [][]int64{{1, 2}}
	arguments := []argogo.Int{xs[0], xs[1]}
	table, different := argogo.Table(arguments, rows), argogo.AllDifferent(arguments...)
	arguments[0], rows[0][0] = xs[1], 5
	m.Require(table, different)
	result, err := m.Solve(t.Context())
	require.NoError(t, err)
	require.Equal(t, []int64{1, 2}, result.Values(xs...))
}
