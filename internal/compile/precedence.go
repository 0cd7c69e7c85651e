package compile

import (
	"slices"

	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

// Each way in which two intervals can lie apart gets a literal. Reasons and decisions about an order
// hold wherever the intervals lie, so they prune far more than those about bounds.

// interval runs from start up to, but not at, start+size.
type interval struct{ start, size literals.Var }

// orderIndex holds, for two intervals, the literal that implies that the first ends by the start of the
// second. Constraints that share two intervals share their literals.
type orderIndex map[[2]interval]sat.Lit

// orders returns the literals for "a before b" and "b before a". If one of the two always holds, as the
// caller may promise, they can be each other's negation.
func (c *Compiler) orders(a, b interval, alwaysApart bool) (ab, ba sat.Lit) {
	if ab, known := c.ordered[[2]interval{a, b}]; known {
		return ab, c.ordered[[2]interval{b, a}]
	}
	forward, backward := c.endsBy(a, b.start), c.endsBy(b, a.start)
	if alwaysApart && c.isUndecided(forward) && c.isUndecided(backward) {
		ab = c.newLit()
		ba = ab.Not()
		c.postShortSum(forward, ab)
		c.postShortSum(backward, ba)
	} else if ab, ba = c.implying(forward), c.implying(backward); a != b && ab != sat.True && ba != sat.True {
		c.clause(ab, ba.Not())
	}
	if c.ordered == nil {
		c.ordered = orderIndex{}
	}
	c.ordered[[2]interval{a, b}], c.ordered[[2]interval{b, a}] = ab, ba
	return ab, ba
}

func (c *Compiler) endsBy(a interval, time literals.Var) shortSum {
	return c.sumAtMost(0, a.start, a.size, time.Neg())
}

func (c *Compiler) isUndecided(sum shortSum) bool {
	_, decided := c.decided(sum)
	return !decided
}

// postApart puts one interval before the other, unless the guard is false or an excuse is true.
func (c *Compiler) postApart(a, b interval, guard sat.Lit, excuses ...sat.Lit) (ab, ba sat.Lit) {
	always := c.core.IsTrue(guard) && !slices.ContainsFunc(excuses, func(l sat.Lit) bool { return !c.core.IsFalse(l) })
	ab, ba = c.orders(a, b, always)
	c.clause(guard, append(excuses, ab, ba)...)
	return ab, ba
}

// postOverlap puts neither interval before the other while the guard is true.
func (c *Compiler) postOverlap(a, b interval, guard sat.Lit) {
	c.postShortSum(c.sumAtMost(-1, a.start.Neg(), a.size.Neg(), b.start), guard)
	c.postShortSum(c.sumAtMost(-1, b.start.Neg(), b.size.Neg(), a.start), guard)
}

func intervalsOf(starts, sizes []literals.Var) []interval {
	intervals := make([]interval, len(starts))
	for i := range intervals {
		intervals[i] = interval{starts[i], sizes[i]}
	}
	return intervals
}
