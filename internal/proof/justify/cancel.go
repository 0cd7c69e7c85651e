package justify

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/num/number"
	"github.com/argogo-solver/argogo/internal/proof/pb"
)

// Bounds alone refute x < y and y <= x only value by value, and 2x = 2y + 1 likewise. Adding two rows, and
// rounding, does it at once.

// tidy derives a row in the terms that the engine has: without aliases and fixed terms, with a literal for an
// integer of two values, and rounded.
func (p *Prover) tidy(row *pb.Row) *pb.Row {
	for {
		row = &pb.Row{If: row.If, Sum: p.InLiterals(row.Sum), ID: row.ID}
		multiples := p.substitutes(row)
		if multiples == nil {
			return p.Round(p.PinFixed(row))
		}
		row = p.Combine(append(multiples, pb.Multiple{Factor: number.Of(1), Row: row})...)
	}
}

// withMerged appends, for each row in which aliases make two terms one, the row that has them merged.
func (p *Prover) withMerged(rows []*pb.Row) []*pb.Row {
	if len(p.aliases) == 0 {
		return rows
	}
	var leaders []int
	for _, row := range rows {
		if len(row.Terms) < 2 || row.Ties {
			continue
		}
		leaders = leaders[:0]
		for _, t := range row.Terms {
			leaders = append(leaders, p.leaderOf(t.X.Index()))
		}
		if slices.Sort(leaders); len(slices.Compact(leaders)) < len(row.Terms) {
			rows = append(slices.Clip(rows), p.tidy(row))
		}
	}
	return rows
}

// leaderOf returns the Index of the integer that the engine has in the place of one.
func (p *Prover) leaderOf(index int) int {
	if alias, is := p.aliases[index]; is {
		for _, t := range alias[0].Terms {
			if t.X.Index() != index {
				return p.leaderOf(t.X.Index())
			}
		}
	}
	return index
}

// substitutes returns the multiples that put others in the place of some of a row's terms.
func (p *Prover) substitutes(row *pb.Row) (multiples []pb.Multiple) {
	for _, t := range row.Terms {
		if alias, is := p.aliases[t.X.Index()]; is {
			multiples = append(multiples, pb.Multiple{Factor: t.Coef, Row: alias[t.X&1]})
		} else if least := p.rootMins[t.X]; least+1 == -p.rootMins[t.X.Neg()] {
			step := &pb.Row{If: []pb.Lit{p.Ge(t.X, least)}, ID: p.staircase(t.X, []int64{least, least + 1})}
			step.Sum = p.Normal(pb.Count(p.Ge(t.X, least+1)).PlusConstant(least).Plus(-1, t.X))
			multiples = append(multiples, pb.Multiple{Factor: t.Coef, Row: step})
		}
	}
	for _, w := range row.Lits {
		if other, is := p.standsFor[w.Lit.Var()]; is {
			other ^= w.Lit & 1
			multiples = append(multiples, pb.Multiple{Factor: w.Coef, Row: &pb.Row{Sum: pb.Count(other).PlusLit(-1, w.Lit), ID: p.Fact(other.Not(), w.Lit)}})
		}
	}
	return multiples
}

// PinFixed derives a row without the terms that are fixed.
func (p *Prover) PinFixed(row *pb.Row) *pb.Row {
	decided := func(l pb.Lit) (isTrue, pinned bool) { return p.IsTrue(l), p.IsTrue(l) || p.IsFalse(l) }
	if slices.ContainsFunc(row.Terms, func(t pb.Term) bool { return p.IsFixed(t.X) }) ||
		slices.ContainsFunc(row.Lits, func(w pb.Weighted) bool { _, pinned := decided(w.Lit); return pinned }) {
		return p.Pin(row, func(x pb.Int) (int64, bool) { return p.Min(x), p.IsFixed(x) }, decided)
	}
	return row
}

// lead returns the first open term of a row that has several, as an integer or as a negative number for a literal.
func (p *Prover) lead(row *pb.Row) (key int, coef number.Int, several bool) {
	open := 0
	for _, w := range slices.Backward(row.Lits) {
		if !p.IsTrue(w.Lit) && !p.IsFalse(w.Lit) {
			key, coef, open = ^int(w.Lit), w.Coef, open+1
		}
	}
	for _, t := range slices.Backward(row.Terms) {
		if !p.IsFixed(t.X) {
			key, coef, open = int(t.X), t.Coef, open+1
		}
	}
	return key, coef, open > 1
}

// Cancel reports whether two of the rows add up to one that the state breaks, which closes the case in hand.
func (p *Prover) Cancel(rows []*pb.Row) bool {
	const mostRows = 64
	var active []*pb.Row
	for _, row := range slices.Backward(rows) {
		if len(active) == mostRows || row.Ties || row.Split || !p.Applies(row) || p.isEntailed(row) {
			continue
		}
		if _, _, several := p.lead(row); several {
			active = append(active, row)
		}
	}
	tidied := make([]*pb.Row, len(active))
	for i, row := range active {
		if tidied[i] = p.tidy(row); p.Breaks(tidied[i]) {
			return true
		}
		for k, other := range tidied[:i] {
			// What Derive refutes is a definition, which two rows of the constraint itself seldom help with.
			if (p.Refuted == nil || row.Defines || active[k].Defines) && (p.cancels(tidied[i], other) || p.cancels(other, tidied[i])) {
				return true
			}
		}
	}
	return false
}

// cancels reports whether the state breaks the sum of two rows in which the first one's leading term cancels.
func (p *Prover) cancels(row, other *pb.Row) bool {
	key, coef, _ := p.lead(row)
	var against number.Int
	for _, t := range other.Terms {
		if int(t.X) == key^1 {
			against = t.Coef
		}
	}
	for _, w := range other.Lits {
		if ^int(w.Lit) == key^1 {
			against = w.Coef
		}
	}
	p.work += len(other.Terms) + len(other.Lits)
	pair := []pb.Multiple{{Factor: against, Row: row}, {Factor: coef, Row: other}}
	return coef.Sign() > 0 && against.Sign() > 0 && p.slack(&p.Combined(pair...).Sum).Sign() < 0 && p.Breaks(p.Combine(pair...))
}
