package reduce

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/format/smt/term"
)

// A quantifier that was not expanded gets the cases that a solution breaks, one solution after the other
// (model-based instantiation). The evaluator finds them, within the guards or among the terms of the problem.

// maxCandidates bounds the terms of one sort that are tried, since nested quantifiers try each combination.
const maxCandidates = 24

// approximation is what stands for a quantifier that was not expanded.
type approximation struct {
	holds, witness term.ID
	cases          map[term.ID]bool
}

// Suggest notes a closed term as a value to try for quantified variables.
func (r *Reducer) Suggest(t term.ID) {
	sort := r.store.Sort(t)
	// The cases of an axiom such as f(x+1) > f(x) would suggest further terms for ever.
	wanted := r.store.Info(sort).Members == 0 && !r.store.Quantified(t) && !r.refined
	if known := r.candidates[sort]; wanted && len(known) < maxCandidates && !slices.Contains(known, t) {
		r.candidates[sort] = append(known, t)
	}
}

// Candidates is a method of term.Interpretation.
func (m *Model) Candidates(forall term.ID) (witness term.ID, others []term.ID) {
	r := m.reducer
	if a := r.approximations[forall]; a != nil {
		witness = a.witness
	}
	return witness, r.candidates[r.store.Sort(r.store.Args(forall)[0])]
}

// Refined reports whether Refine has been called.
func (r *Reducer) Refined() bool { return r.refined }

// Refine adds a lemma for each case that a solution breaks although it takes the quantifier for true.
// It reports whether any is new.
func (r *Reducer) Refine(broken []term.Case, isTrue func(variable term.ID) bool) (progress bool) {
	r.refined = true
	broken = slices.DeleteFunc(slices.Clone(broken), func(c term.Case) bool {
		a := r.approximations[c.Forall]
		return a != nil && !isTrue(a.holds)
	})
	for _, c := range broken {
		r.Scalar(c.Forall)
		if a := r.approximations[c.Forall]; a != nil && !a.cases[c.Value] && !r.spent() {
			r.addCase(c.Forall, c.Value)
			progress = true
		}
	}
	return progress
}

func (r *Reducer) addCase(forall, value term.ID) {
	a := r.approximations[forall]
	a.cases[value] = true
	body, _ := r.store.Instance(forall, value)
	conjuncts := []term.ID{body}
	if r.store.Op(body) == term.And {
		conjuncts = r.store.Args(body)
	}
	for _, t := range conjuncts {
		r.implied[t] = r.store.Op(t) == term.Forall
	}
	lemma := r.implies(a.holds, r.instance(forall, value))
	r.lemmas = append(r.lemmas, lemma)
}
