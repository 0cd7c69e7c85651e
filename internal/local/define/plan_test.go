package define

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/argogo-solver/argogo/internal/model"
)

func sum(op model.Op, rhs int64, coefs []int64, vars ...model.Var) model.Linear {
	c := model.Linear{Op: op, Rhs: rhs}
	for i, v := range vars {
		c.Terms = append(c.Terms, model.Term{Coef: coefs[i], Var: v})
	}
	return c
}

func TestEachKindOfRuleIsFound(t *testing.T) {
	m := model.New()
	number := func(hi int64) model.Var { return m.NewVar("", model.Range(0, hi)) }
	cost, x, y, area, used := number(999), number(9), number(9), number(81), number(1)
	before, after, equal := number(1), number(1), number(1)
	a, b, c := number(1), number(1), number(1)
	m.Add(model.Product{X: x, Y: y, Result: area})
	m.Add(sum(model.Eq, 0, []int64{-1, 1, 50, 3}, cost, area, used, equal))
	m.Add(sum(model.Le, 0, []int64{2, 3, -5}, a, b, used))
	m.Add(sum(model.Eq, 1, []int64{1, 1, 1}, a, b, c))
	m.AddIff(equal.Lit(), sum(model.Eq, 0, []int64{1, -1}, x, y))
	m.AddIf(before.Lit(), sum(model.Le, -2, []int64{1, -1}, x, y))
	m.AddIf(after.Lit(), sum(model.Le, -2, []int64{-1, 1}, x, y))
	m.Add(model.Or{Lits: []model.Lit{before.Lit(), after.Lit()}})

	p := New(t.Context(), m, model.Expr{Terms: []model.Term{{Coef: 1, Var: cost}}})
	for v, kind := range map[model.Var]Kind{
		x: Free, y: Free, area: Result, cost: Result, used: Least, before: Truth, after: Truth, equal: Truth, a: Option, c: Option,
	} {
		require.Equal(t, kind, p.Rules[v].Kind, "variable %d", v)
	}
}

func TestALongCycleLosesOneRule(t *testing.T) {
	const length = 50_000
	m := model.New()
	for range length {
		m.NewVar("", model.Range(-5, 5))
	}
	for v := range model.Var(length) {
		m.Add(model.Abs{X: 1 + (v+1)%length, Result: 1 + v})
	}
	p := New(t.Context(), m, model.Expr{})
	ready, free := make([]bool, len(m.Vars)), 0
	for _, v := range p.Order {
		if ready[v] = true; p.Rules[v].Kind == Result {
			require.True(t, ready[1+v%length])
		} else if v != model.One {
			free++
		}
	}
	require.Equal(t, 1, free)
}
