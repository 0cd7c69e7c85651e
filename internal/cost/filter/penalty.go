package filter

import "github.com/argogo-solver/argogo/internal/model"

// Charge is a cost on the gap between a sum and the nearest allowed value.
type Charge struct {
	Allowed model.Domain
	Growth  model.Growth
	// Pairs replaces the growth by 1 + 2 + ... + gap.
	Pairs  bool
	Weight Cost
}

// Penalty is the cost of a sum: all of its charges.
type Penalty []Charge

// Least returns a lower bound on the cost of the sums from lo to hi, exact if they are equal.
func (p Penalty) Least(lo, hi int64) Cost {
	var total Cost
	for _, c := range p {
		gap := model.Infinity
		for _, in := range c.Allowed {
			gap = min(gap, max(0, in.Min-hi, lo-in.Max))
		}
		times := c.Growth.Times(gap)
		if c.Pairs {
			times = model.RepeatCost(gap, gap+1) / 2
		}
		total = Add(total, Repeat(c.Weight, times))
	}
	return total
}

// Free reports whether every charge allows all sums from lo to hi.
func (p Penalty) Free(lo, hi int64) bool {
	for _, c := range p {
		inside := false
		for _, in := range c.Allowed {
			inside = inside || in.Min <= lo && hi <= in.Max
		}
		if !inside {
			return false
		}
	}
	return true
}

// corners appends a cost for some sums from lo to hi. The lower convex hull of these points lies
// under the penalty.
func (p Penalty) corners(to []corner, lo, hi int64) []corner {
	add := func(sum int64) {
		if sum < lo || sum > hi {
			return
		}
		var total Cost
		for _, c := range p {
			gap := max(0, c.Allowed.Min()-sum, sum-c.Allowed.Max())
			total = Add(total, Repeat(c.Weight, min(gap, c.Growth.Times(gap))))
		}
		if total < Huge {
			to = append(to, corner{float64(sum), float64(total)})
		} else if !p.forbids(sum) {
			to = append(to, corner{float64(sum), 0}) // Saturation has bent the line to this corner.
		}
	}
	add(lo)
	add(hi)
	for _, c := range p {
		add(c.Allowed.Min() - 1)
		add(c.Allowed.Min())
		add(c.Allowed.Max())
		add(c.Allowed.Max() + 1)
	}
	return to
}

// forbids reports whether a sum is beyond the ends of a hard charge.
func (p Penalty) forbids(sum int64) bool {
	for _, c := range p {
		if c.Weight >= Huge && (sum < c.Allowed.Min() || sum > c.Allowed.Max()) {
			return true
		}
	}
	return false
}

type corner struct{ sum, cost float64 }
