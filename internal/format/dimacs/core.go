package dimacs

import (
	"context"
	"fmt"
	"io"
	"time"

	"github.com/argogo-solver/argogo/internal/proof/clausal"
	"github.com/argogo-solver/argogo/internal/search"
	"github.com/argogo-solver/argogo/sat"
)

// solveOnCore hands the clauses straight to the SAT core. It writes a proof unless that writer is nil.
func (r *runner) solveOnCore(ctx context.Context, proof io.Writer, lrat bool) error {
	start := time.Now()
	solver := sat.New(r.Options.Seed)
	defer context.AfterFunc(ctx, func() { solver.Interrupt(true) })()
	count := r.numberUsed()
	var log *clausal.Log
	if proof != nil {
		numbers := make([]int32, count+1)
		for v, own := range r.number {
			numbers[own] = int32(v)
		}
		log = clausal.Start(solver, proof, lrat, numbers, len(r.starts))
	}
	lits := r.load(ctx, solver, count)

	var result search.Result
	result.Stats = search.Stats{Variables: int64(len(lits) - 1), Literals: int64(len(lits) - 1), LoadTime: time.Since(start)}
	status := sat.Unknown
	for status == sat.Unknown && ctx.Err() == nil && !solver.Interrupted() {
		const conflictsPerReport = 2000
		status = solver.Solve(nil, conflictsPerReport)
		counts, stats := solver.Stats(), &result.Stats
		stats.Conflicts, stats.Decisions, stats.Propagations = counts.Conflicts, counts.Decisions, counts.Propagations
		stats.Restarts, stats.Learned, stats.SolveTime = counts.Restarts, counts.Learned, time.Since(start)-stats.LoadTime
		if r.Options.OnProgress != nil {
			r.Options.OnProgress(search.Progress{Stats: *stats})
		}
	}
	if log != nil {
		if err := log.Finish(status); err != nil {
			return err
		}
	}
	switch status {
	case sat.Satisfiable:
		result.Status, result.Values, result.Stats.Solutions = search.Feasible, make([]int64, len(lits)), 1
		for i, l := range lits {
			if solver.IsTrue(l) {
				result.Values[i] = 1
			}
		}
		if i := r.FirstBroken(func(l int32) bool { return r.holds(result.Values, l) }); i >= 0 {
			return fmt.Errorf("internal error: the solution breaks clause %d", i+1)
		}
	case sat.Unsatisfiable:
		result.Status = search.Infeasible
	case sat.Unknown:
	}
	r.Record(result)
	r.printResult(result)
	return nil
}

// load returns the positive literal of each number. It stops early if the context ends.
func (r *runner) load(ctx context.Context, solver *sat.Solver, count int) []sat.Lit {
	lits := make([]sat.Lit, count+1)
	for i := 1; i < len(lits); i++ {
		lits[i] = solver.NewVar().Lit()
	}
	var translated []sat.Lit
	for _, clause := range r.Clauses {
		if ctx.Err() != nil {
			break
		}
		translated = translated[:0]
		for _, literal := range clause {
			if literal > 0 {
				translated = append(translated, lits[r.number[literal]])
			} else {
				translated = append(translated, lits[r.number[-literal]].Not())
			}
		}
		solver.AddClause(translated...)
	}
	return lits
}
