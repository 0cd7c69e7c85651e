package pb

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/argogo-solver/argogo/internal/base/grow"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/number"
)

// Header starts each proof.
const Header = "pseudo-Boolean proof version 3.0"

// Begin ends the problem, and starts its proof.
func (f *Formula) Begin(proof *Stream) error {
	err := f.out.Flush()
	if !f.proving {
		f.start(proof)
	}
	return err
}

func (f *Formula) start(proof *Stream) {
	f.out, f.proving, f.remembered = proof, true, map[uint64]ID{}
	proof.Put(fmt.Appendf(proof.Line(), "%s\nf %d;\n", Header, f.last))
	for i := range f.ints {
		for n, k := &f.ints[i], 1; !n.ordered && k < len(n.thresholds); k++ {
			f.link(n, k)
		}
	}
}

// linkNeighbours lets unit propagation pass between a new threshold and the others.
func (f *Formula) linkNeighbours(n *integer, k int) {
	for _, upper := range [2]int{k, k + 1} {
		if f.proving && upper < len(n.thresholds) {
			f.link(n, upper)
		}
	}
}

// link derives the clause by which a threshold implies the one below, in the place of an earlier one.
func (f *Formula) link(n *integer, k int) {
	t := &n.thresholds[k]
	f.Drop(t.link)
	if t.link = 0; k > 0 {
		lower := n.thresholds[k-1]
		t.link = f.Pol().Add(t.rows[0]).Add(lower.rows[1]).Saturate().Divide(number.Of(t.value - lower.value + 1)).Done()
		f.passings = f.passings[:len(f.passings)-1]
	}
}

// Bound returns the constraint by which the literal Ge(x, v) makes the form of x at least v. Adding it to a row
// puts that literal in the place of x. The v must not lie above the greatest value.
func (f *Formula) Bound(x Int, v int64) ID {
	n, side := &f.ints[x.Index()], x&1
	if v <= f.Least(x) {
		return [2]ID{0, n.ceiling}[side]
	}
	if n.ordered && len(n.form) == 1 {
		return 0
	}
	l := f.Ge(x, v)
	if x.Negated() {
		v = 1 - v
	}
	k := n.seek(v)
	t := &n.thresholds[k]
	if t.rows[side] == 0 {
		bound := t.value
		if x.Negated() {
			if bound = -n.domain.Min(); k > 0 {
				bound = -n.thresholds[k-1].value
			}
		}
		t.rows[side] = f.Keep(f.Propagates(Sum{}.Plus(-1, x).PlusConstant(bound), l))
	}
	return t.rows[side]
}

// NoteGap takes in that a clause rules out some values of x. Unit propagation would not draw from that clause
// that their literals are false.
func (f *Formula) NoteGap(x Int, gap model.Interval) {
	n := &f.ints[x.Index()]
	n.gaps = n.gaps.Union(model.Domain{gap})
	for _, v := range slices.Sorted(maps.Keys(n.equals)) {
		if gap.Min <= v && v <= gap.Max {
			f.Keep(f.Lemma(n.equals[v].Not()))
		}
	}
}

// IsOrdered reports whether the form of x is its thresholds.
func (f *Formula) IsOrdered(x Int) bool { return f.ints[x.Index()].ordered }

// Propagates derives a row whose negation unit propagation refutes.
func (f *Formula) Propagates(s Sum, conditions ...Lit) ID {
	row := f.newRow(s, conditions)
	if row == nil {
		return 0
	}
	f.deleteSpent()
	return f.passing(f.finish(f.appendRow(append(f.out.Line(), "rup "...), row.If, row.Sum)))
}

// Refuting derives a row by contradiction. The steps get its negation, may define nothing and remember
// nothing, and must leave a conflict to unit propagation. What they derive is gone afterwards.
func (f *Formula) Refuting(s Sum, conditions []Lit, steps func(negation ID)) ID {
	row := f.newRow(s, conditions)
	if row == nil && slices.Contains(conditions, False) {
		return 0
	} else if row == nil {
		return f.Trivial(f.Normal(s))
	}
	f.deleteSpent()
	f.out.Put(append(f.appendRow(append(f.out.Line(), "pbc "...), row.If, row.Sum), " : subproof\n"...))
	f.last++
	before := len(f.passings)
	steps(f.last)
	f.Lemma()
	f.passings = f.passings[:before]
	return f.passing(f.finish(append(f.out.Line(), "qed"...)))
}

// Lemma derives a clause whose negation unit propagation refutes.
func (f *Formula) Lemma(lits ...Lit) ID {
	f.deleteSpent()
	line, needed := f.appendClause(append(f.out.Line(), "rup "...), lits)
	if !needed {
		return 0
	}
	return f.passing(f.finish(line))
}

// Weakened derives a clause whose negation breaks a constraint, perhaps after unit propagation on the helpers.
// The checker needs no search for that, and propagates a clause far faster than a row.
func (f *Formula) Weakened(id ID, lits []Lit, helpers ...ID) ID {
	rule := "ia "
	if len(helpers) > 0 {
		rule = "rup "
	}
	line, needed := f.appendClause(append(f.out.Line(), rule...), lits)
	if !needed {
		return 0
	}
	if line = append(line, " :"...); len(helpers) > 0 {
		line = append(line, " ~"...)
	}
	for _, helper := range helpers {
		if helper != 0 {
			line = strconv.AppendInt(append(line, ' '), int64(helper), 10)
		}
	}
	return f.passing(f.finish(strconv.AppendInt(append(line, ' '), int64(id), 10)))
}

// appendClause returns false if the clause has the literal True.
func (f *Formula) appendClause(line []byte, lits []Lit) ([]byte, bool) {
	for i, l := range lits {
		switch {
		case l == True:
			return nil, false
		case l != False && !f.repeats(lits, i):
			line = append(f.appendLit(append(line, "1 "...), l), ' ')
		}
	}
	return append(line, ">= 1"...), true
}

// repeats reports whether lits[i] has come before. It must be asked for each place in turn.
func (f *Formula) repeats(lits []Lit, i int) bool {
	l := lits[i]
	if int(l) >= len(f.places) {
		f.places = grow.By(f.places, 2*len(f.meanings)-len(f.places))
	}
	if at := int(f.places[l]); at < i && lits[at] == l {
		return true
	}
	f.places[l] = int32(i)
	return false
}

// Tautology derives 0 >= 0, for a place that needs the number of a constraint.
func (f *Formula) Tautology() ID { return f.finish(append(f.out.Line(), "rup >= 0"...)) }

// Text names literals as the files do.
func (f *Formula) Text(lits []Lit) string {
	var text []byte
	for _, l := range lits {
		if l != False {
			text = f.appendLit(append(text, ' '), l)
		}
	}
	return strings.TrimSpace(string(text))
}
