package model

import "math/big"

// Line is Slope*x + Offset.
type Line struct{ Slope, Offset int64 }

// Penalty is a convex function: Weight times the greatest of the lines, raised to Power. A Power
// above 1 needs a greatest line that is never negative. Of three or more lines, the slopes ascend
// and each is the greatest somewhere. Without lines, the function is 0.
type Penalty struct {
	Lines         []Line
	Weight, Power int64
}

// Eval returns the function's exact value.
func (p Penalty) Eval(x int64) *big.Int {
	greatest := new(big.Int)
	for i, l := range p.Lines {
		value := exactProduct(l.Slope, x)
		if value.Add(value, big.NewInt(l.Offset)); i == 0 || value.Cmp(greatest) > 0 {
			greatest = value
		}
	}
	return greatest.Mul(greatest.Exp(greatest, big.NewInt(p.Power), nil), big.NewInt(p.Weight))
}

// ConvexTerm adds Penalty(Var) to a cost, and Coef*Var to a total. Coef is not 0.
type ConvexTerm struct {
	Term
	Penalty Penalty
}

// CountedTerm adds Coef*Var to a cost, and 1 to a total if Var is in Set.
type CountedTerm struct {
	Term
	Set Domain
}

// TwoSums says that the terms' cost is at most Limit, and that their total is from Min to Max.
type TwoSums struct {
	Convex   []ConvexTerm
	Counted  []CountedTerm
	Limit    int64
	Min, Max int64
}

// MaxNorm is the greatest power of a norm. Beyond it, a distance of 2 overflows.
const MaxNorm = 62

// Norm says that n variables add up to total, and that the sum of |n*x - total|^power over them is
// at most bound. Power 1 is the deviation constraint, and 2 is spread. The total lies within
// MaxValue, and the power from 1 to MaxNorm.
func Norm(vars []Var, total, power int64, bound Var) TwoSums {
	n := int64(len(vars))
	distance := Penalty{Lines: []Line{{-n, total}, {n, -total}}, Weight: 1, Power: power}
	c := TwoSums{Counted: []CountedTerm{{Term: Term{-1, bound}}}, Min: total, Max: total}
	for _, v := range vars {
		c.Convex = append(c.Convex, ConvexTerm{Term{1, v}, distance})
	}
	return c
}

// Kind implements Body.
func (TwoSums) Kind() string { return "convex sum" }

// AppendVars implements Body.
func (c TwoSums) AppendVars(to []Var) []Var {
	for _, t := range c.Convex {
		to = append(to, t.Var)
	}
	for _, t := range c.Counted {
		to = append(to, t.Var)
	}
	return to
}

// Holds implements Body.
func (c TwoSums) Holds(values []int64) bool {
	cost, total := new(big.Int), new(big.Int)
	for _, t := range c.Convex {
		cost.Add(cost, t.Penalty.Eval(values[t.Var]))
		total.Add(total, exactProduct(t.Coef, values[t.Var]))
	}
	for _, t := range c.Counted {
		if cost.Add(cost, exactProduct(t.Coef, values[t.Var])); t.Set.Contains(values[t.Var]) {
			total.Add(total, big.NewInt(1))
		}
	}
	return cost.Cmp(big.NewInt(c.Limit)) <= 0 &&
		(c.Min == -Infinity || total.Cmp(big.NewInt(c.Min)) >= 0) &&
		(c.Max == Infinity || total.Cmp(big.NewInt(c.Max)) <= 0)
}

// Precedence says that After >= Before + Gap when If is true. The coefficients are 1 or -1.
type Precedence struct {
	Before, After Term
	Gap           int64
	If            Lit
}

// InequalitySum says that the terms add up to at most Limit, and that the precedences hold.
type InequalitySum struct {
	Terms       []Term
	Limit       int64
	Precedences []Precedence
}

// Kind implements Body.
func (InequalitySum) Kind() string { return "inequality sum" }

// AppendVars implements Body.
func (c InequalitySum) AppendVars(to []Var) []Var {
	to = Linear{Terms: c.Terms}.AppendVars(to)
	for _, p := range c.Precedences {
		to = append(to, p.Before.Var, p.After.Var, p.If.Var())
	}
	return to
}

// Holds implements Body.
func (c InequalitySum) Holds(values []int64) bool {
	for _, p := range c.Precedences {
		if p.If.Holds(values) && p.After.Coef*values[p.After.Var]-p.Before.Coef*values[p.Before.Var] < p.Gap {
			return false
		}
	}
	return Linear{Terms: c.Terms, Op: Le, Rhs: c.Limit}.Holds(values)
}
