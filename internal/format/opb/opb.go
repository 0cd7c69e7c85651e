// Package opb reads pseudo-Boolean problems in OPB, and answers as their competition asks.
package opb

import (
	"context"
	"slices"

	"github.com/argogo-solver/argogo/internal/format/job"
	"github.com/argogo-solver/argogo/internal/format/linear"
	"github.com/argogo-solver/argogo/internal/format/source"
)

// Run solves a file and prints its o, s and v lines.
func Run(ctx context.Context, file *source.File, j job.Job) error {
	p, err := parse(file)
	if err != nil {
		return err
	}
	problem, err := p.Lower(ctx)
	if err != nil {
		return err
	}
	if j.Proof != nil {
		j.ReferOrNote(p.given(problem))
	}
	vars := problem.Model.Vars
	slices.SortStableFunc(problem.Shown, func(a, b linear.Shown) int { return numberOf(vars[a.Var].Name) - numberOf(vars[b.Var].Name) })
	style := linear.Competition()
	if !p.optimises {
		style.Objective = ""
	}
	return problem.Run(ctx, j, style)
}
