package model_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/argogo-solver/argogo/internal/model"
)

// The solver's own tests never show the checker a wrong solution.
func TestCheckNamesWhatIsBroken(t *testing.T) {
	m := model.New()
	x, free := m.NewVar("x", model.Values(0, 1, 2, 5)), m.NewVar("free", model.Integers())
	guard, reified := m.NewBool("guard"), m.NewBool("reified")
	m.Add(model.Linear{Terms: []model.Term{{Coef: 1, Var: x}}, Op: model.Ne, Rhs: 1})
	m.AddIf(guard, model.Member{Var: x, Set: model.Values(5)})
	m.AddIff(reified, model.AllDifferent{Views: model.Views([]model.Var{x, free})})

	require.NoError(t, m.Check([]int64{1, 5, 0, 0, 1}))
	require.NoError(t, m.Check([]int64{1, 5, 5, 1, 0}))
	for _, c := range []struct {
		values []int64
		cause  string
	}{
		{[]int64{1, 5, 0, 0}, "4 values for 5 variables"},
		{[]int64{1, 3, 0, 0, 1}, `"x" is 3`},
		{[]int64{1, 5, model.Infinity, 0, 1}, `"free"`},
		{[]int64{1, 1, 0, 0, 1}, "constraint 0 (linear)"},
		{[]int64{1, 2, 0, 1, 1}, "constraint 1 (member)"},
		{[]int64{1, 5, 0, 0, 0}, "constraint 2 (alldifferent)"},
		{[]int64{1, 5, 5, 0, 1}, "constraint 2 (alldifferent)"},
	} {
		require.ErrorContains(t, m.Check(c.values), c.cause)
	}
}
