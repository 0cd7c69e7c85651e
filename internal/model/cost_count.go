package model

// CostAllDifferent charges Weight for each variable that must change to make all values differ,
// or with Pairs for each pair of equal variables. Weight is not negative.
type CostAllDifferent struct {
	Vars   []Var
	Pairs  bool
	Weight int64
}

// Kind implements CostFunction.
func (CostAllDifferent) Kind() string { return "soft alldifferent" }

// AppendVars implements CostFunction.
func (c CostAllDifferent) AppendVars(to []Var) []Var { return append(to, c.Vars...) }

// Cost implements CostFunction.
func (c CostAllDifferent) Cost(values []int64) int64 {
	var violations int64
	for _, count := range countValues(c.Vars, values) {
		if c.Pairs {
			violations += count * (count - 1) / 2
		} else {
			violations += count - 1
		}
	}
	return RepeatCost(c.Weight, violations)
}

// Range implements CostFunction.
func (c CostAllDifferent) Range([]Variable) (lo, hi int64) {
	n := int64(len(c.Vars))
	return 0, mostPaid(c.Weight, n*(n-1)/2)
}

// Quota asks that from Min to Max variables take a value, and prices each one too few or too many.
// No field but Value is negative, and Min is at most Max.
type Quota struct {
	Value, Min, Max  int64
	Shortage, Excess int64
}

// CostCardinality charges for the shortages and excesses of quotas on distinct values.
type CostCardinality struct {
	Vars   []Var
	Quotas []Quota
	// Larger charges only the larger of all shortages and all excesses, which is the number of
	// variables that must change. Every Shortage and Excess is then the same.
	Larger bool
}

// Kind implements CostFunction.
func (CostCardinality) Kind() string { return "soft cardinality" }

// AppendVars implements CostFunction.
func (c CostCardinality) AppendVars(to []Var) []Var { return append(to, c.Vars...) }

// Cost implements CostFunction.
func (c CostCardinality) Cost(values []int64) int64 {
	counts := countValues(c.Vars, values)
	var shortage, excess int64
	for _, q := range c.Quotas {
		shortage = AddCosts(shortage, RepeatCost(q.Shortage, max(0, q.Min-counts[q.Value])))
		excess = AddCosts(excess, RepeatCost(q.Excess, max(0, counts[q.Value]-q.Max)))
	}
	if c.Larger {
		return max(shortage, excess)
	}
	return AddCosts(shortage, excess)
}

// Range implements CostFunction.
func (c CostCardinality) Range([]Variable) (lo, hi int64) {
	for _, q := range c.Quotas {
		hi = AddCosts(hi, max(mostPaid(q.Shortage, q.Min), mostPaid(q.Excess, int64(len(c.Vars)))))
	}
	return 0, hi
}

// CostSame charges Weight for each variable that must change to make Left a permutation of Right.
// The two are equally long, and Weight is not negative.
type CostSame struct {
	Left, Right []Var
	Weight      int64
}

// Kind implements CostFunction.
func (CostSame) Kind() string { return "soft same" }

// AppendVars implements CostFunction.
func (c CostSame) AppendVars(to []Var) []Var { return append(append(to, c.Left...), c.Right...) }

// Cost implements CostFunction.
func (c CostSame) Cost(values []int64) int64 {
	right := countValues(c.Right, values)
	var unmatched int64
	for value, count := range countValues(c.Left, values) {
		unmatched += max(0, count-right[value])
	}
	return RepeatCost(c.Weight, unmatched)
}

// Range implements CostFunction.
func (c CostSame) Range([]Variable) (lo, hi int64) { return 0, mostPaid(c.Weight, int64(len(c.Left))) }

func countValues(vars []Var, values []int64) map[int64]int64 {
	counts := make(map[int64]int64, len(vars))
	for _, v := range vars {
		counts[values[v]]++
	}
	return counts
}
