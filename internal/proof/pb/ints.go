package pb

import (
	"math/bits"
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/number"
)

// Int is an integer of the formula, or its negation.
type Int int32

// Neg returns -x.
func (x Int) Neg() Int { return x ^ 1 }

// Index numbers the integers from 0, in the order of their making.
func (x Int) Index() int { return int(x >> 1) }

// Negated reports whether x is the negation of an integer as it was made.
func (x Int) Negated() bool { return x&1 == 1 }

// An integer is a constant plus the weights of its form's true literals. With few values, those are the
// literals "at least v" (the order encoding). With many, they are bits, and the others are defined when needed.
type integer struct {
	domain model.Domain
	form   []Weighted
	// tops has the greatest values that any values of the form's literals give x and -x.
	tops [2]number.Int
	// ordered says that the form is the thresholds, and borrowed that it is one literal with another meaning.
	ordered, borrowed bool
	// ceiling keeps the bits from passing the greatest value.
	ceiling ID
	// thresholds ascend.
	thresholds []threshold
	equals     map[int64]Lit
	// gaps has the values between the bounds that the proof has ruled out.
	gaps model.Domain
	// parts has the two rows that tie a sum to its terms.
	parts []*Row
}

// threshold is the literal "at least value". The rows say what its being true and false mean for the form.
type threshold struct {
	value int64
	lit   Lit
	rows  [2]ID
	// link is the clause by which it implies the threshold below.
	link ID
}

// NewInt adds an integer to the problem. Its domain must have bounds.
func (f *Formula) NewInt(d model.Domain) Int {
	if d.Empty() {
		f.Require(Clause())
		d = model.Range(0, 0)
	}
	x, n := Int(2*len(f.ints)), integer{domain: d, ordered: d.Size() <= f.OrderLimit || d.Size() <= 2 || f.Ordered[len(f.ints)]}
	if n.ordered {
		previous := d.Min()
		for v := range d.All {
			if v > previous {
				l := f.newLit(Meaning{v, x, AtLeast})
				n.form, n.thresholds = append(n.form, Weighted{number.Of(v - previous), l}), append(n.thresholds, threshold{value: v, lit: l})
			}
			previous = v
		}
	} else {
		for k := range bits.Len64(uint64(d.Max() - d.Min())) {
			n.form = append(n.form, Weighted{number.Of(1 << k), f.newLit(Meaning{int64(k), x, Bit})})
		}
	}
	f.add(n, number.Of(d.Min()))
	for k := 1; k < len(n.thresholds); k++ {
		f.implyOne(n.thresholds[k].lit, n.thresholds[k-1].lit)
	}
	if !n.ordered {
		if ceiling := f.Require(Sum{}.Plus(1, x).Minus(d.Max())); ceiling != nil {
			f.ints[x.Index()].ceiling = ceiling.ID
		}
		for k := 1; k < len(d); k++ {
			f.Require(Clause(f.Le(x, d[k-1].Max), f.Ge(x, d[k].Min)))
		}
	}
	return x
}

func (f *Formula) add(n integer, least number.Int) Int {
	n.tops = [2]number.Int{least, least.Neg()}
	for _, w := range n.form {
		n.tops[0] = n.tops[0].Add(w.Coef)
	}
	f.ints = append(f.ints, n)
	return Int(2 * (len(f.ints) - 1))
}

// Total returns an integer that equals a sum, and false if that could leave the range of values. It costs
// no variable, and may be made in the proof too.
func (f *Formula) Total(s Sum) (Int, bool) {
	if s = f.Normal(s); len(s.Terms) == 1 && len(s.Lits) == 0 && s.Terms[0].Coef.Is(1) && s.Constant.Is(0) {
		return s.Terms[0].X, true
	}
	n, least := integer{form: slices.Clone(s.Lits)}, f.Excess(f.Normal(s.Neg())).Neg()
	for _, t := range s.Terms {
		for _, w := range f.ints[t.X.Index()].form {
			n.form = append(n.form, Weighted{t.Coef.Mul(w.Coef), w.Lit ^ Lit(t.X&1)})
		}
	}
	lo, loFits := least.Int64()
	hi, hiFits := f.Excess(s).Int64()
	if !loFits || !hiFits || lo < -model.MaxValue || hi > model.MaxValue {
		return 0, false
	}
	if n.domain = model.Range(lo, hi); len(n.form) == 1 {
		n.domain, n.ordered, n.borrowed = model.Values(lo, hi), true, true
		n.thresholds = []threshold{{value: hi, lit: n.form[0].Lit}}
	}
	f.pinTouched()
	x := f.add(n, least)
	gap := Sum{}.PlusTimes(number.Of(1), s).Plus(-1, x)
	f.ints[x.Index()].parts = []*Row{{Sum: f.Normal(gap)}, {Sum: f.Normal(gap.Neg())}}
	return x, true
}

