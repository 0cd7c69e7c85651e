package relax

import (
	"math"
	"slices"

	"github.com/argogo-solver/argogo/internal/base/contract"
	"github.com/argogo-solver/argogo/internal/proof"
	"github.com/argogo-solver/argogo/internal/proof/pb"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
	"github.com/argogo-solver/argogo/theory/csp"
)

// Handler passes on to an engine what its relaxations prove. It runs once all other handlers are at rest.
type Handler struct {
	csp.Eager
	engine  *csp.Engine
	core    *sat.Solver
	domains *literals.Domains
	// Work counts what all its relaxations have done, in entries touched.
	Work int64
	// Noise, if set, changes each number that the simplex returns. Tests show with it that answers do not care.
	Noise func(float64) float64

	// pending has a certificate to pass on. decisions, if set, imply the bounds that it was weighed at.
	pending           *Relaxation
	decisions         []sat.Lit
	fixings, premises []literals.Atom
	spare             int64

	// assisting is solved during the engine's own search, from a level on and until Work reaches a limit.
	assisting       *Relaxation
	fromLevel       int
	limit, lastSeen int64

	// log is nil unless a proof is written, in which the handler has a number.
	log    *proof.Log
	number int
}

// NewHandler posts the one handler that serves all relaxations of an engine.
func NewHandler(e *csp.Engine) *Handler {
	h := &Handler{engine: e, core: e.Core(), domains: e.Domains()}
	e.Post(h, sat.True)
	return h
}

func (h *Handler) distort(numbers []float64) []float64 {
	if h.Noise != nil {
		numbers = slices.Clone(numbers)
		for i, v := range numbers {
			numbers[i] = h.Noise(v)
		}
	}
	return numbers
}

// Assist has the engine's search solve a relaxation at each node below its assumptions, for the given work.
// A nil relaxation ends that.
func (h *Handler) Assist(r *Relaxation, assumptions int, work int64) {
	h.assisting, h.fromLevel, h.limit = r, assumptions, h.Work+work
}

// Enforce makes the engine take in the latest certificate, which was weighed under the assumptions that are
// in force. It returns false if they are refuted.
func (r *Relaxation) Enforce(assumptions []sat.Lit) bool {
	if r.fixings, r.spare = r.appendFixings(r.fixings[:0]); len(r.fixings) == 0 && !r.latest.refutes() {
		return true
	}
	r.pending, r.decisions = r, assumptions
	status := r.core.Propagate(assumptions)
	r.pending = nil
	return status != sat.Unsatisfiable
}

// Attach implements csp.Handler.
func (*Handler) Attach(*csp.Setup) {}

// DueAt implements contract.Final.
func (h *Handler) DueAt(contract.Fixpoint) bool {
	if h.pending != nil {
		return true
	}
	r := h.assisting
	if r == nil || h.Work >= h.limit || h.core.Level() < h.fromLevel || h.core.Stats().Propagations == h.lastSeen {
		return false
	}
	h.lastSeen = h.core.Stats().Propagations
	if slices.ContainsFunc(r.given, func(l sat.Lit) bool { return !h.core.IsTrue(l) }) || !r.Stale() {
		return false
	}
	r.Solve(h.limit - h.Work)
	if h.fixings, h.spare = r.appendFixings(h.fixings[:0]); len(h.fixings) > 0 || r.latest.refutes() {
		h.pending, h.decisions = r, nil
	}
	return h.pending != nil
}

// Propagate implements csp.Handler. All fixings of one certificate share their reason.
func (h *Handler) Propagate(p *csp.Pruner) bool {
	r := h.pending
	if h.pending = nil; r == nil {
		return true
	}
	if h.log != nil {
		r.noteCertificate()
	}
	reason := h.reason(r, p.Why())
	if r.latest.refutes() {
		return p.Fail(reason)
	}
	return impose(p, h.fixings, reason)
}

// reason names the bounds that the certificate leans on or, if those are far more, the decisions behind them.
func (h *Handler) reason(r *Relaxation, why *csp.Why) csp.Reason {
	most := math.MaxInt
	if h.decisions != nil && r.Proof() == nil {
		most = 2*len(h.decisions) + 8
	}
	lits, few := r.given, false
	if h.premises, few = r.appendPremises(h.premises[:0], h.spare, most); !few {
		lits, h.premises = h.decisions, h.premises[:0]
	}
	for _, l := range lits {
		why.Lit(l)
	}
	for _, a := range h.premises {
		why.Atom(a)
	}
	return why.Reason()
}

func impose(p *csp.Pruner, bounds []literals.Atom, reason csp.Reason) bool {
	for _, a := range bounds {
		if a.Op == literals.IsLit && !p.SetLit(a.Lit, reason) ||
			a.Op == literals.Ge && !p.SetMin(a.Var, a.Value, reason) ||
			a.Op == literals.Le && !p.SetMax(a.Var, a.Value, reason) {
			return false
		}
	}
	return true
}

// restriction imposes bounds while its guard is true.
type restriction struct {
	csp.Eager
	bounds []literals.Atom
}

func (*restriction) Attach(s *csp.Setup) { s.SetPriority(csp.Constant) }

func (h *restriction) Propagate(p *csp.Pruner) bool { return impose(p, h.bounds, p.Because(sat.True)) }

// Restrict returns a new literal that implies the bounds, so that one assumption can stand for thousands.
// The function makes it false for good. Both return to the root.
func (h *Handler) Restrict(bounds []literals.Atom) (guard sat.Lit, release func()) {
	h.engine.ToRoot()
	guard = h.core.NewDependentVars(1).Lit()
	if h.log != nil {
		h.log.Means(guard, pb.False)
	}
	handler := &restriction{bounds: bounds}
	h.engine.Post(handler, guard)
	return guard, func() {
		handler.bounds = nil
		h.core.AddClause(guard.Not())
	}
}
