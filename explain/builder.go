// Package explain builds reasons out of domain handlers.
//
// A Builder stands at one point of the trail. It shows the domains as they were there, and turns
// statements that held there into literals: the weakest ones that exist, and none for root facts.
package explain

import (
	"math/bits"

	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

// Builder collects the premises of one inference. Each premise must have held at its position.
type Builder struct {
	domains  *literals.Domains
	sat      *sat.Solver
	position int
	premises []sat.Lit
	raised   []raisedTerm
}

// NewBuilder returns a builder for the domains on a solver's trail.
func NewBuilder(s *sat.Solver, domains *literals.Domains) Builder {
	return Builder{domains: domains, sat: s}
}

func (b *Builder) past() *literals.Past { return literals.PastOf(b.domains) }

// Start drops the premises and moves to the time when the trail had the given length.
func (b *Builder) Start(position int) { b.position, b.premises = position, b.premises[:0] }

// Premises returns the literals so far. The slice is good until the next Start.
func (b *Builder) Premises() []sat.Lit { return b.premises }

// Min returns the least value that x had.
func (b *Builder) Min(x literals.Var) int64 { return b.past().MinAt(x, b.position) }

// Max returns the greatest value that x had.
func (b *Builder) Max(x literals.Var) int64 { return -b.Min(x.Neg()) }

// IsFixed reports whether x had one value.
func (b *Builder) IsFixed(x literals.Var) bool { return b.Min(x) == b.Max(x) }

// Contains reports whether x had the value.
func (b *Builder) Contains(x literals.Var, v int64) bool {
	return b.past().ContainedAt(x, v, b.position)
}

// Bits returns the values that x had from base to base+63, as a set.
func (b *Builder) Bits(x literals.Var, base int64) uint64 {
	return b.past().BitsAt(x, base, b.position)
}

// IsTrue reports whether the literal was true.
func (b *Builder) IsTrue(l sat.Lit) bool { return b.past().TrueAt(l, b.position) }

// RootMin returns the least value that x has without any decision. Saying x>=RootMin costs nothing.
func (b *Builder) RootMin(x literals.Var) int64 { return b.domains.RootMin(x) }

// RootMax returns the greatest value that x has without any decision.
func (b *Builder) RootMax(x literals.Var) int64 { return -b.domains.RootMin(x.Neg()) }

// RootBits returns the values that x has without any decision, or a superset; see Bits.
func (b *Builder) RootBits(x literals.Var, base int64) uint64 { return b.domains.RootBits(x, base) }

// WasPossible reports whether x has the value without any decision.
func (b *Builder) WasPossible(x literals.Var, v int64) bool {
	return b.past().ContainedAt(x, v, min(b.position, b.sat.RootLength()))
}

// Lit adds a literal.
func (b *Builder) Lit(l sat.Lit) {
	if b.sat.LevelOf(l.Var()) > 0 || !b.sat.IsTrue(l) {
		// A literal that is not true is a fault, and is kept so that an audit sees it.
		b.premises = append(b.premises, l)
	}
}

// AtLeast adds x>=v. A v below Min(x) gives a weaker premise, and so a better reason.
func (b *Builder) AtLeast(x literals.Var, v int64) { b.Lit(b.past().MinLit(x, v)) }

// AtMost adds x<=v.
func (b *Builder) AtMost(x literals.Var, v int64) { b.AtLeast(x.Neg(), -v) }

// Equal adds x=v.
func (b *Builder) Equal(x literals.Var, v int64) {
	first, second := b.past().FixedLits(x, v, b.position)
	b.Lit(first)
	b.Lit(second)
}

// NotEqual adds x!=v.
func (b *Builder) NotEqual(x literals.Var, v int64) { b.Lit(b.past().HoleLit(x, v, b.position)) }

// Lacks adds x!=base+i for each bit i of the set. A run of such values at either end of the root
// domain becomes one bound.
func (b *Builder) Lacks(x literals.Var, base int64, set uint64) {
	if offset := b.RootMin(x) - base; 0 <= offset && offset < 64 {
		run := int64(bits.TrailingZeros64(^(set >> offset)))
		b.AtLeast(x, base+offset+run)
		set = set >> (offset + run) << (offset + run)
	}
	if offset := base + 63 - b.RootMax(x); 0 <= offset && offset < 64 {
		run := int64(bits.LeadingZeros64(^(set << offset)))
		b.AtMost(x, base+63-offset-run)
		set = set << (offset + run) >> (offset + run)
	}
	for ; set != 0; set &= set - 1 {
		b.NotEqual(x, base+int64(bits.TrailingZeros64(set)))
	}
}

// Atom adds any statement but a Failure.
func (b *Builder) Atom(a literals.Atom) {
	switch a.Op {
	case literals.Ge:
		b.AtLeast(a.Var, a.Value)
	case literals.Le:
		b.AtMost(a.Var, a.Value)
	case literals.Eq:
		b.Equal(a.Var, a.Value)
	case literals.Ne:
		b.NotEqual(a.Var, a.Value)
	default:
		b.Lit(a.Lit)
	}
}
