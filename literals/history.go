package literals

import (
	"math/bits"

	"github.com/argogo-solver/argogo/internal/grow"
	"github.com/argogo-solver/argogo/sat"
)

// change records a domain as it was before one step. The changes of a variable form a chain, which
// serves both to undo them and to look back.
type change struct {
	// bounds are the minimum and the negated maximum.
	bounds [2]int64
	bits   uint64
	word   int32
	index  int32
	// previous is the variable's change before this one, or 0.
	previous int32
	// stamp is the trail position of the literal that set the step off.
	stamp int32
	// lit states the new bound, if the step moved one of a wide variable.
	lit sat.Lit
}

// A change that saves no word of a bit set has one of these in its place.
const (
	noWord   = -1
	wideStep = -2
)

func (s *Store) recordWide(x Var, d *domain, l sat.Lit) {
	w := &s.wides[d.word]
	w.steps = append(w.steps, int32(len(s.history)))
	s.record(x, d, wideStep, l)
}

// record saves the domain of a variable, and the given word of its bit set, before a step.
func (s *Store) record(x Var, d *domain, word int32, l sat.Lit) {
	c := change{
		bounds: [2]int64{s.bounds[x&^1], s.bounds[x|1]},
		word:   word, index: int32(x >> 1), previous: d.latest, stamp: s.stamp, lit: l,
	}
	if word >= 0 {
		c.bits = s.words[word]
	}
	d.latest = int32(len(s.history))
	if len(s.history) == cap(s.history) {
		s.history = grow.By(s.history, 1)[:len(s.history)]
	}
	s.history = append(s.history, c)
	if d.events == 0 {
		s.changed = append(s.changed, c.index)
	}
	d.events |= Shrunk
}

// Undo restores the domains after the solver's trail was cut back.
func (s *Store) Undo() {
	length := len(s.sat.Trail())
	s.synced = min(s.synced, length)
	for _, index := range s.changed {
		s.domains[index].events = 0
	}
	s.changed = s.changed[:0]
	top := len(s.history) - 1
	for ; top > 0 && int(s.history[top].stamp) >= length; top-- {
		c := &s.history[top]
		s.bounds[2*c.index], s.bounds[2*c.index+1] = c.bounds[0], c.bounds[1]
		s.domains[c.index].latest = c.previous
		if c.word >= 0 {
			s.words[c.word] = c.bits
		} else if c.word == wideStep {
			w := &s.wides[s.domains[c.index].word]
			if w.steps = w.steps[:len(w.steps)-1]; s.meaningOf(c.lit).life == fleeting {
				s.release(c.lit.Var())
			}
		}
	}
	s.history = s.history[:top+1]
}

// Commit forgets the history, which the root does not need. No decision may be in force.
func (s *Store) Commit() {
	for _, c := range s.history[1:] {
		d := &s.domains[c.index]
		if d.latest = 0; d.oneWord {
			d.rootBits = s.words[d.word]
		} else if d.kind == wideKind {
			s.wides[d.word].steps = s.wides[d.word].steps[:0]
		}
		copy(s.rootBounds[2*c.index:], s.bounds[2*c.index:2*c.index+2])
	}
	s.history = s.history[:1]
}

// MinAt returns the least value that x had when the trail was as long as position.
func (s *Domains) MinAt(x Var, position int) int64 {
	least, d := s.bounds[x], &s.domains[x>>1]
	for i := d.latest; i > 0; {
		c := &s.history[i]
		if int(c.stamp) < position {
			break
		}
		if c.word == wideStep {
			return s.wideMinAt(x, s.wides[d.word].steps, position)
		}
		least, i = c.bounds[x&1], c.previous
	}
	return least
}

// ContainedAt reports whether x could be v when the trail was as long as position.
func (s *Domains) ContainedAt(x Var, v int64, position int) bool {
	d := &s.domains[x>>1]
	if d.kind != wideKind {
		return !s.TrueAt(d.denseLit(Eq, x.orient(v)).Not(), position)
	}
	if v < s.MinAt(x, position) || -v < s.MinAt(x.Neg(), position) {
		return false
	}
	return !s.TrueAt(s.wides[d.word].holeLit(x.orient(v)), position)
}

// BitsAt is Bits for the time when the trail was as long as position.
func (s *Domains) BitsAt(x Var, base int64, position int) uint64 {
	if d := &s.domains[x>>1]; d.oneWord && x&1 == 0 {
		word := s.words[d.word]
		for i := d.latest; i > 0 && int(s.history[i].stamp) >= position; i = s.history[i].previous {
			word = s.history[i].bits
		}
		return shift(word, d.first-base)
	}
	lo, hi := max(base, s.MinAt(x, position)), min(base+63, -s.MinAt(x.Neg(), position))
	if lo > hi {
		return 0
	}
	// What x has now it had then, so only the rest is looked up.
	set := s.Bits(x, base)
	for rest := span(lo-base, hi-base) &^ set; rest != 0; rest &= rest - 1 {
		if s.ContainedAt(x, base+int64(bits.TrailingZeros64(rest)), position) {
			set |= rest & -rest
		}
	}
	return set
}

// TrueAt reports whether the literal was true when the trail was as long as position.
func (s *Domains) TrueAt(l sat.Lit, position int) bool {
	return s.sat.IsTrue(l) && s.sat.PositionOf(l.Var()) < position
}

// MinLit returns the weakest existing literal that implies x>=v, which must hold now.
func (s *Domains) MinLit(x Var, v int64) sat.Lit {
	d := &s.domains[x>>1]
	switch {
	case d.kind == wideKind:
		return s.wideMinLit(x, d, v)
	case x.Negated():
		return d.denseLit(Ge, 1-v).Not()
	}
	return d.denseLit(Ge, v)
}

// HoleLit returns an existing literal that implies x!=v and was true before position, as x!=v was.
func (s *Domains) HoleLit(x Var, v int64, position int) sat.Lit {
	d := &s.domains[x>>1]
	if d.kind != wideKind {
		return d.denseLit(Eq, x.orient(v)).Not()
	}
	if l := s.wides[d.word].holeLit(x.orient(v)); s.TrueAt(l, position) {
		return l
	}
	if v < s.MinAt(x, position) {
		return s.MinLit(x, v+1)
	}
	return s.MinLit(x.Neg(), 1-v)
}

// FixedLits returns one or two existing literals that imply x=v, which must hold now.
func (s *Domains) FixedLits(x Var, v int64, position int) (a, b sat.Lit) {
	d := &s.domains[x>>1]
	if d.kind != wideKind {
		return d.denseLit(Eq, x.orient(v)), sat.True
	}
	if l := find(s.wides[d.word].equalities, x.orient(v)); s.TrueAt(l, position) {
		return l, sat.True
	}
	return s.MinLit(x, v), s.MinLit(x.Neg(), -v)
}
