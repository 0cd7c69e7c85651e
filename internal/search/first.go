package search

import (
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/sat"
)

// findFirst looks for any solution, and fills in the result either way.
func (c *call) findFirst() bool {
	for c.verdict = outOfBudget; c.verdict == outOfBudget && c.result.Values == nil && c.err == nil && !c.result.Yielded; {
		c.takeTurn()
	}
	switch {
	case c.err != nil, c.result.Values != nil, c.result.Status == Infeasible:
	case c.verdict == refutedInRange:
		c.result.Stop = OutOfRange
	default:
		c.result.Stop = Interrupted
	}
	return c.err == nil && c.result.Values != nil
}

// hardConflicts is when a problem has earned a costly look at its equations.
const hardConflicts = 1000

// learnTowardFirst is a turn of the learning search before any solution.
func (c *call) learnTowardFirst(end int64) {
	if c.core.Stats().Conflicts >= hardConflicts && c.stats.Solutions == 0 {
		c.compiler.Systems.CheckCongruences()
	}
	switch c.verdict = c.searchUntil(c.assumed, c.rangePatience(), end); c.verdict {
	case found:
		c.accept()
	case refuted:
		c.result.Status, c.result.Core = Infeasible, c.assumptionsInCore()
	case outOfBudget:
		c.widenIfStuck()
	}
}

func (c *call) assumptionsInCore() []model.Lit {
	inCore := map[sat.Lit]bool{}
	for _, l := range c.core.Core() {
		inCore[l] = true
	}
	var core []model.Lit
	for i, l := range c.request.Assume {
		if inCore[c.assumed[i]] {
			core, inCore[c.assumed[i]] = append(core, l), false
		}
	}
	return core
}
