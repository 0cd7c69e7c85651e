package search

import (
	"fmt"

	"github.com/argogo-solver/argogo/internal/model"
)

// Verify holds values from elsewhere to the checks that a solver's own solutions pass.
func Verify(m *model.Model, r Request, values []int64) (Solution, error) {
	if len(values) != len(m.Vars) {
		return Solution{}, fmt.Errorf("a solution has %d values for %d variables", len(values), len(m.Vars))
	}
	c := call{Solver: &Solver{model: m}, request: r}
	c.acceptValues(values)
	return c.result.Solution, c.err
}
