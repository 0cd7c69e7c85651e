package argogo

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"reflect"
	"slices"

	"github.com/argogo-solver/argogo/internal/encode"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/proof"
	"github.com/argogo-solver/argogo/internal/search"
	"github.com/argogo-solver/argogo/internal/search/solve"
)

// question is what the options of one call amount to.
type question struct {
	*encoding
	wanted search.Options
	// wishes are the soft constraints that count in this question.
	wishes []wish

	objectives  []encode.Objective
	assumed     []Bool
	assumedLits []model.Lit
	hints       []model.Hint
	strategy    model.Strategy
	projection  []model.Var
	projected   bool
	decompose   bool
	// needs give the objectives a value, and projectionNeeds the projection.
	needs, projectionNeeds []model.Lit
	onImprovement          func(Solution)
	onProgress             func(Result)
	logger                 *slog.Logger
	watch                  search.Watch
	proof                  *proof.Files
}

// ask holds the model while answer runs. If the context ends before the solver has wound up an earlier
// question, it returns the context's error.
func (m *Model) ask(ctx context.Context, options []Option, answer func(*question) error) error {
	if m == nil || m.encoding == nil {
		return m.Err()
	}
	if !m.busy.CompareAndSwap(false, true) {
		return misuse("the model is being solved already")
	}
	defer m.busy.Store(false)
	if m.err != nil {
		return m.err
	}
	if !m.backend.Settle(ctx) {
		return ctx.Err()
	}
	if m.stale || m.encoder.Stale(m.stats.Conflicts) {
		m.encoding = newEncoding(m)
		for _, step := range m.steps {
			m.take(step)
		}
	}
	q := &question{encoding: m.encoding, wishes: m.wishes, wanted: search.Options{Workers: 1}}
	q.encoder.Push()
	defer q.encoder.Pop()
	q.take(func(*encoding) {
		for _, o := range options {
			if o.apply != nil {
				o.apply(q)
			}
		}
	})
	// A mistake in an option spoils this question only.
	if err := m.err; err != nil {
		m.err, m.stale = nil, true
		return err
	}
	q.encoder.Model.Objectives, q.encoder.Model.Hints, q.encoder.Model.Strategy = nil, q.hints, q.strategy
	err := answer(q)
	if refusal, ok := errors.AsType[*model.Refusal](err); ok {
		err = fmt.Errorf("%w: %v", ErrTooLarge, refusal)
	} else if errors.Is(err, model.ErrHandlerMisuse) {
		err = fmt.Errorf("%w: %v", ErrMisuse, err)
	}
	// A callback may have tried to change the model.
	if m.err != nil {
		return m.err
	}
	return err
}

// withNeed appends a literal that gives x a value, unless it has one anyway.
func (q *question) withNeed(needs []model.Lit, x encode.Int) []model.Lit {
	if x.Defined() == encode.True {
		return needs
	}
	return append(needs, q.encoder.Assumption(x.Defined()))
}

// run gives the work the model's solver. If that fails or panics, neither it nor the encoding is used again.
func (q *question) run(work func(search.Backend) (search.Result, error)) (search.Result, error) {
	if q.encoder.Seal(); q.proof != nil {
		return q.runProving(work)
	}
	if q.backend == nil || !reflect.DeepEqual(q.options, q.wanted) {
		q.backend, q.options = solve.NewPrompt(solve.New(q.encoder.Model, q.wanted)), q.wanted
		q.stats = search.Stats{}
	}
	q.stale = true
	result, err := work(q.backend)
	if err != nil {
		return result, err
	}
	q.stale, q.stats = false, result.Stats
	if result.Stop == search.OutOfRange {
		err = errBeyondRange()
	}
	return result, err
}

func errBeyondRange() error {
	return fmt.Errorf("%w: the answer depends on an expression whose value is beyond MaxValue", ErrTooLarge)
}

func (q *question) request(needs []model.Lit) search.Request {
	return search.Request{Assume: slices.Concat(q.assumedLits, needs)}
}
