package counting

import (
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
	"github.com/argogo-solver/argogo/theory/csp"
)

// Tally returns the filter for "result is known plus the number of true literals". Unlike a sum, it needs no
// variable for a literal. It counts anew at each call.
func Tally(lits []sat.Lit, known int64, result literals.Var) csp.Handler {
	return &tally{lits: lits, result: result, least: [2]int64{known, -known - int64(len(lits))}}
}

// tally has two sides: the true literals raise the result, and on side 1 the false ones raise its negation.
// The side is the payload of each inference.
type tally struct {
	lits   []sat.Lit
	result literals.Var
	// least is each side's value while no literal counts for it.
	least [2]int64
}

func (h *tally) Attach(s *csp.Setup) {
	s.Watch(h.result, literals.BoundMoved)
	for _, l := range h.lits {
		s.WatchLit(l)
		s.WatchLit(l.Not())
	}
}

// reach returns each side's value by the literals that are assigned.
func (h *tally) reach(p *csp.Pruner) [2]int64 {
	reached := h.least
	for _, l := range h.lits {
		if p.IsTrue(l) {
			reached[0]++
		} else if p.IsFalse(l) {
			reached[1]++
		}
	}
	return reached
}

func (h *tally) Propagate(p *csp.Pruner) bool {
	reached := h.reach(p)
	for side, value := range reached {
		total, reason := h.result^literals.Var(side), p.Lazy(uint32(side))
		if !p.SetMin(total, value, reason) {
			return false
		}
		if p.Max(total) > value || reached[0] == -reached[1] {
			continue
		}
		for _, l := range h.lits {
			if l ^= sat.Lit(side); !p.IsTrue(l) && !p.SetLit(l.Not(), reason) {
				return false
			}
		}
	}
	return true
}

func (h *tally) Refute(p *csp.Pruner) {
	for side, value := range h.reach(p) {
		if value > p.Max(h.result^literals.Var(side)) {
			p.Fail(p.Lazy(uint32(side)))
			return
		}
	}
}

func (h *tally) Explain(e *csp.Explainer, a literals.Atom, side uint32) {
	total, wanted := h.result^literals.Var(side), a.Value
	if a.Op != literals.Ge {
		wanted = e.Max(total)
		e.AtMost(total, wanted)
	}
	if a.Op == literals.Failure {
		wanted++
	}
	for i, value := 0, h.least[side]; value < wanted; i++ {
		if l := h.lits[i] ^ sat.Lit(side); e.IsTrue(l) {
			e.Lit(l)
			value++
		}
	}
}
