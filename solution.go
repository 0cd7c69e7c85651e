package argogo

import (
	"fmt"
	"sync/atomic"

	"github.com/argogo-solver/argogo/internal/search"
)

// Solution has a value for each variable that the model had when it was found, and so for any expression
// over those. It stays valid whatever happens to the model.
//
// Reading what has no value gives 0 or false, and sets [Solution.Err].
type Solution struct {
	// Objectives has the value of each objective, in the order they were given.
	Objectives []int64
	// Broken names the soft constraints that do not hold, and Penalty is the total of their weights.
	Broken  []string
	Penalty int64

	reader *reader
}

// reader is the part of a solution that its copies share. Without a solution, values is nil.
type reader struct {
	owner  *Model
	values []int64
	err    atomic.Pointer[error]
}

func (q *question) solution(found search.Solution) Solution {
	s := Solution{reader: &reader{owner: q.Model, values: found.Values}}
	if found.Values == nil {
		return s
	}
	s.Objectives = append(s.Objectives, found.Objectives[len(found.Objectives)-len(q.objectives):]...)
	for _, w := range q.wishes {
		if !w.holds.Holds(found.Values) {
			s.Broken, s.Penalty = append(s.Broken, w.name), s.Penalty+w.weight
		}
	}
	return s
}

// Err returns an error if there is no solution in s, or else the first one in reading it, or nil.
func (s Solution) Err() error {
	if s.reader == nil || s.reader.values == nil {
		return fmt.Errorf("%w: there is no solution", ErrNoValue)
	}
	if err := s.reader.err.Load(); err != nil {
		return *err
	}
	return nil
}

// read returns what get gives, or the zero value if that fails.
func read[T any](s Solution, get func(*evaluator) T) (value T) {
	if s.reader == nil || s.reader.values == nil {
		return value
	}
	e := evaluator{reader: s.reader}
	got := get(&e)
	if err := e.fault; err != nil {
		s.reader.err.CompareAndSwap(nil, &err)
		return value
	}
	return got
}

// Value returns the value of x.
func (s Solution) Value(x Int) int64 { return read(s, func(e *evaluator) int64 { return e.int64(x) }) }

// Values returns the value of each of xs.
func (s Solution) Values(xs ...Int) []int64 {
	values := make([]int64, len(xs))
	for i, x := range xs {
		values[i] = s.Value(x)
	}
	return values
}

// Holds reports whether b is true.
func (s Solution) Holds(b Bool) bool { return read(s, func(e *evaluator) bool { return e.holds(b) }) }
