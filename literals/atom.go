// Package literals gives meaning to the literals x>=v, x<=v, x=v and x!=v, and holds the domain
// handler of each variable: its bounds and holes, now and at any earlier point of the trail.
//
// A dense variable owns a block of literals, found by arithmetic, and keeps its values in a bit set.
// A wide variable gets each literal when it is first needed, so its memory does not depend on its
// width.
package literals

import (
	"fmt"

	"github.com/argogo-solver/argogo/sat"
)

// Infinity is the bound of a variable that has none on that side. Values lie within Infinity-2.
const Infinity int64 = 1<<62 - 1

// Var is an integer variable or its negation.
type Var int32

// Neg returns the view -x, which costs no variable.
func (x Var) Neg() Var { return x ^ 1 }

// Index numbers the variables from 0. A variable and its negation have the same index.
func (x Var) Index() int { return int(x >> 1) }

// Negated reports whether x is the negation of a variable as it was created.
func (x Var) Negated() bool { return x&1 == 1 }

// VarAt returns the variable, not negated, that has the given Index.
func VarAt(index int) Var { return Var(index << 1) }

// orient converts between a value of x and the value of the variable as it was created.
func (x Var) orient(v int64) int64 {
	if x&1 == 1 {
		return -v
	}
	return v
}

// Op is the relation that an Atom states.
type Op uint8

// The relations. IsLit stands for a plain literal, and Failure for "there is no solution".
const (
	Ge Op = iota
	Le
	Eq
	Ne
	IsLit
	Failure
)

// Atom is a statement: Var Op Value, or Lit when Op is IsLit.
type Atom struct {
	Var   Var
	Op    Op
	Value int64
	Lit   sat.Lit
}

// Not returns the opposite statement. The atom must not be a Failure.
func (a Atom) Not() Atom {
	switch a.Op {
	case IsLit:
		a.Lit = a.Lit.Not()
		return a
	case Ge:
		a.Value--
	case Le:
		a.Value++
	}
	a.Op ^= 1
	return a
}

// On restates an atom about a variable as one about x, which is that variable or its negation.
func (a Atom) On(x Var) Atom {
	if a.Var != x {
		a.Var, a.Value = x, -a.Value
		if a.Op <= Le {
			a.Op ^= 1
		}
	}
	return a
}

func (a Atom) String() string {
	switch a.Op {
	case IsLit:
		return fmt.Sprintf("lit%d", a.Lit)
	case Failure:
		return "false"
	}
	a = a.On(a.Var &^ 1)
	return fmt.Sprintf("x%d%s%d", a.Var.Index(), [...]string{">=", "<=", "=", "!="}[a.Op], a.Value)
}

// Interval is the integers from Min to Max, both included.
type Interval struct{ Min, Max int64 }
