// Package equations holds the filters that see single values of an equation, and not only its bounds.
package equations

import (
	"math/bits"

	"github.com/argogo-solver/argogo/explain"
	"github.com/argogo-solver/argogo/handlers"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/theory/csp"
)

// An equation over a few distinct variables has few solutions, so domain consistency is a matter of
// listing them. Each value gets the set of the solutions that use it, as in a compact table. The list
// is made only once the domains are small enough for it to prune, and most never are.

const (
	// maxTupleTerms and maxTupleSpan bound the scope; a set of values is one word.
	maxTupleTerms = 12
	maxTupleSpan  = 64
	// maxArrangements bounds the assignments of either half of the scope, which listing goes through.
	maxArrangements = 1 << 15
	// With more combinations of values than maxCombinations, nearly every value has a solution.
	maxCombinations = 200_000
	maxTuples       = 1 << 14
)

// Tuples returns a filter for: the terms add up to total, and their variables all differ.
// It is domain consistent wherever the domains leave few enough combinations, and elsewhere leaves the
// work to other filters. It returns false if the variables are not dense or their values too spread.
func Tuples(d *literals.Domains, terms []explain.Term, total int64) (csp.Handler, bool) {
	h := &tuples{total: total, base: literals.Infinity}
	top := -literals.Infinity
	for _, t := range terms {
		x, coef := t.Var, t.Coef
		if x.Negated() {
			x, coef = x.Neg(), -coef
		}
		if !d.IsDense(x) {
			return nil, false
		}
		h.vars, h.coefs = append(h.vars, x), append(h.coefs, coef)
		h.base, top = min(h.base, d.Min(x)), max(top, d.Max(x))
	}
	h.span = int(min(top-h.base+1, maxTupleSpan+1))
	return h, len(terms) <= maxTupleTerms && h.span <= maxTupleSpan && handlers.IsNarrow(d, terms, total)
}

type tuples struct {
	vars        []literals.Var
	coefs       []int64
	total, base int64
	span        int

	// supports holds, for each variable and value, a set of solutions in `words` words.
	supports []uint64
	words    int
	listed   bool
	// tooLarge is the number of root combinations at which listing last failed.
	tooLarge float64
	calls    int
	// listedDomains is the root domains that the solutions were listed from.
	listedDomains [maxTupleTerms]uint64
	valid         []liveWord
	scratch       []uint64
}

// noTarget is the payload of a failure, and so the index of no variable.
const noTarget = maxTupleTerms

// liveWord is a word of a set of solutions that is not zero.
type liveWord struct {
	bits  uint64
	index int
}

func (h *tuples) Attach(s *csp.Setup) {
	s.Idempotent()
	s.SetPriority(csp.Quadratic)
	for _, x := range h.vars {
		s.Watch(x, literals.Shrunk)
	}
}

func (h *tuples) support(i, value int) []uint64 {
	return h.supports[(i*h.span+value)*h.words:][:h.words]
}

func (h *tuples) Propagate(p *csp.Pruner) bool {
	var domains [maxTupleTerms]uint64
	combinations, smallest := 1.0, 0
	for i, x := range h.vars {
		domains[i] = p.Bits(x, h.base)
		size := bits.OnesCount64(domains[i])
		combinations *= float64(size)
		if size < bits.OnesCount64(domains[smallest]) {
			smallest = i
		}
	}
	if combinations > maxCombinations || !h.listed && !h.list(p.Domains, p.AtRoot()) {
		return true
	}
	valid := h.valid[:0]
	for w := range h.words {
		valid = append(valid, liveWord{^uint64(0), w})
	}
	valid = h.keepSupported(valid, smallest, domains[smallest])
	for i := range h.vars {
		if i != smallest && domains[i] != h.listedDomains[i] {
			valid = h.keepSupported(valid, i, domains[i])
		}
	}
	if h.valid = valid; len(valid) == 0 {
		return p.Fail(p.Lazy(noTarget))
	}
	for i, x := range h.vars {
		for rest := domains[i]; rest != 0 && domains[i]&(domains[i]-1) != 0; rest &= rest - 1 {
			if value := bits.TrailingZeros64(rest); !meets(valid, h.support(i, value)) {
				p.Remove(x, h.base+int64(value), p.Lazy(uint32(i)))
			}
		}
	}
	return true
}

func meets(live []liveWord, set []uint64) bool {
	for _, w := range live {
		if w.bits&set[w.index] != 0 {
			return true
		}
	}
	return false
}

// keepSupported keeps the solutions in which variable i has one of the values.
func (h *tuples) keepSupported(live []liveWord, i int, values uint64) []liveWord {
	kept, row := live[:0], h.supports[i*h.span*h.words:]
	for _, w := range live {
		var allowed uint64
		for rest := values; rest != 0; rest &= rest - 1 {
			allowed |= row[bits.TrailingZeros64(rest)*h.words+w.index]
		}
		if w.bits &= allowed; w.bits != 0 {
			kept = append(kept, w)
		}
	}
	return kept
}

// Explain goes through the variables, and leaves out of the reason each lost value whose return would not
// bring back a solution that contradicts the inference.
func (h *tuples) Explain(e *csp.Explainer, a literals.Atom, target uint32) {
	count, words := len(h.vars), h.words
	if h.scratch == nil {
		h.scratch = make([]uint64, (count+2)*words)
	}
	// later(i) is the solutions that the variables from i on allow, and allowed those that the
	// variables before i allow once they are widened.
	later := func(i int) []uint64 { return h.scratch[i*words:][:words] }
	allowed := later(count + 1)
	var domains [maxTupleTerms]uint64
	for w := range words {
		later(count)[w], allowed[w] = ^uint64(0), ^uint64(0)
	}
	if target != noTarget {
		copy(later(count), h.support(int(target), int(a.Value-h.base)))
	}
	for i := count - 1; i >= 0; i-- {
		if domains[i] = h.listedDomains[i]; i != int(target) {
			domains[i] &= e.Bits(h.vars[i], h.base)
		}
		copy(later(i), later(i+1))
		h.exclude(later(i), i, h.listedDomains[i]&^domains[i])
	}
	for i, x := range h.vars {
		var needed uint64
		for lost := h.listedDomains[i] &^ domains[i]; lost != 0; lost &= lost - 1 {
			others := later(i + 1)
			for w, users := range h.support(i, bits.TrailingZeros64(lost)) {
				if users&allowed[w]&others[w] != 0 {
					needed |= lost & -lost
					break
				}
			}
		}
		if bits.OnesCount64(needed&e.RootBits(x, h.base)) > 1 && e.IsFixed(x) {
			needed = h.listedDomains[i] &^ domains[i]
			e.Equal(x, e.Min(x))
		} else {
			e.Lacks(x, h.base, needed)
		}
		h.exclude(allowed, i, needed)
	}
}

// exclude takes out of a set the solutions in which variable i has one of the values.
func (h *tuples) exclude(set []uint64, i int, values uint64) {
	for ; values != 0; values &= values - 1 {
		for w, users := range h.support(i, bits.TrailingZeros64(values)) {
			set[w] &^= users
		}
	}
}
