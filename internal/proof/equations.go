package proof

import (
	"slices"

	"github.com/argogo-solver/argogo/explain"
	"github.com/argogo-solver/argogo/internal/num/number"
	"github.com/argogo-solver/argogo/internal/proof/justify"
	"github.com/argogo-solver/argogo/internal/proof/pb"
	"github.com/argogo-solver/argogo/literals"
)

// Source is where something that the compiler has noted follows from, for the case that it is needed.
type Source struct {
	origin
	// distinct, if it is set, makes a sum of all its views constant.
	distinct *justify.Distinct
	rows     justify.Equation
}

// Source returns the current scope. The Log may be nil, and so is the result then.
func (l *Log) Source() *Source {
	if l == nil {
		return nil
	}
	return &Source{origin: l.current}
}

// PermutationSource is Source for the sum of views that take all their values. Their scales must be 1.
func (l *Log) PermutationSource(d *justify.Distinct) *Source {
	return &Source{origin: l.current, distinct: d}
}

// Equation derives sum(terms) = total, which must be the same each time for one source.
func (l *Log) Equation(s *Source, terms []explain.Term, total int64) justify.Equation {
	if s.rows[0] != nil {
		return s.rows
	}
	l.catchUp()
	for side, sum := range [2]pb.Sum{l.Sum(terms, total), l.Sum(terms, total).Neg()} {
		o := s.origin
		if s.distinct != nil {
			o.scope = &justify.Scope{Justifier: s.distinct.LeastSum(side == 0)}
		}
		s.rows[side] = l.derive(&o, sum)
	}
	return s.rows
}

// Fixed returns the equations of those of the terms' variables that are fixed at the root.
func (l *Log) Fixed(terms []explain.Term) (equations []justify.Equation) {
	for _, t := range terms {
		if d := l.engine.Domains(); d.IsFixed(t.Var) {
			equations = append(equations, l.Equation(&Source{origin: origin{source: -1}}, []explain.Term{{Coef: 1, Var: t.Var}}, d.Min(t.Var)))
		}
	}
	return equations
}

// Indivisible refutes the model, given multiples of equations whose sum has no solution in integers.
// The Log's current scope is then of no account.
func (l *Log) Indivisible(equations []justify.Equation, multipliers []int64) {
	var sides []*pb.Row
	for _, sign := range [2]int64{1, -1} {
		var multiples []pb.Multiple
		for i, e := range equations {
			if multipliers[i] != 0 {
				multiples = append(multiples, e.Times(number.Of(sign*multipliers[i])))
			}
		}
		sides = append(sides, l.Round(l.PinFixed(l.Combine(multiples...))))
	}
	one := number.Of(1)
	sides = append(sides, l.Combine(pb.Multiple{Factor: one, Row: sides[0]}, pb.Multiple{Factor: one, Row: sides[1]}))
	l.state(&origin{scope: &justify.Scope{Rows: sides}, source: -1}, pb.False)
}

// Reformulate derives that the cost is at least its terms plus the multiples, which are 0.
func (l *Log) Reformulate(cost literals.Var, terms []explain.Term, multiples []pb.Multiple) {
	l.catchUp()
	own := l.derive(&origin{scope: l.costScope(), source: -1}, l.Sum(terms, 0).Plus(-1, l.Int(cost)))
	link := l.Combine(append(multiples, pb.Multiple{Factor: number.Of(1), Row: own})...)
	l.Keep(link.ID)
	l.link = link
}

// Relink restates what Reformulate has derived, as sum(terms) <= limit. The terms may be totals of the earlier
// ones, which leaves the checker's constraint as it is. The clauses and handlers to come follow from that, until leave is called.
func (l *Log) Relink(terms []explain.Term, limit int64) (leave func()) {
	l.link = &pb.Row{If: l.link.If, Sum: l.Normal(l.Sum(terms, limit)), ID: l.link.ID}
	return l.Within(&justify.Scope{Rows: []*pb.Row{l.link}})
}

// WithinCore is Within for what the latest failed assumptions say of a sum of their variables.
func (l *Log) WithinCore(sum literals.Var) (leave func()) {
	rows := l.Parts(l.Int(sum))
	if l.core != nil {
		rows = append(slices.Clip(rows), l.core)
	}
	return l.Within(&justify.Scope{Rows: rows})
}
