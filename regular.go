package argogo

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
)

// Transition says that an automaton in the state From goes to the state To on reading Value.
// States are any numbers.
type Transition struct {
	From  int
	Value int64
	To    int
}

// maxAutomatonCells bounds the table of states by values, which is dense, at 512 MB.
const maxAutomatonCells = 1 << 26

// Regular holds if a deterministic automaton reads the values of xs from the start state, and ends in
// an accepting one. A value without a transition is rejected.
func Regular[T Operand](xs []T, start int, transitions []Transition, accepting ...int) Bool {
	automaton, err := newAutomaton(start, transitions, accepting)
	return newRelation(err, func(o *operands) model.Body {
		body := automaton
		body.Vars = o.all()
		return body
	}, intsOf(xs))
}

func newAutomaton(start int, transitions []Transition, accepting []int) (a model.Regular, err error) {
	numbers, values := numbering{start: 0}, make([]int64, len(transitions))
	for i, t := range transitions {
		values[i] = t.Value
		numbers.of(t.From)
		numbers.of(t.To)
	}
	if err := checkValues(values...); err != nil {
		return a, err
	}
	var width int64
	if len(values) > 0 {
		a.FirstSymbol = slices.Min(values)
		width = slices.Max(values) - a.FirstSymbol + 1
	}
	if width > maxAutomatonCells/int64(len(numbers)) {
		return a, tooLarge("an automaton has %d states and values that span %d", len(numbers), width)
	}
	for range numbers {
		a.Next, a.Accepting = append(a.Next, slices.Repeat([]int{model.NoState}, int(width))), append(a.Accepting, false)
	}
	for _, t := range transitions {
		next := &a.Next[numbers[t.From]][t.Value-a.FirstSymbol]
		if *next != model.NoState && *next != numbers[t.To] {
			return a, misuse("state %d of an automaton has two transitions on %d", t.From, t.Value)
		}
		*next = numbers[t.To]
	}
	for _, state := range accepting {
		if number, reached := numbers[state]; reached {
			a.Accepting[number] = true
		}
	}
	return a, nil
}
