package argogo

import (
	"errors"
	"io"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/proof"
	"github.com/argogo-solver/argogo/internal/search"
	"github.com/argogo-solver/argogo/internal/search/solve"
)

// Proof makes [Model.Solve] write its problem as a pseudo-Boolean formula, and a proof of its answer that
// VeriPB can check against that formula: that there is no solution, that the solution is optimal, or the
// bounds that it has reached when the context ends. See docs/proofs.md.
//
// The question is answered from scratch, on one thread, and without the techniques that have no
// justification. Assumptions count as constraints, so a core has them all. Solve returns only once the proof is
// written, and returns any error of the writers. A second objective, a variable without bounds and a constraint
// that a proof cannot cover are an [ErrMisuse].
func Proof(formula, steps io.Writer) Option {
	if formula == nil || steps == nil {
		return invalidOption(misuse("Proof needs two writers"))
	}
	return Option{apply: func(q *question) { q.proof = &proof.Files{Formula: formula, Proof: steps} }}
}

// runProving gives the work a solver of its own, which leaves the model's solver as it is.
func (q *question) runProving(work func(search.Backend) (search.Result, error)) (search.Result, error) {
	before := q.stats
	q.stats = search.Stats{}
	defer func() { q.stats = before }()
	result, err := work(solve.NewProving(q.encoder.Model, q.wanted, *q.proof))
	if _, refused := errors.AsType[*model.Refusal](err); refused || errors.Is(err, solve.ErrOneQuestion) {
		err = misuse("%v", err)
	}
	return result, err
}
