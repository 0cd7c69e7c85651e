package model

// Or says that at least one literal is true.
type Or struct{ Lits []Lit }

// And says that every literal is true.
type And struct{ Lits []Lit }

// Xor says that an odd number of the literals is true.
type Xor struct{ Lits []Lit }

// Kind implements Body.
func (Or) Kind() string { return "or" }

// Kind implements Body.
func (And) Kind() string { return "and" }

// Kind implements Body.
func (Xor) Kind() string { return "xor" }

// AppendVars implements Body.
func (c Or) AppendVars(to []Var) []Var { return appendLitVars(to, c.Lits) }

// AppendVars implements Body.
func (c And) AppendVars(to []Var) []Var { return appendLitVars(to, c.Lits) }

// AppendVars implements Body.
func (c Xor) AppendVars(to []Var) []Var { return appendLitVars(to, c.Lits) }

// Holds implements Body.
func (c Or) Holds(values []int64) bool { return countTrue(c.Lits, values) > 0 }

// Holds implements Body.
func (c And) Holds(values []int64) bool { return countTrue(c.Lits, values) == len(c.Lits) }

// Holds implements Body.
func (c Xor) Holds(values []int64) bool { return countTrue(c.Lits, values)%2 == 1 }

func appendLitVars(to []Var, lits []Lit) []Var {
	for _, l := range lits {
		to = append(to, l.Var())
	}
	return to
}

func countTrue(lits []Lit, values []int64) int {
	count := 0
	for _, l := range lits {
		if l.Holds(values) {
			count++
		}
	}
	return count
}
