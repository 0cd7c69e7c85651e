package justify

import (
	"iter"
	"slices"
	"sort"

	"github.com/argogo-solver/argogo/internal/base/grow"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/proof/pb"
)

// entry is one change to the state: a bound, or a literal that no bound decides.
type entry struct {
	// A bound says x >= least, and replaces the older one. For a literal, lit is not pb.True.
	x            pb.Int
	lit          pb.Lit
	least, older int64
	olderEntry   int32
	cause
	// source is 0 if the entry follows from the premises alone. A literal that the lemma must be able to
	// propagate has a number of its own, and what follows from one has indirect.
	source int32
	needed bool
}

const (
	indirect = -1
	// refuted is indirect for the negation of a supposition.
	refuted = -2
)

// cause is the row, if any, and the entries from which a change follows.
type cause struct {
	row *pb.Row
	// Prover.inputs[from:to] starts with the bound of each of the row's terms. Entry 0 is the root.
	from, to int32
	// target is the term that the change bounds, counted from 1.
	target int32
	// Prover.inputs[to:end] has the true literals of the row's sum, and lit is the one that the change sets.
	end int32
	lit pb.Lit
}

type hole struct {
	value int64
	entry int32
}

// state is the root domains, narrowed by the negation of a lemma and by what follows from that.
type state struct {
	// These are indexed by pb.Int.
	mins, rootMins []int64
	minEntries     []int32
	// These are indexed by pb.Int.Index, and are about integers that are not negated.
	roots []model.Domain
	holes [][]hole
	// rootChanges counts the gaps that each has gained.
	rootChanges []int64
	// These are indexed by pb.Lit.Var. A value is 1 for true and -1 for false.
	values     []int8
	litEntries []int32

	trail  []entry
	inputs []int32
}

// cover makes room for the integers and literals that have been made since.
func (p *Prover) cover() {
	for x := pb.Int(len(p.mins)); x.Index() < p.NumInts(); x++ {
		p.mins, p.rootMins, p.minEntries = append(p.mins, p.Least(x)), append(p.rootMins, p.Least(x)), append(p.minEntries, 0)
		if !x.Negated() {
			p.roots, p.holes, p.rootChanges = append(p.roots, p.Domain(x)), append(p.holes, nil), append(p.rootChanges, 0)
		}
	}
	if missing := p.NumVars() - len(p.values); missing > 0 {
		p.values, p.litEntries = grow.By(p.values, missing), grow.By(p.litEntries, missing)
	}
}

// Min returns the least value that x can have.
func (p *Prover) Min(x pb.Int) int64 {
	if int(x) >= len(p.mins) {
		p.cover()
	}
	return p.mins[x]
}

// Max returns the greatest value that x can have.
func (p *Prover) Max(x pb.Int) int64 { return -p.Min(x.Neg()) }

// IsFixed reports whether x has one value left.
func (p *Prover) IsFixed(x pb.Int) bool { return p.Min(x) == p.Max(x) }

func orient(x pb.Int, v int64) int64 {
	if x.Negated() {
		return -v
	}
	return v
}

// holeEntry returns the entry that removed a value, or 0.
func (p *Prover) holeEntry(x pb.Int, v int64) int32 {
	for _, h := range p.holes[x.Index()] {
		if h.value == orient(x, v) {
			return h.entry
		}
	}
	return 0
}

// Contains reports whether x can have the value.
func (p *Prover) Contains(x pb.Int, v int64) bool {
	return p.Min(x) <= v && v <= p.Max(x) && p.roundUp(x, v) == v && p.holeEntry(x, v) == 0
}

// roundUp returns the least value from v on that x has at the root, or v if there is none.
func (p *Prover) roundUp(x pb.Int, v int64) int64 {
	d, u := p.roots[x.Index()], orient(x, v)
	if len(d) == 1 {
		return v
	}
	i := sort.Search(len(d), func(i int) bool { return d[i].Max >= u })
	switch {
	case i == len(d) || i == 0 || d[i].Min <= u:
		return v
	case x.Negated():
		return -d[i-1].Max
	}
	return d[i].Min
}

// Values yields the values that x can have, in ascending order.
func (p *Prover) Values(x pb.Int) iter.Seq[int64] {
	return func(yield func(int64) bool) {
		for v := p.Min(x); v <= p.Max(x); v = p.roundUp(x, v+1) {
			if p.holeEntry(x, v) == 0 && !yield(v) {
				return
			}
		}
	}
}

// IsTrue reports whether the literal is known to be true.
func (p *Prover) IsTrue(l pb.Lit) bool {
	switch m := p.Meaning(l); {
	case m.Kind == pb.AtLeast && l&1 == 0:
		return p.Min(m.X) >= m.Value
	case m.Kind == pb.AtLeast:
		return p.Max(m.X) < m.Value
	case m.Kind == pb.Equals && l&1 == 0:
		return p.Min(m.X) == m.Value && p.Max(m.X) == m.Value
	case m.Kind == pb.Equals:
		return !p.Contains(m.X, m.Value)
	}
	if l.Var() >= len(p.values) {
		p.cover()
	}
	return p.values[l.Var()] == sign(l)
}

// IsFalse reports whether the literal is known to be false.
func (p *Prover) IsFalse(l pb.Lit) bool { return p.IsTrue(l.Not()) }

func sign(l pb.Lit) int8 { return 1 - 2*int8(l&1) }

// addInputs adds the entries that make a literal true to the inputs.
func (p *Prover) addInputs(l pb.Lit) {
	switch m := p.Meaning(l); {
	case m.Kind == pb.AtLeast:
		p.inputs = append(p.inputs, p.minEntries[m.X^pb.Int(l&1)])
	case l.Var() < len(p.values) && p.values[l.Var()] == sign(l):
		p.inputs = append(p.inputs, p.litEntries[l.Var()])
	case l&1 == 0:
		p.inputs = append(p.inputs, p.minEntries[m.X], p.minEntries[m.X.Neg()])
	case m.Value < p.Min(m.X):
		p.inputs = append(p.inputs, p.minEntries[m.X])
	case m.Value > p.Max(m.X):
		p.inputs = append(p.inputs, p.minEntries[m.X.Neg()])
	}
}

// undo takes back the changes from the given entry on.
func (p *Prover) undo(length int) {
	for _, e := range slices.Backward(p.trail[length:]) {
		if e.lit == pb.True {
			p.mins[e.x], p.minEntries[e.x] = e.older, e.olderEntry
			continue
		}
		p.values[e.lit.Var()] = 0
		if m := p.Meaning(e.lit); m.Kind == pb.Equals && e.lit&1 == 1 {
			p.holes[m.X.Index()] = p.holes[m.X.Index()][:len(p.holes[m.X.Index()])-1]
		}
	}
	p.trail = p.trail[:length]
}

// HasValueIn reports whether x has one of the values at the root.
func (p *Prover) HasValueIn(x pb.Int, values model.Interval) bool {
	return p.roundUp(x, max(values.Min, p.Min(x))) <= min(values.Max, p.Max(x))
}
