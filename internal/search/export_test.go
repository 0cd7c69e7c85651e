package search

import "github.com/argogo-solver/argogo/internal/model"

// NewWithShortRounds returns a solver that turns to neighbourhoods and cores after every conflict.
func NewWithShortRounds(m *model.Model, o Options) *Solver {
	s := New(m, o)
	s.roundConflicts = 1
	return s
}
