package search

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/search/nearby"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

// visit is the search of one neighbourhood, on the engine of LNS.
type visit struct {
	*call
	*neighbourhoods
	// ordered has the times that keep only their order.
	freed, ordered []model.Var
	// keeper holds the rest, the nearest first.
	keeper *keeper
	// lower is a bound on the cost.
	lower int64
}

// hold keeps the values of variables that are ranked nearest first or, of times, perhaps only their order.
func (v *visit) hold(vars []model.Var, byOrder bool) {
	from := v.pool.Current()
	var ordersOf map[literals.Var][]literals.Atom
	if v.guide != from {
		v.guideBy(from.Values, nil, func() { v.engine.SetGuided(true) })
		v.guide = from
	}
	if byOrder {
		ordersOf = v.ordersAmong(vars)
	}
	atoms := make([]literals.Atom, 0, len(vars))
	for _, x := range vars {
		a := v.compiler.Atom(model.Atom{Var: x, Op: model.Eq, Value: from.Values[x]})
		if orders, isTime := ordersOf[a.Var]; isTime && a.Op != literals.IsLit {
			atoms, v.ordered = append(atoms, orders...), append(v.ordered, x)
		} else {
			atoms = append(atoms, a)
		}
	}
	v.keeper = v.keep(atoms)
}

// ordersAmong returns an entry for each time that has an order to keep. An order goes with the nearer of its two.
func (v *visit) ordersAmong(vars []model.Var) map[literals.Var][]literals.Atom {
	ranks := map[literals.Var]int{}
	for i, x := range vars {
		if !v.compiler.IsBoolean(x) {
			ranks[v.compiler.Var(x)] = i + 1
		}
	}
	ordersOf := map[literals.Var][]literals.Atom{}
	for _, p := range v.compiler.Orders(v.pool.Current().Values, func(x literals.Var) bool { return ranks[x] > 0 }) {
		nearer, farther := p.Before, p.After
		if ranks[farther] < ranks[nearer] {
			nearer, farther = farther, nearer
		}
		if _, listed := ordersOf[farther]; !listed {
			ordersOf[farther] = nil
		}
		ordersOf[nearer] = append(ordersOf[nearer], literals.Atom{Op: literals.IsLit, Lit: p.Lit})
		v.ownEffort += 20
	}
	return ordersOf
}

// conflicts is the budget of one search, which grows while nothing is gained.
func (v *visit) conflicts() int64 {
	const firstConflicts = 15
	return int64(firstConflicts * v.pool.Patience())
}

// improve looks for better solutions, and reports whether that was easy, whatever came of it. While the cost
// is refuted at once, it frees some of the variables that are to blame.
func (v *visit) improve(method int) (easy bool) {
	const mostReleases = 3
	start := v.core.Stats().Conflicts
	for releases := 0; ; releases++ {
		switch o := v.searchWithin(method, v.pool.Current().Cost-1, v.conflicts()); {
		case o == found:
			return v.descend(method) || releases > 0
		case o != refuted:
			return releases > 0
		case releases == mostReleases || 4*(v.core.Stats().Conflicts-start) > v.conflicts() || !v.release():
			return true
		}
	}
}

// release frees the nearest few of the atoms that are to blame, and reports whether there were any.
func (v *visit) release() bool {
	old, left := v.keeper, 1+len(v.freed)/4
	var atoms []literals.Atom
	for i, a := range old.atoms {
		if old.blamed[i] && left > 0 {
			left--
		} else {
			atoms = append(atoms, a)
		}
	}
	if len(atoms) == len(old.atoms) {
		return false
	}
	v.discard(old)
	v.keeper = v.keep(atoms)
	return true
}

// searchWithin looks for a solution of the neighbourhood that costs at most the target, and moves there.
func (v *visit) searchWithin(method int, target, conflicts int64) outcome {
	v.engine.SetBrancher(nil)
	// The bound's literal must be open when it is made, so that conflict analysis can say why it fails.
	if v.core.Level() > 1 {
		v.core.Backtrack(1)
	}
	if target < v.engine.Domains().Min(v.cost.Var) && v.core.Level() > 0 {
		return refuted
	}
	bound := v.engine.BranchLit(literals.Atom{Var: v.cost.Var, Op: literals.Le, Value: target})
	v.steer(method)
	o := v.search([]sat.Lit{v.keeper.guard, bound}, conflicts)
	if o == found {
		v.move()
	}
	return o
}

// move makes the engine's solution the current one.
func (v *visit) move() {
	values := v.values()
	v.engine.SetGuided(true)
	v.ownEffort += int64(v.core.NumVars() / 4)
	v.guide = &nearby.Point{Values: values, Cost: v.costOf(values)}
	v.pool.MoveTo(v.guide)
}

// descend makes the most of a neighbourhood that has given a better solution, by steps that double while they
// succeed and shrink when they fail. It reports whether it has reached the bottom.
func (v *visit) descend(method int) bool {
	const mostSteps = 10
	for step, steps := int64(1), 0; steps < mostSteps; steps++ {
		if len(v.ordered) > 0 && method != greedyMethod {
			v.searchWithin(compactingMethod, v.pool.Current().Cost, 1)
		}
		cost := v.pool.Current().Cost
		if step = min(step, cost-max(v.lower, -model.MaxValue)); step <= 0 {
			return true
		}
		switch o := v.searchWithin(method, cost-step, v.conflicts()); {
		case o == found:
			step = min(2*(cost-v.pool.Current().Cost), model.MaxValue/2)
		case step == 1 || o != refuted:
			return o == refuted
		default:
			step = max(step/8, 1)
		}
	}
	return true
}

// wander rebuilds the neighbourhood at random, at a cost that may be higher by the slack.
func (v *visit) wander(slack int64) {
	from := v.pool.Current()
	v.searchWithin(greedyMethod, min(from.Cost+slack, model.MaxValue), v.conflicts()/2+1)
	v.pool.Wandered(!slices.Equal(from.Values, v.pool.Current().Values))
}
