package equations

import (
	"math"
	"math/bits"

	"github.com/argogo-solver/argogo/literals"
)

// arrangement is distinct values for one half of the variables.
type arrangement struct {
	sum  int64
	used uint64
	// values has a byte for each variable, the last one lowest.
	values uint64
}

// list finds the solutions within the root domains by meeting in the middle, unless they are too many.
func (h *tuples) list(d *literals.Domains, atRoot bool) bool {
	combinations := 1.0
	for i, x := range h.vars {
		h.listedDomains[i] = d.RootBits(x, h.base)
		combinations *= float64(bits.OnesCount64(h.listedDomains[i]))
	}
	if h.tooLarge > 0 && 4*combinations > h.tooLarge {
		return false
	}
	// Many problems end before a long list would pay, so each call saves up for it.
	const arrangementsPerCall = 1000
	if h.calls++; !atRoot && float64(h.calls)*arrangementsPerCall < min(math.Sqrt(combinations), maxArrangements) {
		return false
	}
	h.tooLarge = combinations
	half := (len(h.vars) + 1) / 2
	left, right := h.arrange(0, half), h.arrange(half, len(h.vars))
	if max(len(left), len(right)) > maxArrangements {
		return false
	}
	// The right halves are chained by the low bits of their sums.
	mask := int64(1)<<bits.Len(uint(len(right))) - 1
	first, next := make([]int32, mask+1), make([]int32, len(right))
	for k, r := range right {
		next[k], first[r.sum&mask] = first[r.sum&mask], int32(k+1)
	}
	var solutions [][2]uint64
	for _, l := range left {
		wanted := h.total - l.sum
		for k := first[wanted&mask]; k != 0; k = next[k-1] {
			if r := &right[k-1]; r.used&l.used == 0 && r.sum == wanted {
				solutions = append(solutions, [2]uint64{l.values, r.values})
			}
		}
		if len(solutions) > maxTuples {
			return false
		}
	}
	h.index(solutions, half)
	return true
}

// arrange lists the arrangements of the variables from..to, or more than maxArrangements of any kind.
func (h *tuples) arrange(from, to int) []arrangement {
	all := []arrangement{{}}
	for i := from; i < to && len(all) <= maxArrangements; i++ {
		longer := make([]arrangement, 0, min(len(all)*bits.OnesCount64(h.listedDomains[i]), 2*maxArrangements))
		for k := 0; k < len(all) && len(longer) <= maxArrangements; k++ {
			a := all[k]
			for rest := h.listedDomains[i] &^ a.used; rest != 0; rest &= rest - 1 {
				value := bits.TrailingZeros64(rest)
				longer = append(longer, arrangement{a.sum + h.coefs[i]*(h.base+int64(value)), a.used | 1<<value, a.values<<8 | uint64(value)})
			}
		}
		all = longer
	}
	return all
}

func (h *tuples) index(solutions [][2]uint64, half int) {
	h.listed, h.words = true, (len(solutions)+63)/64
	h.supports = make([]uint64, len(h.vars)*h.span*h.words)
	for k, solution := range solutions {
		values := solution[1]
		for i := len(h.vars) - 1; i >= 0; i-- {
			if i == half-1 {
				values = solution[0]
			}
			h.supports[(i*h.span+int(values&0xff))*h.words+k/64] |= 1 << (k % 64)
			values >>= 8
		}
	}
}
