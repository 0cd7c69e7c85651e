package model

import (
	"slices"
	"sort"
)

// CostTable lists the costs of some tuples. Every other tuple costs Default.
type CostTable struct {
	Vars    []Var
	Default int64
	// Tuples holds len(Vars) values for each of Costs, in strictly ascending lexicographic order.
	Tuples []int64
	Costs  []int64
}

// NewCostTable returns the table of tuples given in any order. Of equal tuples the last counts.
func NewCostTable(vars []Var, defaultCost int64, tuples, costs []int64) CostTable {
	given := CostTable{Vars: vars, Default: defaultCost, Tuples: tuples, Costs: costs}
	compare := func(i, j int) int { return slices.Compare(given.Tuple(i), given.Tuple(j)) }
	ascending := true
	for i := 1; i < len(costs) && ascending; i++ {
		ascending = compare(i-1, i) < 0
	}
	if ascending {
		return given
	}
	order := make([]int, len(costs))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, compare)
	table := CostTable{Vars: vars, Default: defaultCost}
	for k, i := range order {
		if k+1 == len(order) || compare(i, order[k+1]) != 0 {
			table.Tuples = append(table.Tuples, given.Tuple(i)...)
			table.Costs = append(table.Costs, costs[i])
		}
	}
	return table
}

// Tuple returns the values that cost Costs[i].
func (c CostTable) Tuple(i int) []int64 { return c.Tuples[i*len(c.Vars) : (i+1)*len(c.Vars)] }

// Kind implements CostFunction.
func (CostTable) Kind() string { return "cost table" }

// AppendVars implements CostFunction.
func (c CostTable) AppendVars(to []Var) []Var { return append(to, c.Vars...) }

// Cost implements CostFunction.
func (c CostTable) Cost(values []int64) int64 {
	i, found := sort.Find(len(c.Costs), func(i int) int {
		for k, listed := range c.Tuple(i) {
			if v := values[c.Vars[k]]; v < listed {
				return -1
			} else if v > listed {
				return 1
			}
		}
		return 0
	})
	if found {
		return c.Costs[i]
	}
	return c.Default
}

// Range implements CostFunction.
func (c CostTable) Range([]Variable) (lo, hi int64) {
	var r costRange
	r.include(c.Default)
	r.include(c.Costs...)
	return r.lo, r.hi
}

// CostExtremum costs the greatest of some costs, or with Least the least. There must be one at least.
type CostExtremum struct {
	// Of holds tables of one variable each, with no negative cost.
	Of    []CostTable
	Least bool
}

// Kind implements CostFunction.
func (CostExtremum) Kind() string { return "cost extremum" }

// AppendVars implements CostFunction.
func (c CostExtremum) AppendVars(to []Var) []Var {
	for _, table := range c.Of {
		to = table.AppendVars(to)
	}
	return to
}

// Cost implements CostFunction.
func (c CostExtremum) Cost(values []int64) int64 {
	costs := make([]int64, len(c.Of))
	for i, table := range c.Of {
		costs[i] = table.Cost(values)
	}
	if c.Least {
		return slices.Min(costs)
	}
	return slices.Max(costs)
}

// Range implements CostFunction.
func (c CostExtremum) Range(vars []Variable) (lo, hi int64) {
	for _, table := range c.Of {
		_, most := table.Range(vars)
		hi = max(hi, most)
	}
	return 0, hi
}
