package opb

import (
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/proof/pb"
)

func (e *Encoder) and(b model.And) {
	for _, l := range b.Lits {
		e.Demand(pb.Clause(e.Lit(l)))
	}
}

// Parities has, at place k, the literal "an odd number of the first k literals is true".
type Parities []pb.Lit

func (e *Encoder) xor(b model.Xor) Parities {
	odd := Parities{pb.False}
	for k, l := range b.Lits {
		odd = append(odd, e.Xor(odd[k], e.Lit(l)))
	}
	e.Demand(pb.Clause(odd[len(b.Lits)]))
	return odd
}

// Compare demands "s op 0" if the conditions hold.
func (e *Encoder) Compare(s pb.Sum, op model.Op, conditions ...pb.Lit) {
	if op == model.Ne {
		e.Demand(pb.Clause(e.Compares(s, model.Lt), e.Compares(s, model.Gt)), conditions...)
		return
	}
	for _, side := range pb.Sides(s, op) {
		e.Demand(side, conditions...)
	}
}

// Member demands that x is in the set if the conditions hold.
func (e *Encoder) Member(x pb.Int, set model.Domain, conditions ...pb.Lit) {
	for _, gap := range set.Complement() {
		e.Demand(pb.Clause(e.Le(x, gap.Min-1), e.Ge(x, gap.Max+1)), conditions...)
	}
}
