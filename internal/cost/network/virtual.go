package network

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/cost/filter"
)

// virtual enforces virtual arc consistency (Cooper et al., Artificial Intelligence 174, 2010).
// It forbids all costs from a threshold up and runs arc consistency. If a domain is wiped out, the
// removals that led there are a plan for moving costs onto that variable, and so into the bound.
type virtual struct {
	*Network
	threshold Cost
	// deadAt has, for each value, alive, or -1 if its unary cost removed it, or else an index of removals.
	deadAt   [][]int32
	removals []removal
	// demand counts how many quanta of cost each value must have.
	demand  [][]int64
	waiting indexSet
	// usedBy lists the indices of the functions of each variable.
	usedBy [][]int
}

const alive = 1<<31 - 1

// removal says that a function left some values of one position without support.
type removal struct {
	f        *function
	position int
	// quanta is the greatest demand among those values, and lenders must extend as much.
	quanta  int64
	lenders []lender
}

type lender struct {
	position int
	value    int32
}

func (n *Network) enforceVirtual() {
	// The number of plans has no useful limit when costs are fine-grained.
	const maxEffort = 1 << 29
	v := virtual{Network: n, waiting: newIndexSet(len(n.functions)), usedBy: make([][]int, len(n.vars))}
	for i := range n.vars {
		x := &n.vars[i]
		v.deadAt, v.demand = append(v.deadAt, make([]int32, len(x.costs))), append(v.demand, make([]int64, len(x.costs)))
		v.threshold = max(v.threshold, x.worst, n.step)
	}
	for i := range n.functions {
		for _, x := range n.functions[i].scope {
			v.usedBy[x.id] = append(v.usedBy[x.id], i)
		}
	}
	for stop := n.effort + maxEffort; v.threshold > 0 && n.effort < stop && n.poll(); {
		if wiped := v.findWipeOut(); wiped == nil || !v.raise(wiped) {
			v.threshold /= 2
		}
	}
	n.wakeAll()
}

// findWipeOut returns the variable whose values all die, or nil.
func (v *virtual) findWipeOut() *variable {
	v.removals = v.removals[:0]
	for i := range v.vars {
		for a, cost := range v.vars[i].costs {
			if v.deadAt[i][a] = alive; cost >= v.threshold {
				v.deadAt[i][a] = -1
			}
		}
	}
	for i := range v.functions {
		v.waiting.add(i)
	}
	for v.waiting.size > 0 && v.poll() {
		if i := v.waiting.pop(); !v.functions[i].retired {
			if wiped := v.removeUnsupported(&v.functions[i]); wiped != nil {
				return wiped
			}
			v.waiting.remove(i)
		}
	}
	return nil
}

func (v *virtual) removeUnsupported(f *function) *variable {
	v.startTrial(f, func(position int, weights []Cost) {
		for a, at := range v.deadAt[f.scope[position].id] {
			if at != alive {
				weights[a] = infinite
			}
		}
	})
	for position, x := range f.scope {
		f.filter.Marginals(position, v.marginals)
		deadAt, removed := v.deadAt[x.id], false
		for _, a := range x.live {
			if deadAt[a] == alive && v.marginals[a] >= v.threshold {
				deadAt[a], removed = int32(len(v.removals)), true
			}
		}
		if !removed {
			continue
		}
		v.removals = append(v.removals, removal{f: f, position: position})
		if !slices.Contains(deadAt, alive) {
			return x
		}
		for _, i := range v.usedBy[x.id] {
			v.waiting.add(i)
		}
	}
	return nil
}

// raise carries out the plan with the largest quantum that works, and reports whether there was one.
func (v *virtual) raise(wiped *variable) bool {
	const tries = 4
	quantum := v.plan(wiped)
	for try := 0; try < tries && quantum > 0; try, quantum = try+1, quantum/4 {
		before := v.bound
		v.Push()
		v.carryOut(quantum)
		gained := v.failed || v.bound-before > quantum/2
		v.Pop()
		if gained {
			v.carryOut(quantum)
			return true
		}
	}
	return false
}

// plan traces the demands back from the wipe-out, and returns the quantum that the unary costs allow.
func (v *virtual) plan(wiped *variable) Cost {
	for _, demand := range v.demand {
		clear(demand)
	}
	for _, a := range wiped.live {
		v.demand[wiped.id][a] = 1
	}
	for i := len(v.removals) - 1; i >= 0; i-- {
		v.findLenders(int32(i))
	}
	quantum := 4 * v.threshold
	for i := range v.vars {
		for _, a := range v.vars[i].live {
			if demand := v.demand[i][a]; demand > 0 && v.deadAt[i][a] < 0 {
				quantum = min(quantum, v.vars[i].costs[a]/demand)
			}
		}
	}
	return quantum
}

// findLenders passes the demand of a removal on to the earlier dead values that would have been supports.
func (v *virtual) findLenders(at int32) {
	r := &v.removals[at]
	x := r.f.scope[r.position]
	wanted := func(a int) bool { return v.deadAt[x.id][a] == at && v.demand[x.id][a] > 0 }
	for a, demand := range v.demand[x.id] {
		if wanted(a) {
			r.quanta = max(r.quanta, demand)
		}
	}
	if r.quanta == 0 {
		return
	}
	v.startTrial(r.f, func(position int, weights []Cost) {
		v.load(r.f, weights, r.f.scope[position], false)
		for a := range weights {
			if position == r.position && !wanted(a) {
				weights[a] = infinite
			}
		}
	})
	for position, y := range r.f.scope {
		if position == r.position {
			continue
		}
		r.f.filter.Marginals(position, v.marginals)
		for _, b := range y.live {
			if v.deadAt[y.id][b] < at && v.marginals[b] < v.threshold {
				// A lender covers all its tuples, so later positions need not lend for them.
				v.trialWeights[position][b] = infinite
				r.lenders = append(r.lenders, lender{position, b})
				v.demand[y.id][b] = min(v.demand[y.id][b]+r.quanta, infinite)
			}
		}
	}
}

// carryOut makes the planned moves, as far as the costs are there. Each keeps all costs whatever the plan.
func (v *virtual) carryOut(quantum Cost) {
	for _, r := range v.removals {
		if r.quanta == 0 || v.failed {
			continue
		}
		amount := filter.Repeat(quantum, r.quanta)
		v.saveFunction(r.f)
		for position, y := range r.f.scope {
			v.saveVariable(y)
			v.load(r.f, r.f.weights[position], y, false)
		}
		for _, l := range r.lenders {
			if y := r.f.scope[l.position]; y.costs[l.value] < infinite {
				lent := min(amount, y.costs[l.value])
				y.costs[l.value] -= lent
				v.addWeight(r.f, &r.f.weights[l.position][l.value], lent)
			}
		}
		v.projectOn(r.f, r.position, amount)
	}
	for _, r := range v.removals {
		if r.quanta > 0 && !v.failed {
			v.settle(r.f.scope[r.position], true)
		}
	}
}
