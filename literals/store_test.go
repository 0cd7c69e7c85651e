package literals_test

import (
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
	"github.com/argogo-solver/argogo/theory/csp"
)

func holds(a literals.Atom, v int64) bool {
	a = a.On(literals.VarAt(a.Var.Index()))
	return [...]bool{v >= a.Value, v <= a.Value, v == a.Value, v != a.Value}[a.Op]
}

// The domain, its past and every literal must agree with a plain set, for each kind of variable.
func TestDomainsFollowAssumedAtoms(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		width := rapid.SampledFrom([]int64{1, 2, 3, 9, 64, 65, 150}).Draw(t, "width")
		values := []literals.Interval{{Min: -3, Max: width - 4}}
		if width > 8 && rapid.Bool().Draw(t, "gap") {
			values = []literals.Interval{{Min: -3, Max: -1}, {Min: 3, Max: width - 4}}
		}
		e := csp.New(0)
		x, d := e.NewVar(values, rapid.Bool().Draw(t, "dense")), e.Domains()
		atoms := rapid.SliceOfN(rapid.Custom(func(t *rapid.T) literals.Atom {
			op := rapid.SampledFrom([]literals.Op{literals.Ge, literals.Le, literals.Ne, literals.Ne, literals.Eq}).Draw(t, "op")
			a := literals.Atom{Var: x, Op: op, Value: rapid.Int64Range(-4, width-3).Draw(t, "value")}
			return a.On(x ^ literals.Var(rapid.IntRange(0, 1).Draw(t, "negated")))
		}), 1, 12).Draw(t, "atoms")
		lits := make([]sat.Lit, len(atoms))
		for i, a := range atoms {
			lits[i] = e.Lit(a)
		}
		left := map[int64]bool{}
		for _, in := range values {
			for v := in.Min; v <= in.Max; v++ {
				left[v] = true
			}
		}
		past := map[int][]int64{}
		for i, a := range atoms {
			maps.DeleteFunc(left, func(v int64, _ bool) bool { return !holds(a, v) })
			if refuted := e.Core().Propagate(lits[:i+1]) == sat.Unsatisfiable; refuted || len(left) == 0 {
				require.Equal(t, len(left) == 0, refuted)
				return
			}
			want := slices.Sorted(maps.Keys(left))
			past[len(e.Core().Trail())] = want
			requireDomain(t, d, x, want)
			for position, then := range past {
				require.Equal(t, then[0], literals.PastOf(d).MinAt(x, position))
				require.Equal(t, bitsOf(then, -5), literals.PastOf(d).BitsAt(x, -5, position))
			}
			for k, other := range atoms {
				require.Equal(t, !slices.ContainsFunc(want, func(v int64) bool { return !holds(other, v) }), d.IsTrue(lits[k]), other)
			}
		}
	})
}

func bitsOf(values []int64, base int64) (set uint64) {
	for _, v := range values {
		if base <= v && v < base+64 {
			set |= 1 << (v - base)
		}
	}
	return set
}

func requireDomain(t *rapid.T, d *literals.Domains, x literals.Var, want []int64) {
	for _, side := range []literals.Var{x, x.Neg()} {
		var got []int64
		for v := d.Min(side); v <= d.Max(side); v = d.Next(side, v) {
			got = append(got, v)
		}
		require.Equal(t, want, got)
		for _, base := range []int64{-100, -7, 0, 40} {
			require.Equal(t, bitsOf(want, base), d.Bits(side, base))
		}
		if d.IsDense(side) {
			require.Equal(t, int64(len(want)), d.Size(side))
		}
		want = slices.Clone(want)
		slices.Reverse(want)
		for i := range want {
			want[i] = -want[i]
		}
	}
}

func TestWideVariableTakesNoLiteralPerValue(t *testing.T) {
	e := csp.New(0)
	x := e.NewVar([]literals.Interval{{Min: 0, Max: 1e15}}, false)
	e.Core().AddClause(e.Lit(literals.Atom{Var: x, Op: literals.Ne, Value: 0}))
	require.Equal(t, sat.Satisfiable, e.Core().Solve(nil, sat.Unlimited))
	require.Equal(t, int64(1), e.Domains().Max(x))
	require.Less(t, e.Core().NumVars(), 8)
}
