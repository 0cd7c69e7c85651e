package search

import "github.com/argogo-solver/argogo/internal/model"

// NewWithShortRounds returns a solver that gives every kind of search short turns from the start.
func NewWithShortRounds(m *model.Model, o Options) *Solver {
	s := New(m, o)
	s.eager = true
	return s
}

// NewWithNoise returns a solver whose simplex seems to return other numbers than it does.
func NewWithNoise(m *model.Model, o Options, noise func(float64) float64) *Solver {
	s := New(m, o)
	s.noise = noise
	return s
}
