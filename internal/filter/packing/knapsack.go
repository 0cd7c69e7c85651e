// Package packing holds the filters for items that share bins (Shaw, 2004). They only prune: sums over
// the same literals decide the constraint.
package packing

import (
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
	"github.com/argogo-solver/argogo/theory/csp"
)

// Place says that an item of a positive size lies in a bin when Lit is true.
type Place struct {
	Item int32
	Size int64
	Lit  sat.Lit
}

// Bin has the total size of the items that lie in it as its Load.
type Bin struct {
	Load   literals.Var
	Places []Place
}

// maxRoom is the most room left in a bin for which the sums that can fill it are listed.
const maxRoom = 1023

// maxOpenItems is the most items whose sums are listed. More seldom leave a gap.
const maxOpenItems = 64

// Knapsack returns the filter that keeps only the load bounds and the places that some subset of a
// bin's open items supports. Two passes over bit sets of sums find them all (Trick, 2003).
func Knapsack(bin Bin) csp.Handler { return &knapsack{Bin: bin} }

type knapsack struct {
	Bin
	open []Place
	// sums holds, for each k, the set of sums of the first k open items, and then one more set.
	sums []uint64
	idle bool
}

func (h *knapsack) Attach(s *csp.Setup) {
	s.SetPriority(csp.Costly)
	s.Watch(h.Load, literals.BoundMoved)
	for _, place := range h.Places {
		s.WatchLit(place.Lit)
		s.WatchLit(place.Lit.Not())
	}
}

// WasIdle implements backoff.Idler.
func (h *knapsack) WasIdle() bool { return h.idle }

func (h *knapsack) Propagate(p *csp.Pruner) bool {
	var packed, largest int64
	h.open = h.open[:0]
	for _, place := range h.Places {
		if p.IsTrue(place.Lit) {
			packed += place.Size
		} else if !p.IsFalse(place.Lit) {
			h.open, largest = append(h.open, place), max(largest, place.Size)
		}
	}
	least, most := max(p.Min(h.Load)-packed, 0), p.Max(h.Load)-packed
	if h.idle = len(h.open) < 2 || most > maxRoom || most < largest; h.idle || len(h.open) > maxOpenItems {
		return true
	}
	h.listSums(most)
	all, r := h.set(len(h.open), most), p.Lazy(p.Note(packed+least, packed+most))
	low, high := least, most
	for low <= high && !all.has(low) {
		low++
	}
	for low <= high && !all.has(high) {
		high--
	}
	if low > high {
		return p.Fail(r)
	}
	return p.SetMin(h.Load, packed+low, r) && p.SetMax(h.Load, packed+high, r) && (least == 0 || h.prune(p, least, most, r))
}

func (h *knapsack) set(k int, most int64) sumSet {
	words := int(most/64) + 1
	return h.sums[k*words : (k+1)*words]
}

func (h *knapsack) listSums(most int64) {
	h.sums = append(h.sums[:0], make([]uint64, (len(h.open)+2)*int(most/64+1))...)
	h.sums[0] = 1
	for k, place := range h.open {
		before, after := h.set(k, most), h.set(k+1, most)
		for i := range after {
			after[i] = before[i] | before.from(int64(64*i)-place.Size)
		}
	}
}

// prune goes through the open items backward, with the sums that the later ones can bring within range.
func (h *knapsack) prune(p *csp.Pruner, least, most int64, r csp.Reason) bool {
	wanted := h.set(len(h.open)+1, most)
	for sum := least; sum <= most; sum++ {
		wanted[sum/64] |= 1 << (sum % 64)
	}
	for k := len(h.open) - 1; k >= 0; k-- {
		var with, without uint64
		for i, before := range h.set(k, most) {
			lower := wanted.from(int64(64*i) + h.open[k].Size)
			with, without = with|before&lower, without|before&wanted[i]
			wanted[i] |= lower
		}
		if l := h.open[k].Lit; with == 0 && !p.SetLit(l.Not(), r) || without == 0 && !p.SetLit(l, r) {
			return false
		}
	}
	return true
}

// Explain names the range of the load, the items in the bin, and those outside that would still fit.
func (h *knapsack) Explain(e *csp.Explainer, _ literals.Atom, payload uint32) {
	least, most := e.Note(payload)[0], e.Note(payload)[1]
	var packed int64
	for _, place := range h.Places {
		if e.IsTrue(place.Lit) {
			e.Lit(place.Lit)
			packed += place.Size
		}
	}
	if e.AtMost(h.Load, most); least > packed {
		e.AtLeast(h.Load, least)
	}
	for _, place := range h.Places {
		if place.Size <= most-packed && e.IsTrue(place.Lit.Not()) {
			e.Lit(place.Lit.Not())
		}
	}
}

// sumSet has a bit for each sum from 0 on.
type sumSet []uint64

func (s sumSet) has(sum int64) bool { return s.from(sum)&1 == 1 }

// from returns the 64 bits from a sum on, which may lie outside the set.
func (s sumSet) from(sum int64) uint64 {
	return s.word(sum>>6)>>(sum&63) | s.word(sum>>6+1)<<(64-sum&63)
}

func (s sumSet) word(i int64) uint64 {
	if uint64(i) < uint64(len(s)) {
		return s[i]
	}
	return 0
}
