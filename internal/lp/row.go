package lp

import (
	"math"

	"github.com/argogo-solver/argogo/internal/num/exact"
)

// MaxMagnitude bounds the magnitude of a row, so that its numbers are exact as floats and leave room in
// an int64 for multipliers.
const MaxMagnitude = 1 << 50

// Row says that the sum of Coefs[k] * Columns[k] lies from Lo to Hi. No column stands twice. Every column
// has bounds, so a row with one side takes its least or greatest sum for the other.
type Row struct {
	Columns []int32
	Coefs   []int64
	Lo, Hi  int64
	// size, unless it is 0, is the Magnitude within the box that the row was last tightened in.
	size float64
	// Proof is nil unless one is written.
	Proof *Derivation
}

// Box has the bounds of each column.
type Box struct{ Lo, Hi []int64 }

// Activity returns the row's sum at a point.
func (r *Row) Activity(values []float64) (sum float64) {
	for k, j := range r.Columns {
		sum += float64(r.Coefs[k]) * values[j]
	}
	return sum
}

// Violation returns how far the row's sum at a point lies outside its range.
func (r *Row) Violation(values []float64) float64 {
	sum := r.Activity(values)
	return max(sum-float64(r.Hi), float64(r.Lo)-sum)
}

// Norm returns the Euclidean length of the coefficients.
func (r *Row) Norm() (length float64) {
	for _, a := range r.Coefs {
		length += float64(a) * float64(a)
	}
	return math.Sqrt(length)
}

// Magnitude bounds each coefficient, and each partial sum of the row within the box.
func (r *Row) Magnitude(b Box) (size float64) {
	for k, j := range r.Columns {
		size += math.Abs(float64(r.Coefs[k])) * float64(max(b.Hi[j], -b.Lo[j], 1))
	}
	return size
}

// MagnitudeWithin is at least the Magnitude, for a box inside the one that the row was tightened in, if it was.
func (r *Row) MagnitudeWithin(b Box) float64 {
	if r.size > 0 {
		return r.size
	}
	return r.Magnitude(b)
}

// Range returns the least and the greatest sum within the box. The magnitude must fit an int64.
func (r *Row) Range(b Box) (least, most int64) {
	for k, j := range r.Columns {
		low, high := r.Coefs[k]*b.Lo[j], r.Coefs[k]*b.Hi[j]
		least, most = least+min(low, high), most+max(low, high)
	}
	return least, most
}

// Tighten rewrites the row in place to have the same integer points within the box and fewer fractional
// ones. It returns false if the row is too large to keep, or excludes nothing.
func (r *Row) Tighten(b Box) bool {
	if r.Magnitude(b) > MaxMagnitude {
		return false
	}
	least, most := r.Range(b)
	// A range beside the sums stays empty, but comes near enough for its ends to be small.
	r.Lo, r.Hi = min(max(r.Lo, least), most+1), max(min(r.Hi, most), least-1)
	switch {
	case r.Lo == least && r.Hi == most:
		return false
	case r.Lo == least:
		r.Hi -= r.shrinkCoefs(b, most-r.Hi, 1)
		r.Lo, _ = r.Range(b)
	case r.Hi == most:
		r.Lo -= r.shrinkCoefs(b, r.Lo-least, -1)
		_, r.Hi = r.Range(b)
	}
	var divisor int64
	for k := 0; k < len(r.Coefs) && divisor != 1; k++ {
		divisor = exact.GCD(divisor, r.Coefs[k])
	}
	if divisor > 1 {
		for k := range r.Coefs {
			r.Coefs[k] /= divisor
		}
		r.Lo, r.Hi = -exact.FloorDiv(-r.Lo, divisor), exact.FloorDiv(r.Hi, divisor)
	}
	r.size = r.Magnitude(b)
	return true
}

// shrinkCoefs caps the coefficients at the most by which the row can be violated, since one step of such a
// column satisfies it anyway. The side is 1 for an upper limit and -1 for a lower one. It returns what to
// take from that limit.
func (r *Row) shrinkCoefs(b Box, excess, side int64) (shift int64) {
	for k, j := range r.Columns {
		a := r.Coefs[k]
		capped, worst := max(-excess, min(a, excess)), b.Hi[j]
		if a*side < 0 {
			worst = b.Lo[j]
		}
		r.Coefs[k], shift = capped, shift+(a-capped)*worst
	}
	return shift
}
