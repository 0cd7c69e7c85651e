package pb

import (
	"encoding/binary"
	"slices"

	"github.com/argogo-solver/argogo/internal/num/linear"
	"github.com/argogo-solver/argogo/internal/num/number"
)

// Term is Coef * X.
type Term struct {
	Coef number.Int
	X    Int
}

// Weighted is Coef if the literal is true, and otherwise 0.
type Weighted struct {
	Coef number.Int
	Lit  Lit
}

// Sum adds up integers, literals and a constant. As a statement, it says that it is at most 0.
// Its methods append, so only their results may be used afterwards.
type Sum struct {
	Terms    []Term
	Lits     []Weighted
	Constant number.Int
}

// Row is a constraint that the checker has: if all conditions hold, the sum is at most 0. The sum is in normal form.
type Row struct {
	If []Lit
	Sum
	ID ID
	// Defines says that the row only gives a literal its meaning.
	Defines bool
	// Split says that the checker has it as clauses, which it propagates faster. It then has no ID.
	Split bool
	// Ties says that it only ties a variable to the one that stands for it.
	Ties bool
	// Fleeting says that the checker may lose the row before the lemmas that are drawn from it.
	Fleeting bool
}

// Plus adds coef * x.
func (s Sum) Plus(coef int64, x Int) Sum {
	s.Terms = append(s.Terms, Term{number.Of(coef), x})
	return s
}

// PlusLit adds coef if the literal is true.
func (s Sum) PlusLit(coef int64, l Lit) Sum {
	s.Lits = append(s.Lits, Weighted{number.Of(coef), l})
	return s
}

// PlusConstant adds a number.
func (s Sum) PlusConstant(c int64) Sum {
	s.Constant = s.Constant.Add(number.Of(c))
	return s
}

// Minus subtracts a number.
func (s Sum) Minus(c int64) Sum {
	s.Constant = s.Constant.Sub(number.Of(c))
	return s
}

// PlusTimes adds a multiple of another sum.
func (s Sum) PlusTimes(factor number.Int, other Sum) Sum {
	s.Terms, s.Lits = slices.Grow(s.Terms, len(other.Terms)), slices.Grow(s.Lits, len(other.Lits))
	for _, t := range other.Terms {
		s.Terms = append(s.Terms, Term{t.Coef.Mul(factor), t.X})
	}
	for _, w := range other.Lits {
		s.Lits = append(s.Lits, Weighted{w.Coef.Mul(factor), w.Lit})
	}
	s.Constant = s.Constant.Add(other.Constant.Mul(factor))
	return s
}

// Neg returns the opposite sum, as a copy.
func (s Sum) Neg() Sum { return Sum{}.PlusTimes(number.Of(-1), s) }

// Not returns the sum that is at most 0 exactly when s is not.
func (s Sum) Not() Sum { return s.Neg().PlusConstant(1) }

// Count returns the number of true literals.
func Count(lits ...Lit) (s Sum) {
	s.Lits = make([]Weighted, 0, len(lits))
	for _, l := range lits {
		s = s.PlusLit(1, l)
	}
	return s
}

// Clause returns the sum that is at most 0 exactly when one of the literals is true.
func Clause(lits ...Lit) Sum { return Count(lits...).Not() }

// Normal returns an equal sum in normal form: each variable stands once and in ascending order, no constant
// stands as a variable, and the coefficients are positive.
func (f *Formula) Normal(s Sum) Sum {
	if f.isNormal(s) {
		return Sum{slices.Clip(s.Terms), slices.Clip(s.Lits), s.Constant}
	}
	ints := linear.Sum[Int]{Terms: make([]linear.Term[Int], 0, len(s.Terms))}
	lits := linear.Sum[Lit]{Terms: make([]linear.Term[Lit], 0, len(s.Lits)), Constant: s.Constant}
	addLit := func(coef number.Int, l Lit) {
		if l&1 == 1 {
			lits.Constant, coef = lits.Constant.Add(coef), coef.Neg()
		}
		if l.Var() == 0 {
			lits.Constant = lits.Constant.Add(coef)
		} else {
			lits.Terms = append(lits.Terms, linear.Term[Lit]{Coef: coef, Var: l &^ 1})
		}
	}
	for _, w := range s.Lits {
		addLit(w.Coef, w.Lit)
	}
	for _, t := range s.Terms {
		x := &f.ints[t.X.Index()]
		if t.X&1 == 1 {
			t.Coef = t.Coef.Neg()
		}
		if len(x.form) > 0 && !x.borrowed {
			ints.Terms = append(ints.Terms, linear.Term[Int]{Coef: t.Coef, Var: t.X &^ 1})
			continue
		}
		lits.Constant = lits.Constant.Sub(t.Coef.Mul(x.tops[1]))
		for _, w := range x.form {
			addLit(t.Coef.Mul(w.Coef), w.Lit)
		}
	}
	normal := Sum{make([]Term, 0, len(ints.Terms)), make([]Weighted, 0, len(lits.Terms)), lits.Constant}
	for _, t := range ints.Normalize().Terms {
		if t.Coef.Sign() < 0 {
			t.Var = t.Var.Neg()
		}
		normal.Terms = append(normal.Terms, Term{t.Coef.Abs(), t.Var})
	}
	for _, w := range lits.Normalize().Terms {
		if w.Coef.Sign() < 0 {
			normal.Constant, w.Var = normal.Constant.Add(w.Coef), w.Var.Not()
		}
		normal.Lits = append(normal.Lits, Weighted{w.Coef.Abs(), w.Var})
	}
	normal.Terms, normal.Lits = slices.Clip(normal.Terms), slices.Clip(normal.Lits)
	return normal
}

func (f *Formula) isNormal(s Sum) bool {
	for k, t := range s.Terms {
		if x := &f.ints[t.X.Index()]; t.Coef.Sign() <= 0 || len(x.form) == 0 || x.borrowed || k > 0 && t.X.Index() <= s.Terms[k-1].X.Index() {
			return false
		}
	}
	for k, w := range s.Lits {
		if w.Coef.Sign() <= 0 || w.Lit.Var() == 0 || k > 0 && w.Lit.Var() <= s.Lits[k-1].Lit.Var() {
			return false
		}
	}
	return true
}

// opposite is Normal(s.Not()) for a sum in normal form.
func (f *Formula) opposite(s Sum) Sum {
	not := Sum{slices.Clone(s.Terms), slices.Clone(s.Lits), number.Of(1).Sub(s.Constant)}
	for k := range not.Terms {
		not.Terms[k].X ^= 1
	}
	for k, w := range not.Lits {
		not.Lits[k].Lit, not.Constant = w.Lit.Not(), not.Constant.Sub(w.Coef)
	}
	return f.Normal(not)
}

// AppendKey appends bytes that differ for any two sums in normal form.
func (s Sum) AppendKey(key []byte) []byte {
	for _, t := range s.Terms {
		key = binary.AppendUvarint(append(appendNumber(key, t.Coef), 'x'), uint64(t.X))
	}
	for _, w := range s.Lits {
		key = binary.AppendUvarint(append(appendNumber(key, w.Coef), 'l'), uint64(w.Lit))
	}
	return appendNumber(key, s.Constant)
}
