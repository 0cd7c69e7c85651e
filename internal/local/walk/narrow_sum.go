package walk

// narrowSum is domain consistent on a plain sum with two or three open variables, and else works on bounds.
func (n *narrower) narrowSum(s *sum) bool {
	var open [3]int
	count, rest, least, most := 0, s.hi, int64(0), int64(0)
	for _, t := range s.terms {
		lo, hi := n.domains[t.Var].min(), n.domains[t.Var].max()
		if least, most = least+min(t.Coef*lo, t.Coef*hi), most+max(t.Coef*lo, t.Coef*hi); lo == hi {
			rest -= t.Coef * lo
		} else if count++; count <= len(open) {
			open[count-1] = int(t.Var)
		}
	}
	n.work += 2 + int64(len(s.terms)/2)
	switch {
	case least > s.hi || most < s.lo:
		return false
	case s.plain && count == 2:
		xs, ys := n.pairs(n.domains[open[0]], n.domains[open[1]].mirrored(), rest, s.distinct), n.domains[open[1]]
		return n.restrict(open[0], xs) && n.restrict(open[1], ys.and(xs.mirrored().from(rest)))
	case s.plain && count == 3:
		return n.narrowTriple(open, rest, s.distinct)
	}
	for _, t := range s.terms {
		lo, hi := n.domains[t.Var].min(), n.domains[t.Var].max()
		rise, fall := s.hi-least, most-s.lo
		if t.Coef < 0 {
			rise, fall = fall, rise
		}
		size := max(t.Coef, -t.Coef)
		if span := size * (hi - lo); (span > rise || span > fall) && !n.restrict(int(t.Var), upTo(lo+min(rise/size, setSpan)).without(upTo(hi-min(fall/size, setSpan)-1))) {
			return false
		}
	}
	return true
}

// pairs returns those of xs that a value of the mirrored set makes up to the total.
func (*narrower) pairs(xs, mirrored valueSet, total int64, distinct bool) valueSet {
	if xs = xs.and(mirrored.from(total)); distinct && total%2 == 0 {
		return xs.without(single(total / 2))
	}
	return xs
}

func (n *narrower) narrowTriple(open [3]int, total int64, distinct bool) bool {
	for i := 1; i < len(open); i++ {
		if n.domains[open[i]].size() < n.domains[open[0]].size() {
			open[0], open[i] = open[i], open[0]
		}
	}
	ys, zs := n.domains[open[1]], n.domains[open[2]]
	mirrored := zs.mirrored()
	var keptX, keptY, keptZ valueSet
	for xs := n.domains[open[0]]; !xs.empty(); xs = xs.rest() {
		x := xs.min()
		partners := n.pairs(ys, mirrored, total-x, distinct)
		if distinct {
			partners = partners.without(single(x)).without(single(total - 2*x))
		}
		if n.work++; !partners.empty() {
			// Each z is total-x-y, so the set of them is kept mirrored.
			keptX, keptY, keptZ = keptX.or(single(x)), keptY.or(partners), keptZ.or(partners.shifted(setSpan-1-total+x))
		}
	}
	return n.restrict(open[0], keptX) && n.restrict(open[1], keptY) && n.restrict(open[2], keptZ.mirrored())
}
