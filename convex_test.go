package argogo_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/argogo-solver/argogo"
)

func ExampleSpread() {
	m := argogo.NewModel()
	loads, spread := m.NewInts(3, 0, 100), m.NewInt(0, 100_000)
	m.Require(argogo.Spread(loads, 31, spread), argogo.Ge(loads[0], 15))
	result, _ := m.Solve(context.Background(), argogo.Minimize(spread))
	fmt.Println(result.Values(loads...), result.Value(spread))
	// Output: [15 8 8] 294
}

func ExampleConvexSum() {
	// An hour of overtime costs 3, and an idle hour 1.
	usual := []int64{8, 6, 4}
	cost := func(i int, hours int64) int64 { return max(3*(hours-usual[i]), usual[i]-hours) }
	m := argogo.NewModel()
	hours, bill := m.NewInts(3, 0, 12), m.NewInt(0, 100)
	m.Require(argogo.ConvexSum(hours, 0, 12, cost, 20, bill))
	result, _ := m.Solve(context.Background(), argogo.Minimize(bill))
	fmt.Println(result.Value(bill))
	// Output: 6
}

func TestBalanceConstraintsAndTheirNegationsHaveTheRightCounts(t *testing.T) {
	power := func(p int) func(int, int64) int64 {
		return func(_ int, v int64) int64 {
			value := int64(1)
			for range p {
				value *= max(3*v-5, 5-3*v)
			}
			return value
		}
	}
	tilted := func(i int, v int64) int64 { return v*v - int64(4*i)*v }
	for _, c := range []struct {
		cost  func(int, int64) int64
		bound int64
		build func([]argogo.Int) argogo.Bool
	}{
		{power(1), 8, func(xs []argogo.Int) argogo.Bool { return argogo.Deviation(xs, 5, 8) }},
		{power(2), 42, func(xs []argogo.Int) argogo.Bool { return argogo.Spread(xs, 5, 42) }},
		{power(3), 200, func(xs []argogo.Int) argogo.Bool { return argogo.LpNorm(xs, 5, 3, 200) }},
		{tilted, -12, func(xs []argogo.Int) argogo.Bool { return argogo.ConvexSum(xs, -1, 4, tilted, 5, -12) }},
	} {
		want := 0
		for i := range int64(6 * 6 * 6) {
			if x, y, z := i%6-1, i/6%6-1, i/36-1; x+y+z == 5 && c.cost(0, x)+c.cost(1, y)+c.cost(2, z) <= c.bound {
				want++
			}
		}
		for negated, want := range map[bool]int{false: want, true: 6*6*6 - want} {
			m := argogo.NewModel()
			if constraint := c.build(m.NewInts(3, -1, 4)); negated {
				m.Require(constraint.Not())
			} else {
				m.Require(constraint)
			}
			count, err := m.Count(t.Context())
			require.NoError(t, err)
			assert.EqualValues(t, want, count)
		}
	}
}

func TestBalanceConstraintsRefuseWhatIsNotConvex(t *testing.T) {
	fault := func(build func([]argogo.Int) argogo.Bool) error {
		m := argogo.NewModel()
		m.Require(build(m.NewInts(2, 0, 9)))
		return m.Err()
	}
	assert.ErrorIs(t, fault(func(xs []argogo.Int) argogo.Bool { return argogo.LpNorm(xs, 4, 0, 9) }), argogo.ErrMisuse)
	assert.ErrorContains(t, fault(func(xs []argogo.Int) argogo.Bool {
		return argogo.ConvexSum(xs, 0, 9, func(i int, v int64) int64 { return min(v, 9-6*int64(i)) }, 4, 9)
	}), "the cost of xs[1] is not convex: it steps by 1 to 3, and then by 0")
	assert.ErrorIs(t, fault(func(xs []argogo.Int) argogo.Bool {
		return argogo.ConvexSum(xs, 0, 9, func(_ int, v int64) int64 { return v << 60 }, 4, 9)
	}), argogo.ErrTooLarge)
}
