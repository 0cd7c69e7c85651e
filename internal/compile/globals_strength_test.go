package compile_test

import (
	"context"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/argogo-solver/argogo/internal/compile"
	"github.com/argogo-solver/argogo/internal/compile/builder"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/search"
	"github.com/argogo-solver/argogo/internal/testkit/solvertest"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

// forPlainDraws passes models of one unconditional constraint whose variables are distinct.
func forPlainDraws(build func(*solvertest.Globals) model.Body, test func(m *model.Model, body model.Body)) {
	for seed := range *globalModels {
		d := solvertest.NewGlobals(seed)
		d.Plain = true
		body := build(d)
		if d.Model.Add(body); isSmall(d.Model) {
			test(d.Model, body)
		}
	}
}

func TestGlobalsAreDomainConsistent(t *testing.T) {
	for _, name := range []string{"regular", "inverse", "alldifferent_except", "lex"} {
		t.Run(name, func(t *testing.T) {
			forPlainDraws(solvertest.GlobalKinds()[name], func(m *model.Model, _ model.Body) {
				if name != "regular" && !hasNarrowDomains(m) {
					return
				}
				solvertest.RequireDomainConsistent(t, m, search.Options{})
			})
		})
	}
}

// hasNarrowDomains reports whether the engine keeps each variable as a set of values.
func hasNarrowDomains(m *model.Model) bool {
	return !slices.ContainsFunc(m.Vars, func(v model.Variable) bool { return v.Domain.Max()-v.Domain.Min() > 30 })
}

func TestCountsLeaveOnlySupportedValues(t *testing.T) {
	for _, name := range []string{"among", "count", "global_cardinality"} {
		t.Run(name, func(t *testing.T) {
			forPlainDraws(solvertest.GlobalKinds()[name], func(m *model.Model, body model.Body) {
				if !hasNarrowDomains(m) {
					return
				}
				want, got := solvertest.Supported(m), solvertest.Propagated(t, m, search.Options{})
				if b, ok := body.(model.GlobalCardinality); ok && want != nil && got != nil {
					for _, count := range b.Counts {
						want[count] = got[count]
					}
				}
				require.Equal(t, want, got, solvertest.Describe(m))
			})
		})
	}
}

func TestPrecedenceOfTwoValuesIsDomainConsistent(t *testing.T) {
	forPlainDraws(solvertest.GlobalKinds()["value_precedence"], func(m *model.Model, body model.Body) {
		if len(body.(model.ValuePrecedence).Chain) <= 2 {
			solvertest.RequireDomainConsistent(t, m, search.Options{})
		}
	})
}

func TestNoTaskAtABoundOverloadsTheCompulsoryParts(t *testing.T) {
	forPlainDraws(solvertest.GlobalKinds()["cumulative"], func(m *model.Model, body model.Body) {
		b, left := body.(model.Cumulative), solvertest.Propagated(t, m, search.Options{})
		for i := 0; left != nil && i < len(b.Starts); i++ {
			for _, start := range []int64{left[b.Starts[i]].Min(), left[b.Starts[i]].Max()} {
				for time := start; time < start+left[b.Durations[i]].Min(); time++ {
					var load int64
					for j, v := range b.Starts {
						if j == i || left[v].Max() <= time && time < left[v].Min()+left[b.Durations[j]].Min() {
							load += left[b.Demands[j]].Min()
						}
					}
					require.LessOrEqual(t, load, left[b.Capacity].Max(), solvertest.Describe(m))
				}
			}
		}
	})
}

func newVars(m *model.Model, count int, d model.Domain) []model.Var {
	vars := make([]model.Var, count)
	for i := range vars {
		vars[i] = m.NewVar("", d)
	}
	return vars
}

func constants(m *model.Model, count int, value int64) []model.Var {
	return slices.Repeat([]model.Var{m.Constant(value)}, count)
}

// crowded returns constraints that have a solution exactly if their room, 0 or 1 less than they need,
// is enough. They are too large for a literal for each pair, and for search to refute.
func crowded(m *model.Model, lack int64) map[string]func() model.Body {
	const n, unit = 72, 1_000_000_007
	return map[string]func() model.Body{
		"disjunctive": func() model.Body {
			return model.Disjunctive{Starts: newVars(m, n, model.Range(0, (n-1)*unit-lack)), Durations: constants(m, n, unit)}
		},
		"cumulative": func() model.Body {
			starts := newVars(m, n, model.Range(0, (n/3-1)*unit-lack))
			return model.Cumulative{Starts: starts, Durations: constants(m, n, unit), Demands: constants(m, n, 2), Capacity: m.Constant(6)}
		},
		"diffn": func() model.Body {
			x, y := newVars(m, n, model.Range(0, n/2-1-lack)), newVars(m, n, model.Range(0, 1))
			return model.Diffn{X: x, Y: y, Widths: constants(m, n, 1), Heights: constants(m, n, 1)}
		},
		"alldifferent_except": func() model.Body {
			vars := append(newVars(m, n, model.Range(1, n-lack)), m.NewVar("", model.Range(0, n)))
			return model.AllDifferentExcept{Vars: vars, Except: model.Values(0)}
		},
		"bin_packing": func() model.Body {
			// The total size fits, but no bin takes two items.
			return model.BinPacking{Bins: newVars(m, n, model.Range(0, n-1-lack)), Sizes: slices.Repeat([]int64{6}, n), Loads: newVars(m, n-int(lack), model.Range(0, 10))}
		},
		"circuit": func() model.Body {
			// The second half leads back to the first only by its last node.
			next := slices.Concat(newVars(m, n, model.Range(0, 2*n-1)), newVars(m, n-1, model.Range(n, 2*n-1)))
			return model.Circuit{Next: append(next, m.NewVar("", model.Range(n*lack, 2*n-1)))}
		},
	}
}

func TestLargeGlobalsSeeWhatPairsDoNot(t *testing.T) {
	for name := range crowded(nil, 0) {
		t.Run(name, func(t *testing.T) {
			short, exact := model.New(), model.New()
			short.Add(crowded(short, 1)[name]())
			require.Nil(t, solvertest.Propagated(t, short, search.Options{}))
			exact.Add(crowded(exact, 0)[name]())
			result, err := search.New(exact, search.Options{}).Solve(context.Background(), search.Request{})
			require.NoError(t, err)
			require.NoError(t, exact.Check(result.Values))
		})
	}
}

func canBeLiteral(d model.Domain) bool { return d.Min() >= 0 && d.Max() == 1 }

// Some variables lose their bounds, and only an assumption gives them back.
func TestGlobalsTakeUnboundedVariables(t *testing.T) {
	forEachGlobal(t, func(t *testing.T, seed uint64, build func(*solvertest.Globals) model.Body) {
		d := solvertest.NewGlobals(seed)
		if d.Add(build(d)); seed%2 == 0 || !isSmall(d.Model) {
			return
		}
		m, want := d.Model, len(solvertest.Solutions(d.Model))
		vars, condition := solvertest.AllVars(m), m.NewBool("")
		for _, v := range m.Constraints[0].Body.AppendVars(nil) {
			if domain := m.Vars[v].Domain; !canBeLiteral(domain) && domain.Bounded() && d.OneIn(2) {
				m.Vars[v].Domain = model.Integers()
				m.AddIf(condition, model.Member{Var: v, Set: domain})
			}
		}
		got := 0
		request := search.Request{Assume: []model.Lit{condition}, OnSolution: func(search.Solution) bool { got++; return true }}
		_, err := search.New(m, search.Options{Seed: seed}).Enumerate(context.Background(), request, vars)
		require.NoError(t, err, solvertest.Describe(m))
		require.Equal(t, want, got, solvertest.Describe(m))
	})
}

func TestGlobalsAllocateNothingOnceWarm(t *testing.T) {
	for name := range crowded(nil, 0) {
		t.Run(name, func(t *testing.T) {
			m := model.New()
			body := crowded(m, 0)[name]()
			m.Add(body)
			c := compile.New(builder.Options{})
			require.NoError(t, c.Load(context.Background(), m))
			v := body.AppendVars(nil)[1]
			dive := []sat.Lit{c.Engine.Lit(c.Atom(model.Atom{Var: v, Op: model.Eq, Value: m.Vars[v].Domain.Min()}))}
			const runs = 20
			require.Zero(t, testing.AllocsPerRun(runs, func() {
				c.Engine.ToRoot()
				c.Engine.Core().Propagate(dive)
			}))
			require.Greater(t, c.Engine.Work(), int64(2*runs), "the handlers ran each time")
		})
	}
}

func TestAMachineCountsItsSetupTimes(t *testing.T) {
	const n = 10
	for lack := range int64(2) {
		m, setups := model.New(), slices.Repeat([][]int64{slices.Repeat([]int64{2}, n)}, n)
		m.Add(model.Machine{Starts: newVars(m, n, model.Range(0, 5*(n-1)-lack)), Durations: constants(m, n, 3), Setups: setups})
		require.Equal(t, lack == 1, solvertest.Propagated(t, m, search.Options{}) == nil)
		c := compile.New(builder.Options{})
		require.NoError(t, c.Load(context.Background(), m))
		if lack == 0 {
			require.Equal(t, sat.Satisfiable, c.Core.Solve(nil, sat.Unlimited))
			c.Engine.SetGuided(true)
			require.Len(t, c.Orders(nil, func(literals.Var) bool { return true }), n*(n-1)/2)
		}
	}
}
