package model

import "slices"

// StateCost is the price of starting or of ending in a state.
type StateCost struct {
	State int
	Cost  int64
}

// CostTransition reads Value and moves between two states at a price.
type CostTransition struct {
	From, To    int
	Value, Cost int64
}

// CostAutomaton costs the cheapest run of a weighted automaton, deterministic or not, that reads
// the values of Vars. States count from 0.
type CostAutomaton struct {
	Vars         []Var
	States       int
	Starts, Ends []StateCost
	Transitions  []CostTransition
	// Repair is the added price of reading one value as another. It is not negative, and may be Forbidden.
	Repair int64
	// Edit also lets a value be inserted or skipped for Repair. No transition's cost is then negative.
	Edit bool
}

// Kind implements CostFunction.
func (CostAutomaton) Kind() string { return "soft regular" }

// AppendVars implements CostFunction.
func (c CostAutomaton) AppendVars(to []Var) []Var { return append(to, c.Vars...) }

// Cost implements CostFunction.
func (c CostAutomaton) Cost(values []int64) int64 {
	best := slices.Repeat([]int64{Forbidden}, c.States)
	for _, s := range c.Starts {
		best[s.State] = min(best[s.State], s.Cost)
	}
	c.insertValues(best)
	for _, v := range c.Vars {
		next := slices.Repeat([]int64{Forbidden}, c.States)
		if c.Edit {
			for state, cost := range best {
				next[state] = AddCosts(cost, c.Repair)
			}
		}
		for _, t := range c.Transitions {
			next[t.To] = min(next[t.To], AddCosts(best[t.From], repaired(t.Cost, t.Value == values[v], c.Repair)))
		}
		best = next
		c.insertValues(best)
	}
	total := Forbidden
	for _, s := range c.Ends {
		total = min(total, AddCosts(best[s.State], s.Cost))
	}
	return total
}

// insertValues lowers the cost of each state that transitions reach without reading a variable.
func (c CostAutomaton) insertValues(best []int64) {
	for improved := c.Edit; improved; {
		improved = false
		for _, t := range c.Transitions {
			if cost := AddCosts(best[t.From], AddCosts(t.Cost, c.Repair)); cost < best[t.To] {
				best[t.To], improved = cost, true
			}
		}
	}
}

// Range implements CostFunction.
func (c CostAutomaton) Range([]Variable) (lo, hi int64) {
	var starts, ends, steps costRange
	for _, s := range c.Starts {
		starts.include(s.Cost)
	}
	for _, s := range c.Ends {
		ends.include(s.Cost)
	}
	for _, t := range c.Transitions {
		steps.include(t.Cost, AddCosts(t.Cost, c.Repair))
	}
	length := len(c.Vars)
	if c.Edit {
		// At worst every value is skipped and a path through all states is inserted.
		steps.include(0, c.Repair)
		if c.Repair < Forbidden {
			length += c.States
		}
	}
	total := starts.plus(ends, 1).plus(steps, length)
	return total.lo, total.hi
}

// TerminalRule lets a symbol stand for one value, at a price.
type TerminalRule struct {
	Symbol      int
	Value, Cost int64
}

// PairRule lets a symbol stand for two symbols, at a price.
type PairRule struct {
	Symbol, Left, Right int
	Cost                int64
}

// CostGrammar costs the cheapest derivation of the values of Vars in a weighted grammar in Chomsky
// normal form. Symbols count from 0, and there is one variable at least.
type CostGrammar struct {
	Vars           []Var
	Symbols, Start int
	Terminals      []TerminalRule
	Pairs          []PairRule
	// Repair is the added price of reading one value as another. It is not negative, and may be Forbidden.
	Repair int64
}

// Kind implements CostFunction.
func (CostGrammar) Kind() string { return "soft grammar" }

// AppendVars implements CostFunction.
func (c CostGrammar) AppendVars(to []Var) []Var { return append(to, c.Vars...) }

// Cost implements CostFunction.
func (c CostGrammar) Cost(values []int64) int64 {
	n := len(c.Vars)
	chart := slices.Repeat([]int64{Forbidden}, n*n*c.Symbols)
	span := func(first, last int) []int64 { return chart[(first*n+last)*c.Symbols:] }
	for first := n - 1; first >= 0; first-- {
		best := span(first, first)
		for _, r := range c.Terminals {
			best[r.Symbol] = min(best[r.Symbol], repaired(r.Cost, r.Value == values[c.Vars[first]], c.Repair))
		}
		for last := first + 1; last < n; last++ {
			best = span(first, last)
			for middle := first; middle < last; middle++ {
				left, right := span(first, middle), span(middle+1, last)
				for _, r := range c.Pairs {
					best[r.Symbol] = min(best[r.Symbol], AddCosts(r.Cost, AddCosts(left[r.Left], right[r.Right])))
				}
			}
		}
	}
	return span(0, n-1)[c.Start]
}

// Range implements CostFunction.
func (c CostGrammar) Range([]Variable) (lo, hi int64) {
	var terminals, pairs costRange
	for _, r := range c.Terminals {
		terminals.include(r.Cost, AddCosts(r.Cost, c.Repair))
	}
	for _, r := range c.Pairs {
		pairs.include(r.Cost)
	}
	total := costRange{}.plus(terminals, len(c.Vars)).plus(pairs, len(c.Vars)-1)
	return total.lo, total.hi
}

func repaired(cost int64, matches bool, repair int64) int64 {
	if matches {
		return cost
	}
	return AddCosts(cost, repair)
}
