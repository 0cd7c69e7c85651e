package explain

import "github.com/argogo-solver/argogo/literals"

// Term is Coef * Var, with a positive coefficient.
type Term struct {
	Coef int64
	Var  literals.Var
}

// SumAtLeast adds minima of the terms' variables, but for the term at index skip, that together make
// their sum at least total. It spends what the minima have to spare on dropping premises, and then
// on weakening one. Sums and differences of the terms' root bounds must fit in an int64.
func (b *Builder) SumAtLeast(terms []Term, skip int, total int64) {
	slack := -total
	raised := b.raised[:0]
	for i, t := range terms {
		if i == skip {
			continue
		}
		least := b.Min(t.Var)
		slack += t.Coef * least
		if gain := t.Coef * (least - b.RootMin(t.Var)); gain > 0 {
			raised = append(raised, raisedTerm{t, least, gain})
		}
	}
	b.raised = raised
	kept := raised[:0]
	for _, t := range raised {
		if t.gain <= slack {
			slack -= t.gain
		} else {
			kept = append(kept, t)
		}
	}
	for _, t := range kept {
		if slack >= t.Coef {
			steps := slack / t.Coef
			t.least -= steps
			slack -= steps * t.Coef
		}
		b.AtLeast(t.Var, t.least)
	}
}

// raisedTerm is a term whose minimum, least, adds gain to the sum beyond the root's.
type raisedTerm struct {
	Term
	least, gain int64
}
