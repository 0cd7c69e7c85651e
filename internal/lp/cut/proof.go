package cut

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/lp"
	"github.com/argogo-solver/argogo/internal/num/exact"
	"github.com/argogo-solver/argogo/internal/num/number"
	"github.com/argogo-solver/argogo/internal/proof/justify"
	"github.com/argogo-solver/argogo/internal/proof/pb"
)

// A rounding cut is a split cut. Let the base be sum(a*z) <= q*d + r, and T be sum(t*z), with each a/d rounded down, or
// up if its remainder is above r. If the cut is false, then that and the base give T < q+1, and so T <= q, which
// implies the cut. Both steps add only rows and bounds.

// rounding is how a cut was made.
type rounding struct {
	lp.Terms
	// items has the coefficients before absorbNoise, and adjusted those after it.
	items             []item
	adjusted, rounded []int64
	// equations are the multiples that have no item.
	equations                 []Multiple
	divisor, remainder, steps int64
}

// noteRounding starts the record of a rounding, before the base changes.
func (s *Separator) noteRounding() *rounding {
	r := &rounding{Terms: *s.Proof, items: slices.Clone(s.base.items)}
	for _, m := range s.multiples {
		if s.base.negated {
			m.Multiplier = -m.Multiplier
		}
		if m.Row.Lo >= m.Row.Hi {
			r.equations = append(r.equations, m)
		}
	}
	return r
}

// derivation takes the cut as it is before Tighten.
func (r *rounding) derivation(cut lp.Row) *lp.Derivation {
	cut.Coefs = slices.Clone(cut.Coefs)
	return lp.Deriving(func(side int) *pb.Row {
		if side == lp.Lower {
			return nil
		}
		return r.derive(r.Normal(r.Side(&cut, lp.Upper)))
	})
}

func (r *rounding) derive(cut pb.Sum) *pb.Row {
	steps, rest := number.Of(r.steps), number.Of(r.divisor-r.remainder)
	scale := steps.Mul(number.Of(r.remainder))
	var split pb.Sum
	var first, second []pb.Multiple
	for _, m := range r.equations {
		first = append(first, m.Row.Proof.Times(steps.Mul(number.Of(m.Multiplier))))
	}
	for i, z := range r.items {
		t := exact.FloorDiv(r.adjusted[i], r.divisor)
		if r.adjusted[i]-t*r.divisor > r.remainder {
			t++
		}
		sign, rounded := int64(1), number.Of(r.rounded[i])
		if z.fromTop {
			sign = -1
		}
		if z.row == nil {
			split = r.Add(split, sign*t, z.column)
			continue
		}
		split = split.PlusTimes(number.Of(sign*t), r.Side(z.row, lp.Upper))
		// Each step takes the item's excess away, by the row's side that says that the item is not negative.
		for k, excess := range [2]number.Int{
			steps.Mul(number.Of(z.coef)).Sub(rest.Mul(rounded)).Sub(scale.Mul(number.Of(t))),
			steps.Mul(number.Of(t)).Sub(rounded),
		} {
			if to := [2]*[]pb.Multiple{&first, &second}[k]; !excess.Is(0) {
				*to = append(*to, z.row.Proof.Times(excess.Mul(number.Of(-sign))))
			}
		}
	}
	return r.SplitCut(cut, justify.Split{Sum: split, Scale: scale, Against: rest, Times: steps, First: first, Second: second})
}
