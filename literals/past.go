package literals

import (
	"math/bits"

	"github.com/argogo-solver/argogo/sat"
)

// Past is the side of the domains that reasons are built from: how they were at an earlier point of the
// trail, and which literals said so.
type Past Domains

// PastOf returns the past of the domains. It follows them as they change.
func PastOf(d *Domains) *Past { return (*Past)(d) }

func (p *Past) now() *Domains { return (*Domains)(p) }

// MinAt returns the least value that x had when the trail was as long as position.
func (p *Past) MinAt(x Var, position int) int64 {
	least, d := p.bounds[x], &p.domains[x>>1]
	for i := d.latest; i > 0; {
		c := &p.history[i]
		if int(c.stamp) < position {
			break
		}
		if c.word == wideStep {
			return p.now().wideMinAt(x, p.wides[d.word].steps, position)
		}
		least, i = c.bounds[x&1], c.previous
	}
	return least
}

// ContainedAt reports whether x could be v when the trail was as long as position.
func (p *Past) ContainedAt(x Var, v int64, position int) bool {
	d := &p.domains[x>>1]
	if d.kind != wideKind {
		return !p.TrueAt(d.denseLit(Eq, x.orient(v)).Not(), position)
	}
	if v < p.MinAt(x, position) || -v < p.MinAt(x.Neg(), position) {
		return false
	}
	return !p.TrueAt(p.wides[d.word].holeLit(x.orient(v)), position)
}

// BitsAt is Bits for the time when the trail was as long as position.
func (p *Past) BitsAt(x Var, base int64, position int) uint64 {
	if d := &p.domains[x>>1]; d.oneWord && x&1 == 0 {
		word := p.words[d.word]
		for i := d.latest; i > 0 && int(p.history[i].stamp) >= position; i = p.history[i].previous {
			word = p.history[i].bits
		}
		return shift(word, d.first-base)
	}
	lo, hi := max(base, p.MinAt(x, position)), min(base+63, -p.MinAt(x.Neg(), position))
	if lo > hi {
		return 0
	}
	// What x has now it had then, so only the rest is looked up.
	set := p.now().Bits(x, base)
	for rest := span(lo-base, hi-base) &^ set; rest != 0; rest &= rest - 1 {
		if p.ContainedAt(x, base+int64(bits.TrailingZeros64(rest)), position) {
			set |= rest & -rest
		}
	}
	return set
}

// TrueAt reports whether the literal was true when the trail was as long as position.
func (p *Past) TrueAt(l sat.Lit, position int) bool {
	return p.sat.IsTrue(l) && p.sat.PositionOf(l.Var()) < position
}

// MinLit returns the weakest existing literal that implies x>=v, which must hold now.
func (p *Past) MinLit(x Var, v int64) sat.Lit {
	d := &p.domains[x>>1]
	switch {
	case d.kind == wideKind:
		return p.now().wideMinLit(x, d, v)
	case x.Negated():
		return d.denseLit(Ge, 1-v).Not()
	}
	return d.denseLit(Ge, v)
}

// HoleLit returns an existing literal that implies x!=v and was true before position, as x!=v was.
func (p *Past) HoleLit(x Var, v int64, position int) sat.Lit {
	d := &p.domains[x>>1]
	if d.kind != wideKind {
		return d.denseLit(Eq, x.orient(v)).Not()
	}
	if l := p.wides[d.word].holeLit(x.orient(v)); p.TrueAt(l, position) {
		return l
	}
	if v < p.MinAt(x, position) {
		return p.MinLit(x, v+1)
	}
	return p.MinLit(x.Neg(), 1-v)
}

// FixedLits returns one or two existing literals that imply x=v, which must hold now.
func (p *Past) FixedLits(x Var, v int64, position int) (a, b sat.Lit) {
	d := &p.domains[x>>1]
	if d.kind != wideKind {
		return d.denseLit(Eq, x.orient(v)), sat.True
	}
	if l := find(p.wides[d.word].equalities, x.orient(v)); p.TrueAt(l, position) {
		return l, sat.True
	}
	return p.MinLit(x, v), p.MinLit(x.Neg(), -v)
}
