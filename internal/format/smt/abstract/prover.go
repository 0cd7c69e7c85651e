// Package abstract proves that formulas have no model, without trying values.
//
// It weakens them to Boolean combinations of linear inequalities, in which each monomial, application, quantifier and
// equation between terms without values is a variable. Each solution of that is ruled out by lemmas that it breaks
// (counterexample-guided abstraction refinement). Any model of the formulas extends to those variables and satisfies
// every lemma, so if no solution is left, there is no model.
package abstract

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/format/smt/omega"
	"github.com/argogo-solver/argogo/internal/format/smt/term"
	"github.com/argogo-solver/argogo/sat"
)

type prover struct {
	store *term.Store
	circuit
	products
	// truths has the literal of each formula, and visited all terms that have been abstracted.
	truths  map[term.ID]sat.Lit
	visited map[term.ID]bool
	walker  term.Walker
	// pending has formulas that hold, and are yet to be abstracted.
	pending   []term.ID
	quotients map[[2]term.ID][2]term.ID
	// applications are terms that depend on their arguments' values alone. The sides of equations have no numbers.
	applications, equations []term.ID
	quantifiers             []*quantifier
	// needed marks the literals that make the latest solution one, and values has its monomials.
	needed map[sat.Lit]bool
	values omega.Values
	// lemmas wait until the solution has been read, since a new clause undoes it.
	lemmas        [][]sat.Lit
	work, maxWork int
}

// Refutes reports whether it can prove that some closed formulas have no model. Its work is counted in the terms,
// literals and inequalities that it visits.
func Refutes(store *term.Store, formulas []term.ID, maxWork int) bool {
	p := &prover{
		store: store, maxWork: maxWork, circuit: newCircuit(), products: newProducts(), pending: slices.Clone(formulas),
		truths: map[term.ID]sat.Lit{}, visited: map[term.ID]bool{}, quotients: map[[2]term.ID][2]term.ID{},
	}
	for p.stateLemmas(); !p.spent(); {
		const conflicts = 100
		before := p.core.Stats().Propagations
		status := p.core.Solve(nil, conflicts)
		p.work += conflicts + int(p.core.Stats().Propagations-before)
		if status == sat.Unsatisfiable {
			return true
		}
		if status == sat.Satisfiable && !p.ruleOut() {
			break
		}
	}
	return false
}

func (p *prover) spent() bool { return p.work > p.maxWork || p.store.Interrupted() }

// ruleOut adds clauses against the Boolean solution, and reports whether it has found any.
func (p *prover) ruleOut() bool {
	lits, sums := p.neededInequalities()
	result := omega.Solve(sums, func(work int) bool { p.work += work; return !p.spent() })
	if result.Values == nil {
		var clause []sat.Lit
		for _, at := range result.Core {
			clause = append(clause, lits[at].Not())
		}
		if len(clause) > 0 {
			p.core.AddClause(clause...)
		}
		return len(clause) > 0
	}
	p.adopt(result.Values, sums)
	// Products and instances bring new terms, so they wait until the solution makes sense of the old ones.
	if classes := p.closeUnderCongruence(); len(p.lemmas) == 0 {
		p.refineProducts()
		p.instantiate(classes)
	}
	progress := len(p.lemmas)+len(p.pending) > 0
	p.stateLemmas()
	return progress
}

func (p *prover) addLemma(clause ...sat.Lit) { p.lemmas = append(p.lemmas, clause) }

func (p *prover) stateLemmas() {
	for i := 0; i < len(p.pending) && !p.spent(); i++ {
		p.walker.Walk(p.pending[i], (*abstraction)(p))
		p.addLemma(p.truths[p.pending[i]])
	}
	if !p.spent() {
		p.require(p.lemmas)
	}
	p.pending, p.lemmas = nil, nil
}
