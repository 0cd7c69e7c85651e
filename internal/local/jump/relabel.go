package jump

import (
	"context"
	"slices"

	"github.com/argogo-solver/argogo/internal/local/network"
	"github.com/argogo-solver/argogo/internal/model"
)

// A value precedence mostly just picks one of the ways to name interchangeable values, and it walls off
// most moves. So the search leaves it out, and renames the values of each solution to suit it.
// If that ever fails, the values were not interchangeable, and the search starts again with it.

// withoutPrecedences returns a model less its unconditional value precedences, and those.
func withoutPrecedences(m *model.Model) (*model.Model, []model.ValuePrecedence) {
	var left []model.ValuePrecedence
	isPrecedence := func(c model.Constraint) bool {
		_, is := c.Body.(model.ValuePrecedence)
		return is && c.If == model.True
	}
	for _, c := range m.Constraints {
		if isPrecedence(c) {
			left = append(left, c.Body.(model.ValuePrecedence))
		}
	}
	if left == nil {
		return m, nil
	}
	return &model.Model{Vars: m.Vars, Constraints: slices.DeleteFunc(slices.Clone(m.Constraints), isPrecedence)}, left
}

// relabelled returns the variables of the best solution, with the values of each chain in order of
// first occurrence. It returns nil if that makes the solution cost more.
func (s *Search) relabelled() []int64 {
	n := s.net
	defer s.abandon()
	s.setBest()
	for _, c := range s.precedences {
		names, next := map[int64]int64{}, 0
		inChain := model.Values(c.Chain...)
		renamed := make([]int64, len(c.Vars))
		for i, v := range c.Vars {
			renamed[i] = n.Value(n.CellOf(v))
			if _, named := names[renamed[i]]; !named && inChain.Contains(renamed[i]) {
				names[renamed[i]], next = c.Chain[next], next+1
			}
			if name, named := names[renamed[i]]; named {
				renamed[i] = name
			}
		}
		for i, v := range c.Vars {
			if d := n.DecisionOf(n.CellOf(v)); d >= 0 {
				n.Set(n.CellOf(v), network.Nearest(n.Decisions[d].Domain, renamed[i]))
			}
		}
		n.Settle()
	}
	if s.cost() > s.bestCost {
		return nil
	}
	return s.variables(n.Value)
}

// restorePrecedences starts again from the best solution, on the whole model.
func (s *Search) restorePrecedences() {
	const setUpNanosPerCell = 1000
	values, nanos, paid := s.variables(s.best.value), s.net.Nanos, s.paid
	s.keepsPrecedences, s.bound = true, s.demanded
	if s.build(context.Background()); s.net != nil {
		s.net.Nanos, s.paid = nanos+setUpNanosPerCell*int64(s.net.Size()), paid
		s.StartFrom(values, nil)
	}
}
