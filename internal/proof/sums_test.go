package proof_test

import (
	"slices"
	"testing"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/search"
	"github.com/argogo-solver/argogo/internal/technique"
	"github.com/argogo-solver/argogo/internal/testkit/prooftest"
	"github.com/argogo-solver/argogo/internal/testkit/solvertest"
	"github.com/stretchr/testify/require"
)

func mixed(r *solvertest.Random) { r.Mixed() }

// puzzle draws sums over the variables of alldifferents, of a size that takes search.
func puzzle(r *solvertest.Random) {
	count := 5 + r.IntN(5)
	lo, stretch := r.Between(-3, 1), [...]int64{1, 1, 1, 40}[r.IntN(4)]
	vars := make([]model.Var, count)
	for i := range vars {
		if vars[i] = r.Model.NewVar("", model.Range(lo, lo+int64(count)*stretch)); r.OneIn(4) {
			vars[i] = r.Var(lo, lo+int64(count))
		}
	}
	for range 1 + r.IntN(3) {
		views := model.Views(r.Some(vars, 3+r.IntN(count)))
		for i := range views {
			if r.OneIn(8) {
				views[i].Offset = r.Between(-2, 2)
			}
		}
		r.Add(model.AllDifferent{Views: views})
	}
	for range 1 + r.IntN(4) {
		sum := r.Sum(r.Some(vars, 2+r.IntN(4)), r.Between(1, 5), [...]model.Op{model.Eq, model.Op(r.IntN(6))}[r.IntN(2)])
		for i := range sum.Terms {
			if t := &sum.Terms[i]; t.Coef < 0 && !r.OneIn(4) {
				t.Coef, sum.Rhs = -t.Coef, sum.Rhs-2*t.Coef*r.Between(lo, lo+int64(count))
			}
		}
		r.Add(sum)
	}
	if r.OneIn(3) {
		pair := r.Some(vars, 2)
		r.Model.Add(model.Linear{Terms: []model.Term{{Coef: 1, Var: pair[0]}, {Coef: -1, Var: pair[1]}}, Op: model.Eq, Rhs: r.Between(0, 1)})
	}
}

// logic draws Boolean structure over comparisons.
func logic(r *solvertest.Random) {
	vars := r.Vars(3, 0, 6)
	var lits []model.Lit
	for range 4 + r.IntN(8) {
		l := r.Model.NewBool("")
		if lits = append(lits, l); r.OneIn(2) {
			over := r.Some(append(slices.Clone(vars), lits[r.IntN(len(lits))].Var()), 1+r.IntN(2))
			r.Model.AddIff(l^model.Lit(r.IntN(2)), r.Sum(over, 2, model.Op(r.IntN(6))))
		}
	}
	for range 2 + r.IntN(8) {
		var chosen []model.Lit
		var counted []model.Var
		for range 1 + r.IntN(7) {
			l := lits[r.IntN(len(lits))]
			chosen, counted = append(chosen, l^model.Lit(r.IntN(2))), append(counted, l.Var())
		}
		r.Add([]model.Body{model.Or{Lits: chosen}, model.Xor{Lits: chosen}, r.Sum(counted, r.Between(1, 3), model.Op(r.IntN(6)))}[r.IntN(3)])
	}
}

func TestFormulasOfSumsHaveTheModelsSolutions(t *testing.T) {
	prooftest.Encodings(t, 300, mixed)
	prooftest.Encodings(t, 30, logic)
}

func TestProofsOfMixedModels(t *testing.T) { prooftest.Seeds(t, 60, mixed) }
func TestProofsOfPuzzles(t *testing.T)     { prooftest.Seeds(t, 60, puzzle) }
func TestProofsOfLogic(t *testing.T)       { prooftest.Seeds(t, 40, logic) }

