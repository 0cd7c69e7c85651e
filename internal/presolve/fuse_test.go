package presolve

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/technique"
)

// fusedOnAChain returns the inequality-sums for sliding windows over an ascending sequence.
func fusedOnAChain(t *testing.T, length, window int) (bodies []model.InequalitySum) {
	m := model.New()
	var terms []model.Term
	for i := range length {
		terms = append(terms, model.Term{Coef: 1, Var: m.NewVar("", model.Range(0, 9))})
		if i > 0 {
			m.Add(model.Linear{Terms: []model.Term{terms[i-1], {Coef: -1, Var: terms[i].Var}}, Op: model.Le})
		}
		if i+1 >= window {
			m.Add(model.Linear{Terms: terms[i+1-window:], Op: model.Le, Rhs: int64(5 * window)})
		}
	}
	p := New(technique.Auto, 0)
	require.NoError(t, p.Extend(t.Context(), m))
	for _, item := range p.Items {
		if body, is := item.Body.(model.InequalitySum); is {
			bodies = append(bodies, body)
		}
	}
	return bodies
}

func TestManySumsDoNotEachGetALargeHandler(t *testing.T) {
	require.Len(t, fusedOnAChain(t, 10, 3), 8)
	require.Empty(t, fusedOnAChain(t, 3000, 3))
	long := fusedOnAChain(t, 3000, 12)
	require.NotEmpty(t, long)
	for _, body := range long {
		require.Less(t, len(body.Precedences), 12)
	}
}
