package search

import (
	"context"
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/sat"
)

// RootDomains returns each variable's domain after presolve and propagation, without any search.
// If those already refute the model, feasible is false.
func RootDomains(ctx context.Context, m *model.Model, o Options) (domains []model.Domain, feasible bool, err error) {
	s := New(m, o)
	_, err = s.serve(ctx, Request{}, func(*call) {
		if feasible = s.core.Propagate(nil) != sat.Unsatisfiable; feasible {
			for v := range m.Vars {
				domains = append(domains, s.compiler.Domain(model.Var(v)))
			}
		}
	})
	if err == nil {
		err = ctx.Err()
	}
	return domains, feasible, err
}

// MinimalCore shrinks candidates, which must be infeasible together with fixed, to a subset that still
// is, and from which no literal can be left out. If a search ends without an answer, the subset is
// infeasible but perhaps not minimal. The model should have no objectives.
func MinimalCore(ctx context.Context, b Backend, fixed, candidates []model.Lit) (core []model.Lit, minimal bool, err error) {
	core, minimal = slices.Clone(candidates), true
	shrink := func(trial []model.Lit) (shrunk bool) {
		var result Result
		if result, err = b.Solve(ctx, Request{Assume: slices.Concat(fixed, trial)}); result.Status != Infeasible {
			minimal = minimal && result.Status != Unknown
			return false
		}
		needed := map[model.Lit]bool{}
		for _, l := range result.Core {
			needed[l] = true
		}
		core = slices.DeleteFunc(trial, func(l model.Lit) bool { return !needed[l] })
		return true
	}
	shrink(core)
	kept := map[model.Lit]bool{}
	for err == nil && ctx.Err() == nil {
		i := slices.IndexFunc(core, func(l model.Lit) bool { return !kept[l] })
		if i < 0 {
			return core, minimal, nil
		}
		l := core[i]
		kept[l] = !shrink(slices.DeleteFunc(slices.Clone(core), func(other model.Lit) bool { return other == l }))
	}
	return core, false, err
}
