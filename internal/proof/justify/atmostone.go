package justify

import (
	"github.com/argogo-solver/argogo/internal/num/number"
	"github.com/argogo-solver/argogo/internal/proof/pb"
)

// AtMostOne derives that at most one of the literals is true while the guard is. Unit propagation must refute each
// two of them. By induction: k-1 times the constraint on k literals, plus the next one's k pairs, divided by k.
func (p *Prover) AtMostOne(lits []pb.Lit, guard pb.Lit) pb.ID {
	return p.Once(pb.Key(int64(pb.SetKey(lits)), int64(guard)), func() pb.ID {
		pol := p.Pol()
		if len(lits) == 1 {
			pol.AddAxiom(number.Of(1), lits[0].Not())
		}
		for k := 1; k < len(lits); k++ {
			pol.Times(number.Of(int64(max(k-1, 1))))
			for _, l := range lits[:k] {
				// As a row and not a clause, so that a literal that stands twice counts twice.
				pair := []pb.Lit{l, lits[k], guard}
				pol.Add(p.Once(pb.SetKey(pair)+1, func() pb.ID { return p.Propagates(pb.Count(l, lits[k]).Minus(1), guard) }))
			}
			pol.Divide(number.Of(int64(k)))
		}
		return pol.Done()
	})
}
