package walk

import (
	"math/bits"
	"slices"
)

// narrower propagates a Problem on bit sets, without reasons. It counts values from the least of all.
type narrower struct {
	vars    []variable
	base    int64
	domains []valueSet
	sums    []sum
	// members has the variables of each group, and apart[x] marks those that differ from x.
	members [][]int32
	apart   []valueSet
	// placed marks the variables whose value has been taken from the others.
	placed valueSet
	// woken marks the sums that are to be narrowed. changed says that the groups are.
	woken   valueSet
	sumsOf  []valueSet
	changed bool
	work    int64
}

type sum struct {
	terms  []Term
	lo, hi int64
	// plain says that it is an equation with all factors 1, and distinct that its variables differ.
	plain, distinct bool
	pull            float32
}

func newNarrower(p *Problem) *narrower {
	if len(p.vars) == 0 || len(p.vars) > maxDiverVars || len(p.rows) > setSpan {
		return nil
	}
	n := &narrower{vars: p.vars, base: p.vars[0].domain[0], apart: make([]valueSet, len(p.vars)), sumsOf: make([]valueSet, len(p.vars))}
	for _, v := range p.vars {
		n.base = min(n.base, v.domain[0])
	}
	for _, v := range p.vars {
		var values valueSet
		for _, value := range v.domain {
			if value-n.base >= setSpan {
				return nil
			}
			values = values.or(single(value - n.base))
		}
		n.domains = append(n.domains, values)
	}
	for _, g := range p.groups {
		var members []int32
		for _, m := range g.members {
			if members = append(members, m.Var); m.Offset != g.members[0].Offset {
				return nil
			}
			for _, other := range g.members {
				n.apart[m.Var] = n.apart[m.Var].or(single(int64(other.Var))).without(single(int64(m.Var)))
			}
		}
		n.members = append(n.members, members)
	}
	for _, r := range p.rows {
		n.addSum(r)
	}
	n.woken, n.changed = upTo(int64(len(n.sums)-1)), true
	return n
}

func (n *narrower) addSum(r row) {
	s := sum{terms: slices.Clone(r.terms), lo: r.lo, hi: r.hi, plain: r.lo == r.hi, distinct: true}
	if s.plain && s.terms[0].Coef < 0 {
		for i := range s.terms {
			s.terms[i].Coef = -s.terms[i].Coef
		}
		s.lo, s.hi = -s.hi, -s.lo
	}
	for i, t := range s.terms {
		s.lo, s.hi, s.plain = s.lo-t.Coef*n.base, s.hi-t.Coef*n.base, s.plain && t.Coef == 1
		n.sumsOf[t.Var] = n.sumsOf[t.Var].or(single(int64(len(n.sums))))
		for _, other := range s.terms[:i] {
			s.distinct = s.distinct && !n.apart[t.Var].and(single(int64(other.Var))).empty()
		}
	}
	n.sums = append(n.sums, s)
}

// reset returns to domains at which propagation had come to rest.
func (n *narrower) reset(domains []valueSet) {
	copy(n.domains, domains)
	n.woken, n.placed, n.changed = valueSet{}, valueSet{}, false
	for x, values := range n.domains {
		if values.rest().empty() {
			n.placed = n.placed.or(single(int64(x)))
		}
	}
	n.work += int64(len(n.domains) / 2)
}

// restrict keeps of a variable's values those of a set, and reports whether any are left.
func (n *narrower) restrict(x int, to valueSet) bool {
	old := n.domains[x]
	if now := old.and(to); now != old {
		n.domains[x], n.woken, n.changed = now, n.woken.or(n.sumsOf[x]), true
		return !now.empty()
	}
	return true
}

// narrow propagates until nothing changes, and reports whether no domain is empty.
func (n *narrower) narrow() bool {
	for n.changed {
		if n.changed = false; !n.narrowGroups() {
			return false
		}
		// The groups are cheap, so they come to rest first.
		if n.changed {
			continue
		}
		for due := n.woken; !due.empty(); due = due.rest() {
			i := due.min()
			if !n.narrowSum(&n.sums[i]) {
				return false
			}
			if n.sums[i].plain {
				n.woken = n.woken.without(single(i))
			}
		}
	}
	return true
}

// narrowGroups takes fixed values from the others. In a group with no value to spare, each value needs a place.
func (n *narrower) narrowGroups() bool {
	for x, values := range n.domains {
		if self := single(int64(x)); values.rest().empty() && n.placed.and(self).empty() {
			n.placed = n.placed.or(self)
			for others := n.apart[x]; !others.empty(); others = others.rest() {
				if y := int(others.min()); !n.restrict(y, n.domains[y].without(values)) {
					return false
				}
			}
			n.work += int64(bits.OnesCount64(n.apart[x].low) / 3)
		}
	}
	for _, members := range n.members {
		var once, twice valueSet
		for _, x := range members {
			once, twice = once.or(n.domains[x]), twice.or(once.and(n.domains[x]))
		}
		n.work += int64(len(members) / 2)
		if once.size() < len(members) {
			return false
		}
		for i := 0; once.size() == len(members) && i < len(members); i++ {
			if own := n.domains[members[i]].without(twice); !own.empty() && (!own.rest().empty() || !n.restrict(int(members[i]), own)) {
				return false
			}
		}
	}
	return true
}
