package justify

import (
	"github.com/argogo-solver/argogo/internal/num/number"
	"github.com/argogo-solver/argogo/internal/proof/pb"
)

// Split says how a cut follows from rounding one whole sum, with the bounds at the root for all that is left over.
type Split struct {
	Sum pb.Sum
	// Against times the cut's negation, plus First, bounds Scale times the sum.
	Against, Scale number.Int
	First          []pb.Multiple
	// The cut's negation, plus Times that bound once it is rounded, plus Second, is a contradiction.
	// If the Scale is 0, the first step has one already.
	Times  number.Int
	Second []pb.Multiple
}

// SplitCut derives a lasting row for a sum in normal form. No lemma may be in hand.
func (p *Prover) SplitCut(cut pb.Sum, s Split) *pb.Row {
	negation, rounded := &pb.Row{Sum: cut.Not()}, &pb.Row{Sum: s.Sum}
	first := append(s.First, pb.Multiple{Factor: s.Against, Row: negation})
	second := append(s.Second, pb.Multiple{Factor: number.Of(1), Row: negation}, pb.Multiple{Factor: s.Times, Row: rounded})
	// Nothing can be defined within the contradiction, so the bounds come first.
	first = p.withBounds(first, p.Normal(p.Combined(first...).PlusTimes(s.Scale.Neg(), s.Sum)))
	second = p.withBounds(second, p.Combined(second...).Sum)
	return &pb.Row{Sum: cut, ID: p.Keep(p.Refuting(cut, nil, func(id pb.ID) {
		if negation.ID = id; s.Scale.Is(0) {
			p.PolOf(first...).Done()
			return
		}
		rounded.ID = p.PolOf(first...).Divide(s.Scale).Done()
		p.PolOf(second...).Done()
	}))}
}

// withBounds appends the bounds at the root that cancel a sum in normal form.
func (p *Prover) withBounds(multiples []pb.Multiple, sum pb.Sum) []pb.Multiple {
	for _, t := range sum.Terms {
		multiples = append(multiples, pb.Multiple{Factor: t.Coef, Row: &pb.Row{ID: p.RootBound(t.X, p.Min(t.X))}})
	}
	axioms := pb.Sum{}
	for _, w := range sum.Lits {
		if p.IsTrue(w.Lit) {
			multiples = append(multiples, pb.Multiple{Factor: w.Coef, Row: &pb.Row{ID: p.Fact(w.Lit)}})
		} else {
			axioms.Lits, axioms.Constant = append(axioms.Lits, pb.Weighted{Coef: w.Coef, Lit: w.Lit.Not()}), axioms.Constant.Sub(w.Coef)
		}
	}
	return append(multiples, pb.Multiple{Factor: number.Of(1), Row: &pb.Row{ID: p.Trivial(axioms)}})
}
