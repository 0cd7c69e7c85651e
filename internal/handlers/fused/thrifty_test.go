package fused_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/argogo-solver/argogo/internal/handlers/fused"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/theory/csp"
)

type runCounter struct {
	csp.Eager
	runs int
}

func (*runCounter) Attach(*csp.Setup) {}

func (h *runCounter) Propagate(*csp.Pruner) bool {
	h.runs++
	return true
}

func TestAThriftyHandlerRunsWhileItsReasonsAreUsed(t *testing.T) {
	const wakeUps = 100_000
	inner := &runCounter{}
	h := fused.Thrifty(inner, 1)
	for range wakeUps {
		h.Propagate(nil)
	}
	assert.Less(t, inner.runs, wakeUps/100)
	inner.runs = 0
	for range wakeUps {
		h.Explain(nil, literals.Atom{}, 0)
		h.Propagate(nil)
	}
	assert.Equal(t, wakeUps, inner.runs)
}
