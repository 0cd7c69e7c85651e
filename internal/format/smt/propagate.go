package smt

import (
	"context"
	"errors"

	"github.com/argogo-solver/argogo/internal/format/smt/script"
	"github.com/argogo-solver/argogo/internal/format/smt/term"
	"github.com/argogo-solver/argogo/internal/search"
)

// propagate prints the domains of the Int variables after root propagation.
func (s *session) propagate(ctx context.Context, assumptions []script.Phrase) error {
	in := s.wholeQuery(assumptions).instance
	in.Seal()
	domains, feasible, err := search.RootDomains(ctx, in.Model, s.searchOptions())
	if ctx.Err() != nil && (err == nil && in.Omission != "" || errors.Is(err, ctx.Err())) {
		// The script goes on, since the limit may be that of one check.
		s.printf("%s\n", unknown)
		return nil
	}
	if err != nil {
		return err
	}
	if !feasible {
		s.printf("unsat\n")
		return nil
	}
	for _, v := range s.variables.items {
		if s.store.Sort(v) == term.Int && s.store.Op(v) == term.Variable {
			s.printf("%s: %s\n", script.Quote(s.store.Name(v)), domains[in.Variable(v)])
		}
	}
	return nil
}
