package proof

import (
	"github.com/argogo-solver/argogo/internal/proof/justify"
	"github.com/argogo-solver/argogo/internal/proof/pb"
	"github.com/argogo-solver/argogo/literals"
)

// LatestHandler returns the number of the handler that was posted last.
func (l *Log) LatestHandler() int { return len(l.handlers) - 1 }

// Renew makes a handler's inferences from now on follow from a scope, which is asked for only if one is used.
func (l *Log) Renew(handler int, scope func() *justify.Scope) {
	l.handlers[handler] = &posted{origin{source: -1, narrow: scope}, l.handlers[handler].handler}
}

// Implied derives a lasting row from a scope. No lemma may be in hand.
func (l *Log) Implied(s *justify.Scope, sum pb.Sum, conditions ...pb.Lit) *pb.Row {
	l.catchUp()
	return l.derive(&origin{scope: s, source: -1}, sum, conditions...)
}

// Attempt is Implied, but returns nil if it finds no derivation.
func (l *Log) Attempt(s *justify.Scope, sum pb.Sum) *pb.Row {
	l.catchUp()
	defer l.Sweep(maxPassing)
	return l.Derive(s, sum)
}

// Combination returns the scope of one row that the multiples add up to. Such rows are long, so the checker has
// only the latest, and an earlier one is derived anew if it is needed again.
func (l *Log) Combination(row *pb.Row, multiples []pb.Multiple) *justify.Scope {
	row.Fleeting = true
	return &justify.Scope{Justifier: func(p *justify.Prover) bool {
		if l.combination != row {
			l.forgetCombination()
			l.combination, row.ID = row, p.PolOf(multiples...).Held()
		}
		return p.Breaks(row)
	}}
}

func (l *Log) forgetCombination() {
	if l.combination != nil {
		l.Spend(l.combination.ID)
		l.combination = nil
	}
}

// OfferBound gives Finish a scope from which a bound on the cost follows, in the place of an earlier one.
func (l *Log) OfferBound(scope func() *justify.Scope) { l.relaxedBound = scope }

// Closed is a part of the space that is known to hold no better solution.
type Closed struct {
	clause []pb.Lit
	id     pb.ID
}

// Close derives that the atoms cannot all hold. That must follow by unit propagation from the latest failed
// assumptions, or from the parts, which are of no more use afterwards.
func (l *Log) Close(atoms []literals.Atom, parts ...*Closed) *Closed {
	l.catchUp()
	l.BeginPassing()
	closed := &Closed{}
	for _, a := range atoms {
		closed.clause = append(closed.clause, l.Atom(a).Not())
	}
	closed.id = l.Hold(closed.clause)
	for _, part := range parts {
		if part.id != 0 {
			l.Release(part.id, part.clause)
		}
	}
	if l.EndPassing(); len(atoms) == 0 {
		l.Learn(pb.False)
	}
	l.Sweep(maxPassing)
	return closed
}
