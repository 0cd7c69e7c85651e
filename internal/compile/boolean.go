package compile

import (
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

// clause requires one of the literals while the guard is true.
func (c *Compiler) clause(guard sat.Lit, lits ...sat.Lit) {
	c.clauseBuffer = append(append(c.clauseBuffer[:0], lits...), guard.Not())
	c.core.AddClause(c.clauseBuffer...)
}

// and returns a literal that is true exactly when both are.
func (c *Compiler) and(a, b sat.Lit) sat.Lit {
	switch {
	case a == sat.True || a == b:
		return b
	case b == sat.True:
		return a
	}
	both := c.newLit()
	c.clause(both, a)
	c.clause(both, b)
	c.clause(a, b.Not(), both)
	return both
}

// postXor requires an odd number of true literals. Longer parities are chained three at a time.
func (c *Compiler) postXor(lits []sat.Lit, guard sat.Lit) {
	const maxDirect = 4
	for len(lits) > maxDirect {
		parity := c.newLit()
		c.postXor([]sat.Lit{lits[0], lits[1], lits[2], parity.Not()}, sat.True)
		lits = append(lits[3:], parity)
	}
	var forbid [maxDirect]sat.Lit
	for trues := range 1 << len(lits) {
		even := true
		for i, l := range lits {
			isTrue := trues >> i & 1
			forbid[i], even = l^sat.Lit(isTrue), even == (isTrue == 0)
		}
		if even {
			c.clause(guard, forbid[:len(lits)]...)
		}
	}
}

// postMember requires x to be in the set while the guard is true.
func (c *Compiler) postMember(x literals.Var, set model.Domain, guard sat.Lit) {
	c.Engine.ToRoot()
	current := model.Range(c.domains.Min(x), c.domains.Max(x))
	for _, gap := range set.Complement().Intersect(current) {
		below, above := c.AtomLit(x, model.Lt, gap.Min), c.AtomLit(x, model.Gt, gap.Max)
		switch {
		case gap.Min == current.Min() || gap.Max == current.Max():
			c.clause(guard, below, above)
		case c.domains.IsDense(x) || gap.Min == gap.Max:
			for v := gap.Min; v <= gap.Max; v++ {
				c.clause(guard, c.AtomLit(x, model.Ne, v))
			}
		default:
			c.clause(guard, below, above)
		}
	}
	if inside := set.Intersect(current); guard != sat.True && c.domains.IsDense(x) && len(inside) > 1 {
		var values []sat.Lit
		for v := range inside.All {
			values = append(values, c.AtomLit(x, model.Eq, v))
		}
		c.clause(guard, values...)
	}
}
