package handlers

import (
	"github.com/argogo-solver/argogo/explain"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/theory/csp"
)

// pairSum is x + y <= limit. Schedules are made of these, so they get a filter without loops.
type pairSum struct {
	x, y  literals.Var
	limit int64
}

func (h *pairSum) Attach(s *csp.Setup) {
	s.Idempotent()
	s.SetPriority(csp.Constant)
	s.Watch(h.x, literals.MinRaised)
	s.Watch(h.y, literals.MinRaised)
}

func (h *pairSum) Propagate(p *csp.Pruner) bool {
	r := p.Lazy(0)
	return p.SetMax(h.x, h.limit-p.Min(h.y), r) && p.SetMax(h.y, h.limit-p.Min(h.x), r)
}

func (h *pairSum) Refute(p *csp.Pruner) {
	if p.Min(h.x)+p.Min(h.y) > h.limit {
		p.Fail(p.Lazy(0))
	}
}

func (h *pairSum) Explain(e *csp.Explainer, a literals.Atom, _ uint32) {
	switch {
	case a.Op == literals.Failure:
		terms := [2]explain.Term{{Coef: 1, Var: h.x}, {Coef: 1, Var: h.y}}
		e.SumAtLeast(terms[:], wholeSum, h.limit+1)
	case a.Var == h.x:
		e.AtLeast(h.y, h.limit-a.Value)
	default:
		e.AtLeast(h.x, h.limit-a.Value)
	}
}

func (h *pairSum) Row(uint32) ([]explain.Term, int64) {
	return []explain.Term{{Coef: 1, Var: h.x}, {Coef: 1, Var: h.y}}, h.limit
}
