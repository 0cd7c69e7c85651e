package justify

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/num/number"
	"github.com/argogo-solver/argogo/internal/proof/pb"
)

// Bounds alone refute x < y and y <= x only value by value, and 2x = 2y + 1 likewise. Adding two rows, and
// rounding, does it at once.

// tidy derives a row without aliases and fixed terms, and rounds it.
func (p *Prover) tidy(row *pb.Row) *pb.Row {
	for {
		var multiples []pb.Multiple
		for _, t := range row.Terms {
			if alias, is := p.aliases[t.X.Index()]; is {
				multiples = append(multiples, pb.Multiple{Factor: t.Coef, Row: alias[t.X&1]})
			}
		}
		if multiples == nil {
			break
		}
		row = p.Combine(append(multiples, pb.Multiple{Factor: number.Of(1), Row: row})...)
	}
	decided := func(l pb.Lit) (isTrue, pinned bool) { return p.IsTrue(l), p.IsTrue(l) || p.IsFalse(l) }
	if slices.ContainsFunc(row.Terms, func(t pb.Term) bool { return p.IsFixed(t.X) }) ||
		slices.ContainsFunc(row.Lits, func(w pb.Weighted) bool { _, pinned := decided(w.Lit); return pinned }) {
		row = p.Pin(row, func(x pb.Int) (int64, bool) { return p.Min(x), p.IsFixed(x) }, decided)
	}
	return p.Round(row)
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
		if len(active) == mostRows || !p.Applies(row) || p.isEntailed(row) {
			continue
		}
		if _, _, several := p.lead(row); several {
			active = append(active, row)
		}
	}
	if len(active) < 2 {
		return false
	}
	leading := map[int][]pb.Multiple{}
	for _, row := range active {
		if row = p.tidy(row); p.Breaks(row) {
			return true
		}
		key, coef, _ := p.lead(row)
		for _, other := range leading[key^1] {
			p.work += len(row.Terms) + len(row.Lits)
			pair := []pb.Multiple{{Factor: other.Factor, Row: row}, {Factor: coef, Row: other.Row}}
			if coef.Sign() > 0 && p.slack(&p.Combined(pair...).Sum).Sign() < 0 {
				return p.Breaks(p.Combine(pair...))
			}
		}
		if coef.Sign() > 0 {
			leading[key] = append(leading[key], pb.Multiple{Factor: coef, Row: row})
		}
	}
	return false
}
