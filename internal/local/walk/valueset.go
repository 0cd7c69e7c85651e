package walk

import "math/bits"

// setSpan is how many consecutive values a valueSet covers.
const setSpan = 128

// valueSet is a set of the numbers below setSpan.
type valueSet struct{ low, high uint64 }

// single returns the empty set for a number out of range.
func single(v int64) valueSet { return valueSet{1 << uint64(v), 1 << uint64(v-64)} }

// upTo returns the numbers of at most v.
func upTo(v int64) valueSet {
	return valueSet{^uint64(0), ^uint64(0)}.shifted(min(v, setSpan-1) - (setSpan - 1))
}

func (s valueSet) and(t valueSet) valueSet     { return valueSet{s.low & t.low, s.high & t.high} }
func (s valueSet) or(t valueSet) valueSet      { return valueSet{s.low | t.low, s.high | t.high} }
func (s valueSet) without(t valueSet) valueSet { return valueSet{s.low &^ t.low, s.high &^ t.high} }
func (s valueSet) empty() bool                 { return s.low|s.high == 0 }
func (s valueSet) size() int                   { return bits.OnesCount64(s.low) + bits.OnesCount64(s.high) }

// min and max take a set that is not empty.
func (s valueSet) min() int64 {
	if s.low != 0 {
		return int64(bits.TrailingZeros64(s.low))
	}
	return int64(64 + bits.TrailingZeros64(s.high))
}

func (s valueSet) max() int64 {
	if s.high != 0 {
		return int64(63 + bits.Len64(s.high))
	}
	return int64(bits.Len64(s.low) - 1)
}

// rest returns the set without its least number.
func (s valueSet) rest() valueSet {
	if s.low != 0 {
		return valueSet{s.low & (s.low - 1), s.high}
	}
	return valueSet{0, s.high & (s.high - 1)}
}

// shifted adds a number to each of the set's. A shift by a huge unsigned count gives 0, which does the cases.
func (s valueSet) shifted(by int64) valueSet {
	if n := uint64(by); by >= 0 {
		return valueSet{s.low << n, s.high<<n | s.low>>(64-n) | s.low<<(n-64)}
	}
	n := uint64(-by)
	return valueSet{s.low>>n | s.high<<(64-n) | s.high>>(n-64), s.high >> n}
}

// mirrored has setSpan-1-v for each v.
func (s valueSet) mirrored() valueSet { return valueSet{bits.Reverse64(s.high), bits.Reverse64(s.low)} }

// from returns total-v for each v of the set that a mirrored one was made of.
func (s valueSet) from(total int64) valueSet { return s.shifted(total - (setSpan - 1)) }
