package argogo

import (
	"math"
	"runtime"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/technique"
)

// Option is a part of one question to a model.
//
// [Workers], [Seed] and the options that choose a technique set up the solver. A model keeps what it has
// learned for as long as those stay the same from one question to the next.
type Option struct {
	apply func(*question)
	// unproven is, for an objective, its bound while nothing is known. It is 0 for any other option.
	unproven int64
}

// Minimize asks [Model.Solve] for the least value of x, among the solutions in which it has one.
// Several objectives are lexicographic: each matters only where the ones before it tie.
func Minimize(x Int) Option { return objective(x, math.MinInt64) }

// Maximize is [Minimize] for the greatest value.
func Maximize(x Int) Option { return objective(x, math.MaxInt64) }

func objective(x Int, unproven int64) Option {
	return Option{unproven: unproven, apply: func(q *question) {
		q.objectives = append(q.objectives, model.Objective{Expr: q.linear(x, &q.needs), Maximize: unproven > 0})
	}}
}

// Assume makes constraints hold for one question only. See [Result].Core.
func Assume(constraints ...Bool) Option {
	return Option{apply: func(q *question) {
		for _, b := range constraints {
			q.assumed, q.assumedLits = append(q.assumed, b), append(q.assumedLits, q.condition(b))
		}
	}}
}

// Hint suggests a value to try first. A hint that leads nowhere costs only time.
func Hint[T Operand](x T, value int64) Option {
	return Option{apply: func(q *question) {
		q.hints = append(q.hints, model.Hint{Var: q.variable(IntOf(x), new([]model.Lit)), Value: value})
	}}
}

// StartFrom is a [Hint] for each variable of an earlier solution of the same model.
// It does nothing if there is no solution in s.
func StartFrom(s Solution) Option {
	return Option{apply: func(q *question) {
		if s.reader == nil || s.reader.values == nil {
			return
		}
		if s.reader.owner != q.owner {
			q.fail(misuse("StartFrom got a solution of another model"))
			return
		}
		for _, v := range q.declared {
			if int(v) < len(s.reader.values) {
				q.hints = append(q.hints, model.Hint{Var: v, Value: s.reader.values[v]})
			}
		}
	}}
}

// OnImprovement has [Model.Solve] call f with the first solution and each better one. It runs on
// the goroutine that called Solve, and search waits for it. To stop, cancel the context.
func OnImprovement(f func(Solution)) Option {
	return Option{apply: func(q *question) { q.onImprovement = f }}
}

// Project makes [Model.Solutions] and [Model.Count] tell solutions apart by xs alone, and leave out any
// in which one of xs has no value. It may be given more than once.
func Project[T Operand](xs ...T) Option {
	return Option{apply: func(q *question) {
		q.projected = true
		for _, x := range xs {
			q.projection = append(q.projection, q.variable(IntOf(x), &q.projectionNeeds))
		}
	}}
}

// Workers sets the number of threads, and 0 means one for each core. The default is 1, which always
// gives the same answers to the same calls.
func Workers(count int) Option {
	// This is above any machine's number of cores. Each worker holds its own copy of the problem.
	const maxWorkers = 4096
	return Option{apply: func(q *question) {
		if q.wanted.Workers = count; count == 0 {
			q.wanted.Workers = runtime.GOMAXPROCS(0)
		} else if count < 0 || count > maxWorkers {
			q.fail(misuse("Workers takes 0 to %d, and got %d", maxWorkers, count))
		}
	}}
}

// Seed changes the solver's random choices. The default is 0.
func Seed(seed uint64) Option { return Option{apply: func(q *question) { q.wanted.Seed = seed }} }

// Filter is a way to filter sums.
type Filter int

// The filters.
const (
	// AutoFilter, the default, chooses for each sum.
	AutoFilter Filter = iota
	// SBC is the standard bounds filter, which sees each sum alone.
	SBC
	// IBC is Banković's filter, which knows the alldifferents over a sum's variables.
	IBC
	// BEL is bounds consistency on an alldifferent with a sum of equal coefficients, and IBC elsewhere.
	BEL
)

// Linear chooses the filter for sums.
func Linear(f Filter) Option {
	return Option{apply: func(q *question) {
		filters := [...]technique.Filter{AutoFilter: technique.Auto, SBC: technique.SBC, IBC: technique.IBC, BEL: technique.BEL}
		if f < 0 || int(f) >= len(filters) {
			q.fail(misuse("there is no Filter %d", f))
			return
		}
		q.wanted.Linear = filters[f]
	}}
}

// Fuse says whether [AutoFilter] filters sums together with the differences, counts and second sums
// around them. The default is true.
func Fuse(on bool) Option {
	return Option{apply: func(q *question) {
		if q.wanted.Disabled &^= technique.Fuse; !on {
			q.wanted.Disabled |= technique.Fuse
		}
	}}
}
