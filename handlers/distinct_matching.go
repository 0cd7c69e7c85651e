package handlers

import (
	"math"
	"math/bits"

	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/theory/csp"
)

// Régin's filter (1994) on bit sets. Each matched value points to the other values of its view. A view
// can take a value only if that value leads to a free one, or lies on a cycle with the view's own.
// Otherwise all that the value leads to is a Hall set, which is the reason.

// maxMatchingSpan is the most values, from the least to the greatest, that the widest bit set holds.
const maxMatchingSpan = 1024

// DistinctMatching returns the domain-consistent filter for alldifferent. It returns false unless
// the variables are dense and the views' values lie close enough together for its bit sets.
func DistinctMatching(d *literals.Domains, views []View) (csp.Handler, bool) {
	lo, hi := literals.Infinity, -literals.Infinity
	for _, view := range views {
		if !d.IsDense(view.Var) {
			return nil, false
		}
		lo, hi = min(lo, view.at(d.Min(view.Var))), max(hi, view.at(d.Max(view.Var)))
	}
	switch span := hi - lo + 1; {
	case span < 1 || span > maxMatchingSpan || len(views) > math.MaxInt16:
		return nil, false
	case span <= 64:
		return newMatching[[1]uint64](views, lo, int(span)), true
	case span <= 128:
		return newMatching[[2]uint64](views, lo, int(span)), true
	case span <= 256:
		return newMatching[[4]uint64](views, lo, int(span)), true
	default:
		return newMatching[[16]uint64](views, lo, int(span)), true
	}
}

const unmatched = -1

type matching[S bitset] struct {
	views []View
	base  int64
	// The matching survives backtracking, because domains only grow then.
	valueOf, owner []int16
	free           S
	domains        []S

	queue, cameFrom []int16
	// The state of Gabow's search for components. closed values lead to no free value.
	unvisited, stacked, closed, escaping S
	boundaries                           []S
	// component[i] is the values that view i may keep among the closed ones.
	component []S
}

func newMatching[S bitset](views []View, base int64, span int) *matching[S] {
	h := &matching[S]{
		views: views, base: base, valueOf: make([]int16, len(views)), owner: make([]int16, span),
		domains: make([]S, len(views)), component: make([]S, len(views)), cameFrom: make([]int16, span),
	}
	for i := range h.valueOf {
		h.valueOf[i] = unmatched
	}
	for v := range span {
		h.owner[v] = unmatched
		put(&h.free, v)
	}
	return h
}

func (h *matching[S]) Attach(s *csp.Setup) {
	s.SetPriority(csp.Costly)
	seen, repeats := map[int]bool{}, false
	for _, view := range h.views {
		s.Watch(view.Var, literals.Shrunk)
		repeats = repeats || seen[view.Var.Index()]
		seen[view.Var.Index()] = true
	}
	if !repeats {
		s.Idempotent()
	}
}

func (h *matching[S]) Propagate(p *csp.Pruner) bool {
	var none S
	for i, view := range h.views {
		domain := &h.domains[i]
		if p.IsFixed(view.Var) {
			*domain = none
			put(domain, int(view.at(p.Min(view.Var))-h.base))
			continue
		}
		for w := range len(*domain) {
			(*domain)[w] = view.bits(p.Domains, h.base+64*int64(w))
		}
	}
	for i, v := range h.valueOf {
		if (v == unmatched || !has(&h.domains[i], int(v))) && !h.rematch(i) {
			return p.Fail(p.Lazy(uint32(i)))
		}
	}
	h.findComponents(p)
	for i, view := range h.views {
		for w := range len(h.closed) {
			for lost := h.domains[i][w] & h.closed[w] &^ h.component[i][w]; lost != 0; lost &= lost - 1 {
				v := 64*w + bits.TrailingZeros64(lost)
				if u, _ := view.source(h.base + int64(v)); !p.Remove(view.Var, u, p.Lazy(uint32(v)|valuePayload)) {
					return false
				}
			}
		}
	}
	return true
}

// rematch finds view i a value along a shortest alternating path. If there is none, the matching
// stays as it was, which keeps it whole for the reasons of earlier inferences.
func (h *matching[S]) rematch(i int) bool {
	old := h.valueOf[i]
	if old != unmatched {
		put(&h.free, int(old))
	}
	var reached S
	h.queue = append(h.queue[:0], int16(i))
	for head := 0; head < len(h.queue); head++ {
		j := h.queue[head]
		domain := &h.domains[j]
		if v := int16(firstOf(domain, &h.free)); v >= 0 {
			if old != unmatched {
				h.owner[old] = unmatched
			}
			drop(&h.free, int(v))
			for ; ; j = h.cameFrom[v] {
				h.owner[v], h.valueOf[j], v = j, v, h.valueOf[j]
				if int(j) == i {
					return true
				}
			}
		}
		for v := firstOutside(domain, &reached); v >= 0; v = firstOutside(domain, &reached) {
			put(&reached, v)
			h.cameFrom[v] = j
			h.queue = append(h.queue, h.owner[v])
		}
	}
	if old != unmatched {
		drop(&h.free, int(old))
	}
	return false
}

