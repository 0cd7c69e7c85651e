package csp

import (
	"github.com/argogo-solver/argogo/explain"
	"github.com/argogo-solver/argogo/internal/base/contract"
	"github.com/argogo-solver/argogo/internal/base/grow"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

// Engine joins integer variables and their handlers to a CDCL core.
type Engine struct {
	sat   *sat.Solver
	store *literals.Store

	slots       []slot
	handlers    []Handler
	listeners   []Listener
	varWatchers []varWatchers
	// litWatchers[l] is the first link of a chain in litLinks, or 0.
	litWatchers []int32
	litLinks    []litLink
	// noticed is the first trail position whose literal has not woken its watchers.
	noticed int
	queues  [priorities]queue
	// running is the handler at work, or noHandler.
	running int32
	// final, if it is set, is the handler finalID.
	final   contract.Final
	finalID int32

	cells     []int64
	cellUndo  []savedCell
	notes     []int64
	stored    []sat.Lit
	levels    []levelMark
	conflict  []sat.Lit
	pruner    Pruner
	explainer Explainer
	why       Why

	branching
	observer Observer
	tracer   inferenceTracer
	work     int64
	// scanned counts the watches and premises that were read, and a handler's variables for each of its lazy
	// reasons and costly runs.
	scanned int64
	// creepCheck is the work at which a long propagation is next searched for a cycle.
	creepCheck, creepGap int64
	// untraced says that the running handler's bounds are root facts that nobody will look back at.
	untraced bool
}

type slot struct {
	guard      sat.Lit
	watches    int32
	priority   Priority
	queued     bool
	idempotent bool
	refutes    bool
	fresh      bool
}

type savedCell struct {
	cell  Cell
	value int64
}

// levelMark is the state to return to when a level is undone.
type levelMark struct{ trail, cellUndo, notes, stored, unfixed int32 }

const noHandler = -1

// New returns an engine with no variables.
func New(seed uint64) *Engine {
	s := sat.New(seed)
	e := &Engine{sat: s, store: literals.NewStore(s), running: noHandler, litLinks: make([]litLink, 1)}
	domains := &e.store.Domains
	e.pruner = Pruner{Domains: domains, engine: e}
	e.explainer = Explainer{Builder: explain.NewBuilder(s, domains), engine: e}
	e.why = Why{Builder: explain.NewBuilder(s, domains), engine: e}
	e.resetCreep()
	s.SetTheory(theory{e})
	return e
}

// Core returns the CDCL core, through which clauses are added and search is run.
func (e *Engine) Core() *sat.Solver { return e.sat }

// Domains returns the current domains: a solution after sat.Satisfiable.
func (e *Engine) Domains() *literals.Domains { return &e.store.Domains }

// NumHandlers returns the number of handlers.
func (e *Engine) NumHandlers() int { return len(e.handlers) }

// Work returns a measure of the handlers' effort so far that is repeatable. A cheap run counts as 1.
func (e *Engine) Work() int64 {
	const scannedPerRun = 8
	return e.work + e.scanned/scannedPerRun
}

// ToRoot undoes all decisions and brings the domains in step with the root's literals.
func (e *Engine) ToRoot() {
	e.sat.Backtrack(0)
	if _, ok := e.store.Sync(); !ok {
		e.sat.AddClause()
	}
	e.store.Commit()
}

// NewVar adds a variable; see literals.Store.NewVar.
func (e *Engine) NewVar(values []literals.Interval, dense bool) literals.Var {
	e.ToRoot()
	return e.adopt(e.store.NewVar(values, dense))
}

// NewBinary adds a variable that is 1 when the literal is true, and otherwise 0.
func (e *Engine) NewBinary(l sat.Lit) literals.Var {
	e.ToRoot()
	return e.adopt(e.store.NewBinary(0, l))
}

func (e *Engine) adopt(x literals.Var) literals.Var {
	e.varWatchers = append(grow.Room(e.varWatchers, 1), varWatchers{})
	e.order = append(e.order, literals.VarAt(x.Index()))
	e.ToRoot()
	return x
}

// Lit returns the literal for an atom, which lasts for good. It may return to the root.
func (e *Engine) Lit(a literals.Atom) sat.Lit {
	if a.Op < literals.IsLit && !e.store.IsDense(a.Var) {
		e.ToRoot()
	}
	return e.store.Lit(a, true)
}

// BranchLit returns the literal for an atom that the current domains do not decide. It lasts while
// it is a decision or an assumption.
func (e *Engine) BranchLit(a literals.Atom) sat.Lit { return e.store.Lit(a, false) }

// Post adds a handler that is in force while the guard is true.
func (e *Engine) Post(h Handler, guard sat.Lit) {
	if proof, traces := h.(tracesInferences); traces {
		e.tracer = proof.Inferences(contract.Fixpoint{})
		return
	}
	e.ToRoot()
	if e.sat.IsFalse(guard) || e.sat.Refuted() {
		return
	}
	if e.tracer != nil {
		e.tracer.Posted(h)
	}
	id := int32(len(e.handlers))
	_, refutes := h.(Refuter)
	listener, _ := h.(Listener)
	if e.sat.IsTrue(guard) {
		guard = sat.True
	} else {
		e.watchLit(guard, watcher{handler: id, tag: guardTag})
	}
	e.handlers, e.listeners = append(grow.Room(e.handlers, 1), h), append(grow.Room(e.listeners, 1), listener)
	e.slots = append(grow.Room(e.slots, 1), slot{guard: guard, priority: Linear, refutes: refutes, fresh: true})
	if final, is := h.(contract.Final); is {
		e.final, e.finalID = final, id
	}
	h.Attach(&Setup{Domains: e.Domains(), engine: e, handler: id})
	e.enqueue(id)
}
