package lookup_test

import (
	"flag"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/search"
	"github.com/argogo-solver/argogo/internal/solvertest"
	"github.com/argogo-solver/argogo/internal/technique"
)

var models = flag.Uint64("models", 800, "number of random models for each test")

// options switches presolve off for half the seeds, since it does some of the handlers' work.
func options(seed uint64) search.Options {
	return search.Options{Seed: seed, Disabled: technique.Presolve * technique.Set(seed%2)}
}

// operands are small for most seeds, and otherwise sparse, with values at the limits.
func operands(r *solvertest.Random) solvertest.Operand {
	if !r.OneIn(4) {
		lo := r.Between(-2, 1)
		return r.Operands(lo, lo+r.Between(1, 3))
	}
	values := []int64{-model.MaxValue + 2, -1, 0, 1, 1 << 32, model.MaxValue - 1, model.MaxValue}
	pick := func() int64 { return values[r.IntN(len(values))] }
	return r.Repeating(func() model.Var { return r.Model.NewVar("", model.Values(pick(), pick(), pick(), pick())) })
}

func TestElementMatchesEnumeration(t *testing.T) {
	for seed := range *models {
		r := solvertest.NewRandom(seed)
		r.Add(r.Element(operands(r)))
		solvertest.Check(t, r.Model, options(seed))
	}
}

func TestTableMatchesEnumeration(t *testing.T) {
	for seed := range *models {
		r := solvertest.NewRandom(seed)
		r.Add(r.Table(operands(r).Draw(r.IntN(5)), r.IntN(30)))
		solvertest.Check(t, r.Model, options(seed))
	}
}

func TestOverlappingLookupsMatchEnumeration(t *testing.T) {
	for seed := range *models / 2 {
		r := solvertest.NewRandom(seed)
		vars := r.Vars(5, 0, 3)
		next := solvertest.Operand(func() model.Var { return vars[r.IntN(len(vars))] })
		r.Add(r.Element(next))
		r.Add(r.Element(next))
		r.Add(r.Table(next.Draw(3), 40))
		solvertest.Check(t, r.Model, options(seed))
	}
}

func TestElementIsDomainConsistentOnSmallDomains(t *testing.T) {
	for seed := range *models {
		r := solvertest.NewRandom(seed)
		next := solvertest.Operand(func() model.Var {
			return r.Model.NewVar("", model.Values(r.Between(0, 5), r.Between(0, 5), r.Between(0, 5)))
		})
		r.Model.Add(r.Element(next))
		solvertest.RequireDomainConsistent(t, r.Model, options(seed))
	}
}

func TestElementIsBoundsConsistentOnWideDomains(t *testing.T) {
	for seed := range *models / 8 {
		r := solvertest.NewRandom(seed)
		m := r.Model
		m.Add(model.Element{Index: r.Interval(0, 3), First: 1, Array: []model.Var{r.Interval(0, 45), r.Interval(40, 50)}, Result: r.Interval(0, 70)})
		solvertest.RequireBoundsConsistent(t, m, options(seed))
	}
}

func TestTableIsDomainConsistent(t *testing.T) {
	for seed := range *models {
		r := solvertest.NewRandom(seed)
		r.Model.Add(r.Table(operands(r).Draw(r.IntN(5)), r.IntN(8)))
		solvertest.RequireDomainConsistent(t, r.Model, options(seed))
	}
}

// largeTable repeats few rows until the table is too large for clauses, so that it still prunes.
func largeTable(r *solvertest.Random, vars []model.Var) model.Table {
	table := r.Table(vars, 10+r.IntN(60)).(model.Table)
	few := table.Rows
	for i := range 4000 {
		table.Rows = append(table.Rows, few[[...]int{i * len(few) / 4000, r.IntN(len(few))}[i%3/2]])
	}
	return table
}

func TestCompactTableMatchesEnumerationAndIsDomainConsistent(t *testing.T) {
	handled := 0
	for seed := range *models / 16 {
		r := solvertest.NewRandom(seed)
		vars := r.Vars(4, 0, 4)
		table := largeTable(r, vars)
		r.Add(table)
		solvertest.Check(t, r.Model, options(seed))

		// Without presolve, these remove values only once the table is in place.
		r.Model.Constraints = []model.Constraint{{Body: table}}
		for _, v := range vars {
			r.Model.Add(model.Member{Var: v, Set: model.Values(r.ValueOf(v)).Complement()})
		}
		o := search.Options{Disabled: technique.Presolve}
		solvertest.RequireDomainConsistent(t, r.Model, o)
		result, err := search.New(r.Model, o).Solve(t.Context(), search.Request{})
		require.NoError(t, err)
		handled += int(result.Stats.Handlers)
	}
	require.Positive(t, handled, "no table was large enough for the handler")
}
