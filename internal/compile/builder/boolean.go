package builder

import (
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/proof"
	"github.com/argogo-solver/argogo/internal/proof/pb"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

// Clause requires one of the literals while the guard is true.
func (b *Builder) Clause(guard sat.Lit, lits ...sat.Lit) {
	b.clauseBuffer = append(append(b.clauseBuffer[:0], lits...), guard.Not())
	b.Core.AddClause(b.clauseBuffer...)
}

// And returns a literal that is true exactly when both are.
func (b *Builder) And(first, second sat.Lit) sat.Lit {
	switch {
	case first == sat.True || first == second:
		return second
	case second == sat.True:
		return first
	}
	both := b.NewLitFor(func(p *proof.Log) pb.Lit { return p.And(p.Lit(first), p.Lit(second)) })
	b.Clause(both, first)
	b.Clause(both, second)
	b.Clause(first, second.Not(), both)
	return both
}

// PostXor requires an odd number of true literals. Longer parities are chained three at a time.
func (b *Builder) PostXor(lits []sat.Lit, guard sat.Lit) {
	const maxDirect = 4
	for covered := 3; len(lits) > maxDirect; covered += 2 {
		parity := b.NewLitFor(func(p *proof.Log) pb.Lit { return p.Parity(covered) })
		b.PostXor([]sat.Lit{lits[0], lits[1], lits[2], parity.Not()}, sat.True)
		if b.Proof == nil {
			lits = append(lits[3:], parity)
		} else {
			// The formula has the parity of each prefix, so the links follow its order and form no tree.
			lits = lits[2:]
			lits[0] = parity
		}
	}
	var forbid [maxDirect]sat.Lit
	for trues := range 1 << len(lits) {
		even := true
		for i, l := range lits {
			isTrue := trues >> i & 1
			forbid[i], even = l^sat.Lit(isTrue), even == (isTrue == 0)
		}
		if even {
			b.Clause(guard, forbid[:len(lits)]...)
		}
	}
}

// PostMember requires x to be in the set while the guard is true.
func (b *Builder) PostMember(x literals.Var, set model.Domain, guard sat.Lit) {
	b.Engine.ToRoot()
	current := model.Range(b.Domains.Min(x), b.Domains.Max(x))
	for _, gap := range set.Complement().Intersect(current) {
		below, above := b.AtomLit(x, model.Lt, gap.Min), b.AtomLit(x, model.Gt, gap.Max)
		switch {
		case gap.Min == current.Min() || gap.Max == current.Max():
			b.Clause(guard, below, above)
		case b.Domains.IsDense(x) || gap.Min == gap.Max:
			for v := gap.Min; v <= gap.Max; v++ {
				b.Clause(guard, b.AtomLit(x, model.Ne, v))
			}
		default:
			b.Clause(guard, below, above)
		}
	}
	if inside := set.Intersect(current); guard != sat.True && b.Domains.IsDense(x) && len(inside) > 1 {
		var values []sat.Lit
		for v := range inside.All {
			values = append(values, b.AtomLit(x, model.Eq, v))
		}
		b.Clause(guard, values...)
	}
}

// ConstantLit returns sat.True or sat.False.
func ConstantLit(holds bool) sat.Lit {
	if holds {
		return sat.True
	}
	return sat.False
}
