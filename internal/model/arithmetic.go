package model

import "math/big"

// Product says that Result = X * Y.
type Product struct{ X, Y, Result Var }

// Kind implements Body.
func (Product) Kind() string { return "product" }

// AppendVars implements Body.
func (c Product) AppendVars(to []Var) []Var { return append(to, c.X, c.Y, c.Result) }

// Holds implements Body.
func (c Product) Holds(values []int64) bool {
	return exactProduct(values[c.X], values[c.Y]).Cmp(big.NewInt(values[c.Result])) == 0
}

// Division says that Y is not 0 and that Result is the quotient, or the remainder, of X by Y.
// The quotient is truncated toward zero, unless Euclidean asks for a remainder that is never negative.
type Division struct {
	X, Y, Result         Var
	Remainder, Euclidean bool
}

// Kind implements Body.
func (c Division) Kind() string {
	if c.Remainder {
		return "remainder"
	}
	return "division"
}

// AppendVars implements Body.
func (c Division) AppendVars(to []Var) []Var { return append(to, c.X, c.Y, c.Result) }

// Holds implements Body.
func (c Division) Holds(values []int64) bool {
	x, y := values[c.X], values[c.Y]
	if y == 0 {
		return false
	}
	quotient, remainder := x/y, x%y
	if c.Euclidean && remainder < 0 {
		remainder += max(y, -y)
		quotient = (x - remainder) / y
	}
	if c.Remainder {
		return values[c.Result] == remainder
	}
	return values[c.Result] == quotient
}

// Power says that Result = X ^ Y. As in FlatZinc, 0^0 is 1 and a negative Y gives 1 div X^-Y,
// which has no value when X is 0.
type Power struct{ X, Y, Result Var }

// Kind implements Body.
func (Power) Kind() string { return "power" }

// AppendVars implements Body.
func (c Power) AppendVars(to []Var) []Var { return append(to, c.X, c.Y, c.Result) }

// Holds implements Body.
func (c Power) Holds(values []int64) bool {
	x, y, result := values[c.X], values[c.Y], values[c.Result]
	switch {
	case y == 0 || x == 1:
		return result == 1
	case x == -1:
		return result == 1-2*(y&1)
	case x == 0:
		return y > 0 && result == 0
	case y < 0:
		return result == 0
	}
	return y < 64 && new(big.Int).Exp(big.NewInt(x), big.NewInt(y), nil).Cmp(big.NewInt(result)) == 0
}

// Abs says that Result = |X|.
type Abs struct{ X, Result Var }

// Kind implements Body.
func (Abs) Kind() string { return "abs" }

// AppendVars implements Body.
func (c Abs) AppendVars(to []Var) []Var { return append(to, c.X, c.Result) }

// Holds implements Body.
func (c Abs) Holds(values []int64) bool { return values[c.Result] == max(values[c.X], -values[c.X]) }

// Extremum says that Result is the least of Vars or, with Max, the greatest. It fails on no Vars.
type Extremum struct {
	Vars   []Var
	Result Var
	Max    bool
}

// Kind implements Body.
func (c Extremum) Kind() string {
	if c.Max {
		return "maximum"
	}
	return "minimum"
}

// AppendVars implements Body.
func (c Extremum) AppendVars(to []Var) []Var { return append(append(to, c.Vars...), c.Result) }

// Holds implements Body.
func (c Extremum) Holds(values []int64) bool {
	result, reached := values[c.Result], false
	for _, v := range c.Vars {
		if values[v] == result {
			reached = true
		} else if (values[v] > result) == c.Max {
			return false
		}
	}
	return reached
}
