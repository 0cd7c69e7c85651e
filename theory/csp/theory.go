package csp

import (
	"github.com/argogo-solver/argogo/internal/base/contract"
	"github.com/argogo-solver/argogo/sat"
)

// theory is the engine as the CDCL core sees it, which keeps these methods out of the Engine's API.
type theory struct{ e *Engine }

// Propagate returns after each handler that changes something, so that clauses go first.
func (t theory) Propagate() ([]sat.Lit, bool) {
	e := t.e
	length := len(e.sat.Trail())
	if conflict, ok := e.store.Sync(); !ok {
		return conflict, false
	}
	e.wake()
	for len(e.sat.Trail()) == length && !e.sat.Interrupted() {
		id := e.dequeue()
		if id == noHandler {
			if e.final == nil || !e.final.DueAt(contract.Fixpoint{}) {
				break
			}
			id = e.finalID
		}
		e.running, e.untraced = id, len(e.levels) == 0 && e.creepsUnwatched()
		ok := e.run(id)
		if ok && e.untraced {
			e.forgetReasons()
		}
		if ok && (e.untraced || len(e.sat.Trail()) > length) {
			e.wake()
		}
		e.running, e.untraced = noHandler, false
		if ok && e.work >= e.creepCheck {
			ok = e.settleCreep()
		}
		if !ok {
			return e.conflict, false
		}
	}
	if len(e.levels) == 0 {
		e.store.Commit()
		e.forgetReasons()
	}
	return nil, true
}

// forgetReasons drops what was kept to explain and to undo, which the root never does.
func (e *Engine) forgetReasons() {
	e.cellUndo, e.notes, e.stored = e.cellUndo[:0], e.notes[:0], e.stored[:0]
}

// costlyScans is about how many plain passes over its variables a run that sorts or matches is worth.
const costlyScans = 3

func (e *Engine) run(id int32) bool {
	e.work++
	s := &e.slots[id]
	if s.priority >= Quadratic {
		e.scanned += costlyScans * int64(s.watches)
	}
	e.pruner.guard, e.pruner.refuting = s.guard, false
	if e.sat.IsTrue(s.guard) {
		e.pruner.fresh, s.fresh = s.fresh, false
		e.pruner.failed = false
		if !e.handlers[id].Propagate(&e.pruner) && !e.pruner.failed {
			panic(contract.Breach("a handler returned false, and no Pruner method had: call Fail with a reason"))
		}
		return !e.pruner.failed
	}
	if s.refutes && e.sat.IsOpen(s.guard) {
		e.pruner.guard, e.pruner.refuting = sat.True, true
		e.handlers[id].(Refuter).Refute(&e.pruner)
	}
	return true
}

func (t theory) NewLevel() {
	e := t.e
	e.resetCreep()
	e.levels = append(e.levels, levelMark{
		trail: int32(len(e.sat.Trail())), cellUndo: int32(len(e.cellUndo)),
		notes: int32(len(e.notes)), stored: int32(len(e.stored)), unfixed: int32(e.unfixed),
	})
}

func (t theory) Backtrack(level int) {
	e := t.e
	mark := e.levels[level]
	e.levels = e.levels[:level]
	for i := len(e.cellUndo) - 1; i >= int(mark.cellUndo); i-- {
		e.cells[e.cellUndo[i].cell] = e.cellUndo[i].value
	}
	e.cellUndo, e.notes, e.stored = e.cellUndo[:mark.cellUndo], e.notes[:mark.notes], e.stored[:mark.stored]
	e.unfixed, e.noticed = int(mark.unfixed), min(e.noticed, int(mark.trail))
	if e.store.Undo(); e.tracer != nil {
		e.tracer.Undone()
	}
	e.resetCreep()
	for e.dequeue() != noHandler {
	}
	if e.brancher != nil {
		e.brancher.Backtrack(level)
	}
}

func (t theory) Learn(clause []sat.Lit) []sat.Lit {
	clause = t.e.store.Learn(clause)
	if t.e.onLearn != nil {
		t.e.onLearn(clause)
	}
	return clause
}

func (t theory) Visits(contract.Fixpoint) *int64 { return &t.e.scanned }

func (t theory) Reduced() { t.e.store.Sweep() }

func (t theory) Decide() sat.Lit { return t.e.decide() }

func (t theory) Explain(implied, needed sat.Lit, data uint64, to []sat.Lit) []sat.Lit {
	return t.e.explainLit(implied, needed, data, to)
}
