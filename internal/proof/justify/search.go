package justify

import (
	"math/bits"
	"slices"

	"github.com/argogo-solver/argogo/internal/num/number"
	"github.com/argogo-solver/argogo/internal/proof/pb"
)

// maxWork is how many terms the search for one lemma may touch: about a second.
const maxWork = 20_000_000

// Suppose has refute close the case that the literal is true, and reports whether that closes the case in hand.
// If it does not, ok says whether the literal has become false.
func (p *Prover) Suppose(l pb.Lit, refute func() bool) (closed, ok bool) {
	if p.IsFalse(l) {
		return false, true
	}
	if p.IsTrue(l) {
		closed = refute()
		return closed, closed
	}
	at, inputs := len(p.trail), len(p.inputs)
	p.supposed = append(p.supposed, supposition{l, int32(at)})
	ok = !p.set(l, cause{}, indirect) || refute()
	used := ok && p.trail[at].needed
	if used {
		clause := slices.Clone(p.clause)
		for _, s := range p.supposed {
			if p.trail[s.entry].needed {
				clause = append(clause, s.lit.Not())
			}
		}
		p.Lemma(clause...)
	}
	p.undo(at)
	p.supposed, p.inputs, p.conflict = p.supposed[:len(p.supposed)-1], p.inputs[:inputs], cause{}
	return ok && (!used || !p.set(l.Not(), cause{}, refuted)), ok
}

type supposition struct {
	lit   pb.Lit
	entry int32
}

// Search closes the case in hand by propagation and case splits, first on the given integers. It needs the
// definitions of the rows' flags among the rows; see Closure. It returns false if the rows have a solution, or
// the work runs out.
func (p *Prover) Search(rows []*pb.Row, first ...pb.Int) bool {
	for cancelled := false; p.work < maxWork; cancelled = true {
		if p.Propagate(rows) {
			return true
		}
		l, wide := p.choose(rows, first)
		if (l == pb.True || len(p.supposed) == 0 && !cancelled) && p.last != nil && p.last(p) {
			return true
		}
		if (wide || len(p.supposed) == 0) && !cancelled && p.Cancel(rows) {
			return true
		}
		if l == pb.True {
			return p.Propagate(rows)
		}
		if closed, ok := p.Suppose(l, func() bool { return p.Search(rows, first...) }); closed || !ok {
			return closed
		}
	}
	return false
}

// choose returns a literal to suppose, or pb.True if all rows hold. It takes the row of the best rank,
// and reports whether that has several open integers.
func (p *Prover) choose(rows []*pb.Row, first []pb.Int) (l pb.Lit, wide bool) {
	for _, x := range first {
		if !p.IsFixed(x) {
			return p.split(x), false
		}
	}
	if row := p.Refuted; row != nil && len(row.Terms) == 0 && !p.isEntailed(row) {
		return p.chooseIn(row)
	}
	best, bestRank := (*pb.Row)(nil), [3]int{}
	for _, row := range rows {
		if p.work++; slices.ContainsFunc(row.If, p.IsFalse) || p.isEntailed(row) {
			continue
		}
		if rank := p.rank(row); best == nil || slices.Compare(rank[:], bestRank[:]) < 0 {
			best, bestRank = row, rank
		}
	}
	if best == nil {
		return pb.True, false
	}
	return p.chooseIn(best)
}

// rank puts first the rows that have come into force last, then those that are no definitions,
// then those with the fewest cases.
func (p *Prover) rank(row *pb.Row) (rank [3]int) {
	from := len(p.inputs)
	for _, l := range row.If {
		if p.IsTrue(l) {
			p.addInputs(l)
		} else {
			rank[0]++
		}
	}
	for _, at := range p.inputs[from:] {
		// What has merely been refuted leads nowhere.
		if rank[0] <= 0 && p.trail[at].source != refuted {
			rank[0] = min(rank[0], p.assumed-1-int(at))
		}
	}
	if p.inputs = p.inputs[:from]; row.Defines {
		rank[1] = 1
	}
	for _, w := range row.Lits {
		if !p.IsTrue(w.Lit) && !p.IsFalse(w.Lit) {
			rank[2]++
		}
	}
	for _, t := range row.Terms {
		rank[2] += bits.Len64(uint64(p.Max(t.X) - p.Min(t.X)))
	}
	return rank
}

func (p *Prover) chooseIn(row *pb.Row) (l pb.Lit, wide bool) {
	for _, l := range row.If {
		if !p.IsTrue(l) {
			return l, false
		}
	}
	for _, w := range row.Lits {
		if !p.IsTrue(w.Lit) && !p.IsFalse(w.Lit) {
			return w.Lit.Not(), false
		}
	}
	narrowest, open := pb.Int(0), 0
	for _, t := range row.Terms {
		if !p.IsFixed(t.X) {
			if open++; open == 1 || p.Max(t.X)-p.Min(t.X) < p.Max(narrowest)-p.Min(narrowest) {
				narrowest = t.X
			}
		}
	}
	if open == 0 {
		return pb.True, false
	}
	return p.split(narrowest), open > 1
}

// split returns a literal that parts the values of x: the least from the rest, or the lower half of many.
func (p *Prover) split(x pb.Int) pb.Lit {
	const few = 64
	if width := p.Max(x) - p.Min(x); width > few && !p.IsOrdered(x) {
		return p.Le(x, p.Min(x)+width/2)
	}
	return p.Le(x, p.Min(x))
}

// isEntailed reports whether the row's sum is at most 0 for all values that are left.
func (p *Prover) isEntailed(row *pb.Row) bool {
	most := row.Constant
	for _, t := range row.Terms {
		most = most.Add(t.Coef.Mul(number.Of(p.Max(t.X))))
	}
	for _, w := range row.Lits {
		if !p.IsFalse(w.Lit) {
			most = most.Add(w.Coef)
		}
	}
	return most.Sign() <= 0
}
