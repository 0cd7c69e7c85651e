package sat

import "github.com/argogo-solver/argogo/internal/base/contract"

// tracing serves a proof. Its methods may be called only if there is a tracer.
type tracing struct {
	tracer contract.ClauseTracer[Lit]
	// traced is the number of root literals that the tracer knows.
	traced int
}

// traceRoot reports the new root facts. It must run before they are relied on, and before their reasons go.
func (s *Solver) traceRoot() {
	for ; s.traced < s.RootLength(); s.traced++ {
		l := s.trail[s.traced]
		if r := s.vars[l.Var()].reason; r.tag() == pairTag {
			a, b, _ := r.Pair()
			s.tracer.Fact(l, []Lit{l, a.Not(), b.Not()})
		} else if r.tag() == clauseTag && !r.isNone() {
			s.tracer.Fact(l, s.lits(r.clause()))
		}
	}
}

// traceReason reports the whole reason of a true literal, unless that is deferred.
func (s *Solver) traceReason(l Lit) { s.tracer.Used(l, l, s.antecedents(l, l)) }

// traceResolved reports a reason that analysis has resolved on. Only a theory explains less than it implied.
func (s *Solver) traceResolved(l, needed Lit, reason []Lit) {
	if s.vars[l.Var()].reason.tag() != deferredTag {
		needed = l
	}
	s.tracer.Used(l, needed, reason)
}
