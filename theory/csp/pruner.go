package csp

import (
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

// Pruner is what a handler may do in Propagate: read the domains, and narrow them for a reason.
// A change shows at once. Each narrowing method does nothing if its statement already holds, and
// returns false if the statement cannot hold.
type Pruner struct {
	*literals.Domains
	engine          *Engine
	guard           sat.Lit
	fresh, refuting bool
	// failed says that the running handler has recorded a conflict.
	failed bool
}

// Fresh reports whether the handler may have missed changes: this is its first run, or its guard
// has just become true.
func (p *Pruner) Fresh() bool { return p.fresh }

// AtRoot reports whether no decision is in force, so that what is pruned now stays pruned.
func (p *Pruner) AtRoot() bool { return len(p.engine.levels) == 0 }

// Lazy returns a reason that the handler's Explain will give, from the payload, if it is needed.
func (p *Pruner) Lazy(payload uint32) Reason {
	return Reason{sat.Deferred(uint64(p.engine.running+1)<<handlerShift | uint64(payload))}
}

// Note keeps numbers until the current level is undone, and returns a payload that finds them.
func (p *Pruner) Note(words ...int64) uint32 {
	e := p.engine
	place := len(e.notes)
	e.notes = append(append(e.notes, int64(len(words))), words...)
	return uint32(place)
}

// Why starts a reason at the current domains. There is one Why, so this ends the last.
func (p *Pruner) Why() *Why {
	w := &p.engine.why
	w.Start(len(p.engine.sat.Trail()))
	w.Lit(p.guard)
	return w
}

// Because returns the reason made of one true literal, which may be sat.True.
func (p *Pruner) Because(l sat.Lit) Reason { return Reason{sat.Because(l, p.guard)} }

// Get returns the value of a cell.
func (p *Pruner) Get(c Cell) int64 { return p.engine.cells[c] }

// Set changes a cell until the current level is undone.
func (p *Pruner) Set(c Cell, value int64) {
	e := p.engine
	e.cellUndo = append(e.cellUndo, savedCell{c, e.cells[c]})
	e.cells[c] = value
}

// SetMin makes x>=v.
func (p *Pruner) SetMin(x literals.Var, v int64, r Reason) bool {
	return v <= p.Min(x) || p.raise(x, v, r, literals.Ge)
}

// SetMax makes x<=v.
func (p *Pruner) SetMax(x literals.Var, v int64, r Reason) bool {
	return v >= p.Max(x) || p.raise(x.Neg(), -max(v, -literals.Infinity), r, literals.Le)
}

// raise makes x>=v. The op says whether the handler spoke of x or of its negation.
func (p *Pruner) raise(x literals.Var, v int64, r Reason, op literals.Op) bool {
	e, stated := p.engine, x^literals.Var(op)
	if most := p.Max(x); v > most && most < literals.Infinity {
		return p.clash(literals.Atom{Var: x, Op: literals.Ge, Value: most + 1}.On(stated), r)
	}
	// Beyond the range of values, a side without a bound can only be said to lie past the range.
	if v = min(v, literals.Infinity-1); v <= p.Min(x) || v < 2-literals.Infinity {
		return true
	}
	position, reason := len(e.sat.Trail()), r.as(op, stated)
	if e.untraced {
		reason = sat.Reason{}
	}
	if e.tracer != nil {
		e.tracer.Inferring(int(e.running), literals.Atom{Var: x, Op: literals.Ge, Value: v})
	}
	e.store.Raise(x, v, reason)
	e.observe(position)
	return true
}

// Remove makes x!=v.
func (p *Pruner) Remove(x literals.Var, v int64, r Reason) bool {
	if !p.Contains(x, v) {
		return true
	}
	a := literals.Atom{Var: x, Op: literals.Ne, Value: v}
	if p.IsFixed(x) {
		return p.clash(a, r)
	}
	return p.assign(p.valueLit(x, v).Not(), r.as(literals.Ne, x))
}

// Fix makes x=v.
func (p *Pruner) Fix(x literals.Var, v int64, r Reason) bool {
	if !p.Contains(x, v) {
		return p.clash(literals.Atom{Var: x, Op: literals.Eq, Value: v}, r)
	}
	return p.IsFixed(x) || p.assign(p.valueLit(x, v), r.as(literals.Eq, x))
}

func (p *Pruner) valueLit(x literals.Var, v int64) sat.Lit {
	if p.IsDense(x) {
		return p.ValueLit(x, v)
	}
	return p.engine.BranchLit(literals.Atom{Var: x, Op: literals.Eq, Value: v})
}

// SetLit makes a literal true.
func (p *Pruner) SetLit(l sat.Lit, r Reason) bool {
	if p.IsFalse(l) {
		return p.clash(literals.Atom{Op: literals.IsLit, Lit: l}, r)
	}
	return p.IsTrue(l) || p.assign(l, r.as(literals.IsLit, 0))
}

func (p *Pruner) assign(l sat.Lit, r sat.Reason) bool {
	e := p.engine
	if e.tracer != nil {
		e.tracer.Inferring(int(e.running), literals.Atom{Op: literals.IsLit, Lit: l})
	}
	position := len(e.sat.Trail())
	e.store.Assign(l, r)
	e.observe(position)
	return true
}

// Fail says that the constraint cannot hold, and returns false.
func (p *Pruner) Fail(r Reason) bool {
	if !p.refuting {
		return p.clash(literals.Atom{Op: literals.Failure}, r)
	}
	if guard := p.engine.slots[p.engine.running].guard; !p.IsFalse(guard) {
		p.assign(guard.Not(), r.as(literals.Failure, 0))
	}
	return false
}

// clash records the conflict between an inference and the domains.
func (p *Pruner) clash(a literals.Atom, r Reason) bool {
	r.mustBeSet()
	e := p.engine
	p.failed = true
	position := len(e.sat.Trail())
	e.conflict = e.appendPremises(e.conflict[:0], r.sat, a, position, true)
	if e.tracer != nil {
		e.tracer.Clashed(int(e.running), e.conflict, a)
	}
	if a.Op != literals.Failure {
		e.explainer.Start(position)
		e.explainer.Atom(a.Not())
		e.conflict = append(e.conflict, e.explainer.Premises()...)
	}
	if e.observer != nil {
		e.report(e.conflict, literals.Atom{Op: literals.Failure}, position)
	}
	return false
}
