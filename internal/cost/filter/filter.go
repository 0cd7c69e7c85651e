// Package filter minimises cost functions while costs are moved in and out of them.
//
// Moving costs only ever adds a weight to each value of each variable, so a function is tractable
// projection-safe (Allouche et al., Artificial Intelligence 238, 2016) if it can be minimised under
// such weights. A variable is a position in the function's scope, and a value an index from 0.
package filter

import "github.com/argogo-solver/argogo/internal/model"

// Cost is an amount of cost, in the units of a compiled network.
type Cost = int64

const (
	// Infinite is the weight of a removed value and the cost of a forbidden tuple. Four of them add
	// up without overflow.
	Infinite Cost = 1 << 60
	// MaxWeights bounds the magnitudes of one tuple's finite weights, added up.
	MaxWeights Cost = 1 << 57
	// Huge is the least that Infinite can shrink to under such weights.
	Huge Cost = 1 << 59
	// MaxCost bounds every finite cost that a filter is built from.
	MaxCost Cost = 1 << 52
)

// Filter gives the marginals of a function plus weights: for each value of a position, the least
// cost of a tuple with that value. One sweep over all positions takes about as long as one minimum,
// even though the weights change on the way.
//
// A marginal may fall short of the truth, but not while at most one position has a choice of values.
type Filter interface {
	// State returns the first value of the state, which the caller restores when it backtracks.
	State() []int64
	// Start begins a sweep. Tuples that cost limit or more may be taken as forbidden, now and
	// until the state is restored.
	Start(weights [][]Cost, state []int64, limit Cost)
	// Marginals fills out for a position after the last one asked. The caller may then change the
	// weights of this position. A marginal of Huge or more is infinite.
	Marginals(position int, out []Cost)
	// Effort estimates the steps of the sweep so far, or of all of it.
	Effort() int
}

// Add adds two costs that are not negative, and saturates at Infinite.
func Add(a, b Cost) Cost { return min(a+b, Infinite) }

// Repeat multiplies a cost that is not negative, and saturates at Infinite.
func Repeat(cost Cost, times int64) Cost { return min(model.RepeatCost(cost, times), Infinite) }

func fill(costs []Cost, with Cost) {
	for i := range costs {
		costs[i] = with
	}
}