// Parts returns the two rows that tie a Total to its sum, and none for any other integer.
func (f *Formula) Parts(x Int) []*Row { return f.ints[x.Index()].parts }

// Domain returns the values that x was made with.
func (f *Formula) Domain(x Int) model.Domain {
	if x.Negated() {
		return f.ints[x.Index()].domain.Negated()
	}
	return f.ints[x.Index()].domain
}

// Least returns the least value that x was made with.
func (f *Formula) Least(x Int) int64 {
	if x.Negated() {
		return -f.ints[x.Index()].domain.Max()
	}
	return f.ints[x.Index()].domain.Min()
}

// seek returns the place of the first threshold that is at least v.
func (n *integer) seek(v int64) int {
	lo, hi := 0, len(n.thresholds)
	for lo < hi {
		if middle := int(uint(lo+hi) / 2); n.thresholds[middle].value < v {
			lo = middle + 1
		} else {
			hi = middle
		}
	}
	return lo
}

// Ge returns the literal x >= v.
func (f *Formula) Ge(x Int, v int64) Lit {
	switch {
	case v <= f.Least(x):
		return True
	case v > -f.Least(x.Neg()):
		return False
	case x.Negated():
		return f.Ge(x.Neg(), 1-v).Not()
	}
	n := &f.ints[x.Index()]
	k := n.seek(v)
	if !n.ordered && (k == len(n.thresholds) || n.thresholds[k].value != v) {
		l := f.newLit(Meaning{v, x, AtLeast})
		rows := f.define(l, f.Normal(Sum{}.Plus(-1, x).PlusConstant(v)), false)
		n.thresholds = slices.Insert(n.thresholds, k, threshold{value: v, lit: l, rows: [2]ID{rows[0].ID, rows[1].ID}})
		f.defined++
		f.linkNeighbours(n, k)
	}
	if !n.ordered {
		f.touch(n.thresholds[k].lit)
	}
	return n.thresholds[k].lit
}

// Le returns the literal x <= v.
func (f *Formula) Le(x Int, v int64) Lit { return f.Ge(x, min(v, model.Infinity)+1).Not() }

// Eq returns the literal x = v.
func (f *Formula) Eq(x Int, v int64) Lit {
	if x.Negated() {
		x, v = x.Neg(), -v
	}
	n := &f.ints[x.Index()]
	if l, known := n.equals[v]; known {
		return l
	}
	switch {
	case !n.domain.Contains(v):
		return False
	case v == n.domain.Min():
		return f.Le(x, v)
	case v == n.domain.Max():
		return f.Ge(x, v)
	case n.equals == nil:
		n.equals = map[int64]Lit{}
	}
	above, below, equal := f.Ge(x, v), f.Le(x, v), f.newLit(Meaning{v, x, Equals})
	f.pinTouched()
	f.implyOne(equal, above)
	f.implyOne(equal, below)
	f.implyOne(equal.Not(), above.Not(), below.Not())
	if n.equals[v] = equal; n.gaps.Contains(v) {
		f.Keep(f.Lemma(equal.Not()))
	}
	return equal
}

// AppendValue appends the literals of an integer of the problem that are true when it has the value.
func (f *Formula) AppendValue(to []Lit, x Int, value int64) []Lit {
	n := &f.ints[x.Index()]
	for k, w := range n.form {
		if n.ordered && value < n.thresholds[k].value || !n.ordered && (value-n.domain.Min())>>k&1 == 0 {
			w.Lit = w.Lit.Not()
		}
		to = append(to, w.Lit)
	}
	return to
}
