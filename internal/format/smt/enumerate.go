package smt

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/argogo-solver/argogo/internal/format/job"
	"github.com/argogo-solver/argogo/internal/format/smt/script"
	"github.com/argogo-solver/argogo/internal/format/smt/term"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/search"
)

// wholeQuery returns a query on a new instance, in which assertions and assumptions hold for good.
func (s *session) wholeQuery(assumptions []script.Phrase) query {
	formulas := append(formulasOf(s.assertions.items), termsOf(assumptions)...)
	return query{session: s, instance: newInstance(s.store, s.variables.items, formulas), formulas: formulas}
}

// enumerate prints or counts the assignments of the declared variables that are solutions.
func (s *session) enumerate(ctx context.Context, assumptions []script.Phrase) error {
	q := s.wholeQuery(assumptions)
	var projection []model.Var
	for _, v := range s.variables.items {
		if s.store.Op(v) == term.Function || !s.isCountable(s.store.Sort(v)) {
			return fmt.Errorf("%s: cannot list or count the values of %s: functions, arrays and uninterpreted sorts are not supported here",
				s.name, script.Quote(s.store.Name(v)))
		}
		projection = append(projection, q.instance.Projection(v)...)
	}
	if ctx.Err() != nil {
		s.endEnumeration(0, stopped(ctx))
		return nil
	}
	var (
		count     uint64
		rejection *answer
		fault     error
	)
	onSolution := func(found search.Solution) bool {
		solution := q.instance.Solution(found.Values)
		if !q.satisfies(solution) {
			rejection, fault = q.rejected(ctx)
			return false
		}
		if count++; !s.job.Count {
			if count == 1 {
				s.printf("sat\n")
			}
			fault = errors.Join(s.printSolution(solution), s.out.Flush())
		}
		return fault == nil && count != s.job.Limit
	}
	result, err := s.solver(q.instance).Enumerate(ctx, search.Request{OnSolution: onSolution}, projection)
	a, err := q.judge(ctx, result, err)
	if err = errors.Join(err, fault); err != nil {
		return err
	}
	switch {
	case rejection != nil:
		a = rejection
	case a == nil && result.Status == search.Exhausted:
		a = &answer{verdict: sat}
	case a == nil && count == s.job.Limit:
		a = &answer{verdict: unknown, reason: "limit reached"}
	case a == nil:
		a = &answer{verdict: unknown, reason: stopReason(ctx, result.Stop)}
	}
	s.endEnumeration(count, a)
	return nil
}

func (s *session) endEnumeration(count uint64, a *answer) {
	s.answer, a.enumerated = a, true
	if s.job.Count {
		if s.printf("%s\n", job.CountText(count, a.verdict != unknown)); a.verdict == unknown {
			s.warnf("%s: the count is not complete: %s", s.name, a.reason)
		}
		return
	}
	if count == 0 {
		s.printf("%s\n", a.verdict)
	}
	switch a.verdict {
	case unknown:
		s.printf("; solutions: at least %d (%s)\n", count, a.reason)
	case sat:
		s.printf("; solutions: %d\n", count)
	}
}

func (s *session) isCountable(sort term.Sort) bool {
	info := s.store.Info(sort)
	for _, c := range info.Constructors {
		if slices.ContainsFunc(c.Fields, func(f term.Selector) bool { return !s.isCountable(f.Sort) }) {
			return false
		}
	}
	return info.Kind != term.Array && info.Kind != term.Uninterpreted
}
