package pb

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/num/number"
)

// Multiple is a row times a positive factor.
type Multiple struct {
	Factor number.Int
	Row    *Row
}

// Combined returns the sum of multiples of rows, without deriving it.
func (f *Formula) Combined(multiples ...Multiple) *Row {
	row := &Row{}
	for _, m := range multiples {
		row.If, row.Sum = append(row.If, m.Row.If...), row.PlusTimes(m.Factor, m.Row.Sum)
	}
	slices.Sort(row.If)
	row.If, row.Sum = slices.Compact(row.If), f.Normal(row.Sum)
	return row
}

// Combine derives the sum of multiples of rows.
func (f *Formula) Combine(multiples ...Multiple) *Row {
	row := f.Combined(multiples...)
	row.ID = f.PolOf(multiples...).Done()
	return row
}

// PolOf starts a derivation from the sum of multiples of rows.
func (f *Formula) PolOf(multiples ...Multiple) *Pol {
	pol := f.Pol()
	for _, m := range multiples {
		pol.AddTimes(m.Factor, m.Row.ID)
	}
	return pol
}

// Content returns the greatest common divisor of the coefficients, which is 0 if there are none.
func (s Sum) Content() (divisor number.Int) {
	for _, t := range s.Terms {
		divisor = divisor.GCD(t.Coef)
	}
	for _, w := range s.Lits {
		divisor = divisor.GCD(w.Coef)
	}
	return divisor
}

// Round divides a row by its content, which rounds the constant up.
func (f *Formula) Round(row *Row) *Row {
	divisor := row.Content()
	if divisor.Cmp(number.Of(1)) <= 0 {
		return row
	}
	rounded := &Row{If: row.If}
	for _, t := range row.Terms {
		rounded.Terms = append(rounded.Terms, Term{t.Coef.Div(divisor), t.X})
	}
	for _, w := range row.Lits {
		rounded.Lits = append(rounded.Lits, Weighted{w.Coef.Div(divisor), w.Lit})
	}
	rounded.Constant = row.Constant.Neg().Div(divisor).Neg()
	if len(row.If) == 0 {
		rounded.ID = f.Pol().Add(row.ID).Divide(divisor).Done()
		return rounded
	}
	// A condition may be a literal of the sum too, and dividing would then round away too much.
	rounded.ID = f.Refuting(rounded.Sum, row.If, func(negation ID) { f.Pol().AddTimes(divisor, negation).Add(row.ID).Done() })
	return rounded
}

// Pin returns a row in which some terms are replaced by lower bounds, whose literals join its conditions.
// The bounds must lie within the domains. A literal that counts as true joins them too.
func (f *Formula) Pin(row *Row, bound func(Int) (int64, bool), value func(Lit) (isTrue, pinned bool)) *Row {
	pinned, pol := &Row{If: slices.Clone(row.If), Sum: Sum{Constant: row.Constant}}, f.Pol().Add(row.ID)
	for _, t := range row.Terms {
		least, replaced := bound(t.X)
		if !replaced {
			pinned.Terms = append(pinned.Terms, t)
			continue
		}
		f.addExactBound(pol, t.Coef, t.X, least)
		pinned.If, pinned.Constant = append(pinned.If, f.Ge(t.X, least)), pinned.Constant.Add(t.Coef.Mul(number.Of(least)))
	}
	for _, w := range row.Lits {
		switch isTrue, replaced := value(w.Lit); {
		case !replaced:
			pinned.Lits = append(pinned.Lits, w)
		case isTrue:
			pinned.If, pinned.Constant = append(pinned.If, w.Lit), pinned.Constant.Add(w.Coef)
		default:
			pol.AddAxiom(w.Coef, w.Lit)
		}
	}
	pinned.If, pinned.ID = slices.DeleteFunc(pinned.If, func(l Lit) bool { return l == True }), pol.Done()
	return pinned
}

// addExactBound adds a multiple of Bound, and where that is 0, the axioms that cancel the form of x.
func (f *Formula) addExactBound(pol *Pol, factor number.Int, x Int, least int64) {
	if id := f.Bound(x, least); id != 0 || least > f.Least(x) {
		pol.AddTimes(factor, id)
		return
	}
	for _, w := range f.ints[x.Index()].form {
		pol.AddAxiom(factor.Mul(w.Coef), w.Lit^Lit(x&1))
	}
}

// CoefOf returns the coefficient of x in a sum in normal form, or 1 if x is no term of it.
func (s Sum) CoefOf(x Int) number.Int {
	for _, t := range s.Terms {
		if t.X == x {
			return t.Coef
		}
	}
	return number.Of(1)
}

// Trivial derives a sum in normal form that no values of its literals raise above 0.
func (f *Formula) Trivial(s Sum) ID {
	pol := f.Pol()
	for _, t := range s.Terms {
		for _, w := range f.ints[t.X.Index()].form {
			pol.AddAxiom(t.Coef.Mul(w.Coef), w.Lit.Not()^Lit(t.X&1))
		}
	}
	for _, w := range s.Lits {
		pol.AddAxiom(w.Coef, w.Lit.Not())
	}
	if spare := f.Excess(s).Neg(); spare.Sign() > 0 && len(pol.text) > 0 {
		pol.text = append(appendNumber(append(pol.text, ' '), spare), " -"...)
	}
	return pol.Done()
}

// InLiterals returns the same sum with a literal in the place of each integer that has only one.
func (f *Formula) InLiterals(s Sum) Sum {
	same := Sum{Lits: slices.Clone(s.Lits), Constant: s.Constant}
	for _, t := range s.Terms {
		if n := &f.ints[t.X.Index()]; len(n.form) == 1 {
			same.Lits = append(same.Lits, Weighted{t.Coef.Mul(n.form[0].Coef), n.form[0].Lit ^ Lit(t.X&1)})
			same.Constant = same.Constant.Sub(t.Coef.Mul(n.tops[t.X.Neg()&1]))
		} else {
			same.Terms = append(same.Terms, t)
		}
	}
	return f.Normal(same)
}

// RootBound derives x >= v with no literal in its way, given that the checker has that as a fact.
func (f *Formula) RootBound(x Int, v int64) ID {
	return f.Once(Key(-3, int64(x), v), func() ID {
		bound := f.Bound(x, v)
		return f.Refuting(Sum{}.Plus(-1, x).PlusConstant(v), nil, func(negation ID) { f.Pol().Add(negation).Add(bound).Done() })
	})
}
