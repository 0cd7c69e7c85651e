package model

import "slices"

// Element says that Result = Array[Index - First]. It fails when the index is out of range.
type Element struct {
	Index  Var
	First  int64
	Array  []Var
	Result Var
}

// Kind implements Body.
func (Element) Kind() string { return "element" }

// AppendVars implements Body.
func (c Element) AppendVars(to []Var) []Var {
	return append(append(to, c.Array...), c.Index, c.Result)
}

// Holds implements Body.
func (c Element) Holds(values []int64) bool {
	i := values[c.Index] - c.First
	return 0 <= i && i < int64(len(c.Array)) && values[c.Array[i]] == values[c.Result]
}

// Indices returns the values of the index that pick an entry.
func (c Element) Indices() Domain {
	if c.First > MaxValue {
		return nil
	}
	return Range(max(c.First, -MaxValue), min(c.First+int64(len(c.Array)), MaxValue+1)-1)
}

// Table says that the values of Vars form one of the rows. Each row has a value for each variable.
type Table struct {
	Vars []Var
	Rows [][]int64
}

// Kind implements Body.
func (Table) Kind() string { return "table" }

// AppendVars implements Body.
func (c Table) AppendVars(to []Var) []Var { return append(to, c.Vars...) }

// Holds implements Body.
func (c Table) Holds(values []int64) bool {
	return slices.ContainsFunc(c.Rows, func(row []int64) bool {
		return slices.EqualFunc(row, c.Vars, func(want int64, v Var) bool { return values[v] == want })
	})
}
