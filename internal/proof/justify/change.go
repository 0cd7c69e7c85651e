package justify

import (
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/number"
	"github.com/argogo-solver/argogo/internal/proof/pb"
)

// A change that contradicts the state returns false. By then the checker has been given all that it needs to
// reach the same conflict by unit propagation.

func (p *Prover) record(e entry) int32 {
	p.trail = append(p.trail, e)
	return int32(len(p.trail) - 1)
}

// following returns the cause and the source of what the domain draws from two entries.
func (p *Prover) following(a, b int32) (cause, int32) {
	p.inputs = append(p.inputs, a, b)
	c := cause{from: int32(len(p.inputs) - 2), to: int32(len(p.inputs))}
	if p.trail[a].source != 0 || p.trail[b].source != 0 {
		return c, indirect
	}
	return c, 0
}

// set makes a literal true, and with it those that are known to be equivalent.
func (p *Prover) set(l pb.Lit, c cause, source int32) bool {
	if p.IsFalse(l) {
		from := len(p.inputs)
		p.addInputs(l.Not())
		p.cite(c, 0)
		p.cite(cause{from: int32(from), to: int32(len(p.inputs))}, 0)
		return false
	}
	if !p.IsTrue(l) && !p.setOpen(l, c, source) {
		return false
	}
	for _, same := range p.equivalents[l.Var()] {
		if same ^= l & 1; !p.IsTrue(same) {
			from := len(p.inputs)
			p.addInputs(l)
			if !p.set(same, cause{from: int32(from), to: int32(len(p.inputs))}, p.sourceOf(p.inputs[from:])) {
				return false
			}
		}
	}
	return true
}

// sourceOf returns the source of what is equivalent to the entries.
func (p *Prover) sourceOf(entries []int32) int32 {
	if len(entries) == 1 {
		return p.trail[entries[0]].source
	}
	return indirect
}

func (p *Prover) setOpen(l pb.Lit, c cause, source int32) bool {
	m := p.Meaning(l)
	switch {
	case m.Kind == pb.AtLeast && l&1 == 0:
		return p.raise(m.X, m.Value, c, source)
	case m.Kind == pb.AtLeast:
		return p.raise(m.X.Neg(), 1-m.Value, c, source)
	}
	p.cover()
	at := p.record(entry{lit: l, cause: c, source: source})
	p.values[l.Var()], p.litEntries[l.Var()] = sign(l), at
	if m.Kind != pb.Equals {
		return true
	}
	if l&1 == 0 {
		c, source = p.following(at, 0)
		return p.raise(m.X, m.Value, c, source) && p.raise(m.X.Neg(), -m.Value, c, source)
	}
	p.holes[m.X.Index()] = append(p.holes[m.X.Index()], hole{m.Value, at})
	return p.skipHole(m.X) && p.skipHole(m.X.Neg())
}

// raise makes x >= least.
func (p *Prover) raise(x pb.Int, least int64, c cause, source int32) bool {
	if least <= p.Min(x) {
		return true
	}
	at := p.record(entry{x: x, least: least, older: p.mins[x], olderEntry: p.minEntries[x], cause: c, source: source})
	if p.mins[x], p.minEntries[x] = least, at; least > p.Max(x) {
		p.need(at)
		p.need(p.minEntries[x.Neg()])
		return false
	}
	return p.skipHole(x)
}

// skipHole moves a minimum that is no value.
func (p *Prover) skipHole(x pb.Int) bool {
	least, hole := p.roundUp(x, p.mins[x]), p.holeEntry(x, p.mins[x])
	if hole != 0 {
		least++
	}
	if least == p.mins[x] {
		return true
	}
	c, source := p.following(p.minEntries[x], hole)
	return p.raise(x, least, c, source)
}

// need gives the checker what it takes to propagate an entry.
func (p *Prover) need(at int32) {
	if e := &p.trail[at]; at != 0 && !e.needed {
		e.needed = true
		p.cite(e.cause, 1-e.least)
	}
}

// cite gives the checker what it takes to follow a cause. Its target counts with the bound that is ruled out.
func (p *Prover) cite(c cause, ruledOut int64) {
	if c.row != nil {
		p.citeRow(c, ruledOut)
	}
	for k := c.from; k < c.to; k++ {
		if k-c.from+1 != c.target {
			p.need(p.inputs[k])
		}
	}
}

// citeRow adds to a row the bounds of its terms, which leaves a clause of their literals.
func (p *Prover) citeRow(c cause, ruledOut int64) {
	if len(c.row.Terms) == 0 && !c.row.Fleeting {
		return
	}
	pol, changed, clause := p.Pol().Add(c.row.ID), c.row.Fleeting, append(p.cited[:0], c.lit)
	for k, t := range c.row.Terms {
		least := p.rootMins[t.X]
		if at := p.inputs[int(c.from)+k]; k+1 == int(c.target) {
			least = ruledOut
		} else if at != 0 {
			least = p.trail[at].least
		}
		bound := p.Bound(t.X, least)
		pol.AddTimes(t.Coef, bound)
		changed, clause = changed || bound != 0, append(clause, p.Ge(t.X, least).Not())
	}
	for _, l := range c.row.If {
		clause = append(clause, l.Not())
	}
	for _, l := range p.inputs[c.to:c.end] {
		clause = append(clause, pb.Lit(l).Not())
	}
	if p.cited = clause; changed {
		pol.Conclude(clause)
	} else {
		pol.Discard()
	}
}

// CloseBy closes the case in hand by a derivation that some true literals break, perhaps after unit propagation
// on the helpers. That is far quicker to check than leaving the derivation to unit propagation.
func (p *Prover) CloseBy(pol *pb.Pol, lits []pb.Lit, helpers ...pb.ID) bool {
	clause := p.cited[:0]
	for _, l := range lits {
		clause = append(clause, l.Not())
	}
	p.cited = clause
	pol.Conclude(clause, helpers...)
	return p.Breaks(&pb.Row{If: lits, Sum: pb.Sum{Constant: number.Of(1)}})
}

// Rely gives the checker all that has been propagated. A justifier calls it if it builds a step of its own on
// the state after Propagate or within Suppose.
func (p *Prover) Rely() {
	for at := range p.trail {
		p.need(int32(at))
	}
}

// Learn takes in a literal that the checker has as a fact. No lemma may be in hand.
func (p *Prover) Learn(l pb.Lit) {
	if p.refuted || !p.set(l, cause{}, 0) {
		p.refuted = true
		p.undo(1)
		return
	}
	for _, e := range p.trail[1:] {
		if e.lit == pb.True {
			p.rootMins[e.x], p.minEntries[e.x] = p.mins[e.x], 0
			continue
		}
		p.litEntries[e.lit.Var()] = 0
		if m := p.Meaning(e.lit); m.Kind == pb.Equals && e.lit&1 == 1 {
			p.holes[m.X.Index()] = p.holes[m.X.Index()][:0]
			p.LearnGap(m.X, model.Interval{Min: m.Value, Max: m.Value})
		}
	}
	p.trail, p.inputs = p.trail[:1], p.inputs[:0]
}

// LearnGap takes in values of x, which is not negated, that a clause of the checker rules out.
func (p *Prover) LearnGap(x pb.Int, gap model.Interval) {
	if p.Min(x) < gap.Min && gap.Max < p.Max(x) {
		p.roots[x.Index()] = p.roots[x.Index()].Intersect(model.Domain{gap}.Complement())
		p.rootChanges[x.Index()]++
	}
}
