package nearby

import (
	"math"

	"github.com/argogo-solver/argogo/internal/model"
)

// Shape is what decides how large a neighbourhood should be.
type Shape struct {
	Group int
	Kind  Kind
	Hold  Hold
}

// Hold is how a neighbourhood holds the variables that it does not free.
type Hold int

// The holds.
const (
	// ByValue assumes their values.
	ByValue Hold = iota
	// Apart writes a model without them, whose search gets more effort.
	Apart
	// ByOrder keeps of times only their order, so that a schedule can close up.
	ByOrder
	holds
)

// Sizes keeps neighbourhoods at the size at which about half of them are searched to the end. The share of
// variables to free is a product of one factor for the group and one for the kind, so that each learns quickly.
type Sizes struct {
	groups [][holds]factor
	kinds  [Kinds]factor
}

// factor is a logarithm, and the number of times that it has been adapted.
type factor struct{ log, trials float64 }

// NewSizes starts with the share that the model asks for, or else with a small one.
func NewSizes(m *model.Model, groups int) Sizes {
	first := 0.15
	if len(m.Strategy.Relaxed) > 0 {
		first = max(1-m.Strategy.Kept, 0.01)
	}
	s := Sizes{groups: make([][holds]factor, groups)}
	for i := range s.groups {
		for hold := range holds {
			s.groups[i][hold].log = math.Log(first)
		}
	}
	return s
}

func (s *Sizes) factors(shape Shape) (group, kind *factor) {
	return &s.groups[shape.Group][shape.Hold], &s.kinds[shape.Kind]
}

// Count returns how many of a group's variables to free.
func (s *Sizes) Count(shape Shape, vars int) int {
	group, kind := s.factors(shape)
	group.log = max(group.log, math.Log(1/float64(vars+1)))
	return min(max(int(math.Round(math.Exp(group.log+kind.log)*float64(vars))), 2), vars)
}

// Adapt makes the next neighbourhood larger if this one was easy, and otherwise smaller, by ever less.
func (s *Sizes) Adapt(shape Shape, easy bool) {
	const firstStep, leastStep, kindWeight, mostKindLog = 0.6, 0.06, 0.3, 2
	step := func(f *factor) float64 {
		if f.trials++; easy {
			return max(firstStep/math.Sqrt(f.trials), leastStep)
		}
		return -max(firstStep/math.Sqrt(f.trials), leastStep)
	}
	group, kind := s.factors(shape)
	group.log = min(group.log+step(group), 0)
	kind.log = max(min(kind.log+kindWeight*step(kind), mostKindLog), -mostKindLog)
}
