package justify

import (
	"cmp"
	"slices"

	"github.com/argogo-solver/argogo/internal/num/number"
	"github.com/argogo-solver/argogo/internal/proof/pb"
)

// slack returns how far the sum's least value lies below 0.
func (p *Prover) slack(s *pb.Sum) number.Int {
	least := s.Constant
	for _, t := range s.Terms {
		least = least.Add(t.Coef.Mul(number.Of(p.Min(t.X))))
	}
	for _, w := range s.Lits {
		if p.IsTrue(w.Lit) {
			least = least.Add(w.Coef)
		}
	}
	return least.Neg()
}

// lacking returns how many of a row's conditions are open, and one of them. A false one counts as two.
func (p *Prover) lacking(row *pb.Row) (count int, open pb.Lit) {
	for _, l := range row.If {
		if p.IsTrue(l) {
			continue
		}
		if count++; count > 1 || p.IsFalse(l) {
			return 2, l
		}
		open = l
	}
	return count, open
}

// Applies reports whether all the row's conditions are true.
func (p *Prover) Applies(row *pb.Row) bool {
	count, _ := p.lacking(row)
	return count == 0
}

func (p *Prover) causeIn(row *pb.Row) cause {
	c := cause{row: row, from: int32(len(p.inputs))}
	for _, t := range row.Terms {
		p.inputs = append(p.inputs, p.minEntries[t.X])
	}
	for _, w := range row.Lits {
		if p.IsTrue(w.Lit) {
			p.addInputs(w.Lit)
		}
	}
	for _, l := range row.If {
		if p.IsTrue(l) {
			p.addInputs(l)
		}
	}
	c.to, c.lit = int32(len(p.inputs)), pb.False
	for _, w := range row.Lits {
		if p.IsTrue(w.Lit) {
			p.inputs = append(p.inputs, int32(w.Lit))
		}
	}
	c.end = int32(len(p.inputs))
	return c
}

// Breaks reports whether the state breaks the row, which then closes the case in hand.
func (p *Prover) Breaks(row *pb.Row) bool {
	if !p.Applies(row) || p.slack(&row.Sum).Sign() >= 0 {
		return false
	}
	p.conflict = p.causeIn(row)
	p.cite(p.conflict, 0)
	return true
}

// revise draws what one row says, and returns false on a conflict.
func (p *Prover) revise(row *pb.Row) bool {
	p.work++
	count, open := p.lacking(row)
	if count > 1 {
		return true
	}
	p.work += len(row.Terms) + len(row.Lits)
	slack := p.slack(&row.Sum)
	switch {
	case count == 1:
		return slack.Sign() >= 0 || p.set(open.Not(), p.causeIn(row), indirect)
	case slack.Sign() < 0:
		return !p.Breaks(row)
	}
	// A change can make another of the row's literals true, so all changes rest on the state before the first.
	var c cause
	found := p.found[:0]
	for k, t := range row.Terms {
		if least := p.Min(t.X); t.Coef.Mul(number.Of(p.Max(t.X)-least)).Cmp(slack) > 0 {
			room, _ := slack.Div(t.Coef).Int64()
			found = append(found, entry{x: t.X.Neg(), least: -least - room, cause: cause{target: int32(k + 1)}})
		}
	}
	for _, w := range row.Lits {
		if w.Coef.Cmp(slack) > 0 && !p.IsTrue(w.Lit) && !p.IsFalse(w.Lit) {
			found = append(found, entry{lit: w.Lit.Not()})
		}
	}
	if p.found = found; len(found) > 0 {
		c = p.causeIn(row)
	}
	for _, e := range found {
		if c.target, c.lit = e.target, cmp.Or(e.lit, pb.False); e.lit == pb.True && !p.raise(e.x, e.least, c, indirect) || e.lit != pb.True && !p.set(e.lit, c, indirect) {
			return false
		}
	}
	return true
}

// Propagate draws bounds and literals from the rows, and reports whether that closes the case in hand.
// It stops short of a fixpoint where only bounds keep creeping.
func (p *Prover) Propagate(rows []*pb.Row) bool {
	const creepingPasses = 4
	for pass, idle := 0, 0; idle < creepingPasses; pass++ {
		before := len(p.trail)
		for i, row := range rows {
			// Definitions chain forward or backward, so the passes go both ways.
			if pass%2 == 1 {
				row = rows[len(rows)-1-i]
			}
			if !p.revise(row) {
				return true
			}
		}
		if len(p.trail) == before {
			break
		}
		if idle++; slices.ContainsFunc(p.trail[before:], func(e entry) bool { return e.lit != pb.True || p.IsFixed(e.x) }) {
			idle = 0
		}
	}
	return false
}
