package model

import (
	"cmp"
	"math/big"
)

// Op is a comparison.
type Op uint8

// The comparisons.
const (
	Eq Op = iota
	Ne
	Le
	Gt
	Ge
	Lt
)

// Not returns the comparison that holds exactly when op fails.
func (op Op) Not() Op { return op ^ 1 }

// Mirror returns the comparison with its two sides swapped.
func (op Op) Mirror() Op { return [...]Op{Eq, Ne, Ge, Lt, Le, Gt}[op] }

// Accepts reports whether op holds for two sides whose difference has the given sign.
func (op Op) Accepts(sign int) bool {
	return [...]bool{sign == 0, sign != 0, sign <= 0, sign > 0, sign >= 0, sign < 0}[op]
}

func (op Op) String() string { return [...]string{"=", "!=", "<=", ">", ">=", "<"}[op] }

// Atom compares one variable with a constant.
type Atom struct {
	Var   Var
	Op    Op
	Value int64
}

// Not returns the opposite atom.
func (a Atom) Not() Atom { return Atom{a.Var, a.Op.Not(), a.Value} }

// Holds reports whether the atom is true under a full assignment.
func (a Atom) Holds(values []int64) bool { return a.Op.Accepts(cmp.Compare(values[a.Var], a.Value)) }

// Domain returns the values that make the atom true.
func (a Atom) Domain() Domain {
	v := max(-MaxValue-1, min(a.Value, MaxValue+1))
	switch a.Op {
	case Eq:
		return Range(v, v)
	case Le:
		return Range(-Infinity, v)
	case Ge:
		return Range(v, Infinity)
	}
	return a.Not().Domain().Complement()
}

// Term is Coef * Var.
type Term struct {
	Coef int64
	Var  Var
}

// Expr is a sum of terms and a constant. A variable may stand in several terms.
type Expr struct {
	Terms    []Term
	Constant int64
}

// Eval returns the exact value of the expression under a full assignment.
func (e Expr) Eval(values []int64) *big.Int {
	// Products below 2^40 add up in a machine word for 2^22 terms; the rest go through big.Int.
	const smallFactor, smallCount = 1 << 20, 1 << 22
	var small int64
	sum := big.NewInt(e.Constant)
	for i, t := range e.Terms {
		v := values[t.Var]
		if i < smallCount && -smallFactor < v && v < smallFactor && -smallFactor < t.Coef && t.Coef < smallFactor {
			small += t.Coef * v
		} else {
			sum.Add(sum, exactProduct(t.Coef, v))
		}
	}
	return sum.Add(sum, big.NewInt(small))
}

func exactProduct(a, b int64) *big.Int {
	product := big.NewInt(a)
	return product.Mul(product, big.NewInt(b))
}

// Linear compares a sum with a constant. A variable may stand in several terms.
type Linear struct {
	Terms []Term
	Op    Op
	Rhs   int64
}

// Kind implements Body.
func (Linear) Kind() string { return "linear" }

// AppendVars implements Body.
func (c Linear) AppendVars(to []Var) []Var {
	for _, t := range c.Terms {
		to = append(to, t.Var)
	}
	return to
}

// Holds implements Body.
func (c Linear) Holds(values []int64) bool {
	return c.Op.Accepts(Expr{Terms: c.Terms}.Eval(values).Cmp(big.NewInt(c.Rhs)))
}

// Member says that a variable takes a value of a set.
type Member struct {
	Var Var
	Set Domain
}

// Kind implements Body.
func (Member) Kind() string { return "member" }

// AppendVars implements Body.
func (c Member) AppendVars(to []Var) []Var { return append(to, c.Var) }

// Holds implements Body.
func (c Member) Holds(values []int64) bool { return c.Set.Contains(values[c.Var]) }
