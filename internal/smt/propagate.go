package smt

import (
	"context"
	"errors"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/smt/script"
	"github.com/argogo-solver/argogo/internal/smt/term"
)

func rootDomains(context.Context, *model.Model) ([]model.Domain, bool, error) {
	return nil, false, errors.New("root propagation is not available yet")
}

// propagate prints the domains of the Int variables after root propagation.
func (s *session) propagate(ctx context.Context, assumptions []script.Phrase) error {
	in := s.wholeQuery(assumptions).instance
	in.Seal()
	domains, feasible, err := rootDomains(ctx, in.Model)
	if err != nil {
		return err
	}
	if !feasible {
		s.printf("unsat\n")
		return nil
	}
	for _, v := range s.variables.items {
		if s.store.Sort(v) == term.Int {
			s.printf("%s: %s\n", script.Quote(s.store.Name(v)), domains[in.Variable(v)])
		}
	}
	return nil
}
