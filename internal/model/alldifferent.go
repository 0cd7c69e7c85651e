package model

import (
	"math/big"
	"slices"
)

// View is Scale * Var + Offset. It costs no variable of its own.
type View struct {
	Var           Var
	Scale, Offset int64
}

// View returns the variable itself as a view.
func (v Var) View() View { return View{Var: v, Scale: 1} }

// Views returns each variable as a view.
func Views(vars []Var) []View {
	views := make([]View, len(vars))
	for i, v := range vars {
		views[i] = v.View()
	}
	return views
}

// AllDifferent says that no two views have the same value.
type AllDifferent struct{ Views []View }

// Kind implements Body.
func (AllDifferent) Kind() string { return "alldifferent" }

// AppendVars implements Body.
func (c AllDifferent) AppendVars(to []Var) []Var {
	for _, view := range c.Views {
		to = append(to, view.Var)
	}
	return to
}

// Holds implements Body.
func (c AllDifferent) Holds(values []int64) bool {
	const small = 1 << 30
	taken := make([]int64, len(c.Views))
	for i, view := range c.Views {
		value := values[view.Var]
		if view != view.Var.View() && (min(value, view.Scale, view.Offset) < -small || max(value, view.Scale, view.Offset) > small) {
			return c.holdsExactly(values)
		}
		taken[i] = view.Scale*value + view.Offset
	}
	slices.Sort(taken)
	return len(slices.Compact(taken)) == len(c.Views)
}

func (c AllDifferent) holdsExactly(values []int64) bool {
	taken := make([]*big.Int, len(c.Views))
	for i, view := range c.Views {
		taken[i] = exactProduct(view.Scale, values[view.Var])
		taken[i].Add(taken[i], big.NewInt(view.Offset))
	}
	slices.SortFunc(taken, (*big.Int).Cmp)
	return len(slices.CompactFunc(taken, func(a, b *big.Int) bool { return a.Cmp(b) == 0 })) == len(c.Views)
}
