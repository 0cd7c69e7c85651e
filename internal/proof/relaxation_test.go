package proof_test

import (
	"testing"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/search"
	"github.com/argogo-solver/argogo/internal/technique"
	"github.com/argogo-solver/argogo/internal/testkit/prooftest"
	"github.com/argogo-solver/argogo/internal/testkit/solvertest"
)

// program draws an integer program with Booleans, general integers, conditional rows and an objective behind
// a variable of its own.
func program(r *solvertest.Random) {
	vars := make([]model.Var, 10+r.IntN(16))
	for i := range vars {
		lo := r.Between(-2, 1)
		vars[i] = r.Model.NewVar("", [...]model.Domain{model.Range(0, 1), model.Range(0, 1), model.Range(lo, lo+r.Between(2, 9)), model.Range(0, 200)}[r.IntN(4)])
	}
	planted := make([]int64, len(r.Model.Vars))
	for _, v := range vars {
		planted[v] = r.Between(r.Model.Vars[v].Domain.Min(), r.Model.Vars[v].Domain.Max())
	}
	for range 5 + r.IntN(10) {
		sum := model.Linear{Op: [...]model.Op{model.Le, model.Le, model.Ge, model.Eq}[r.IntN(4)]}
		for _, v := range r.Some(vars, 2+r.IntN(10)) {
			coef := r.Between(-4, 25)
			sum.Terms, sum.Rhs = append(sum.Terms, model.Term{Coef: coef, Var: v}), sum.Rhs+coef*planted[v]
		}
		if r.OneIn(4) {
			r.Add(sum)
		} else {
			r.Model.Add(sum)
		}
	}
	if r.OneIn(4) {
		r.Model.Add(model.AllDifferent{Views: model.Views(r.Some(vars, 3))})
	}
	cost := r.Sum(vars, 30, model.Eq)
	if r.OneIn(2) {
		total := r.Model.NewVar("", model.Integers())
		r.Model.Add(model.Linear{Terms: append(cost.Terms, model.Term{Coef: -1, Var: total}), Op: model.Eq})
		cost.Terms = []model.Term{{Coef: 1, Var: total}}
	}
	r.Model.Objectives = []model.Objective{{Expr: model.Expr{Terms: cost.Terms}, Maximize: r.OneIn(2)}}
}

// cover draws weighted clauses, which call for cores.
func cover(r *solvertest.Random) {
	var cost model.Expr
	for range 40 + r.IntN(30) {
		cost.Terms = append(cost.Terms, model.Term{Coef: r.Between(1, 4), Var: r.Model.NewBool("").Var()})
	}
	for range 3 * len(cost.Terms) {
		var clause model.Or
		for range 2 + r.IntN(2) {
			clause.Lits = append(clause.Lits, cost.Terms[r.IntN(len(cost.Terms))].Var.Lit())
		}
		r.Model.Add(clause)
	}
	if r.OneIn(2) {
		total := r.Model.NewVar("", model.Integers())
		r.Model.Add(model.Linear{Terms: append(cost.Terms, model.Term{Coef: -1, Var: total}), Op: model.Eq})
		cost.Terms = []model.Term{{Coef: 1, Var: total}}
	}
	r.Model.Objectives = []model.Objective{{Expr: cost}}
}

func TestProofsByBranchAndCut(t *testing.T) {
	prooftest.SeedsWith(t, 25, program, func(o *search.Options) { o.Linear, o.Role = technique.Auto, search.RelaxationRole })
}

func TestProofsByCores(t *testing.T) {
	prooftest.SeedsWith(t, 3, cover, func(o *search.Options) {
		o.Linear, o.Disabled, o.ConflictLimit = technique.Auto, technique.Relaxation|technique.Neighbourhoods, 2500
	})
}
