package fused

import (
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/theory/csp"
)

// A fused filter runs after the plain ones, so what it infers is news. That pays only if conflicts
// then rest on it, which shows in the reasons that are asked of it.

const (
	// startCredit is the number of runs that a handler gets for nothing, and the most that it can save.
	startCredit = 500
	// maxRest is the most wake-ups that pass between two runs of a handler without credit.
	maxRest = 1024
)

// Thrifty makes a redundant handler run ever more rarely while conflicts do not use its inferences.
// Each reason that is asked of it earns reward runs.
func Thrifty(h csp.Handler, reward int) csp.Handler {
	return &thrifty{Handler: h, credit: startCredit, reward: reward}
}

type thrifty struct {
	csp.Handler
	credit, reward int
	// rest is the length of the latest pause, and waiting is what is left of it.
	rest, waiting int
}

func (h *thrifty) Propagate(p *csp.Pruner) bool {
	switch {
	case h.credit > 0:
		h.credit--
	case h.waiting > 0:
		h.waiting--
		return true
	default:
		h.rest = min(h.rest+1+h.rest/8, maxRest)
		h.waiting = h.rest
	}
	return h.Handler.Propagate(p)
}

func (h *thrifty) Explain(e *csp.Explainer, a literals.Atom, payload uint32) {
	h.credit, h.rest = min(h.credit+h.reward, startCredit), h.rest/2
	h.Handler.Explain(e, a, payload)
}
