package literals

import (
	"github.com/argogo-solver/argogo/internal/base/grow"
	"github.com/argogo-solver/argogo/sat"
)

// Store keeps domains and the literals on a solver's trail in step. Once Sync has returned true,
// each existing literal has a value exactly if the domain of its variable decides it.
type Store struct {
	Domains
	// synced is the first trail position that the domains may not reflect.
	synced int
	// stamp is the position of the literal that is being applied.
	stamp    int32
	changed  []int32
	conflict []sat.Lit
	// saved holds the value that each variable last had, or was told to prefer.
	saved []int64

	learning
}

// Event is a set of ways in which a domain changed.
type Event uint8

// The events. Any change raises Shrunk.
const (
	MinRaised Event = 1 << iota
	MaxLowered
	Fixed
	Shrunk
	BoundMoved = MinRaised | MaxLowered
)

// Mirror returns the events of -x, given those of x.
func (e Event) Mirror() Event { return e&^BoundMoved | e&MinRaised<<1 | e&MaxLowered>>1 }

// NewStore returns a store without variables.
func NewStore(s *sat.Solver) *Store {
	return &Store{Domains: Domains{sat: s, history: make([]change, 1)}}
}

// NewVar adds a variable at the root. Its values are ascending intervals with gaps between them, and
// not empty. A dense variable takes memory for each value between its bounds.
func (s *Store) NewVar(values []Interval, dense bool) Var {
	first, last := values[0].Min, values[len(values)-1].Max
	switch {
	case last == first+1 && -Infinity < first && last < Infinity:
		return s.NewBinary(first, s.sat.NewVar().Lit())
	case !dense && first != last:
		s.wides = append(s.wides, wideLiterals{gaps: gapsOf(values)})
		return s.add(domain{first: first, last: last, kind: wideKind, word: int32(len(s.wides) - 1)})
	}
	width := last - first + 1
	d := domain{first: first, last: last, kind: denseKind, word: int32(len(s.words)), oneWord: width <= 64}
	for left := width; left > 0; left -= 64 {
		s.words = append(s.words, span(0, min(left, 64)-1))
	}
	if width == 1 {
		return s.add(d) // Its only literal, x=first, is sat.True.
	}
	d.eqBlock = s.sat.NewDependentVars(int(2*width - 1)).Lit()
	d.geBlock = d.eqBlock + sat.Lit(2*(width-1))
	x := s.add(d)
	s.coverLiterals()
	for v := first; v <= last; v++ {
		s.meanings[d.eq(v).Var()] = meaning{value: v, x: x, role: equality}
		if v > first {
			s.meanings[d.ge(v).Var()] = meaning{value: v, x: x, role: threshold}
		}
	}
	for _, gap := range gapsOf(values) {
		for v := gap.Min; v <= gap.Max; v++ {
			s.sat.AddClause(d.eq(v).Not())
		}
	}
	return x
}

// NewBinary adds a variable at the root that is low+1 when the literal is true, and otherwise low.
func (s *Store) NewBinary(low int64, l sat.Lit) Var {
	s.coverLiterals()
	if !s.sat.IsOpen(l) || s.meanings[l.Var()].role != plain {
		// The literal is assigned, or already stands for another atom, so a new, equivalent one takes its place.
		twin := s.sat.NewDependentVars(1).Lit()
		s.coverLiterals()
		s.sat.AddClause(l.Not(), twin)
		s.sat.AddClause(l, twin.Not())
		l = twin
	}
	if l.Negated() {
		return s.addBinary(-low-1, l.Not()).Neg()
	}
	return s.addBinary(low, l)
}

func (s *Store) addBinary(low int64, l sat.Lit) Var {
	s.words = append(s.words, 0b11)
	x := s.add(domain{first: low, last: low + 1, kind: binaryKind, oneWord: true, word: int32(len(s.words) - 1), geBlock: l - 2})
	s.meanings[l.Var()] = meaning{value: low + 1, x: x, role: threshold}
	return x
}

func (s *Store) add(d domain) Var {
	if d.oneWord {
		d.rootBits = s.words[d.word]
	}
	s.domains = append(grow.Room(s.domains, 1), d)
	s.bounds = append(s.bounds, d.first, -d.last)
	s.rootBounds = append(s.rootBounds, d.first, -d.last)
	s.strongest = append(s.strongest, nothingAssumed, nothingAssumed)
	start := d.first
	if start == -Infinity {
		start = 0
	}
	s.saved = append(s.saved, start)
	return VarAt(len(s.domains) - 1)
}

func gapsOf(values []Interval) []Interval {
	var gaps []Interval
	for i := 1; i < len(values); i++ {
		gaps = append(gaps, Interval{values[i-1].Max + 1, values[i].Min - 1})
	}
	return gaps
}

// NextChanged takes one variable off the list of those that changed, with what happened to it.
// It returns no event once the list is empty.
func (s *Store) NextChanged() (index int, events Event) {
	last := len(s.changed) - 1
	if last < 0 {
		return 0, 0
	}
	index, s.changed = int(s.changed[last]), s.changed[:last]
	d := &s.domains[index]
	events, d.events = d.events, 0
	return index, events
}

// Saved returns the value that x had when it was last fixed, or that Prefer gave it since.
func (s *Store) Saved(x Var) int64 { return x.orient(s.saved[x>>1]) }

// Prefer makes search lean to the value when it next branches on a literal of x.
func (s *Store) Prefer(x Var, v int64) {
	v = x.orient(v)
	s.saved[x>>1] = v
	switch d := &s.domains[x>>1]; {
	case d.kind == wideKind:
		w := &s.wides[d.word]
		for _, e := range w.thresholds {
			s.preferIf(e.lit, v >= e.value)
		}
		for _, e := range w.equalities {
			s.preferIf(e.lit, v == e.value)
		}
	case d.first < d.last:
		for u := d.first; u <= d.last; u++ {
			if u > d.first {
				s.preferIf(d.ge(u), v >= u)
			}
			if d.kind == denseKind {
				s.preferIf(d.eq(u), v == u)
			}
		}
	}
}

func (s *Store) preferIf(l sat.Lit, holds bool) {
	if !holds {
		l = l.Not()
	}
	s.sat.Prefer(l)
}
