package model

import "math/big"

// Growth says how a cost grows with the gap between a sum and the values allowed to it.
type Growth uint8

const (
	// FlatGrowth charges the weight once for any gap.
	FlatGrowth Growth = iota
	// LinearGrowth charges it gap times.
	LinearGrowth
	// QuadraticGrowth charges it gap squared times.
	QuadraticGrowth
)

// Times returns how often a gap is charged.
func (g Growth) Times(gap int64) int64 {
	switch g {
	case FlatGrowth:
		return min(gap, 1)
	case QuadraticGrowth:
		return RepeatCost(gap, gap)
	default:
		return gap
	}
}

// Indicator is Coef if the variable takes a value of Set, and else 0.
type Indicator struct {
	Coef int64
	Var  Var
	Set  Domain
}

// CostSum charges for the gap between a sum and the nearest allowed value. It is the soft form of
// among, knapsack and linear constraints.
type CostSum struct {
	Terms      []Term
	Indicators []Indicator
	// Allowed is not empty.
	Allowed Domain
	Growth  Growth
	// Weight is not negative.
	Weight int64
}

// Kind implements CostFunction.
func (CostSum) Kind() string { return "soft sum" }

// AppendVars implements CostFunction.
func (c CostSum) AppendVars(to []Var) []Var {
	for _, t := range c.Terms {
		to = append(to, t.Var)
	}
	for _, t := range c.Indicators {
		to = append(to, t.Var)
	}
	return to
}

// Cost implements CostFunction.
func (c CostSum) Cost(values []int64) int64 {
	sum := Expr{Terms: c.Terms}.Eval(values)
	for _, t := range c.Indicators {
		if t.Set.Contains(values[t.Var]) {
			sum.Add(sum, big.NewInt(t.Coef))
		}
	}
	gap := big.NewInt(Forbidden)
	for _, in := range c.Allowed {
		distance := new(big.Int)
		if lo := big.NewInt(in.Min); in.Min > -Infinity && sum.Cmp(lo) < 0 {
			distance.Sub(lo, sum)
		} else if hi := big.NewInt(in.Max); in.Max < Infinity && sum.Cmp(hi) > 0 {
			distance.Sub(sum, hi)
		}
		if distance.Cmp(gap) < 0 {
			gap = distance
		}
	}
	return RepeatCost(c.Weight, c.Growth.Times(gap.Int64()))
}

// Range implements CostFunction.
func (c CostSum) Range(vars []Variable) (lo, hi int64) {
	// No sum is farther from an allowed value than its own size plus that value's.
	gap := min(magnitude(c.Allowed.Min()), magnitude(c.Allowed[0].Max))
	if c.Allowed.Contains(0) {
		gap = 0
	}
	for _, t := range c.Terms {
		if d := vars[t.Var].Domain; !d.Empty() {
			gap = AddCosts(gap, RepeatCost(magnitude(t.Coef), max(magnitude(d.Min()), magnitude(d.Max()))))
		}
	}
	for _, t := range c.Indicators {
		gap = AddCosts(gap, magnitude(t.Coef))
	}
	return 0, mostPaid(c.Weight, c.Growth.Times(gap))
}

func magnitude(v int64) int64 { return min(max(v, -max(v, -Infinity)), Infinity) }
