package search

import "github.com/argogo-solver/argogo/internal/technique"

// Options tune a solver. The zero value is the default.
type Options struct {
	Linear technique.Filter
	// Consistency and Global apply to cost networks.
	Consistency technique.Consistency
	Global      technique.Global
	// Disabled switches techniques off, to measure what they are worth.
	Disabled technique.Set
	Seed     uint64
	// Workers is the number of threads. 0 means 1.
	Workers int
	// Role varies the search, for the workers of a portfolio. 0 is the default search.
	Role int
	// Strategy says how to treat the model's own search strategy.
	Strategy StrategyUse
	// ConflictLimit, if it is not 0, ends each call after about that many conflicts, as an ended context
	// does, but repeatably.
	ConflictLimit int64
	// MeasureFilter turns on the filter counters of Stats.
	MeasureFilter bool
	// OnProgress, if set, is called a few times a second during search.
	OnProgress func(Progress)
}

// StrategyUse says how to treat model.Strategy.
type StrategyUse uint8

const (
	// AlternateStrategy takes turns between the model's strategy and the solver's own search.
	AlternateStrategy StrategyUse = iota
	// FollowStrategy obeys the model's strategy.
	FollowStrategy
	// IgnoreStrategy uses the solver's own search alone.
	IgnoreStrategy
)

// uses reports whether a technique of the default mode is on.
func (s *Solver) uses(t technique.Set) bool {
	return s.options.Linear.Uses(t, s.options.Disabled)
}

const (
	// improvingRole spends most of its effort on local search and LNS.
	improvingRole = 1
	// RelaxationRole starts with branch and cut, and never gives it less than all other search.
	RelaxationRole = 2
)
