// Package lp holds an integer linear program that every solution of a model satisfies: its linear
// relaxation. The packages below this one solve it, strengthen it by cuts, and draw exact conclusions.
package lp

import (
	"github.com/argogo-solver/argogo/internal/proof/pb"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

// Column is an integer variable of the engine, or a literal that counts as 0 or 1. It has bounds.
type Column struct {
	Var   literals.Var
	Lit   sat.Lit
	IsLit bool
}

// Bounds returns the current bounds of the column.
func (c Column) Bounds(d *literals.Domains) (lo, hi int64) {
	switch {
	case !c.IsLit:
		return d.Min(c.Var), d.Max(c.Var)
	case d.IsTrue(c.Lit):
		return 1, 1
	case d.IsFalse(c.Lit):
		return 0, 0
	}
	return 0, 1
}

// AtLeast returns the statement that the column is at least v, which is above its least value.
func (c Column) AtLeast(v int64) literals.Atom {
	if c.IsLit {
		return literals.Atom{Op: literals.IsLit, Lit: c.Lit}
	}
	return literals.Atom{Var: c.Var, Op: literals.Ge, Value: v}
}

// AtMost returns the statement that the column is at most v, which is below its greatest value.
func (c Column) AtMost(v int64) literals.Atom { return c.AtLeast(v + 1).Not() }

// Program is a relaxation. Rows may leave out whatever is hard to state linearly.
type Program struct {
	Columns []Column
	Rows    []Row
	// Lazy has rows that are many or weak, and are best added only once they are violated.
	Lazy []Row
	// Objective is nil for a question without one.
	Objective *Objective
	Structure
	// Fidelity is the share of the model's constraints, from 0 to 1, that the rows and cuts state tightly.
	Fidelity float64
	// Partial says that something was left out because a variable lacks a bound.
	Partial bool
}

// Objective says that Cost is at least the sum of Coefs, by column, plus Constant.
type Objective struct {
	Cost     literals.Var
	Coefs    []int64
	Constant int64
	// Proof is nil unless one is written. It has only an upper side.
	Proof *Derivation
}

// Structure has the constraints that take too many rows to write down, and give cuts on demand.
type Structure struct {
	Tours     []Tour
	Distinct  []Distinct
	Resources []Resource
}

// Tour says that the arcs that are taken form cycles through Anchor. No arc is a loop, and those
// that leave one node stand together.
type Tour struct {
	Nodes  int
	Arcs   []Arc
	Anchor int32
	// Complete says that there is one cycle, through all nodes.
	Complete bool
	// Derive is nil unless a proof is written. It derives that some nodes have fewer arcs among them than they are.
	Derive func(isInside func(node int) bool) *pb.Row
}

// Arc is a step that a tour may take. Its value is Column's, or 1 minus that if Negated, or 1 if Taken.
type Arc struct {
	From, To, Column int32
	Negated, Taken   bool
}

// Distinct says that the columns, each plus its offset, have different values.
type Distinct struct {
	Columns []int32
	Offsets []int64
	// Weights has, from each sum over several of the columns, a positive weight or 0 for each of them.
	Weights [][]int64
}

// Resource says that tasks which run at the same time demand no more than Capacity.
type Resource struct {
	Tasks    []Task
	Capacity int64
}

// Task has a column for its start, duration and demand each.
type Task struct{ Start, Duration, Demand int32 }
