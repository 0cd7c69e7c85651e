package cut

import (
	"math"
	"math/bits"
	"slices"

	"github.com/argogo-solver/argogo/internal/lp"
	"github.com/argogo-solver/argogo/internal/num/exact"
)

// Mixed-integer rounding (MIR) divides an inequality and rounds it by a superadditive function. The divisor
// and the complemented items are chosen as by Marchand and Wolsey (2001). Applied to a row of the simplex
// tableau, it gives Gomory's mixed-integer cut.

const (
	maxDivisors = 8
	// maxComplemented bounds the items that are tried from their other end.
	maxComplemented = 20
	// A right side this near to a multiple of the divisor gives a cut with wild coefficients.
	minFraction = 0.01
	// roundingSteps is how many values a rounded coefficient can take from one multiple to the next.
	roundingSteps = 1 << 10
)

// Gomory rounds the sum of rows with the multipliers of a row of the tableau.
func (s *Separator) Gomory(rows []*lp.Row, multipliers []float64) {
	size := 1.0
	for i, r := range rows {
		size += (math.Abs(multipliers[i]) + tolerance) * (2*r.MagnitudeWithin(s.Box) + math.Abs(float64(r.Lo)) + math.Abs(float64(r.Hi)))
	}
	const minScale, maxScale = 1 << 16, 1 << 40
	scale := math.Exp2(math.Floor(math.Log2(min(maxCombination/(2*size), maxScale))))
	if !(scale >= minScale) {
		return
	}
	multiples := make([]Multiple, 0, len(rows))
	for i, r := range rows {
		if m := int64(math.Round(multipliers[i] * scale)); m != 0 {
			multiples = append(multiples, Multiple{r, m})
		}
	}
	// Both directions give the same cut, but for the steps of the rounding.
	if s.combine(multiples) {
		s.roundBase()
	}
}

// roundBase offers the most violated rounding of the base that it finds.
func (s *Separator) roundBase() bool {
	s.divisors = s.divisors[:0]
	for _, t := range s.base.items {
		if t.value > tolerance {
			s.divisors = append(s.divisors, exact.Abs(t.coef))
		}
	}
	slices.Sort(s.divisors)
	s.divisors = slices.Compact(s.divisors)
	best, divisor := minEfficacy, int64(0)
	try := func(d int64) {
		if score := s.scoreRounding(s.base.items, s.base.limit, d); score > best {
			best, divisor = score, d
		}
	}
	for _, d := range s.divisors[max(len(s.divisors)-maxDivisors, 0):] {
		try(d)
	}
	if divisor == 0 {
		return false
	}
	for d, halvings := divisor, 0; halvings < 3; halvings++ {
		d /= 2
		try(d)
	}
	for i, tried := 0, 0; i < len(s.base.items) && tried < maxComplemented; i++ {
		if t := &s.base.items[i]; t.value > tolerance && t.row == nil && exact.Abs(t.coef) > divisor>>16 {
			tried++
			s.base.limit -= t.complement()
			if score := s.scoreRounding(s.base.items, s.base.limit, divisor); score > best {
				best = score
			} else {
				s.base.limit -= t.complement()
			}
		}
	}
	return s.offerRounded(divisor)
}

// scoreRounding estimates in floats the efficacy of rounding by a divisor.
func (s *Separator) scoreRounding(items []item, limit, divisor int64) float64 {
	if divisor < 2 {
		return 0
	}
	whole := exact.FloorDiv(limit, divisor)
	inverse := 1 / float64(divisor)
	fraction := float64(limit-whole*divisor) * inverse
	if fraction > 1-minFraction {
		return 0
	}
	s.Work += 3 * int64(len(items))
	violation, norm, stretch := -float64(whole), 0.0, 1/(1-fraction)
	for i := range items {
		a := float64(items[i].coef) * inverse
		floor := math.Floor(a)
		if rest := a - floor - fraction; rest > 0 {
			floor += rest * stretch
		}
		violation, norm = violation+floor*items[i].value, norm+floor*floor
	}
	return violation / math.Sqrt(norm+tolerance)
}

// absorbNoise raises the coefficients that are just short of a multiple, as multipliers from floating point
// leave them, since rounding would cost each a whole step. The limit rises by the most that this can add.
func (b *inequality) absorbNoise(divisor int64) {
	allowance := divisor / roundingSteps
	for i := range b.items {
		t := &b.items[i]
		if short := -exact.FloorDiv(-t.coef, divisor)*divisor - t.coef; short > 0 && short <= allowance/16/t.width {
			t.coef, b.limit, allowance = t.coef+short, b.limit+short*t.width, allowance-short*t.width
		}
	}
}

// offerRounded scales the rounded base to whole coefficients. If that takes more than roundingSteps, it rounds
// them down, which is valid because no item is negative.
func (s *Separator) offerRounded(divisor int64) bool {
	if s.Proof != nil {
		s.rounding = s.noteRounding()
	}
	s.base.absorbNoise(divisor)
	whole := exact.FloorDiv(s.base.limit, divisor)
	remainder := s.base.limit - whole*divisor
	steps := min(divisor-remainder, roundingSteps)
	const maxQuotient = 1 << 32
	s.rounded = s.rounded[:0]
	for _, t := range s.base.items {
		quotient := exact.FloorDiv(t.coef, divisor)
		if exact.Abs(quotient) > maxQuotient {
			return false
		}
		hi, lo := bits.Mul64(uint64(max(t.coef-quotient*divisor-remainder, 0)), uint64(steps))
		part, _ := bits.Div64(hi, lo, uint64(divisor-remainder))
		s.rounded = append(s.rounded, quotient*steps+int64(part))
	}
	s.Work += 10 * int64(len(s.rounded))
	if r := s.rounding; r != nil {
		r.divisor, r.remainder, r.steps, r.rounded = divisor, remainder, steps, slices.Clone(s.rounded)
		for _, t := range s.base.items {
			r.adjusted = append(r.adjusted, t.coef)
		}
	}
	return exact.Abs(whole) <= maxQuotient && s.offerItems(s.rounded, whole*steps)
}
