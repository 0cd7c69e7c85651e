package search

import (
	"context"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/technique"
	"github.com/argogo-solver/argogo/sat"
)

// BenchmarkConflict takes one conflict for each operation, so allocs/op is allocations per conflict.
func BenchmarkConflict(b *testing.B) {
	const side, warmUp = 12, 20_000
	for _, filter := range []technique.Filter{technique.SBC, technique.IBC, technique.BEL, technique.Auto} {
		b.Run(filter.String(), func(b *testing.B) {
			s := New(crowdedSquare(side), Options{Linear: filter})
			require.NoError(b, s.compiler.Load(context.Background(), s.model))
			require.Equal(b, sat.Unknown, s.core.Solve(nil, warmUp))
			b.ReportAllocs()
			for b.Loop() {
				if s.core.Solve(nil, 1) != sat.Unknown {
					b.Fatal("the model was too easy")
				}
			}
		})
	}
}

// crowdedSquare has rows and columns of distinct values whose sums cannot agree. Without the
// congruence check, which only a whole search calls, no proof of that is within reach.
func crowdedSquare(side int) *model.Model {
	m := model.New()
	for range side * side {
		m.NewVar("", model.Range(1, int64(side+3)))
	}
	for i := range 2 * side {
		sum, distinct := model.Linear{Rhs: int64(side*(side+4)/2 + i/(2*side-1))}, model.AllDifferent{}
		for k := range side {
			v := model.Var(1 + i*side + k)
			if i >= side {
				v = model.Var(1 + k*side + i - side)
			}
			sum.Terms, distinct.Views = append(sum.Terms, model.Term{Coef: 1, Var: v}), append(distinct.Views, v.View())
		}
		m.Add(sum)
		m.Add(distinct)
	}
	return m
}
