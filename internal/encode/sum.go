package encode

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/exact"
	"github.com/argogo-solver/argogo/internal/num/interval"
	"github.com/argogo-solver/argogo/internal/num/linear"
	"github.com/argogo-solver/argogo/internal/num/number"
)

type sum = linear.Sum[model.Var]

// Int is an integer expression. It may be undefined, as a division by zero is. That makes any Int that needs
// it undefined, and the nearest Bool around it false.
type Int struct {
	sum     *sum
	defined Bool
}

// Variable returns a variable of the model as an expression.
func Variable(v model.Var) Int { return Int{sum: linear.Single(v)} }

// Constant returns a known number as an expression.
func Constant(n number.Int) Int { return Int{sum: &sum{Constant: n}} }

func undefined() Int { return Int{&sum{}, False} }

// Defined holds where x has a value.
func (x Int) Defined() Bool { return x.defined }

// Value returns the value of x in a solution in which it is defined.
func (x Int) Value(values []int64) number.Int { return x.sum.Value(values) }

// AppendVars appends the variables that x adds up.
func (x Int) AppendVars(vars []model.Var) []model.Var {
	for _, t := range x.sum.Terms {
		vars = append(vars, t.Var)
	}
	return vars
}

// Term is Coef * Of.
type Term struct {
	Coef number.Int
	Of   Int
}

// Sum returns the constant plus the terms.
func (e *Encoder) Sum(constant number.Int, terms ...Term) Int {
	total := &sum{Terms: make([]linear.Term[model.Var], 0, len(terms)), Constant: constant}
	var needs []Bool
	for _, t := range terms {
		if total.Add(t.Coef, t.Of.sum); t.Of.defined != True {
			needs = append(needs, t.Of.defined)
		}
	}
	return Int{e.computable(total.Normalize()), e.And(needs...)}
}

// Sub returns a - b.
func (e *Encoder) Sub(a, b Int) Int {
	return Int{e.computable(a.sum.Minus(b.sum)), e.And(a.defined, b.defined)}
}

// computable returns s, or a free variable if a number in it was too large to compute.
func (e *Encoder) computable(s *sum) *sum {
	if s.Known() {
		return s
	}
	e.omit(tooLarge)
	return linear.Single(e.Model.NewVar("", model.Integers()))
}

// A shared sum is copied into each sum that uses it, since the solver is strongest on whole sums.
// Running totals would make that quadratic. So copies of more than shortSum terms draw on a
// credit, which each use raises by shortSum, and without credit the sum becomes a variable.
const (
	shortSum          = 8
	initialCopyCredit = 200_000
)

// Reuse is for a front end that keeps the Int of each subexpression. Before each use of one, it replaces
// it with the equal one that Reuse returns.
func (e *Encoder) Reuse(x Int) Int {
	if size := len(x.sum.Terms); size > shortSum && size > e.copyCredit {
		x.sum = linear.Single(e.Var(x))
	}
	e.copyCredit += shortSum - len(x.sum.Terms)
	return x
}

// Var returns a variable that equals x where x is defined.
func (e *Encoder) Var(x Int) model.Var { return e.variableFor(x.sum) }

func (e *Encoder) variables(xs []Int) []model.Var {
	vars := make([]model.Var, len(xs))
	for i, x := range xs {
		vars[i] = e.Var(x)
	}
	return vars
}

func (e *Encoder) variableFor(s *sum) model.Var {
	if v, alone := s.Variable(); alone {
		return v
	}
	if len(s.Terms) == 0 {
		if value, fits := asValue(s.Constant); fits {
			return e.Model.Constant(value)
		}
		e.omit(tooLarge)
	}
	v, isNew := e.auxiliary('=', True, model.Enclosing(e.hull(s)), s)
	if isNew {
		e.requireZero(model.True, s.Minus(linear.Single(v)))
	}
	return v
}

// auxiliary returns the variable for a linear operation. If it is new, the caller defines it.
func (e *Encoder) auxiliary(operation byte, condition Bool, d model.Domain, operands ...*sum) (v model.Var, isNew bool) {
	e.key = condition.appendKey(append(e.key[:0], operation))
	for _, s := range operands {
		e.key = s.AppendKey(e.key)
	}
	e.lookups++
	v, found := e.auxiliaries[string(e.key)]
	if !found {
		v = e.Model.NewVar("", d)
		e.auxiliaries[string(e.key)] = v
		// If an operand has no bound, the question was open-ended before this variable came.
		if !d.Bounded() && !slices.ContainsFunc(operands, func(s *sum) bool { return !e.hull(s).Bounded() }) {
			e.noteHarm()
		}
	}
	return v, !found
}

func (e *Encoder) requireZero(guard model.Lit, s *sum) { e.RequireIf(guard, e.compare(s, model.Eq)) }

func (e *Encoder) hull(s *sum) interval.Interval {
	// Nearly all sums are of a few small numbers, which add up in a machine word.
	const small, few = 1 << 24, 1 << 12
	lo, fits := s.Constant.Int64()
	if !fits || exact.Abs(lo) > small || len(s.Terms) > few {
		return s.Hull(e.hullOf)
	}
	hi := lo
	for _, t := range s.Terms {
		coef, fits := t.Coef.Int64()
		d := e.domain(t.Var)
		if !fits || max(exact.Abs(coef), -d.Min(), d.Max()) > small {
			return s.Hull(e.hullOf)
		}
		lo, hi = lo+min(coef*d.Min(), coef*d.Max()), hi+max(coef*d.Min(), coef*d.Max())
	}
	return interval.Between(lo, hi)
}

// values returns a domain that holds the values of a sum.
func (e *Encoder) values(s *sum) model.Domain {
	if v, alone := s.Variable(); alone && len(e.domain(v)) <= maxHoles {
		return e.domain(v)
	}
	return model.Enclosing(e.hull(s))
}

// asValue returns a number as one that a variable can take, if it is.
func asValue(n number.Int) (int64, bool) { return interval.Point(n).Hi.Within(model.MaxValue) }

// withSignOf returns a positive divisor with the sign of the first coefficient.
func withSignOf(s *sum, divisor number.Int) number.Int {
	if s.Terms[0].Coef.Sign() < 0 {
		return divisor.Neg()
	}
	return divisor
}