// system draws equations over a permutation, which the lattice restates, and now and then spoils one.
func system(r *solvertest.Random) {
	count := 6 + r.IntN(6)
	vars, values := make([]model.Var, count), r.Perm(count)
	for i := range vars {
		vars[i] = r.Model.NewVar("", model.Range(0, int64(count-1)))
	}
	if r.OneIn(2) {
		r.Model.Add(model.AllDifferent{Views: model.Views(vars)})
	} else {
		for i, x := range vars {
			for _, y := range vars[:i] {
				r.Model.Add(model.Linear{Terms: []model.Term{{Coef: 1, Var: x}, {Coef: -1, Var: y}}, Op: model.Ne})
			}
		}
	}
	for range count - 1 - r.IntN(4) {
		sum := model.Linear{Op: model.Eq}
		for _, i := range r.Perm(count)[:3+r.IntN(3)] {
			coef := r.Between(1, 4)
			sum.Terms, sum.Rhs = append(sum.Terms, model.Term{Coef: coef, Var: vars[i]}), sum.Rhs+coef*int64(values[i])
		}
		if r.OneIn(count) {
			sum.Rhs += r.Between(-2, 2)
		}
		r.Model.Add(sum)
	}
}

// cycle draws differences over wide domains, whose bounds creep.
func cycle(r *solvertest.Random) {
	vars := make([]model.Var, 2+r.IntN(3))
	for i := range vars {
		vars[i] = r.Model.NewVar("", model.Range(-r.Between(0, 1e9), r.Between(1e5, 1e9)))
	}
	for i, x := range vars {
		scale := r.Between(1, 3)
		step := model.Linear{Terms: []model.Term{{Coef: scale, Var: x}, {Coef: -scale, Var: vars[(i+1)%len(vars)]}}, Op: model.Le, Rhs: r.Between(-4, 1)}
		if r.OneIn(3) {
			step.Terms = append(step.Terms, model.Term{Coef: 1, Var: r.Var(-2, 2)})
		}
		r.Add(step)
	}
}

func TestProofsOfSystems(t *testing.T) { prooftest.Seeds(t, 40, system) }
func TestProofsOfCycles(t *testing.T)  { prooftest.Seeds(t, 30, cycle) }

// hallSets draws an alldifferent over short intervals that lie too far apart for the matching filter.
func hallSets(r *solvertest.Random) {
	vars := make([]model.Var, 6+r.IntN(4))
	for i := range vars {
		lo := r.Between(0, 4)
		vars[i] = r.Model.NewVar("", model.Range(lo, lo+r.Between(2, 6)).Union(model.Range(5000, 5000+r.Between(0, 1))))
	}
	r.Model.Add(model.AllDifferent{Views: model.Views(vars)})
	for range 2 {
		r.Add(r.Sum(r.Some(vars, 3), 3, model.Le))
	}
}

// colouring draws a graph of disequalities, in which presolve finds cliques.
func colouring(r *solvertest.Random) {
	vars, colours := make([]model.Var, 12+r.IntN(14)), r.Between(3, 5)
	for i := range vars {
		vars[i] = r.Model.NewVar("", model.Range(1, colours))
		for _, other := range r.Some(vars[:i], int(colours)-r.IntN(2)) {
			r.Model.Add(model.Linear{Terms: []model.Term{{Coef: 1, Var: vars[i]}, {Coef: -1, Var: other}}, Op: model.Ne})
		}
	}
}

func TestProofsOfWideHallSets(t *testing.T) { prooftest.Seeds(t, 12, hallSets) }
func TestProofsOfColourings(t *testing.T)   { prooftest.Seeds(t, 12, colouring) }

// These seeds once failed: by a permutation with a view that presolve fixes, and by two views that it merges.
func TestProofsOfFixedAndMergedViews(t *testing.T) {
	r := solvertest.NewRandom(204)
	mixed(r)
	prooftest.Check(t, r.Model, search.Options{}, 0)
	r = solvertest.NewRandom(467)
	puzzle(r)
	prooftest.Check(t, r.Model, search.Options{Linear: technique.BEL}, 2)
}

// The cost of this model creeps along with its cycle, and once hid it from the engine's search for one.
func TestACycleIsSettledUnderASumObjective(t *testing.T) {
	r := solvertest.NewRandom(413)
	cycle(r)
	require.False(t, r.OneIn(4))
	goal := r.Sum(r.Some(solvertest.AllVars(r.Model), 1+r.IntN(len(r.Model.Vars))), 5, model.Le)
	r.Model.Objectives = []model.Objective{{Expr: model.Expr{Terms: goal.Terms, Constant: r.Between(-3, 3)}, Maximize: r.OneIn(2)}}
	result, err := search.New(r.Model, search.Options{Seed: 413}).Solve(t.Context(), search.Request{})
	require.NoError(t, err)
	require.Equal(t, search.NotStopped, result.Stop)
}
