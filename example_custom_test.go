package argogo_test

import (
	"context"
	"fmt"
	"log"
	"slices"

	"github.com/argogo-solver/argogo"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/theory/csp"
)

// within is the handler for "no two values differ by more than spread".
type within struct {
	csp.Eager
	xs     []literals.Var
	spread int64
}

func (h *within) Attach(s *csp.Setup) {
	for _, x := range h.xs {
		s.Watch(x, literals.MaxLowered)
	}
}

// Propagate caps every variable by the least maximum. The reason is what the solver learns from.
func (h *within) Propagate(p *csp.Pruner) bool {
	lowest := h.xs[0]
	for _, x := range h.xs {
		if p.Max(x) < p.Max(lowest) {
			lowest = x
		}
	}
	why := p.Why()
	why.AtMost(lowest, p.Max(lowest))
	reason := why.Reason()
	for _, x := range h.xs {
		if !p.SetMax(x, p.Max(lowest)+h.spread, reason) {
			return false
		}
	}
	return true
}

func balanced(xs []argogo.Int, spread int64) argogo.Bool {
	return argogo.Custom(xs,
		func(values []int64) bool { return slices.Max(values)-slices.Min(values) <= spread },
		func(xs []literals.Var) csp.Handler { return &within{xs: xs, spread: spread} })
}

func ExampleCustom() {
	m := argogo.NewModel()
	loads := m.NewInts(6, 0, 1000)
	m.Require(balanced(loads, 2), argogo.Le(loads[0], 40))

	result, err := m.Solve(context.Background(), argogo.Maximize(argogo.Sum(loads...)))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Values(loads...))
	// Output: optimal [40 42 42 42 42 42]
}
