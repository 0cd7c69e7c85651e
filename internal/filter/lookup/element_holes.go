package lookup

import (
	"math/bits"

	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
	"github.com/argogo-solver/argogo/theory/csp"
)

// MaxHolesWidth is the widest result that Element.Holes takes: its values fit in one word.
const MaxHolesWidth = 64

// Holes returns the filter that adds domain consistency to Bounds. It runs later, so that bounds keep
// their better reasons.
func (el Element) Holes() csp.Handler { return &elementHoles{Element: el} }

type elementHoles struct {
	Element
	domains *literals.Domains
	// Sets of values count from base. The result started with those in initial.
	base    int64
	initial uint64
}

func (h *elementHoles) Attach(s *csp.Setup) {
	h.domains, h.base = s.Domains, s.Min(h.Result)
	h.initial = s.Bits(h.Result, h.base)
	s.SetPriority(csp.Quadratic)
	h.listen(s, literals.Shrunk)
}

func (h *elementHoles) Notify(tag int) bool {
	return tag >= len(h.Entries) || !h.isDropped(h.domains, tag)
}

func (h *elementHoles) Propagate(p *csp.Pruner) bool {
	wanted, offered := p.Bits(h.Result, h.base), uint64(0)
	first, last := h.span(p.Domains)
	for i := first; i <= last; i++ {
		if p.IsFalse(h.Picks[i]) {
			continue
		}
		common := p.Bits(h.Entries[i], h.base) & wanted
		if offered |= common; common == 0 && !p.SetLit(h.Picks[i].Not(), p.Lazy(uint32(i))) {
			return false
		}
	}
	for lost := wanted &^ offered; lost != 0; lost &= lost - 1 {
		if !p.Remove(h.Result, h.base+int64(bits.TrailingZeros64(lost)), p.Lazy(0)) {
			return false
		}
	}
	if first < last {
		return true
	}
	for lost := p.Bits(h.Entries[first], h.base) &^ wanted; lost != 0; lost &= lost - 1 {
		v, why := h.base+int64(bits.TrailingZeros64(lost)), p.Why()
		why.Lit(h.Picks[first])
		why.NotEqual(h.Result, v)
		if !p.Remove(h.Entries[first], v, why.Reason()) {
			return false
		}
	}
	return true
}

func (h *elementHoles) Explain(e *csp.Explainer, a literals.Atom, payload uint32) {
	if a.Op != literals.IsLit {
		h.explainAll(e,
			func(i int) bool {
				return h.Picks[i] == sat.False || a.Value < e.RootMin(h.Entries[i]) || a.Value > e.RootMax(h.Entries[i])
			},
			func(i int) { e.NotEqual(h.Entries[i], a.Value) })
	} else if x := h.Entries[payload]; !explainApart(e, x, h.Result) {
		offered := e.Bits(x, h.base)
		e.Lacks(h.Result, h.base, h.initial&offered)
		e.Lacks(x, h.base, h.initial&^offered)
	}
}
