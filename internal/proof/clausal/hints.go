package clausal

import (
	"cmp"
	"slices"

	"github.com/argogo-solver/argogo/sat"
)

// hints is the clauses that the next one follows from. LRAT lists them in the order in which they become unit.
type hints struct {
	used   []usedClause
	lits   []sat.Lit
	buffer []sat.Lit
	// values is indexed by literal, and set lists those that are true.
	values []bool
	set    []sat.Lit
}

type usedClause struct {
	id int64
	// position is that of the literal that it implies. Its literals are hints.lits[from:to].
	position, from, to int
}

func (l *Log) use(id int64, position int, clause []sat.Lit) {
	if l.lrat {
		l.used, l.lits = append(l.used, usedClause{id, position, len(l.lits), len(l.lits) + len(clause)}), append(l.lits, clause...)
	}
}

func (h *hints) forget() {
	for _, lit := range h.set {
		h.values[lit] = false
	}
	h.used, h.lits, h.set = h.used[:0], h.lits[:0], h.set[:0]
}

func (h *hints) assign(lit sat.Lit) { h.values[lit], h.set = true, append(h.set, lit) }

// appendHints propagates the clause's negation as a checker will, since a hint that is true already is a fault.
func (l *Log) appendHints(line []byte, clause []sat.Lit) []byte {
	defer l.forget()
	for _, lit := range clause {
		l.assign(lit.Not())
	}
	slices.SortFunc(l.used, func(a, b usedClause) int { return cmp.Compare(a.position, b.position) })
	for _, used := range l.used {
		lits, open := l.lits[used.from:used.to], sat.False
		if slices.ContainsFunc(lits, func(lit sat.Lit) bool { return l.values[lit] }) {
			continue
		}
		for _, lit := range lits {
			switch unit := l.units[lit.Var()]; {
			case l.values[lit.Not()]:
			case unit != 0 && l.core.IsFalse(lit):
				line = appendNumber(line, unit)
				l.assign(lit.Not())
			default:
				open = lit
			}
		}
		if line = appendNumber(line, used.id); open == sat.False {
			break
		}
		l.assign(open)
	}
	return line
}
