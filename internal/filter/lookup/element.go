// Package lookup holds the filters for arrays of variables and for tables.
package lookup

import (
	"github.com/argogo-solver/argogo/internal/filter/arith"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
	"github.com/argogo-solver/argogo/theory/csp"
)

// Element is the statement Result = Entries[Index - First]. Keeping the index in range is left to
// clauses, which run before any handler.
type Element struct {
	Index, Result literals.Var
	First         int64
	Entries       []literals.Var
	// Picks has the literal Index = First+i for each entry.
	Picks []sat.Lit
}

// bounded is the domains now, or as they were.
type bounded interface {
	Min(x literals.Var) int64
	Max(x literals.Var) int64
}

// span returns the first and last entry within the bounds of the index.
func (el *Element) span(d bounded) (first, last int) {
	return int(d.Min(el.Index) - el.First), int(d.Max(el.Index) - el.First)
}

// isDropped reports whether the index cannot pick an entry. Many elements often share an array, and all hear of
// each change in it, so the index's bounds are tried first: those are more likely to be in the cache.
func (el *Element) isDropped(d *literals.Domains, entry int) bool {
	at := el.First + int64(entry)
	return at < d.Min(el.Index) || at > d.Max(el.Index) || d.IsFalse(el.Picks[entry])
}

// listen tags each entry with its place, and the result and the index with the two numbers after those.
func (el *Element) listen(s *csp.Setup, on literals.Event) {
	for i, x := range el.Entries {
		if !s.IsFalse(el.Picks[i]) {
			s.Listen(x, on, i)
		}
	}
	s.Listen(el.Result, on, len(el.Entries))
	s.Listen(el.Index, literals.Shrunk, len(el.Entries)+1)
}

// explainAll explains a property that holds for each entry that the index could pick. The function free
// says whether an entry has it at the root, which needs no premise; because adds the premises for any other.
func (el *Element) explainAll(e *csp.Explainer, free func(i int) bool, because func(i int)) {
	first, last := el.span(e)
	for first > 0 && free(first-1) {
		first--
	}
	for last < len(el.Entries)-1 && free(last+1) {
		last++
	}
	if first == last {
		e.Lit(el.Picks[first])
	} else {
		if first > 0 {
			e.AtLeast(el.Index, el.First+int64(first))
		}
		if last < len(el.Entries)-1 {
			e.AtMost(el.Index, el.First+int64(last))
		}
	}
	for i := first; i <= last; i++ {
		switch {
		case free(i):
		case e.IsTrue(el.Picks[i].Not()):
			e.Lit(el.Picks[i].Not())
		default:
			because(i)
		}
	}
}

// Bounds returns the filter that keeps the result within the hull of the entries, drops entries that
// cannot equal it, and narrows the entry that is picked.
func (el Element) Bounds() csp.Handler { return &elementBounds{Element: el} }

type elementBounds struct {
	Element
	domains *literals.Domains
	// supports are hints: an entry that reaches down to the result's minimum, and one for its maximum.
	supports [2]int
	// clash says that an entry may have come apart from the result.
	clash bool
	brake arith.Brake
}

func (h *elementBounds) Attach(s *csp.Setup) {
	h.domains, h.brake = s.Domains, arith.NewBrake(s)
	h.listen(s, literals.BoundMoved)
}

func (h *elementBounds) Notify(tag int) bool {
	if tag < len(h.Entries) {
		if h.isDropped(h.domains, tag) {
			return false
		}
		h.clash = h.clash || h.apart(h.Entries[tag])
	}
	h.clash = h.clash || tag == len(h.Entries)
	return h.clash || !h.supported(0) || !h.supported(1) || h.domains.IsFixed(h.Index)
}

// apart reports whether bounds, or a fixed value in a hole, show that x differs from the result.
func (h *elementBounds) apart(x literals.Var) bool {
	d := h.domains
	switch {
	case d.IsFixed(x):
		return !d.Contains(h.Result, d.Min(x))
	case d.IsFixed(h.Result):
		return !d.Contains(x, d.Min(h.Result))
	}
	return d.Max(x) < d.Min(h.Result) || d.Max(h.Result) < d.Min(x)
}

// supported takes 0 for the minimum and 1 for the maximum, which is the minimum of the negations.
func (h *elementBounds) supported(side literals.Var) bool {
	i := h.supports[side]
	return !h.domains.IsFalse(h.Picks[i]) && h.domains.Min(h.Entries[i]^side) <= h.domains.Min(h.Result^side)
}

func (h *elementBounds) Propagate(p *csp.Pruner) bool {
	if p.IsFixed(h.Index) {
		h.clash = false
		i := p.Min(h.Index) - h.First
		x, pick := h.Entries[i], h.Picks[i]
		return h.follow(p, pick, x, h.Result) && h.follow(p, pick, x.Neg(), h.Result.Neg()) &&
			h.follow(p, pick, h.Result, x) && h.follow(p, pick, h.Result.Neg(), x.Neg())
	}
	if h.clash || p.Fresh() {
		h.clash = false
		for i, last := h.span(p.Domains); i <= last; i++ {
			if !p.IsFalse(h.Picks[i]) && h.apart(h.Entries[i]) && !p.SetLit(h.Picks[i].Not(), p.Lazy(uint32(i))) {
				return false
			}
		}
	}
	return h.raiseResult(p, 0) && h.raiseResult(p, 1)
}

// follow gives x the minimum of the leader, which it equals because of the pick.
func (h *elementBounds) follow(p *csp.Pruner, pick sat.Lit, x, leader literals.Var) bool {
	least := min(p.Min(leader), p.Max(x)+1)
	if !h.brake.Allows(p, x, least) {
		return true
	}
	why := p.Why()
	why.Lit(pick)
	why.AtLeast(leader, least)
	return p.SetMin(x, least, why.Reason())
}

func (h *elementBounds) raiseResult(p *csp.Pruner, side literals.Var) bool {
	if h.supported(side) {
		return true
	}
	result, least := h.Result^side, literals.Infinity
	for i, last := h.span(p.Domains); i <= last && least > p.Min(result); i++ {
		if v := p.Min(h.Entries[i] ^ side); v < least && !p.IsFalse(h.Picks[i]) {
			least, h.supports[side] = v, i
		}
	}
	return !h.brake.Allows(p, result, least) || p.SetMin(result, least, p.Lazy(0))
}

func (h *elementBounds) Explain(e *csp.Explainer, a literals.Atom, payload uint32) {
	if a.Op == literals.IsLit {
		explainApart(e, h.Entries[payload], h.Result)
		return
	}
	side := a.Var ^ h.Result
	h.explainAll(e,
		func(i int) bool { return h.Picks[i] == sat.False || e.RootMin(h.Entries[i]^side) >= a.Value },
		func(i int) { e.AtLeast(h.Entries[i]^side, a.Value) })
}

// explainApart reports whether bounds or a fixed value kept x and y apart, and if so says how.
func explainApart(e *csp.Explainer, x, y literals.Var) bool {
	for range 2 {
		if below, above := e.Max(x), e.Min(y); below < above {
			// Any threshold with x below it and y at or above it will do. One at a root bound saves a premise.
			level := max(below+1, e.RootMin(y))
			if e.RootMax(x) < above {
				level = max(level, e.RootMax(x)+1)
			}
			e.AtMost(x, level-1)
			e.AtLeast(y, level)
			return true
		}
		x, y = y, x
	}
	for range 2 {
		if e.IsFixed(x) {
			e.Equal(x, e.Min(x))
			e.NotEqual(y, e.Min(x))
			return true
		}
		x, y = y, x
	}
	return false
}
