// Package linearize states a compiled model as an integer linear program over the engine's variables and
// literals. Every row holds in every solution; what has no good linear form is left out.
package linearize

import (
	"github.com/argogo-solver/argogo/internal/compile/builder"
	"github.com/argogo-solver/argogo/internal/lp"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/presolve"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

// maxEntries bounds the size of a program, and so its memory, at about 300 MB with the simplex's copies.
const maxEntries = 4 << 20

// How tightly the rows state a constraint; see lp.Program.Fidelity.
const (
	omitted = 0.0
	loose   = 0.3
	fair    = 0.7
	tight   = 1.0
)

// omittedWeight counts a constraint without rows several times, since those tend to be the hard ones.
const omittedWeight = 3

// Goal is an objective with the engine variable that is at least its terms, or their negation if it maximises.
type Goal struct {
	model.Objective
	Cost literals.Var
}

type linearizer struct {
	*builder.Builder
	program lp.Program
	// box has the root bounds of each column, and declared those that presolve gave it.
	box, declared lp.Box
	byVar         map[literals.Var]int32
	byLit         map[sat.Var]int32
	// encodings has the literals with a column, for the variables in encoded.
	encodings map[literals.Var]*encoding
	encoded   []literals.Var
	draft     draft
	entries   int

	proving
	eliminated []elimination
	// tableCells and distinctEntries count what tables and alldifferents have used of their own limits.
	tableCells, distinctEntries int
}

// Program relaxes the items. It minimises the last goal, if there is any, and has a row for each earlier one.
// It returns to the root.
func Program(b *builder.Builder, items []presolve.Item, goals []Goal) *lp.Program {
	b.Engine.ToRoot()
	l := &linearizer{Builder: b, byVar: map[literals.Var]int32{}, byLit: map[sat.Var]int32{}, encodings: map[literals.Var]*encoding{}}
	if b.Proof != nil {
		l.hopeless = map[string]bool{}
		defer b.Proof.Within(nil)()
	}
	var stated, total float64
	var scope []model.Var
	// An alldifferent goes last, since it speaks only of the literals and variables that others use.
	for _, late := range [2]bool{false, true} {
		for _, item := range items {
			if _, distinct := item.Body.(model.AllDifferent); distinct != late {
				continue
			}
			fidelity := omitted
			if l.entries < maxEntries && !l.Core.Interrupted() {
				l.enter(item)
				fidelity = l.constraint(item.Constraint, len(goals) > 0)
			}
			if scope = item.Body.AppendVars(scope[:0]); !item.Implied {
				weight := float64(len(scope))
				if fidelity == omitted {
					weight *= omittedWeight
				}
				stated, total = stated+fidelity*weight, total+weight
			}
		}
		if !late {
			l.addGoals(goals)
		}
	}
	l.enter(presolve.Item{Source: -1})
	l.linkEncodings()
	if l.weighDistinct(); b.Proof != nil {
		l.program.Structure = lp.Structure{Tours: l.program.Tours}
	}
	l.eliminateDefined()
	l.program.Fidelity = stated / max(total, 1)
	return &l.program
}

// constraint adds the rows of a constraint, and returns how tightly they state it.
func (l *linearizer) constraint(c model.Constraint, optimising bool) float64 {
	guard := l.Lit(c.If)
	if sum, linear := c.Body.(model.Linear); linear && c.Iff && len(sum.Terms) == 1 {
		return l.atomDefinition(guard, sum)
	}
	fidelity := tight
	if !l.Core.IsFalse(guard) {
		fidelity = l.body(c.Body, guard, optimising)
	}
	if c.Iff && !l.Core.IsTrue(guard) {
		fidelity = min(fidelity, l.negation(c.Body, guard.Not()))
	}
	return fidelity
}

func (l *linearizer) body(body model.Body, guard sat.Lit, optimising bool) float64 {
	switch b := body.(type) {
	case model.Linear:
		return l.linear(b, guard)
	case model.Or:
		return l.clause(guard, l.Lits(b.Lits)...)
	case model.And:
		for _, lit := range b.Lits {
			l.clause(guard, l.Lit(lit))
		}
		return fair
	case model.Xor:
		return l.parity(l.Lits(b.Lits), guard)
	case model.Element:
		return l.element(b, guard)
	case model.Table:
		return l.table(b, guard)
	case model.Extremum:
		return l.extremum(b, guard)
	case model.Abs:
		return l.abs(b, guard)
	case model.Product:
		return l.product(b, guard)
	case model.Among:
		return l.count(b.Vars, b.Set, b.Result, guard)
	case model.Count:
		if lo, hi := l.Bounds(b.Value); lo == hi {
			return l.count(b.Vars, model.Range(lo, lo), b.Result, guard)
		}
	case model.GlobalCardinality:
		return l.cardinality(b, guard)
	}
	if !l.Core.IsTrue(guard) {
		return omitted
	}
	switch b := body.(type) {
	case model.AllDifferent:
		return l.allDifferent(b.Views, optimising)
	case model.AllDifferentExcept:
		return l.allDifferentExcept(b)
	case model.Circuit:
		return l.circuit(b)
	case model.Routes:
		return l.routes(b)
	case model.BinPacking:
		return l.binPacking(b)
	case model.Inverse:
		return l.inverse(b)
	case model.Cumulative:
		return l.cumulative(b)
	case model.Disjunctive:
		return l.disjunctive(b)
	}
	return omitted
}

func (l *linearizer) negation(body model.Body, guard sat.Lit) float64 {
	switch b := body.(type) {
	case model.Linear:
		b.Op = b.Op.Not()
		return l.linear(b, guard)
	case model.Or:
		for _, lit := range b.Lits {
			l.clause(guard, l.Lit(lit).Not())
		}
		return fair
	case model.And:
		lits := l.Lits(b.Lits)
		for i := range lits {
			lits[i] = lits[i].Not()
		}
		return l.clause(guard, lits...)
	case model.Xor:
		return l.parity(append(l.Lits(b.Lits), sat.True), guard)
	}
	return omitted
}
