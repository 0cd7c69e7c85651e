// Package solve chooses the backend that suits a model and its options.
package solve

import (
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/search"
)

// New returns the backend for a model.
func New(m *model.Model, o search.Options) search.Backend { return search.New(m, o) }
