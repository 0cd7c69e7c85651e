package smt

import (
	"context"
	"slices"

	"github.com/argogo-solver/argogo/internal/format/smt/abstract"
	"github.com/argogo-solver/argogo/internal/format/smt/script"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/search"
)

// Search tries values, so it cannot refute a problem with endless ones, and is slow to where they are
// interchangeable. On such a problem it takes turns with attempts at a proof.

// The two attempts take up to about a hundredth of a second, and a second.
const quickProofWork, proofWork = 50_000, 5_000_000

const gaveUp = "gave up on products without bounds or on open quantifiers; with a timeout, search goes on until then"

// solve finds the best solution, with the goals in lexicographic order, and fills in their values.
func (q query) solve(ctx context.Context, goals []goal) (*answer, []model.Lit, error) {
	if len(goals) > 0 || !q.instance.Elusive() || q.needsSolversAnswer() {
		return q.search(ctx, goals)
	}
	if q.refute(quickProofWork) {
		return &answer{verdict: unsat}, q.assume, nil
	}
	q.allowance = q.allow(glanceEffort, glanceTime)
	a, core, err := q.search(ctx, nil)
	if err != nil || a.verdict != unknown || ctx.Err() != nil {
		return a, core, err
	}
	unfinished := q.allowance.spent()
	if q.refute(proofWork) {
		return &answer{verdict: unsat}, q.assume, nil
	}
	if !unfinished {
		return a, core, nil
	}
	q.allowance = nil
	if _, timed := ctx.Deadline(); !timed && q.mayNotEnd(ctx) {
		q.allowance = q.allow(lastEffort, lastTime)
	}
	if a, core, err = q.search(ctx, nil); err == nil && a.verdict == unknown && q.allowance.spent() {
		a.reason = script.QuoteString(gaveUp)
	}
	return a, core, err
}

// needsSolversAnswer reports whether the command takes no result but that of one call of its solver, as under --proof.
func (s *session) needsSolversAnswer() bool { return s.job.Watchdog != nil && s.job.Record == nil }

// refute reports whether an abstraction of the formulas has no solution, and then records that as the result.
func (q query) refute(work int) bool {
	refuted := abstract.Refutes(q.store, q.formulas, work)
	if refuted && q.job.Record != nil {
		q.job.Record(search.Result{Status: search.Infeasible})
	}
	return refuted
}

// mayNotEnd reports whether cases of quantifiers have been added, or propagation leaves a variable without
// bounds: a factor or, beside a quantifier that was not expanded, any.
func (q query) mayNotEnd(ctx context.Context) bool {
	if q.instance.Refined() {
		return true
	}
	// In a new instance no guard hides a bound.
	in := newInstance(q.store, nil, q.formulas)
	if in.Seal(); len(in.WideFactors) == 0 && !in.Approximate() {
		return false
	}
	// Propagation itself may move the bounds of x*x = 2*y*y for ever.
	ctx, cancel := context.WithTimeout(ctx, glanceTime)
	defer cancel()
	domains, feasible, err := search.RootDomains(ctx, in.Model, q.searchOptions())
	switch {
	case err != nil || !feasible:
		return err != nil
	case in.Approximate():
		return slices.ContainsFunc(domains, func(d model.Domain) bool { return !d.Bounded() })
	}
	return slices.ContainsFunc(in.WideFactors, func(v model.Var) bool { return !domains[v].Bounded() })
}
