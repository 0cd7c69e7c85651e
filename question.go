package argogo

import (
	"errors"
	"fmt"
	"reflect"
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/search"
	"github.com/argogo-solver/argogo/internal/solve"
)

// question is what the options of one call amount to.
type question struct {
	*Model
	wanted search.Options

	objectives  []model.Objective
	assumed     []Bool
	assumedLits []model.Lit
	hints       []model.Hint
	projection  []model.Var
	projected   bool
	// needs give the objectives a value, and projectionNeeds the projection.
	needs, projectionNeeds []model.Lit
	onImprovement          func(Solution)
}

// ask holds the model while answer runs.
func (m *Model) ask(options []Option, answer func(*question) error) error {
	if m == nil || m.data == nil {
		return m.Err()
	}
	if !m.busy.CompareAndSwap(false, true) {
		return misuse("the model is being solved already")
	}
	defer m.busy.Store(false)
	if m.err != nil {
		return m.err
	}
	q := &question{Model: m, wanted: search.Options{Workers: 1}}
	for _, o := range options {
		if o.apply != nil {
			o.apply(q)
		}
	}
	// A mistake in an option spoils this question only.
	if err := m.err; err != nil {
		m.err = nil
		return err
	}
	m.data.Objectives, m.data.Hints = nil, q.hints
	err := answer(q)
	if refusal, ok := errors.AsType[*model.Refusal](err); ok {
		err = fmt.Errorf("%w: %v", ErrTooLarge, refusal)
	}
	// A callback may have tried to change the model.
	if m.err != nil {
		return m.err
	}
	return err
}

// run gives the work the model's solver. One that fails or panics is not used again.
func (q *question) run(work func(search.Backend) (search.Result, error)) (search.Result, error) {
	backend := q.backend
	if backend == nil || !reflect.DeepEqual(q.options, q.wanted) {
		backend = solve.New(q.data, q.wanted)
	}
	q.backend = nil
	result, err := work(backend)
	if err != nil {
		return result, err
	}
	q.backend, q.options = backend, q.wanted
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
