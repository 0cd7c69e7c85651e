// Package job is what the command hands to a front end: where to print, what is asked, who solves.
package job

import (
	"errors"
	"io"
	"strconv"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/search"
)

// Why a job's context ended, as context.Cause gives it. A time limit gives context.DeadlineExceeded.
var (
	ErrInterrupted = errors.New("interrupted")
	ErrOutOfMemory = errors.New("out of memory")
)

// Job describes one run on one input.
type Job struct {
	Out, Err io.Writer
	Options  search.Options
	// NewBackend makes the solver for a model. The command wraps it to gather statistics, and to
	// solve on threads or on a cluster, so front ends make no solver in any other way.
	NewBackend func(*model.Model, search.Options) search.Backend
	// Record takes the result of a front end that drives the SAT core itself. If it is nil, the
	// front end must use NewBackend.
	Record func(search.Result)
	// Proof is nil unless one is wanted.
	Proof Proof
	// Watchdog may be nil. A front end that answers several questions rearms it before each.
	Watchdog *Watchdog

	// All prints every solution, Count their number, and Why a minimal conflict.
	All, Count, Why bool
	// Limit stops after that many solutions, if it is not 0.
	Limit uint64
	// Intermediate prints each better solution.
	Intermediate bool
	// Grid draws variables named like x_3_4 as a table.
	Grid bool
	// Propagate prints the domains after root propagation instead of solving.
	Propagate bool
	// Statistics asks for statistics in the format's own syntax, where it has one.
	Statistics bool
	// ScriptOptions has the options that an SMT-LIB script starts with, each as key=value.
	ScriptOptions []string
}

// CountText words a number of solutions, in the same way for every format.
func CountText(count uint64, complete bool) string {
	if complete {
		return strconv.FormatUint(count, 10)
	}
	return "at least " + strconv.FormatUint(count, 10)
}

// CountOf is CountText for the result of an enumeration.
func CountOf(r search.Result) string {
	return CountText(r.Count, r.Status == search.Exhausted || r.Status == search.Infeasible)
}

// Counting returns the request for an enumeration that only counts, up to the job's limit.
func (j Job) Counting() search.Request {
	if j.Limit == 0 {
		return search.Request{}
	}
	var found uint64
	return search.Request{OnSolution: func(search.Solution) bool { found++; return found < j.Limit }}
}
