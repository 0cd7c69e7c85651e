package model

import "slices"

// Regular says that a deterministic automaton accepts the values of Vars.
//
// States count from 0. Next[state][value-FirstSymbol] is the state after reading a value, or
// NoState. A value outside the row is rejected too. Accepting has an entry for each state.
type Regular struct {
	Vars        []Var
	Next        [][]int
	FirstSymbol int64
	Start       int
	Accepting   []bool
}

// NoState marks a missing transition of a Regular.
const NoState = -1

// Kind implements Body.
func (Regular) Kind() string { return "regular" }

// AppendVars implements Body.
func (c Regular) AppendVars(to []Var) []Var { return append(to, c.Vars...) }

// Holds implements Body.
func (c Regular) Holds(values []int64) bool {
	state := c.Start
	for _, v := range c.Vars {
		row, symbol := c.Next[state], values[v]-c.FirstSymbol
		if symbol < 0 || symbol >= int64(len(row)) || row[symbol] == NoState {
			return false
		}
		state = row[symbol]
	}
	return c.Accepting[state]
}

// Lex says that X comes before Y in dictionary order or, unless Strict, is equal to it.
// A proper prefix comes before the longer sequence.
type Lex struct {
	X, Y   []Var
	Strict bool
}

// Kind implements Body.
func (Lex) Kind() string { return "lex" }

// AppendVars implements Body.
func (c Lex) AppendVars(to []Var) []Var { return append(append(to, c.X...), c.Y...) }

// Holds implements Body.
func (c Lex) Holds(values []int64) bool {
	order := slices.Compare(valuesOf(c.X, values), valuesOf(c.Y, values))
	return order < 0 || order == 0 && !c.Strict
}

// ValuePrecedence says that wherever Chain[i+1] occurs in Vars, Chain[i] occurs at an earlier place.
// So a value that the chain repeats cannot occur at all.
type ValuePrecedence struct {
	Chain []int64
	Vars  []Var
}

// Kind implements Body.
func (ValuePrecedence) Kind() string { return "value_precedence" }

// AppendVars implements Body.
func (c ValuePrecedence) AppendVars(to []Var) []Var { return append(to, c.Vars...) }

// Holds implements Body.
func (c ValuePrecedence) Holds(values []int64) bool {
	taken := valuesOf(c.Vars, values)
	for i := 1; i < len(c.Chain); i++ {
		first := slices.Index(taken, c.Chain[i])
		if first >= 0 && !slices.Contains(taken[:first], c.Chain[i-1]) {
			return false
		}
	}
	return true
}
