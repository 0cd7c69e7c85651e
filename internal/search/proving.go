package search

import (
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/proof"
)

// NewProving is New for a solver that is asked once, and tells the log all that it infers.
func NewProving(m *model.Model, o Options, log *proof.Log) *Solver {
	s := New(m, o)
	s.compiler.Prove(log)
	return s
}
