package smt

import (
	"context"
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/search"
	"github.com/argogo-solver/argogo/internal/smt/script"
	"github.com/argogo-solver/argogo/internal/smt/term"
)

// conflict is a set of assertions that has no solution together with the fixed formulas.
//
// It is found after the check, on models of its own. Guards would hide the assertions from presolve,
// and a script that never asks for a core should not pay for them.
type conflict struct {
	*session
	fixed   []term.ID
	members []*script.Command
	// minimal says that each member is proven to be needed.
	minimal bool
}

// shrink drops the members that one refutation does without or, with fully, all that can go.
func (c *conflict) shrink(ctx context.Context, fully bool) error {
	in := c.newInstance(c.fixed)
	guards := make([]model.Lit, len(c.members))
	for i, formula := range formulasOf(c.members) {
		guards[i] = in.NewGuard()
		in.AssertIf(guards[i], formula)
	}
	a, core, err := query{c.session, in, guards, slices.Concat(c.fixed, formulasOf(c.members))}.solve(ctx, nil)
	if err != nil {
		return err
	}
	if a.verdict == unsat {
		if fully {
			if core, c.minimal, err = search.MinimalCore(ctx, in.backend, nil, core); err != nil {
				return err
			}
		}
		var kept []*script.Command
		for _, i := range indicesIn(guards, core) {
			kept = append(kept, c.members[i])
		}
		c.members = kept
	}
	if !fully || c.minimal && in.Omission == "" {
		return nil
	}
	return c.shrinkWithoutGuards(ctx)
}

// shrinkWithoutGuards tries each member on a new model, where bounds are domains again.
func (c *conflict) shrinkWithoutGuards(ctx context.Context) error {
	c.minimal = true
	for i := len(c.members) - 1; i >= 0; i-- {
		if ctx.Err() != nil {
			c.minimal = false
			return nil
		}
		rest := slices.Delete(slices.Clone(c.members), i, i+1)
		formulas := slices.Concat(c.fixed, formulasOf(rest))
		a, _, err := query{c.session, c.newInstance(formulas), nil, formulas}.solve(ctx, nil)
		if err != nil {
			return err
		}
		if a.verdict == unsat {
			c.members = rest
		}
		c.minimal = c.minimal && a.verdict != unknown
	}
	return nil
}

func (s *session) printUnsatCore(ctx context.Context) error {
	c := conflict{session: s, fixed: termsOf(s.answer.failed)}
	for _, assertion := range s.assertions.items {
		if assertion.Details != nil && assertion.Name != "" {
			c.members = append(c.members, assertion)
		} else {
			c.fixed = append(c.fixed, assertion.Terms[0].Term)
		}
	}
	if len(c.members) == 0 {
		// Clients of z3 ask for the failed assumptions in this way.
		s.printPhrases(s.answer.failed)
		return nil
	}
	ctx, cancel := s.withTimeLimit(ctx)
	defer cancel()
	if err := c.shrink(ctx, s.options.isOn(minimalCores)); err != nil {
		return err
	}
	names := make([]string, len(c.members))
	for i, assertion := range c.members {
		names[i] = script.Quote(assertion.Name)
	}
	s.printList(names, " ")
	return nil
}

// explain prints a minimal conflicting set of assertions.
func (s *session) explain(ctx context.Context) error {
	if err := s.out.Flush(); err != nil {
		return err
	}
	c := conflict{session: s, fixed: termsOf(s.answer.assumptions), members: s.assertions.items}
	if err := c.shrink(ctx, true); err != nil {
		return err
	}
	for _, assertion := range c.members {
		s.printf("%s:%d: (assert %s)\n", s.name, assertion.Line, script.OneLine(assertion.Terms[0].Source))
	}
	if len(c.members) == 0 {
		s.printf("; the assumptions conflict by themselves\n")
	} else if !c.minimal {
		s.printf("; these assertions conflict, but not each is proven to be needed\n")
	}
	return nil
}
