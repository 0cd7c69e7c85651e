package justify

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/num/linear"
	"github.com/argogo-solver/argogo/internal/num/number"
	"github.com/argogo-solver/argogo/internal/proof/pb"
)

// Derive returns a lasting row which says that the sum is at most 0 if the conditions hold, or nil if it finds
// no derivation in the scope. No lemma may be in hand.
func (p *Prover) Derive(s *Scope, sum pb.Sum, conditions ...pb.Lit) *pb.Row {
	sum, conditions = p.Normal(sum), slices.DeleteFunc(slices.Clone(conditions), func(l pb.Lit) bool { return l == pb.True })
	if p.Excess(sum).Sign() <= 0 {
		return &pb.Row{Sum: sum, ID: p.Keep(p.Trivial(sum))}
	}
	if row := p.find(s.Rows, sum, conditions); row != nil {
		return p.withoutFacts(&pb.Row{If: row.If, Sum: sum, ID: row.ID})
	}
	holds := p.TrialFlag(sum)
	defer p.DropFlag(holds)
	clause, definition := []pb.Lit{holds}, p.Definition(holds)
	for _, l := range conditions {
		clause = append(clause, l.Not())
	}
	own := *s
	if p.RowsOf(s); s.Justifier != nil {
		own.Justifier = func(p *Prover) bool { return p.Propagate(definition[1:]) || s.Justifier(p) }
	}
	own.closed, own.known, own.version = s.closed, s.known, s.version
	p.Refuted = definition[1]
	implied, proved := p.Try(&own, clause...)
	if p.Refuted = nil; !proved {
		return nil
	}
	return &pb.Row{If: conditions, Sum: sum, ID: p.Keep(p.Pol().Add(definition[0].ID).AddTimes(p.Excess(sum), implied).Done())}
}

// withoutFacts takes the conditions that are true at the root out of a lasting row.
func (p *Prover) withoutFacts(row *pb.Row) *pb.Row {
	if !slices.ContainsFunc(row.If, p.IsTrue) {
		return row
	}
	open := slices.DeleteFunc(slices.Clone(row.If), p.IsTrue)
	return &pb.Row{If: open, Sum: row.Sum, ID: p.Keep(p.Refuting(row.Sum, open, func(negation pb.ID) { p.Pol().Add(negation).Add(row.ID).Done() }))}
}

// find returns a row that is the same constraint as the sum, under no further conditions.
func (p *Prover) find(rows []*pb.Row, sum pb.Sum, conditions []pb.Lit) *pb.Row {
	var key string
	for _, row := range rows {
		if row.Split || len(row.Terms)+len(row.Lits) != len(sum.Terms)+len(sum.Lits) ||
			slices.ContainsFunc(row.If, func(l pb.Lit) bool { return !slices.Contains(conditions, l) && !p.IsTrue(l) }) {
			continue
		}
		if key == "" {
			key = string(p.InLiterals(sum).AppendKey(nil))
		}
		if string(p.InLiterals(row.Sum).AppendKey(nil)) == key {
			return row
		}
	}
	return nil
}

// Equation is the rows for "a sum is at most 0" and for its opposite.
type Equation [2]*pb.Row

// Times returns the side that adds a multiple of the sum, whose factor may be negative.
func (e Equation) Times(factor number.Int) pb.Multiple {
	if factor.Sign() < 0 {
		return pb.Multiple{Factor: factor.Neg(), Row: e[1]}
	}
	return pb.Multiple{Factor: factor, Row: e[0]}
}

// Span derives the equations that are linear combinations of others, by Gaussian elimination.
type Span struct {
	equations []Equation
	// pivots finds a combination by its first column. Its last columns say how it is made.
	pivots map[column]*linear.Sum[column]
}

// column is a pb.Int, the complement of a pb.Lit, the constant, or the multiplier of an equation.
type column int32

const (
	constantColumn column = 1 << 30
	// The multiplier of the sum to derive comes before those of the equations.
	targetColumn = constantColumn + 1
)

// NewSpan returns the span of the equations.
func NewSpan(equations []Equation) *Span {
	s := &Span{equations: equations, pivots: map[column]*linear.Sum[column]{}}
	for i, e := range equations {
		if rest := s.reduce(e[0].Sum, targetColumn+1+column(i)); rest.Terms[0].Var < constantColumn {
			s.pivots[rest.Terms[0].Var] = rest
		}
	}
	return s
}

// reduce takes from a sum what the pivots can, for as long as they have its first column.
func (s *Span) reduce(sum pb.Sum, multiplier column) *linear.Sum[column] {
	rest := &linear.Sum[column]{Terms: []linear.Term[column]{{Coef: number.Of(1), Var: multiplier}, {Coef: sum.Constant, Var: constantColumn}}}
	for _, t := range sum.Terms {
		if t.X.Negated() {
			t.Coef = t.Coef.Neg()
		}
		rest.Terms = append(rest.Terms, linear.Term[column]{Coef: t.Coef, Var: column(t.X &^ 1)})
	}
	for _, w := range sum.Lits {
		if w.Lit&1 == 1 {
			rest.Terms, w.Coef = append(rest.Terms, linear.Term[column]{Coef: w.Coef, Var: constantColumn}), w.Coef.Neg()
		}
		rest.Terms = append(rest.Terms, linear.Term[column]{Coef: w.Coef, Var: ^column(w.Lit &^ 1)})
	}
	for rest.Normalize(); rest.Known() && s.pivots[rest.Terms[0].Var] != nil; {
		pivot := s.pivots[rest.Terms[0].Var]
		if rest = rest.Times(pivot.Terms[0].Coef.Abs()).Plus(rest.Terms[0].Coef.Mul(number.Of(int64(-pivot.Terms[0].Coef.Sign()))), pivot); rest.Known() {
			rest = rest.DividedBy(rest.Content())
		}
	}
	return rest
}

// Derive returns the lasting rows for sum = 0, and false if that is not in the span.
func (s *Span) Derive(p *Prover, sum pb.Sum) (e Equation, ok bool) {
	rest := s.reduce(p.Normal(sum), targetColumn)
	if !rest.Known() || rest.Terms[0].Var != targetColumn {
		return e, false
	}
	for side, sign := range [2]int64{-1, 1} {
		pol := p.Pol()
		e[side] = &pb.Row{Sum: p.Normal(pb.Sum{}.PlusTimes(number.Of(-sign), sum))}
		for _, t := range rest.Terms[1:] {
			m := s.equations[t.Var-targetColumn-1].Times(t.Coef.Mul(number.Of(sign)))
			pol.AddTimes(m.Factor, m.Row.ID)
		}
		e[side].ID = p.Keep(pol.Divide(rest.Terms[0].Coef).Done())
	}
	return e, true
}
