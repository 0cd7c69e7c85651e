package lattice

import (
	"math/big"
	"slices"
)

// Inverse returns whole vectors w with w[j] . Basis[k] = 1 if j = k, and 0 otherwise: the multiple of Basis[j] in a
// point x is w[j] . (x-Origin). They exist because the basis spans all integer points of its space. It returns
// false if their entries grow too large.
func (l *Lattice) Inverse() (w [][]int64, fits bool) {
	var rest [][]int64
	for i := range l.Origin {
		rest = append(rest, make([]int64, len(l.Origin)))
		rest[i][i] = 1
	}
	for _, b := range l.Basis {
		effects := make([]big.Int, len(rest))
		for i, u := range rest {
			effects[i].SetInt64(dot(b, u))
		}
		at := eliminate(effects, func(to, vector int, times *big.Int) { l.subtract(rest[to], rest[vector], times.Int64()) })
		if l.overflowed || at < 0 {
			return nil, false
		}
		pivot := make([]int64, len(b))
		l.subtract(pivot, rest[at], -effects[at].Int64())
		for _, earlier := range w {
			l.subtract(earlier, pivot, dot(b, earlier))
		}
		w, rest = append(w, pivot), slices.Delete(rest, at, at+1)
	}
	return w, !l.overflowed
}
