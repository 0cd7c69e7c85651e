package presolve_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/presolve"
	"github.com/argogo-solver/argogo/internal/search"
	"github.com/argogo-solver/argogo/internal/technique"
	"github.com/argogo-solver/argogo/internal/testkit/solvertest"
)

// flattenedLookup reads a matrix of constants through an index sum, with either axis perhaps reversed.
func flattenedLookup(r *solvertest.Random) {
	const side = 20
	m := r.Model
	row, column := m.NewVar("", model.Range(-2, side-3)), m.NewVar("", model.Range(1, side))
	steps := [2]int64{side * (1 - 2*r.Between(0, 1)), 1 - 2*r.Between(0, 1)}
	least := min(-2*steps[0], (side-3)*steps[0]) + min(steps[1], side*steps[1])
	index := m.NewVar("", model.Range(least, least+side*side-1))
	sign := 1 - 2*r.Between(0, 1)
	m.Add(weighted(model.Eq, 0, []model.Var{row, column, index}, sign*steps[0], sign*steps[1], -sign))
	cells := make([]model.Var, side*side)
	for i := range cells {
		cells[i] = m.Constant(r.Between(-4, 4))
	}
	m.Add(model.Element{Index: index, First: least, Array: cells, Result: r.Var(-4, 4)})
}

func TestMatrixLookupKeepsTheSolutions(t *testing.T) {
	found := 0
	for seed := range uint64(20) {
		r := solvertest.NewRandom(seed)
		flattenedLookup(r)
		plan := presolve.New(technique.Auto, 0)
		require.NoError(t, plan.Extend(t.Context(), r.Model))
		if slices.ContainsFunc(plan.Items, func(item presolve.Item) bool { _, is := item.Body.(presolve.MatrixLookup); return is }) {
			found++
		}
		solvertest.Check(t, r.Model, search.Options{Seed: seed})
	}
	require.Greater(t, found, 10)
}

func TestTabulatedLookupsKeepTheSolutions(t *testing.T) {
	found := 0
	for seed := range uint64(12) {
		r := solvertest.NewRandom(seed)
		m, side := r.Model, model.Range(0, 6)
		vars := []model.Var{m.NewVar("", side), m.NewVar("", side), m.NewVar("", side), m.NewVar("", model.Range(r.Between(0, 9), 342))}
		m.Add(weighted(model.Eq, r.Between(-2, 2), vars, 49, 7, 1, -1))
		for range 2 {
			cells := make([]model.Var, 335)
			for i := range cells {
				cells[i] = m.Constant(r.Between(0, 3))
			}
			m.Add(model.Element{Index: vars[3], First: r.Between(0, 5), Array: cells, Result: r.Var(0, 2)})
		}
		plan := presolve.New(technique.Auto, 0)
		require.NoError(t, plan.Extend(t.Context(), m))
		if !slices.ContainsFunc(plan.Items, func(item presolve.Item) bool { return item.Body.Kind() == "element" }) {
			found++
		}
		solvertest.Check(t, m, search.Options{Seed: seed})
	}
	require.Greater(t, found, 6)
}
