// Package pb writes a pseudo-Boolean formula and its proof in VeriPB's format 3, in terms of integers,
// literals and rows. The files formula.go, ints.go, sum.go and flags.go say what those mean, so users must
// trust them. The others write proof steps, which the checker judges.
package pb

import (
	"math"
	"slices"
	"strconv"

	"github.com/argogo-solver/argogo/internal/num/number"
)

// Lit is a variable of the formula or its negation.
type Lit int32

// The constant literals.
const (
	True  Lit = 0
	False Lit = 1
)

// Not returns the opposite literal.
func (l Lit) Not() Lit { return l ^ 1 }

// Var numbers the literal's variable from 0.
func (l Lit) Var() int { return int(l >> 1) }

// ID is the checker's number for a constraint. 0 stands for one that holds for any values of its literals.
type ID int64

// Kind says what a variable means. It is the letter in its name.
type Kind byte

// The kinds.
const (
	AtLeast Kind = 'g'
	Equals  Kind = 'e'
	Bit     Kind = 'b'
	Flag    Kind = 'f'
)

// Meaning is what a positive literal says: X >= Value, X = Value, or that a bit of X or a flag is set.
type Meaning struct {
	Value int64
	X     Int
	Kind  Kind
}

// Formula writes the constraints of a problem, and after Begin the steps of its proof.
type Formula struct {
	// OrderLimit is the most values for which an integer gets a literal for each, and not bits.
	OrderLimit int64
	// Ordered has the Index of each integer that gets a literal for each value all the same.
	Ordered map[int]bool

	out     *Stream
	proving bool
	last    ID

	meanings []Meaning
	// names has each variable's name once it has been written, if that is short.
	names       []name
	ints        []integer
	flags       map[string]Lit
	definitions map[int][2]*Row

	// given is nil unless the problem is a user's file. origins has those of its rows that are still to come.
	given   *Given
	origins []Origin

	scratch
	collector
}

// New returns a formula that is written to out.
func New(out *Stream) *Formula {
	const orderLimit = 40
	return &Formula{
		OrderLimit: orderLimit, out: out, meanings: []Meaning{{Kind: Flag}}, names: make([]name, 1), collector: collector{holds: []int32{math.MinInt32 / 2}},
		flags: map[string]Lit{}, definitions: map[int][2]*Row{},
	}
}

// Meaning returns what the positive literal of l's variable says.
func (f *Formula) Meaning(l Lit) Meaning { return f.meanings[l.Var()] }

// NumVars returns a number above that of each variable.
func (f *Formula) NumVars() int { return len(f.meanings) }

// NumInts returns a number above the Index of each integer.
func (f *Formula) NumInts() int { return len(f.ints) }

func (f *Formula) newLit(m Meaning) Lit {
	if last := len(f.unused) - 1; last >= 0 && m.Kind == AtLeast {
		l := f.unused[last]
		f.meanings[l.Var()], f.names[l.Var()], f.unused = m, name{}, f.unused[:last]
		return l
	}
	f.meanings, f.names, f.holds = append(f.meanings, m), append(f.names, name{}), append(f.holds, 0)
	return Lit(2 * (len(f.meanings) - 1))
}

// appendLit names a literal by its meaning: x7g3 is "integer 7 is at least 3".
func (f *Formula) appendLit(to []byte, l Lit) []byte {
	if f.given != nil {
		if named, known := f.appendGivenLit(to, l); known {
			return named
		}
	}
	if l&1 == 1 {
		to = append(to, '~')
	}
	if f.given != nil {
		to = append(to, OwnPrefix...)
	}
	known, m, start := &f.names[l.Var()], f.meanings[l.Var()], len(to)
	if known.length > 0 {
		return append(to, known.text[:known.length]...)
	}
	if m.Kind != Flag {
		to = strconv.AppendInt(append(to, 'x'), int64(m.X.Index()), 10)
	}
	if to = strconv.AppendInt(append(to, byte(m.Kind)), m.Value, 10); len(to)-start <= len(known.text) {
		known.length = uint8(copy(known.text[:], to[start:]))
	}
	return to
}

type name struct {
	text   [15]byte
	length uint8
}

func appendNumber(to []byte, n number.Int) []byte {
	if small, fits := n.Int64(); fits && uint64(small) < 10 {
		return append(to, '0'+byte(small))
	} else if fits {
		return strconv.AppendInt(to, small, 10)
	}
	return append(to, n.String()...)
}

func (f *Formula) appendTerm(to []byte, coef number.Int, l Lit) []byte {
	return append(f.appendLit(append(appendNumber(to, coef), ' '), l), ' ')
}

// Excess returns the greatest value that any values of its literals give a sum in normal form.
func (f *Formula) Excess(s Sum) number.Int {
	most := s.Constant
	for _, t := range s.Terms {
		most = most.Add(t.Coef.Mul(f.ints[t.X.Index()].tops[t.X&1]))
	}
	for _, w := range s.Lits {
		most = most.Add(w.Coef)
	}
	return most
}

// appendRow writes a row as: the weights of the sum's false literals make up its excess, or a condition fails.
func (f *Formula) appendRow(to []byte, conditions []Lit, s Sum) []byte {
	for _, t := range s.Terms {
		for _, w := range f.ints[t.X.Index()].form {
			to = f.appendTerm(to, t.Coef.Mul(w.Coef), w.Lit.Not()^Lit(t.X&1))
		}
	}
	for _, w := range s.Lits {
		to = f.appendTerm(to, w.Coef, w.Lit.Not())
	}
	excess := f.Excess(s)
	for _, l := range conditions {
		to = f.appendTerm(to, excess, l.Not())
	}
	return appendNumber(append(to, ">= "...), excess)
}

// finish ends the line of a constraint, and returns its number.
func (f *Formula) finish(line []byte) ID {
	f.out.Put(append(line, ";\n"...))
	f.last++
	return f.last
}

// Require adds to the problem that the sum is at most 0 if all conditions hold. It returns nil if that says nothing.
func (f *Formula) Require(s Sum, conditions ...Lit) *Row {
	row := f.newRow(s, conditions)
	if f.given != nil {
		f.derive(row)
	} else if row != nil {
		row.ID = f.finish(f.appendRow(f.out.Line(), row.If, row.Sum))
	}
	return row
}

func (f *Formula) newRow(s Sum, conditions []Lit) *Row {
	if s = f.Normal(s); slices.Contains(conditions, False) || f.Excess(s).Sign() <= 0 {
		return nil
	}
	return &Row{If: slices.DeleteFunc(slices.Clone(conditions), func(l Lit) bool { return l == True }), Sum: s}
}

// Minimize states the objective.
func (f *Formula) Minimize(s Sum) {
	if f.proving {
		return
	}
	s = f.Normal(s)
	line, constant := append(f.out.Line(), "min: "...), s.Constant
	for _, t := range s.Terms {
		x := &f.ints[t.X.Index()]
		constant = constant.Sub(t.Coef.Mul(x.tops[t.X.Neg()&1]))
		for _, w := range x.form {
			line = f.appendTerm(line, t.Coef.Mul(w.Coef), w.Lit^Lit(t.X&1))
		}
	}
	if constant.Sign() != 0 {
		line = append(appendNumber(line, constant), ' ')
	}
	f.out.Put(append(line, ";\n"...))
}

// Comment writes a line for people into the problem. The text must have no line break.
func (f *Formula) Comment(text string) {
	if !f.proving {
		f.out.Put(append(append(append(f.out.Line(), "* "...), text...), '\n'))
	}
}
