package smt

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/argogo-solver/argogo/internal/format/job"
	"github.com/argogo-solver/argogo/internal/format/smt/script"
	"github.com/argogo-solver/argogo/internal/format/smt/term"
	"github.com/argogo-solver/argogo/internal/format/smt/translate"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/search"
)

// query is one question to an instance.
type query struct {
	*session
	instance *instance
	assume   []model.Lit
	// formulas is what a solution must satisfy, as the script wrote it.
	formulas    []term.ID
	refinements int
	workLimit   int64
	allowance   *allowance
}

// A check may rule out this many solutions by cases of quantifiers, and spend this many propagations on it
// beyond a multiple of what the first solution took.
const (
	maxRefinements = 50
	refinementWork = 2_000_000
)

// refine states the cases that the evaluator has found broken, and reports whether to solve again.
func (q *query) refine(solution *translate.Solution) bool {
	if q.refinements++; q.refinements == 1 {
		q.workLimit = refinementWork + trialFactor*q.stats.Propagations
	}
	return q.instance.Omission != "" && q.refinements <= maxRefinements && q.stats.Propagations <= q.workLimit &&
		q.instance.Refine(solution, q.evaluator.Broken())
}

// search is solve by search alone.
func (q query) search(ctx context.Context, goals []goal) (*answer, []model.Lit, error) {
	in := q.instance
	in.Model.Objectives = nil
	for i := range goals {
		goals[i].objective = in.Objective(in.Int(goals[i].term), goals[i].maximize)
		in.Model.Objectives = append(in.Model.Objectives, goals[i].objective.Objective)
	}
	if ctx.Err() != nil {
		return stopped(ctx), nil, nil
	}
	result, err := q.allowance.solve(ctx, q.solver(in), search.Request{Assume: q.assume, OnSolution: q.onBetter(goals)})
	if a, err := q.judge(ctx, result, err); a != nil || err != nil {
		return a, result.Core, err
	}
	a := &answer{verdict: sat, solution: in.Solution(result.Values), goals: goals}
	holds := q.satisfies(a.solution)
	if !holds && q.refine(a.solution) {
		return q.search(ctx, goals)
	}
	if !holds || !q.record(goals, result) {
		a, err := q.rejected(ctx)
		return a, nil, err
	}
	if result.Status == search.Unbounded && in.Omission != "" {
		// The better solutions may be none of the script.
		for i := range goals {
			goals[i].unbounded = false
		}
		a.verdict, a.reason = unknown, script.QuoteString(in.Omission)
	} else if len(goals) > 0 && result.Status != search.Optimal && result.Status != search.Unbounded {
		a.verdict, a.reason = unknown, stopReason(ctx, result.Stop)
	}
	return a, nil, nil
}

// judge returns the answer of a call that gave no solution, and otherwise nil.
func (q query) judge(ctx context.Context, result search.Result, err error) (*answer, error) {
	q.stats, q.instance.conflicts = result.Stats, result.Stats.Conflicts
	if refusal, refused := errors.AsType[*model.Refusal](err); refused {
		q.session.instance = nil
		return &answer{verdict: unknown, reason: script.QuoteString(refusal.Error())}, nil
	}
	switch {
	case err != nil:
		return nil, err
	case result.Status == search.Infeasible:
		return &answer{verdict: unsat}, nil
	case result.Status == search.Unknown:
		return &answer{verdict: unknown, reason: stopReason(ctx, result.Stop)}, nil
	}
	return nil, nil
}

// satisfies evaluates the formulas, and leaves the evaluator with the solution.
func (q query) satisfies(solution *translate.Solution) bool {
	q.evaluator.Interpret(solution)
	all := true
	for _, t := range q.formulas {
		all = q.evaluator.Value(t).Is(1) && all
	}
	return all
}

// rejected is the outcome when a solution of the model is none of the script.
func (q query) rejected(ctx context.Context) (*answer, error) {
	if ctx.Err() != nil {
		return stopped(ctx), nil
	}
	cause := q.instance.Omission
	if cause == "" && slices.ContainsFunc(q.formulas, func(t term.ID) bool { return !q.evaluator.Value(t).Known() }) {
		cause = "a number is too large to check the solution"
	}
	if cause == "" {
		return nil, fmt.Errorf("%s: internal error: the solution found does not satisfy the script; please report this", q.name)
	}
	return &answer{verdict: unknown, reason: script.QuoteString(cause)}, nil
}

// stopped is the answer once the context has ended. The instance and the evaluation may then be incomplete.
func stopped(ctx context.Context) *answer {
	return &answer{verdict: unknown, reason: stopReason(ctx, search.Interrupted)}
}

func stopReason(ctx context.Context, stop search.StopCause) string {
	switch cause := context.Cause(ctx); {
	case stop == search.OutOfRange:
		return script.QuoteString(outOfRange)
	case errors.Is(cause, job.ErrOutOfMemory):
		return "memout"
	case errors.Is(cause, context.DeadlineExceeded):
		return "timeout"
	case cause != nil:
		return "interrupted"
	}
	return "incomplete"
}
