package builder

import (
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/proof"
	"github.com/argogo-solver/argogo/internal/proof/pb"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

// AnyOf returns a literal that is true exactly when one of the given ones is.
func (b *Builder) AnyOf(lits ...sat.Lit) sat.Lit {
	var open []sat.Lit
	for _, l := range lits {
		if b.Core.IsTrue(l) {
			return sat.True
		}
		if !b.Core.IsFalse(l) {
			open = append(open, l)
		}
	}
	switch len(open) {
	case 0:
		return sat.False
	case 1:
		return open[0]
	}
	some := b.NewLitFor(func(p *proof.Log) pb.Lit { return p.Or(p.Lits(open)...) })
	b.Clause(some, open...)
	for _, l := range open {
		b.Clause(l, some)
	}
	return some
}

// Takes returns the literal "v has the value". Unlike AtomLit, it needs no engine variable for a Boolean.
func (b *Builder) Takes(v model.Var, value int64) sat.Lit {
	if !b.Plan.Domain(v).Contains(value) {
		return sat.False
	}
	return b.Engine.Lit(b.Atom(model.Atom{Var: v, Op: model.Eq, Value: value}))
}

// TakesOneOf returns a literal that is true exactly when v is in the set.
func (b *Builder) TakesOneOf(v model.Var, set model.Domain) sat.Lit {
	d := b.Plan.Domain(v)
	inside, outside := d.Intersect(set), d.Intersect(set.Complement())
	switch {
	case inside.Empty() || outside.Empty():
		return ConstantLit(outside.Empty())
	case inside.Fixed():
		return b.Takes(v, inside.Min())
	case outside.Fixed():
		return b.Takes(v, outside.Min()).Not()
	case inside.Max() < outside.Min():
		return b.AtomLit(b.Var(v), model.Le, inside.Max())
	case outside.Max() < inside.Min():
		return b.AtomLit(b.Var(v), model.Ge, inside.Min())
	}
	member := b.NewLitFor(func(p *proof.Log) pb.Lit { return p.In(p.Int(b.Var(v)), set) })
	b.PostMember(b.Var(v), set, member)
	b.PostMember(b.Var(v), set.Complement(), member.Not())
	return member
}

// IndexRange returns count indices from first on. It refuses those beyond the range of values.
func (b *Builder) IndexRange(first int64, count int) (indices model.Domain, fits bool) {
	if first < -model.MaxValue || first > model.MaxValue-int64(count)+1 {
		b.Refuse("an index lies beyond the range of values")
		return nil, false
	}
	return model.Range(first, first+int64(count)-1), true
}

// When returns a literal that is true exactly when the guard is and "x op value" holds.
func (b *Builder) When(guard sat.Lit, x literals.Var, op model.Op, value int64) sat.Lit {
	l := b.AtomLit(x, op, value)
	switch {
	case b.Core.IsFalse(guard) || b.Core.IsFalse(l):
		return sat.False
	case b.Core.IsTrue(l):
		return guard
	}
	return b.And(guard, l)
}

// Hull returns the values between the current bounds of x.
func (b *Builder) Hull(x literals.Var) model.Domain {
	return model.Range(b.Domains.Min(x), b.Domains.Max(x))
}

// Extent returns the greatest magnitude of x, which is model.Infinity if it lacks a bound.
func (b *Builder) Extent(x literals.Var) int64 { return max(b.Domains.Max(x), -b.Domains.Min(x)) }

// FewValues returns the values of x, or nil if there are more than most.
func (b *Builder) FewValues(x literals.Var, most int) []int64 {
	if !b.Hull(x).Bounded() {
		return nil
	}
	var values []int64
	for v := b.Domains.Min(x); v <= b.Domains.Max(x); v = b.Domains.Next(x, v) {
		if values = append(values, v); len(values) > most {
			return nil
		}
	}
	return values
}
