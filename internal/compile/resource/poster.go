// Package resource posts the constraints that keep tasks or boxes within a resource.
package resource

import (
	"github.com/argogo-solver/argogo/internal/compile/sums"
)

// Poster posts this family of constraints.
type Poster struct {
	*sums.Poster
	ordered     orderIndex
	precedences []Precedence
	// unordered has the resources without order literals, and sequenced those that were made for them since.
	unordered []unorderedResource
	sequenced orderIndex
}
