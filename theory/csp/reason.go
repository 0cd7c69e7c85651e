package csp

import (
	"github.com/argogo-solver/argogo/explain"
	"github.com/argogo-solver/argogo/internal/base/contract"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

// Reason says why an inference holds. It is good during the Propagate call that made it, for any
// number of inferences.
type Reason struct{ sat sat.Reason }

// A deferred reason has a payload in its low 32 bits. Above them are the relation that the handler
// inferred, whether its variable was negated, and the handler's number plus one. Without a handler,
// the payload is a place in Engine.stored.
const (
	opShift      = 32
	negatedShift = 35
	handlerShift = 36
)

// as notes in a lazy reason the form in which its inference was stated.
func (r Reason) as(op literals.Op, x literals.Var) sat.Reason {
	r.mustBeSet()
	if data, deferred := r.sat.Data(); deferred {
		return sat.Deferred(data | uint64(op)<<opShift | uint64(x&1)<<negatedShift)
	}
	return r.sat
}

func (r Reason) mustBeSet() {
	if r == (Reason{}) {
		panic(contract.Breach("a handler gave the zero Reason: make one with Why, Because or Lazy"))
	}
}

// Explainer is what a handler may do in Explain: look back, and add premises.
type Explainer struct {
	explain.Builder
	engine *Engine
}

// Note returns what was given to the Pruner.Note that returned the payload.
func (e *Explainer) Note(payload uint32) []int64 {
	notes := e.engine.notes[payload:]
	return notes[1 : 1+notes[0]]
}

// Why collects the premises of a reason at the time of the inference.
type Why struct {
	explain.Builder
	engine *Engine
}

// Reason returns the reason made of the premises so far.
func (w *Why) Reason() Reason {
	premises := w.Premises()
	switch len(premises) {
	case 0:
		return Reason{sat.Because(sat.True, sat.True)}
	case 1:
		return Reason{sat.Because(premises[0], sat.True)}
	case 2:
		return Reason{sat.Because(premises[0], premises[1])}
	}
	e := w.engine
	place := len(e.stored)
	e.stored = append(append(e.stored, sat.Lit(len(premises))), premises...)
	return Reason{sat.Deferred(uint64(place))}
}

// explainLit appends the premises of a literal on the trail, or of a weaker one that is needed.
func (e *Engine) explainLit(implied, needed sat.Lit, data uint64, to []sat.Lit) []sat.Lit {
	a := literals.Atom{Op: literals.Op(data >> opShift & 7), Lit: implied}
	if data>>handlerShift != 0 && a.Op < literals.IsLit {
		if a.Op > literals.Le {
			needed = implied
		}
		a = e.restate(needed, a.Op, data>>negatedShift&1 == 1)
	} else {
		needed = implied
	}
	position, start := e.sat.PositionOf(implied.Var()), len(to)
	to = e.appendPremises(to, sat.Deferred(data), a, position, a.Op != literals.Failure)
	if e.observer != nil {
		e.report(to[start:], e.store.Meaning(needed), position)
	}
	return to
}

// restate returns a literal's meaning in the form that a handler used.
func (e *Engine) restate(l sat.Lit, op literals.Op, negated bool) literals.Atom {
	a := e.store.Meaning(l)
	if op > literals.Le && a.Op <= literals.Le {
		// A variable with two values has one literal for everything.
		if op == literals.Ne {
			a = a.Not()
		}
		a.Op = op
	}
	if negated {
		return a.On(a.Var.Neg())
	}
	return a
}

func (e *Engine) appendPremises(to []sat.Lit, r sat.Reason, a literals.Atom, position int, guarded bool) []sat.Lit {
	if first, second, ok := r.Pair(); ok {
		return append(to, first, second)
	}
	data, _ := r.Data()
	payload, id := uint32(data), int(data>>handlerShift)-1
	if id < 0 {
		stored := e.stored[payload:]
		return append(to, stored[1:1+stored[0]]...)
	}
	e.explainer.Start(position)
	if guarded {
		e.explainer.Lit(e.slots[id].guard)
	}
	e.scanned += int64(e.slots[id].watches)
	e.handlers[id].Explain(&e.explainer, a, payload)
	return append(to, e.explainer.Premises()...)
}
