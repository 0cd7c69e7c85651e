// Package nearby chooses neighbourhoods for large neighbourhood search (LNS: Shaw, 1998), and writes one as a
// small model of its own. It knows the model, and no engine.
package nearby

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
)

// Group is variables of which a neighbourhood frees some and keeps the rest. It frees all outside the group,
// since a model often states one decision in several ways.
type Group struct {
	Vars []model.Var
	// OnesOnly leaves out the Booleans that are false in the solution.
	OnesOnly bool
}

const (
	leastGroup = 4
	mostGroups = 6
)

// Groups returns the likely decisions of a model in several readings, the likeliest first.
func Groups(m *model.Model, domainOf func(model.Var) model.Domain) []Group {
	var groups []Group
	inObjective := map[model.Var]bool{}
	if terms := m.Objectives[0].Expr.Terms; len(terms) == 1 {
		inObjective[terms[0].Var] = true
	}
	add := func(vars []model.Var, onesOnly bool) {
		seen := map[model.Var]bool{}
		vars = slices.DeleteFunc(slices.Clone(vars), func(v model.Var) bool {
			repeated := seen[v]
			seen[v] = true
			return repeated || inObjective[v] || domainOf(v).Fixed()
		})
		same := func(g Group) bool {
			return g.OnesOnly == onesOnly && len(g.Vars) == len(vars) && !slices.ContainsFunc(g.Vars, func(v model.Var) bool { return !seen[v] })
		}
		if len(vars) >= leastGroup && len(groups) < mostGroups && !slices.ContainsFunc(groups, same) {
			groups = append(groups, Group{vars, onesOnly})
		}
	}
	var branched, named, all []model.Var
	for _, b := range m.Strategy.Branchings {
		branched = append(branched, b.Vars...)
	}
	for v, given := range m.Vars {
		if all = append(all, model.Var(v)); given.Name != "" {
			named = append(named, model.Var(v))
		}
	}
	for _, vars := range [][]model.Var{m.Strategy.Relaxed, branched, named, all} {
		if len(groups) == 0 {
			add(vars, false)
		}
	}
	if len(groups) == 0 || len(m.Strategy.Relaxed) > 0 {
		return groups
	}
	first := groups[0].Vars
	booleans := slices.DeleteFunc(slices.Clone(first), func(v model.Var) bool { return !isBoolean(domainOf(v)) })
	if 2*len(booleans) >= len(first) {
		add(first, true)
	}
	add(slices.DeleteFunc(slices.Clone(first), func(v model.Var) bool { return IsQuantity(domainOf(v)) }), false)
	// Many branchings are one for each task or row, and none of them is a reading of the whole.
	if branchings := m.Strategy.Branchings; len(branchings) <= mostGroups {
		for _, b := range branchings[:min(len(branchings), 2)] {
			add(b.Vars, false)
		}
	}
	add(named, false)
	return groups
}

// IsQuantity reports whether a variable has so many values that it is likely a time or an amount, and no choice.
func IsQuantity(d model.Domain) bool {
	const mostChoices = 64
	return d.Size() > mostChoices
}

func isBoolean(d model.Domain) bool { return d.Min() == 0 && d.Max() == 1 }
