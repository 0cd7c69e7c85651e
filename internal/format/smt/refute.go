package smt

import (
	"context"
	"slices"
	"time"

	"github.com/argogo-solver/argogo/internal/format/smt/abstract"
	"github.com/argogo-solver/argogo/internal/format/smt/script"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/search"
)

// Search tries values, so it cannot refute a problem with endless ones, and is slow to where they are
// interchangeable. Such a problem gets a glance of search, then an attempt at a proof, and then search again.

// allowance limits search by its effort, so that the output repeats itself. Time is the last resort, for
// a propagation that moves bounds for ever.
type allowance struct {
	watch search.Watch
	end   time.Time
}

// The last allowance is for a search that has no time limit, and may have no end.
const (
	glanceEffort, glanceTime = 10_000_000, time.Second
	lastEffort, lastTime     = 1_000_000_000, 30 * time.Second
)

// proofWork takes up to about a second.
const proofWork = 5_000_000

func allow(effort int64, limit time.Duration) *allowance {
	return &allowance{search.Watch{EffortLimit: effort}, time.Now().Add(limit)}
}

// solve sets no limit if the allowance is nil.
func (a *allowance) solve(ctx context.Context, backend search.Backend, r search.Request) (search.Result, error) {
	if a == nil {
		return backend.Solve(ctx, r)
	}
	r.Watch = &a.watch
	return limited{backend, time.Until(a.end)}.Solve(ctx, r)
}

func (a *allowance) spent() bool {
	return a != nil && (a.watch.Standing().Effort >= a.watch.EffortLimit || time.Now().After(a.end))
}

const gaveUp = "gave up on products without bounds or on open quantifiers; with a timeout, search goes on until then"

// solve finds the best solution, with the goals in lexicographic order, and fills in their values.
func (q query) solve(ctx context.Context, goals []goal) (*answer, []model.Lit, error) {
	if len(goals) > 0 || !q.instance.Elusive() {
		return q.search(ctx, goals)
	}
	q.allowance = allow(glanceEffort, glanceTime)
	a, core, err := q.search(ctx, nil)
	if err != nil || a.verdict != unknown || ctx.Err() != nil {
		return a, core, err
	}
	if abstract.Refutes(q.store, q.formulas, proofWork) {
		return &answer{verdict: unsat}, q.assume, nil
	}
	if !q.allowance.spent() {
		return a, core, nil
	}
	q.allowance = nil
	if _, timed := ctx.Deadline(); !timed && q.mayNotEnd(ctx) {
		q.allowance = allow(lastEffort, lastTime)
	}
	if a, core, err = q.search(ctx, nil); err == nil && a.verdict == unknown && q.allowance.spent() {
		a.reason = script.QuoteString(gaveUp)
	}
	return a, core, err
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