func (h *matching[S]) findComponents(p *csp.Pruner) {
	var none S
	h.unvisited, h.stacked, h.closed, h.escaping = none, none, none, h.free
	for i, v := range h.valueOf {
		h.component[i] = none
		if p.IsFixed(h.views[i].Var) {
			put(&h.closed, int(v))
			put(&h.component[i], int(v))
		} else {
			put(&h.unvisited, int(v))
		}
	}
	for v := firstOf(&h.unvisited, &h.unvisited); v >= 0; v = firstOf(&h.unvisited, &h.unvisited) {
		h.boundaries = h.boundaries[:0]
		if h.visit(v) {
			for w := range len(none) {
				h.escaping[w] |= h.stacked[w]
			}
			h.stacked = none
		}
	}
}

// visit returns true as soon as v leads to a free value, which everything on the stack then does.
func (h *matching[S]) visit(v int) bool {
	domain, depth := &h.domains[h.owner[v]], len(h.boundaries)
	h.boundaries = append(h.boundaries, h.stacked)
	drop(&h.unvisited, v)
	put(&h.stacked, v)
	if firstOf(domain, &h.escaping) >= 0 {
		return true
	}
	for firstOf(domain, &h.boundaries[len(h.boundaries)-1]) >= 0 {
		h.boundaries = h.boundaries[:len(h.boundaries)-1]
	}
	for u := firstOf(domain, &h.unvisited); u >= 0; u = firstOf(domain, &h.unvisited) {
		if h.visit(u) {
			return true
		}
	}
	if len(h.boundaries) > depth {
		h.closeComponent()
	}
	return false
}

func (h *matching[S]) closeComponent() {
	below := h.boundaries[len(h.boundaries)-1]
	h.boundaries = h.boundaries[:len(h.boundaries)-1]
	var members S
	for w := range len(members) {
		members[w] = h.stacked[w] &^ below[w]
		h.closed[w] |= members[w]
	}
	h.stacked = below
	for w := range len(members) {
		for rest := members[w]; rest != 0; rest &= rest - 1 {
			h.component[h.owner[64*w+bits.TrailingZeros64(rest)]] = members
		}
	}
}

// valuePayload marks a payload that is a removed value, and not a view that found no match.
const valuePayload = 1 << 16

func (h *matching[S]) Explain(e *csp.Explainer, _ literals.Atom, payload uint32) {
	var hall S
	first := int16(payload)
	if payload&valuePayload != 0 {
		put(&hall, int(first))
		first = h.owner[first]
	}
	h.queue = append(h.queue[:0], first)
	for head := 0; head < len(h.queue); head++ {
		for w := range len(hall) {
			fresh := h.views[h.queue[head]].pastBits(e, h.base+64*int64(w)) &^ hall[w]
			for hall[w] |= fresh; fresh != 0; fresh &= fresh - 1 {
				h.queue = append(h.queue, h.owner[64*w+bits.TrailingZeros64(fresh)])
			}
		}
	}
	for _, i := range h.queue {
		h.confine(e, h.views[i], &hall)
	}
}

// confine adds the premises that a view had no value outside the Hall set.
func (h *matching[S]) confine(e *csp.Explainer, view View, hall *S) {
	if len(h.queue) == 1 {
		e.Equal(view.Var, e.Min(view.Var))
		return
	}
	lo, hi := view.at(e.RootMin(view.Var))-h.base, view.at(e.RootMax(view.Var))-h.base
	// One bound on each side stands for all the values beyond the nearest one of the Hall set.
	least, most := view.at(e.Min(view.Var))-h.base, view.at(e.Max(view.Var))-h.base
	for least > lo && has(hall, int(least-1)) {
		least--
	}
	for most < hi && has(hall, int(most+1)) {
		most++
	}
	e.AtLeast(view.Var, view.sourceAtLeast(h.base+least))
	e.AtLeast(view.Var.Neg(), view.neg().sourceAtLeast(-h.base-most))
	for w := least >> 6; w <= most>>6; w++ {
		within := ^uint64(0) >> max(0, 64*w+63-most) >> max(0, least-64*w) << max(0, least-64*w)
		view.lacks(e, h.base+64*w, within&^(*hall)[w])
	}
}
