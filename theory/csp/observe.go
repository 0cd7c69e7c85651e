package csp

import (
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

// Observer is shown each inference of a handler with its premises: once when it is made, and again
// whenever conflict analysis asks for it. Timely is false if a premise did not hold before the
// inference. It serves to check reasons, and makes search slow.
type Observer func(premises []literals.Atom, conclusion literals.Atom, timely bool)

// Observe installs an observer, or removes it if nil.
func (e *Engine) Observe(o Observer) { e.observer = o }

// observe reports the inference at a trail position.
func (e *Engine) observe(position int) {
	if e.observer != nil {
		e.reportAssigned(position)
	}
}

func (e *Engine) reportAssigned(position int) {
	l := e.sat.Trail()[position]
	r := e.sat.ReasonOf(l.Var())
	if data, deferred := r.Data(); deferred {
		e.explainLit(l, l, data, nil)
	} else {
		first, second, _ := r.Pair()
		e.report([]sat.Lit{first, second}, e.store.Meaning(l), position)
	}
}

func (e *Engine) report(premises []sat.Lit, conclusion literals.Atom, position int) {
	atoms, timely := make([]literals.Atom, len(premises)), true
	for i, l := range premises {
		atoms[i] = e.store.Meaning(l)
		timely = timely && literals.PastOf(e.Domains()).TrueAt(l, position)
	}
	e.observer(atoms, conclusion, timely)
}
