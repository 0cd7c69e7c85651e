package relax

import (
	"math"
	"slices"

	"github.com/argogo-solver/argogo/internal/num/exact"
	"github.com/argogo-solver/argogo/literals"
)

// certificate is an inequality that holds wherever the rows do, whatever multipliers it was made from:
//
//	scale * (the sum of Costs) >= constant + the sum of reduced[j] * column j
//
// With the scale 0 it can only show that there is no solution (Farkas).
type certificate struct {
	valid           bool
	scale, constant int64
	reduced         []int64
	// multiples is kept only for a proof, and is never changed.
	multiples []multiple
	// lowest is the least right side within the bounds at which it was last weighed. slack is how far
	// the cutoff lets the right side rise above that.
	lowest, slack int64
}

func (c *certificate) refutes() bool { return c.valid && c.slack < 0 }

// certify makes r.latest from the simplex's multipliers, scaled to integers as finely as 64 bits allow.
func (r *Relaxation) certify(multipliers []float64, withCosts bool) {
	multipliers = r.distort(multipliers)
	size := 1.0
	if withCosts {
		size += 2 * (r.costMagnitude + 1)
	}
	for i, e := range r.active {
		size += math.Abs(multipliers[i]) * e.magnitude
	}
	// Rounding at most doubles a multiplier, so every sum stays within 2^61.
	_, exponent := math.Frexp(size)
	scale := math.Ldexp(1, 60-exponent)
	if withCosts && scale < 1 || !(size < math.MaxFloat64) {
		return
	}
	c := &r.latest
	c.valid, c.scale, c.constant, c.multiples = true, 0, 0, nil
	if withCosts {
		c.scale = int64(scale)
	}
	c.reduced = slices.Grow(c.reduced[:0], len(r.Costs))[:len(r.Costs)]
	for j, cost := range r.Costs {
		c.reduced[j] = c.scale * cost
	}
	for i, e := range r.active {
		m := int64(math.RoundToEven(multipliers[i] * scale))
		if m == 0 {
			continue
		}
		if c.constant += min(m*e.Lo, m*e.Hi); e.Proof != nil {
			c.multiples = append(c.multiples, multiple{e.Proof, m})
		}
		coefs := e.Coefs[:len(e.Columns)]
		for k, j := range e.Columns {
			c.reduced[j] -= m * coefs[k]
		}
		r.Work += int64(len(coefs)) / 2
	}
	r.weigh(c)
}

// weigh evaluates a certificate at the bounds that the simplex has.
func (r *Relaxation) weigh(c *certificate) {
	c.lowest = c.constant
	for j, d := range c.reduced {
		c.lowest += min(d*r.Now.Lo[j], d*r.Now.Hi[j])
	}
	c.slack = c.scale*r.Cutoff() - c.lowest
	r.Work += 2*int64(len(c.reduced)) + 2*int64(len(r.active))
}

// KeepAsRoot remembers the latest certificate, for ReviewRoot.
func (r *Relaxation) KeepAsRoot() {
	if r.latest.valid && r.latest.scale > 0 {
		reduced := append(r.root.reduced[:0], r.latest.reduced...)
		r.root = r.latest
		r.root.reduced = reduced
	}
}

// ReviewRoot makes the kept certificate the latest, at the current bounds and cutoff: a better solution
// lets it fix more. It reports whether it refutes them.
func (r *Relaxation) ReviewRoot() bool {
	r.follow()
	reduced := append(r.latest.reduced[:0], r.root.reduced...)
	if r.latest = r.root; r.latest.valid {
		r.latest.reduced = reduced
		r.weigh(&r.latest)
	}
	return r.latest.refutes()
}

// appendFixings appends the bounds beyond which a column would use up the certificate's slack (reduced-cost
// fixing). It also returns by how much more slack they would all still hold.
func (r *Relaxation) appendFixings(to []literals.Atom) (fixings []literals.Atom, spare int64) {
	c := &r.latest
	if !c.valid || c.slack < 0 {
		return to, -c.slack - 1
	}
	spare = math.MaxInt64
	for j, d := range c.reduced {
		price := exact.Abs(d)
		if price*(r.Now.Hi[j]-r.Now.Lo[j]) <= c.slack {
			continue
		}
		steps := c.slack / price
		if spare = min(spare, price*(steps+1)-c.slack-1); d > 0 {
			to = append(to, r.Columns[j].AtMost(r.Now.Lo[j]+steps))
		} else {
			to = append(to, r.Columns[j].AtLeast(r.Now.Hi[j]-steps))
		}
	}
	r.Work += int64(len(c.reduced))
	return to, spare
}

// appendPremises appends the bounds that the latest certificate leans on, but for those that the spare slack
// can do without. It gives up and returns false beyond the given number.
func (r *Relaxation) appendPremises(to []literals.Atom, spare int64, most int) ([]literals.Atom, bool) {
	c := &r.latest
	r.Work += int64(len(c.reduced))
	for j, d := range c.reduced {
		gain := max(d*(r.Now.Lo[j]-r.Base.Lo[j]), d*(r.Now.Hi[j]-r.Base.Hi[j]))
		switch {
		case gain <= spare:
			spare -= gain
		case len(to) >= most:
			return to, false
		case d > 0:
			to = append(to, r.Columns[j].AtLeast(r.Now.Lo[j]))
		default:
			to = append(to, r.Columns[j].AtMost(r.Now.Hi[j]))
		}
	}
	if o := r.program.Objective; o != nil && c.scale > 0 {
		to = append(to, literals.Atom{Var: o.Cost, Op: literals.Le, Value: r.domains.Max(o.Cost)})
	}
	return to, true
}
