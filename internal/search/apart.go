package search

import (
	"github.com/argogo-solver/argogo/internal/search/nearby"
	"github.com/argogo-solver/argogo/internal/technique"
	"github.com/argogo-solver/argogo/sat"
)

// apartEffort is the first limit on the search of a neighbourhood's own model.
const apartEffort = 2_000_000

// solveApart searches the neighbourhood as a presolved model of its own, with all techniques but LNS. It reports
// whether it has found the best solution there.
func (v *visit) solveApart() bool {
	if v.core.Propagate([]sat.Lit{v.keeper.guard}) == sat.Unsatisfiable || v.core.Interrupted() {
		return true
	}
	from := v.pool.Current()
	part := v.chooser.Restrict(v.compiler.Bounds, v.compiler.Domain)
	part.Hint(from.Values)
	o := v.options
	o.Strategy = IgnoreStrategy
	o.Disabled, o.Seed = o.Disabled|technique.Neighbourhoods|technique.Cores|technique.Walk|technique.Jump|technique.Lattice, v.random.Uint64()
	solver := New(part.Model, o)
	watch := &Watch{Objectives: part.Objectives, EffortLimit: int64(apartEffort * v.pool.Patience())}
	result, err := solver.Solve(v.ctx, Request{Watch: watch})
	v.ownEffort += solver.effort() + loadEffort*solver.compiler.Size() + leastTurn
	v.stats = v.stats.Plus(Stats{Conflicts: result.Stats.Conflicts, Decisions: result.Stats.Decisions, Propagations: result.Stats.Propagations})
	if err == nil && result.Values != nil {
		// Propagation need not have judged every constraint whose variables it has fixed.
		if values := part.Extend(result.Values); v.costOf(values) < from.Cost && v.model.Check(values) == nil {
			v.pool.MoveTo(&nearby.Point{Values: values, Cost: v.costOf(values)})
		}
	}
	return result.Status == Optimal
}
