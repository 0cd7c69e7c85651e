package pb

import (
	"slices"
	"strconv"

	"github.com/argogo-solver/argogo/internal/num/number"
)

// Pol is a derivation by cutting planes that is being put together. Other steps may be written meanwhile.
type Pol struct {
	f    *Formula
	text []byte
}

// Pol starts a derivation from 0 >= 0.
func (f *Formula) Pol() *Pol {
	last := len(f.spare) - 1
	if last < 0 {
		return &Pol{f: f}
	}
	p := f.spare[last]
	f.spare = f.spare[:last]
	return p
}

// Add adds a constraint.
func (p *Pol) Add(id ID) *Pol { return p.AddTimes(number.Of(1), id) }

// AddTimes adds a multiple of a constraint. The factor must not be negative.
func (p *Pol) AddTimes(factor number.Int, id ID) *Pol {
	if id == 0 || factor.Is(0) {
		return p
	}
	first := len(p.text) == 0
	p.text = strconv.AppendInt(append(p.text, ' '), int64(id), 10)
	return p.scaleAndAdd(factor, first)
}

// AddAxiom adds a multiple of "the literal is at least 0".
func (p *Pol) AddAxiom(factor number.Int, l Lit) *Pol {
	if l.Var() == 0 || factor.Is(0) {
		return p
	}
	first := len(p.text) == 0
	p.text = p.f.appendLit(append(p.text, ' '), l)
	return p.scaleAndAdd(factor, first)
}

func (p *Pol) scaleAndAdd(factor number.Int, first bool) *Pol {
	if p.Times(factor); !first {
		p.text = append(p.text, " +"...)
	}
	return p
}

func (p *Pol) apply(operand number.Int, operator byte) *Pol {
	if len(p.text) > 0 && !operand.Is(1) {
		p.text = append(appendNumber(append(p.text, ' '), operand), ' ', operator)
	}
	return p
}

// Times multiplies by a positive number.
func (p *Pol) Times(factor number.Int) *Pol { return p.apply(factor, '*') }

// Divide divides by a positive number, and rounds up.
func (p *Pol) Divide(divisor number.Int) *Pol { return p.apply(divisor, 'd') }

// Saturate lowers each coefficient to the degree.
func (p *Pol) Saturate() *Pol {
	if len(p.text) > 0 {
		p.text = append(p.text, " s"...)
	}
	return p
}

// Weaken drops a literal's variable.
func (p *Pol) Weaken(l Lit) *Pol {
	if len(p.text) > 0 && l.Var() != 0 {
		p.text = append(p.f.appendLit(append(p.text, ' '), l&^1), " w"...)
	}
	return p
}

// Done writes the derivation, whose result passes. The Pol must not be used afterwards.
func (p *Pol) Done() (id ID) {
	if f := p.f; len(p.text) > 0 {
		id = f.passing(f.finish(append(append(f.out.Line(), "pol"...), p.text...)))
	}
	p.Discard()
	return id
}

// Discard is Done without writing anything.
func (p *Pol) Discard() { p.text, p.f.spare = p.text[:0], append(p.f.spare, p) }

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
	row, pol := f.Combined(multiples...), f.Pol()
	for _, m := range multiples {
		pol.AddTimes(m.Factor, m.Row.ID)
	}
	row.ID = pol.Done()
	return row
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
	rounded := &Row{If: row.If, ID: f.Pol().Add(row.ID).Divide(divisor).Done()}
	for _, t := range row.Terms {
		rounded.Terms = append(rounded.Terms, Term{t.Coef.Div(divisor), t.X})
	}
	for _, w := range row.Lits {
		rounded.Lits = append(rounded.Lits, Weighted{w.Coef.Div(divisor), w.Lit})
	}
	rounded.Constant = row.Constant.Neg().Div(divisor).Neg()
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
