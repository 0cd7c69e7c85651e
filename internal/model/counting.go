package model

// AllDifferentExcept says that no two variables have the same value, unless it is in Except.
type AllDifferentExcept struct {
	Vars   []Var
	Except Domain
}

// Kind implements Body.
func (AllDifferentExcept) Kind() string { return "alldifferent_except" }

// AppendVars implements Body.
func (c AllDifferentExcept) AppendVars(to []Var) []Var { return append(to, c.Vars...) }

// Holds implements Body.
func (c AllDifferentExcept) Holds(values []int64) bool {
	for value, times := range occurrences(c.Vars, values) {
		if times > 1 && !c.Except.Contains(value) {
			return false
		}
	}
	return true
}

// GlobalCardinality says that Counts[i] of the variables have the value Cover[i]. The two slices
// are equally long, and Cover may repeat a value. With Closed, no variable has any other value.
type GlobalCardinality struct {
	Vars   []Var
	Cover  []int64
	Counts []Var
	Closed bool
}

// Kind implements Body.
func (GlobalCardinality) Kind() string { return "global_cardinality" }

// AppendVars implements Body.
func (c GlobalCardinality) AppendVars(to []Var) []Var {
	return append(append(to, c.Vars...), c.Counts...)
}

// Holds implements Body.
func (c GlobalCardinality) Holds(values []int64) bool {
	times := occurrences(c.Vars, values)
	for i, value := range c.Cover {
		if values[c.Counts[i]] != times[value] {
			return false
		}
	}
	for _, value := range c.Cover {
		delete(times, value)
	}
	return !c.Closed || len(times) == 0
}

// Among says that Result of the variables have a value in Set.
type Among struct {
	Vars   []Var
	Set    Domain
	Result Var
}

// Kind implements Body.
func (Among) Kind() string { return "among" }

// AppendVars implements Body.
func (c Among) AppendVars(to []Var) []Var { return append(append(to, c.Vars...), c.Result) }

// Holds implements Body.
func (c Among) Holds(values []int64) bool {
	var inside int64
	for _, v := range c.Vars {
		if c.Set.Contains(values[v]) {
			inside++
		}
	}
	return values[c.Result] == inside
}

// Count says that Result of the variables are equal to Value.
type Count struct {
	Vars          []Var
	Value, Result Var
}

// Kind implements Body.
func (Count) Kind() string { return "count" }

// AppendVars implements Body.
func (c Count) AppendVars(to []Var) []Var { return append(append(to, c.Vars...), c.Value, c.Result) }

// Holds implements Body.
func (c Count) Holds(values []int64) bool {
	return values[c.Result] == occurrences(c.Vars, values)[values[c.Value]]
}

func occurrences(vars []Var, values []int64) map[int64]int64 {
	times := map[int64]int64{}
	for _, v := range vars {
		times[values[v]]++
	}
	return times
}

func valuesOf(vars []Var, values []int64) []int64 {
	taken := make([]int64, len(vars))
	for i, v := range vars {
		taken[i] = values[v]
	}
	return taken
}
