// Package omega decides whether linear inequalities have a solution in integers, by eliminating one variable after
// the other (Pugh's Omega test). Unlike search it needs no bounds, but it only suits small systems.
package omega

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/num/linear"
	"github.com/argogo-solver/argogo/internal/num/number"
)

type (
	// Var is any number that the caller gives a variable.
	Var int32
	// Sum is in normal form.
	Sum = linear.Sum[Var]
	// Values has 0 for a variable that it lacks.
	Values map[Var]number.Int
)

// Of returns the value of a sum.
func (v Values) Of(s *Sum) number.Int {
	total := s.Constant
	for _, t := range s.Terms {
		total = total.Add(t.Coef.Mul(v[t.Var]))
	}
	return total
}

// Result has a solution or a core, or neither if the test gave up.
type Result struct {
	Values Values
	// Core has the places of inequalities that have no solution together.
	Core []int
}

// Solve looks for integers that make each sum at most 0. It tells spend of its work, and gives up if that returns false.
func Solve(sums []*Sum, spend func(work int) bool) Result {
	rows := make([]*row, len(sums))
	for i, s := range sums {
		rows[i] = newRow(s, []int{i})
	}
	return test{spend}.solve(rows)
}

// row says that a sum is at most 0, and from which of the given inequalities that follows.
type row struct {
	*Sum
	from []int
	// key names the terms, and opposite their negation.
	key, opposite string
}

func newRow(s *Sum, from []int) *row {
	if !s.Known() {
		return &row{Sum: s}
	}
	reduced, _ := s.Reduced()
	terms := &Sum{Terms: reduced.Terms}
	return &row{&reduced, from, string(terms.AppendKey(nil)), string(terms.Times(number.Of(-1)).AppendKey(nil))}
}

func coefficient(s *Sum, x Var) number.Int {
	if at := slices.IndexFunc(s.Terms, func(t linear.Term[Var]) bool { return t.Var == x }); at >= 0 {
		return s.Terms[at].Coef
	}
	return number.Of(0)
}

func union(a, b []int) []int {
	both := slices.Concat(a, b)
	slices.Sort(both)
	return slices.Compact(both)
}

// rowWork is what it costs to make a row, where looking at one costs 1.
const rowWork = 10

type test struct{ spend func(int) bool }

func (t test) solve(given []*row) Result {
	if !t.spend(len(given)) {
		return Result{}
	}
	rows, places := make([]*row, 0, len(given)), make(map[string]int, len(given))
	for _, r := range given {
		switch at, found := places[r.key]; {
		case r.from == nil:
			return Result{}
		case len(r.Terms) == 0 && r.Constant.Sign() > 0:
			return Result{Core: r.from}
		case len(r.Terms) == 0:
		case !found:
			places[r.key], rows = len(rows), append(rows, r)
		case r.Constant.Cmp(rows[at].Constant) > 0:
			rows[at] = r
		}
	}
	if len(rows) == 0 {
		return Result{Values: Values{}}
	}
	var equation *row
	for _, r := range rows {
		at, found := places[r.opposite]
		if !found {
			continue
		}
		switch overlap := r.Constant.Cmp(rows[at].Constant.Neg()); {
		case overlap > 0:
			return Result{Core: union(r.from, rows[at].from)}
		case overlap == 0 && (equation == nil || leastTerm(r.Sum).Coef.Abs().Cmp(leastTerm(equation.Sum).Coef.Abs()) < 0):
			equation = &row{Sum: r.Sum, from: union(r.from, rows[at].from)}
		}
	}
	if equation != nil {
		return t.useEquation(rows, equation)
	}
	return t.project(rows)
}

func leastTerm(s *Sum) linear.Term[Var] {
	return slices.MinFunc(s.Terms, func(a, b linear.Term[Var]) int { return a.Coef.Abs().Cmp(b.Coef.Abs()) })
}

// useEquation solves an equation for a variable whose coefficient is 1 or -1. If it has none, a change of variables
// leaves only the remainders of the other coefficients, as in Euclid's algorithm.
func (t test) useEquation(rows []*row, equation *row) Result {
	// The variable is replaced by itself plus the shift.
	least, shift, from := leastTerm(equation.Sum), &Sum{}, []int(nil)
	if least.Coef.Abs().Is(1) {
		shift, from = equation.Times(least.Coef.Neg()), equation.from
	} else {
		for _, other := range equation.Terms {
			if other.Var != least.Var {
				shift.Add(other.Coef.Div(least.Coef).Neg(), linear.Single(other.Var))
			}
		}
	}
	for i, r := range rows {
		if coef := coefficient(r.Sum, least.Var); !coef.Is(0) {
			if !t.spend(rowWork) {
				return Result{}
			}
			rows[i] = newRow(r.Plus(coef, shift), union(r.from, from))
		}
	}
	result := t.solve(rows)
	if result.Values == nil {
		return result
	}
	if result.Values[least.Var] = result.Values[least.Var].Add(result.Values.Of(shift)); !result.Values[least.Var].Known() {
		return Result{}
	}
	return result
}
