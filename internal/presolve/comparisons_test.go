package presolve_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/search"
	"github.com/argogo-solver/argogo/internal/testkit/solvertest"
)

func TestRelatedComparisonsKeepTheSolutions(t *testing.T) {
	for seed := range uint64(600) {
		r := solvertest.NewRandom(seed)
		x, flags := r.Vars(2, 0, 3), make([]model.Lit, 4)
		if r.OneIn(2) {
			r.Add(model.AllDifferent{Views: model.Views(x)})
		}
		for i := range flags {
			flags[i] = r.Model.NewBool("")
		}
		flag := func() model.Lit { return flags[r.IntN(len(flags))] ^ model.Lit(r.IntN(2)) }
		second := []int64{-1, -1, 2}[r.IntN(3)]
		for range 4 {
			sign := 1 - 2*r.Between(0, 1)
			c := model.Constraint{Body: weighted(model.Op(r.IntN(6)), r.Between(-1, 1), x, sign, sign*second), If: flag(), Iff: r.OneIn(2)}
			if r.OneIn(8) {
				c.If = model.True
			}
			r.Model.Constraints = append(r.Model.Constraints, c)
		}
		if r.OneIn(3) {
			r.Model.Add(model.Xor{Lits: []model.Lit{flag(), flag()}})
		}
		solvertest.Check(t, r.Model, search.Options{Seed: seed})
	}
}

func TestOppositeOrdersOfDistinctVariablesDecideEachOther(t *testing.T) {
	m := model.New()
	x := []model.Var{m.NewVar("", model.Range(0, 9)), m.NewVar("", model.Range(0, 9))}
	before, after := m.NewBool(""), m.NewBool("")
	m.Add(model.AllDifferent{Views: model.Views(x)})
	m.AddIff(before, weighted(model.Lt, 0, x, 1, -1))
	m.AddIff(after, weighted(model.Gt, 0, x, 1, -1))
	m.Add(weighted(model.Le, -2, x, 1, -1))
	domains := solvertest.Propagated(t, m, search.Options{})
	assert.Equal(t, model.Range(1, 1), domains[before.Var()])
	assert.Equal(t, model.Range(0, 0), domains[after.Var()])
}
