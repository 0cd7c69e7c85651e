package csp

import (
	"slices"

	"github.com/argogo-solver/argogo/explain"
	"github.com/argogo-solver/argogo/internal/base/contract"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

// What a proof is told of the handlers.
type (
	inferenceTracer  = contract.InferenceTracer[sat.Lit, literals.Atom, explain.Term]
	tracesInferences = contract.TracesInferences[sat.Lit, literals.Atom, explain.Term]
	cycleRow         = contract.CycleRow[sat.Lit, literals.Atom, explain.Term]
)

// tracedRow describes the inequality that raised x, given the data of that bound's reason.
func (e *Engine) tracedRow(x literals.Var, data uint64, terms []explain.Term, limit int64) cycleRow {
	id := int(data>>handlerShift) - 1
	row := cycleRow{Handler: id, Guard: e.slots[id].guard, Terms: slices.Clone(terms), Limit: limit}
	row.Cancels = slices.IndexFunc(terms, func(t explain.Term) bool { return t.Var == x.Neg() })
	if h, rests := e.handlers[id].(linearOnceFixed); rests {
		fixed := h.FixedFor(uint32(data))
		row.Given = []literals.Atom{{Var: fixed, Op: literals.Eq, Value: e.store.Min(fixed)}}
	}
	return row
}
