package lookup_test

import (
	"testing"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/presolve"
	"github.com/argogo-solver/argogo/internal/search"
	"github.com/argogo-solver/argogo/internal/testkit/solvertest"
)

func TestMatrix(t *testing.T) {
	for seed := range uint64(400) {
		r := solvertest.NewRandom(seed)
		c := presolve.MatrixLookup{At: [2]model.Var{r.Var(-1, 4), r.Var(2, 8)}, First: [2]int64{-1, 2}, Result: r.Var(-5, 5)}
		for axis, v := range c.At {
			d := &r.Model.Vars[v].Domain
			*d = d.Intersect(model.Range(c.First[axis], c.First[axis]+5)).Union(model.Values(3))
		}
		for range 6 {
			row := make([]int64, 7)
			for j := range row {
				row[j] = r.Between(-5, 5)
			}
			c.Rows = append(c.Rows, row)
		}
		r.Model.Add(c)
		solvertest.Check(t, r.Model, search.Options{Seed: seed})
		if r.Model.Vars[c.At[0]].Domain.Fixed() || r.Model.Vars[c.At[1]].Domain.Fixed() {
			continue
		}
		supported := solvertest.Supported(r.Model)
		if axis := c.At[seed%2]; supported != nil {
			r.Model.Vars[axis].Domain = model.Range(supported[axis].Min(), supported[axis].Min())
			solvertest.RequireBoundsConsistent(t, r.Model, search.Options{})
		}
	}
}
