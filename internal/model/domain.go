package model

import (
	"math"
	"slices"
	"sort"
	"strconv"
	"strings"
)

// Interval is the integers from Min to Max, both included.
type Interval struct{ Min, Max int64 }

// Domain is a set of integers: ascending intervals with gaps between them. It is never modified.
// An end at -Infinity or Infinity means no bound on that side; other ends lie within MaxValue.
type Domain []Interval

// Range returns the values from lo to hi, which are none if lo > hi.
func Range(lo, hi int64) Domain {
	if lo > hi {
		return nil
	}
	return Domain{{lo, hi}}
}

// Integers returns the domain without bounds.
func Integers() Domain { return Range(-Infinity, Infinity) }

// Values returns the domain of the given values, in any order and with repeats.
func Values(values ...int64) Domain {
	var d Domain
	for _, v := range slices.Sorted(slices.Values(values)) {
		if last := len(d) - 1; last >= 0 && v <= d[last].Max+1 {
			d[last].Max = v
		} else {
			d = append(d, Interval{v, v})
		}
	}
	return d
}

// Empty reports whether the domain has no value.
func (d Domain) Empty() bool { return len(d) == 0 }

// Min returns the least value of a domain that is not empty.
func (d Domain) Min() int64 { return d[0].Min }

// Max returns the greatest value of a domain that is not empty.
func (d Domain) Max() int64 { return d[len(d)-1].Max }

// Fixed reports whether the domain has exactly one value.
func (d Domain) Fixed() bool { return len(d) == 1 && d[0].Min == d[0].Max }

// Bounded reports whether the domain is finite.
func (d Domain) Bounded() bool { return d.Empty() || d.Min() > -Infinity && d.Max() < Infinity }

// Size returns the number of values, or math.MaxInt64 without bounds.
func (d Domain) Size() int64 {
	if !d.Bounded() {
		return math.MaxInt64
	}
	var size int64
	for _, in := range d {
		size += in.Max - in.Min + 1
	}
	return size
}

// Contains reports whether the value is in the domain.
func (d Domain) Contains(v int64) bool {
	i := sort.Search(len(d), func(i int) bool { return d[i].Max >= v })
	return i < len(d) && d[i].Min <= v
}

// All yields the values in ascending order.
func (d Domain) All(yield func(int64) bool) {
	for _, in := range d {
		for v := in.Min; v <= in.Max; v++ {
			if !yield(v) {
				return
			}
		}
	}
}

// Intersect returns the values that are in both domains.
func (d Domain) Intersect(other Domain) Domain {
	var both Domain
	for len(d) > 0 && len(other) > 0 {
		if lo, hi := max(d[0].Min, other[0].Min), min(d[0].Max, other[0].Max); lo <= hi {
			both = append(both, Interval{lo, hi})
		}
		if d[0].Max < other[0].Max {
			d = d[1:]
		} else {
			other = other[1:]
		}
	}
	return both
}

// Complement returns the integers that are not in the domain.
func (d Domain) Complement() Domain {
	var rest Domain
	next := -Infinity
	for _, in := range d {
		if next < in.Min {
			rest = append(rest, Interval{next, in.Min - 1})
		}
		next = in.Max + 1
	}
	if next <= Infinity {
		rest = append(rest, Interval{next, Infinity})
	}
	return rest
}

// Union returns the values that are in either domain.
func (d Domain) Union(other Domain) Domain {
	return d.Complement().Intersect(other.Complement()).Complement()
}

// Negated returns the domain of the opposite values.
func (d Domain) Negated() Domain {
	var opposite Domain
	for _, in := range slices.Backward(d) {
		opposite = append(opposite, Interval{-in.Max, -in.Min})
	}
	return opposite
}

// String writes the domain as "1..5", "4 6" or "1..3 7", with "-inf" and "inf" for missing bounds.
func (d Domain) String() string {
	parts := make([]string, len(d))
	for i, in := range d {
		parts[i] = boundText(in.Min)
		if in.Max > in.Min {
			parts[i] += ".." + boundText(in.Max)
		}
	}
	return strings.Join(parts, " ")
}

func boundText(v int64) string {
	switch v {
	case Infinity:
		return "inf"
	case -Infinity:
		return "-inf"
	}
	return strconv.FormatInt(v, 10)
}
