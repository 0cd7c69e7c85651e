package dimacs

import (
	"bufio"
	"context"
	"errors"
	"io"
	"iter"
	"strconv"

	"github.com/argogo-solver/argogo/internal/format/job"
	"github.com/argogo-solver/argogo/internal/format/source"
	"github.com/argogo-solver/argogo/internal/search"
)

// Unknown is the answer that claims nothing.
const Unknown = "s UNKNOWN"

// ErrNoNames refuses --grid.
var ErrNoNames = errors.New("--grid needs variables with names, and those of DIMACS have none")

// Run solves a file and prints the answer. If the context ends during search it prints what it knows,
// and before that it may return the context's error.
func Run(ctx context.Context, file *source.File, j job.Job) error {
	if j.Grid {
		return ErrNoNames
	}
	f, err := Parse(file)
	if err != nil {
		return err
	}
	r := &runner{Job: j, Formula: f, file: file, out: bufio.NewWriter(j.Out)}
	switch {
	case j.Propagate:
		err = r.propagate(ctx)
	case j.Why:
		err = r.why(ctx)
	case j.Count, j.All, j.Limit > 1:
		err = r.enumerate(ctx)
	case j.Proof != nil:
		err = j.Proof.Clauses(func(w io.Writer, lrat bool) error { return r.solveOnCore(ctx, w, lrat) })
	case j.Record == nil:
		err = r.solveOnBackend(ctx)
	default:
		err = r.solveOnCore(ctx, nil, false)
	}
	if err != nil {
		return err
	}
	return r.out.Flush()
}

// runner answers one job.
type runner struct {
	job.Job
	*Formula
	file *source.File
	// out keeps its first error for Flush.
	out *bufio.Writer
	// number has each variable's number in the solver, counted from 1, or 0 if it has none.
	number []int32
}

// numberUsed numbers the variables that stand in clauses, so that the solver's size follows the
// file's and not the header's. It returns how many there are.
func (r *runner) numberUsed() (count int) {
	var highest int32
	for _, literal := range r.literals {
		highest = max(highest, literal, -literal)
	}
	r.number = make([]int32, highest+1)
	for _, literal := range r.literals {
		r.number[max(literal, -literal)] = 1
	}
	for v := int32(1); v <= highest; v++ {
		if r.number[v] != 0 {
			count++
			r.number[v] = int32(count)
		}
	}
	return count
}

// holds evaluates a literal on values that are indexed by number. A variable without one is false.
func (r *runner) holds(values []int64, literal int32) bool {
	v := int(max(literal, -literal))
	return (v < len(r.number) && r.number[v] != 0 && values[r.number[v]] != 0) == (literal > 0)
}

func (r *runner) println(line string) { _, _ = r.out.WriteString(line + "\n") }

func (r *runner) printResult(result search.Result) {
	switch {
	case result.Values != nil:
		r.println("s SATISFIABLE")
		r.printValues(result.Values, r.everyVariable)
	case result.Status == search.Infeasible:
		r.println("s UNSATISFIABLE")
	default:
		r.println(Unknown)
	}
}

func (r *runner) printValues(values []int64, vars iter.Seq[int32]) {
	const lineLength = 70
	line := []byte("v")
	for v := range vars {
		if len(line) > lineLength {
			r.println(string(line))
			line = line[:1]
		}
		if line = append(line, ' '); !r.holds(values, v) {
			line = append(line, '-')
		}
		line = strconv.AppendInt(line, int64(v), 10)
	}
	r.println(string(line) + " 0")
}
