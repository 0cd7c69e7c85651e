package sat

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/base/grow"
)

// clauseRef is the place of a clause in the arena. Binary clauses live in the watches alone.
type clauseRef uint32

// A clause is a header of three words and then its literals, of which the first two are watched.
const (
	sizeWord = iota
	infoWord
	// resumeWord is where the last search for a watch ended, and the new place during compaction.
	resumeWord
	headerWords
)

// The info word holds the glue (the number of levels in the clause) above these bits.
const (
	usedMask   = 3
	deletedBit = 4
	learnedBit = 8
	glueShift  = 4
)

func (s *Solver) lits(c clauseRef) []Lit {
	return s.arena[c+headerWords : c+headerWords+clauseRef(s.arena[c+sizeWord])]
}

func (s *Solver) glue(c clauseRef) int { return int(s.arena[c+infoWord] >> glueShift) }

// AddClause returns to the root and requires one of the literals to be true.
func (s *Solver) AddClause(lits ...Lit) { s.addAtRoot(lits, 0) }

// AddImplied is AddClause for a clause that follows from the others and may be forgotten.
func (s *Solver) AddImplied(lits ...Lit) { s.addAtRoot(lits, learnedInfo(len(lits))) }

func learnedInfo(glue int) Lit { return Lit(glue)<<glueShift | learnedBit | 1 }

func (s *Solver) addAtRoot(lits []Lit, info Lit) {
	s.Backtrack(0)
	open, needed := s.openAtRoot(lits)
	if s.tracer != nil {
		if s.traceRoot(); needed {
			s.tracer.Added(lits, open)
		} else {
			s.tracer.Skipped()
		}
	}
	switch {
	case !needed:
	case len(open) == 0:
		s.refuted = true
	case len(open) == 1:
		s.Assign(open[0], Reason{})
	default:
		s.attach(open, info)
	}
}

// openAtRoot returns a clause's unassigned literals, and false if the clause holds anyway.
func (s *Solver) openAtRoot(lits []Lit) (open []Lit, needed bool) {
	open = s.scratch[:0]
	for _, l := range lits {
		if s.IsTrue(l) {
			return nil, false
		}
		if s.IsOpen(l) {
			open = append(open, l)
		}
	}
	slices.Sort(open)
	open = slices.Compact(open)
	s.scratch = open
	for i := 1; i < len(open); i++ {
		if open[i] == open[i-1].Not() {
			return nil, false
		}
	}
	return open, true
}

// attach stores and watches a clause, and returns the reason that it gives its first literal.
func (s *Solver) attach(lits []Lit, info Lit) Reason {
	var c clauseRef
	reason := Because(lits[1].Not(), True)
	if len(lits) > 2 {
		c = clauseRef(len(s.arena))
		s.arena = grow.By(s.arena, headerWords+len(lits))
		s.arena[c+sizeWord], s.arena[c+infoWord], s.arena[c+resumeWord] = Lit(len(lits)), info, 2
		copy(s.lits(c), lits)
		if info&learnedBit != 0 {
			s.learned = append(s.learned, c)
		}
		reason = clauseReason(c)
	}
	s.watches.add(lits[0], watch{lits[1], c})
	s.watches.add(lits[1], watch{lits[0], c})
	return reason
}

// MarkUsed sets used[v] for each variable that stands in a clause or an assumption.
func (s *Solver) MarkUsed(used []bool) {
	for c := clauseRef(1); int(c) < len(s.arena); c = s.next(c) {
		for _, l := range s.lits(c) {
			used[l.Var()] = true
		}
	}
	for l, list := range s.watches.lists {
		if list.length > 0 {
			used[l>>1] = true
		}
	}
	for _, l := range s.assumptions {
		used[l.Var()] = true
	}
}

func (s *Solver) next(c clauseRef) clauseRef { return c + headerWords + clauseRef(s.arena[c+sizeWord]) }
