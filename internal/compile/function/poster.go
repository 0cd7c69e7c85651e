// Package function posts the constraints that define a result: element, table, minimum and maximum, products, divisions and powers.
package function

import (
	"github.com/argogo-solver/argogo/internal/compile/sums"
	"github.com/argogo-solver/argogo/internal/filter/lookup"
	"github.com/argogo-solver/argogo/literals"
)

// Poster posts this family of constraints.
type Poster struct {
	*sums.Poster
	// split has the factors whose magnitudes search has been offered.
	split map[literals.Var]bool
	// quotients has the variables that always equal a quotient by a constant.
	quotients map[quotientKey]literals.Var
	// grids has each constant matrix, by its first row.
	grids map[*[]int64]*lookup.Grid
}
