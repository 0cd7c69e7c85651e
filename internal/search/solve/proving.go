package solve

import (
	"context"
	"errors"
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/proof"
	"github.com/argogo-solver/argogo/internal/search"
)

// ErrOneQuestion refuses what a proof does not cover.
var ErrOneQuestion = errors.New("a proof covers one question, for a solution or for the best one")

// proving is a Backend that answers one question on one thread, and writes a proof of the answer.
type proving struct {
	model   *model.Model
	options search.Options
	files   proof.Files
	asked   bool
}

// NewProving returns a backend that writes a proof. The techniques that have no justification are off.
func NewProving(m *model.Model, o search.Options, files proof.Files) search.Backend {
	o.Disabled |= ^proof.Justified
	return &proving{model: m, options: o, files: files}
}

// Solve implements search.Backend. The assumptions become a part of the formula, so the core is all of them.
func (b *proving) Solve(ctx context.Context, r search.Request) (search.Result, error) {
	if b.asked || len(r.Cube) > 0 || r.Link != nil {
		return search.Result{}, ErrOneQuestion
	}
	b.asked = true
	m, assumed := *b.model, r.Assume
	if len(assumed) > 0 {
		m.Constraints, r.Assume = append(slices.Clip(m.Constraints), model.Constraint{Body: model.And{Lits: assumed}}), nil
	}
	log, err := proof.Start(ctx, &m, b.files)
	if err != nil {
		return search.Result{}, err
	}
	result, err := search.NewProving(log.Bounded(), b.options, log).Solve(ctx, r)
	if err != nil {
		return result, err
	}
	outcome := proof.Outcome{Infeasible: result.Status == search.Infeasible}
	if outcome.Infeasible {
		result.Core = slices.Clone(assumed)
	}
	if len(result.Bounds) > 0 && result.Bounds[0].Proven {
		outcome.Bound = &result.Bounds[0].Value
	}
	return result, log.Finish(outcome)
}

// Enumerate implements search.Backend.
func (*proving) Enumerate(context.Context, search.Request, []model.Var) (search.Result, error) {
	return search.Result{}, ErrOneQuestion
}
