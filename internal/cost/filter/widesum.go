package filter

import "math"

// WideSum filters a penalty on a sum that has too many partial sums for a DAG. Its marginals are the
// better of two bounds: one from the ends of the sum, and one from the linear relaxation.
type WideSum struct {
	// coefs has what each value of each position adds to the sum.
	coefs   [][]int64
	penalty Penalty

	weights [][]Cost
	parts   []sumPart
	total   sumPart
	corners []corner
	// price is the Lagrangian multiplier of the sum.
	price  float64
	last   int
	effort int
}

// sumPart holds the extremes of one position, or of several added up.
type sumPart struct {
	lo, hi int64
	weight Cost
	// priced is the least of weight - price * coef, and size bounds the numbers that went into it.
	priced, size float64
}

func (p *sumPart) add(q sumPart, sign int64) {
	p.lo += sign * q.lo
	p.hi += sign * q.hi
	p.weight += sign * q.weight
	p.priced += float64(sign) * q.priced
	p.size += q.size
}

// NewWideSum returns the filter of a penalty on the sum of coefs[position][value].
func NewWideSum(coefs [][]int64, penalty Penalty) *WideSum {
	return &WideSum{coefs: coefs, penalty: penalty, parts: make([]sumPart, len(coefs))}
}

// State implements Filter.
func (*WideSum) State() []int64 { return nil }

// Effort implements Filter.
func (s *WideSum) Effort() int { return s.effort }

// Start implements Filter.
func (s *WideSum) Start(weights [][]Cost, _ []int64, _ Cost) {
	s.weights, s.last, s.effort = weights, -1, 0
	s.measureAll()
	if s.total.weight >= Huge {
		return
	}
	s.corners = s.penalty.corners(s.corners[:0], s.total.lo, s.total.hi)
	if len(s.corners) > 0 {
		s.price = s.bestPrice()
	}
	s.measureAll()
}

func (s *WideSum) measureAll() {
	s.total = sumPart{}
	for i := range s.parts {
		if s.measure(i); s.total.weight >= Huge {
			return
		}
	}
}

// measure adds a position's part to the total, whose weight becomes Infinite if it has no value.
func (s *WideSum) measure(position int) {
	p := sumPart{lo: math.MaxInt64, hi: math.MinInt64, weight: Infinite, priced: math.Inf(1)}
	for value, w := range s.weights[position] {
		if coef := s.coefs[position][value]; w < Huge {
			paid := s.price * float64(coef)
			p = sumPart{
				lo: min(p.lo, coef), hi: max(p.hi, coef), weight: min(p.weight, w),
				priced: min(p.priced, float64(w)-paid), size: max(p.size, math.Abs(float64(w))+math.Abs(paid)),
			}
		}
	}
	s.effort += 4 * len(s.coefs[position])
	if s.parts[position] = p; p.weight >= Huge {
		s.total.weight = Infinite
	} else {
		s.total.add(p, 1)
	}
}

// tangent touches the Lagrangian bound, which is concave in the price.
type tangent struct{ price, bound, slope float64 }

// bestPrice maximises the bound by intersecting a rising and a falling tangent.
func (s *WideSum) bestPrice() float64 {
	const steepest, rounds = float64(MaxCost), 24
	best := s.tangentAt(0)
	if best.slope == 0 {
		return 0
	}
	rising, falling := best, s.tangentAt(math.Copysign(steepest, best.slope))
	if best.slope < 0 {
		rising, falling = falling, rising
	}
	for i := 0; i < rounds && rising.slope > 0 && falling.slope < 0; i++ {
		price := (falling.bound - rising.bound) / (rising.slope - falling.slope)
		t := s.tangentAt(price)
		if t.at(price) > best.at(best.price) {
			best = t
		}
		if t.at(price) >= rising.at(price)-0.5 {
			break
		}
		if t.slope > 0 {
			rising = t
		} else {
			falling = t
		}
	}
	return best.price
}

// at returns the tangent's height at a price. Its bound is its height at 0.
func (t tangent) at(price float64) float64 { return t.bound + t.slope*price }

func (s *WideSum) tangentAt(price float64) tangent {
	c := s.cheapestCorner(price)
	t := tangent{price, c.cost, c.sum}
	for i, weights := range s.weights {
		least, weight, coef := math.Inf(1), 0.0, 0.0
		for value, w := range weights {
			a := float64(s.coefs[i][value])
			if priced := float64(w) - price*a; w < Huge && priced < least {
				least, weight, coef = priced, float64(w), a
			}
		}
		t.bound += weight
		t.slope -= coef
		s.effort += len(weights)
	}
	return t
}

func (s *WideSum) cheapestCorner(price float64) corner {
	best := s.corners[0]
	for _, c := range s.corners[1:] {
		if c.cost+price*c.sum < best.cost+price*best.sum {
			best = c
		}
	}
	return best
}

// Marginals implements Filter.
func (s *WideSum) Marginals(position int, out []Cost) {
	if s.last >= 0 && s.total.weight < Huge {
		s.total.add(s.parts[s.last], -1)
		s.measure(s.last)
	}
	s.last = position
	fill(out, Infinite)
	if s.total.weight >= Huge || len(s.corners) == 0 {
		return
	}
	rest := s.total
	rest.add(s.parts[position], -1)
	c := s.cheapestCorner(s.price)
	// The margin covers the rounding of each of the additions behind the relaxed bound.
	margin := (rest.size + c.cost + math.Abs(s.price*c.sum)) * float64(3*len(s.parts)+8) * 0x1p-52
	base := rest.priced + c.cost + s.price*c.sum - margin
	for value, w := range s.weights[position] {
		if coef := s.coefs[position][value]; w < Huge {
			relaxed := math.Ceil(base + float64(w) - s.price*float64(coef))
			relaxed = max(-float64(Huge), min(relaxed, float64(Huge)))
			out[value] = max(rest.weight+w+s.penalty.Least(rest.lo+coef, rest.hi+coef), Cost(relaxed))
		}
	}
}
