package handlers

import "math/bits"

// bitset is a set of small numbers. Each size is compiled apart, so its loops have constant bounds.
type bitset interface {
	[1]uint64 | [2]uint64 | [4]uint64 | [16]uint64
}

func has[S bitset](s *S, i int) bool { return (*s)[i>>6&(len(*s)-1)]>>(i&63)&1 == 1 }
func put[S bitset](s *S, i int)      { (*s)[i>>6&(len(*s)-1)] |= 1 << (i & 63) }
func drop[S bitset](s *S, i int)     { (*s)[i>>6&(len(*s)-1)] &^= 1 << (i & 63) }

// firstOf returns the least number that is in both sets, or -1.
func firstOf[S bitset](a, b *S) int {
	for w := range len(*a) {
		if both := (*a)[w] & (*b)[w]; both != 0 {
			return 64*w + bits.TrailingZeros64(both)
		}
	}
	return -1
}

// firstOutside returns the least number that is in a and not in b, or -1.
func firstOutside[S bitset](a, b *S) int {
	for w := range len(*a) {
		if only := (*a)[w] &^ (*b)[w]; only != 0 {
			return 64*w + bits.TrailingZeros64(only)
		}
	}
	return -1
}
