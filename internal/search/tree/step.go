package tree

import (
	"math"

	"github.com/argogo-solver/argogo/internal/lp/cut"
	"github.com/argogo-solver/argogo/internal/lp/relax"
	"github.com/argogo-solver/argogo/internal/technique"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

const (
	// maxResolves bounds how often a node is solved again because propagation or new rows changed it.
	maxResolves = 5
	// maxOpenNodes bounds memory at about 200 MB. Beyond it, search goes depth first.
	maxOpenNodes = 1 << 20
	// A plunge goes on while its bound lies within this share of the gap above the least bound.
	plungeShare = 0.3
	// leafConflicts is what the engine's own search first gets for a node that the relaxation cannot split.
	leafConflicts = 30
)

// upkeep spaces out the work on rows within the tree, so that it takes a small share of the whole.
type upkeep struct {
	nextRecall, nextSeparation int64
	// pause is how many times its own work a separation waits. It doubles while they find nothing.
	pause int64
}

// workOnNode takes the node in hand one step further.
func (t *Tree) workOnNode(work int64) {
	n := t.plunge[len(t.plunge)-1]
	if t.isBeaten(n) && t.proof() == nil || !t.enter(n) {
		t.close(n)
		return
	}
	if t.core.Interrupted() {
		return
	}
	if !t.isWorthPlunging(n) && !t.isBeaten(n) {
		t.plunge = t.plunge[:len(t.plunge)-1]
		t.open.push(n)
		return
	}
	switch t.solveNode(n, work) {
	case relax.Refuted:
		t.close(n)
	case relax.Failed:
		t.settleLeaf(n, nil)
	case relax.Solved:
		if t.solvedNodes++; !t.branch(n) {
			t.settleLeaf(n, t.rounded())
		}
	}
}

func (t *Tree) isBeaten(n *node) bool { return n.bound.known && n.bound.value > t.reviewed }

func (t *Tree) isWorthPlunging(n *node) bool {
	if len(t.open) == 0 || len(t.open) >= maxOpenNodes || t.incumbent == nil || !t.open[0].bound.known || !n.bound.known {
		return true
	}
	least := float64(t.open[0].bound.value)
	return float64(n.bound.value) <= least+plungeShare*(float64(t.reviewed)-least)
}

func (t *Tree) close(n *node) {
	t.plunge = t.plunge[:len(t.plunge)-1]
	if t.closed += math.Ldexp(1, -int(n.depth)); t.proof() != nil {
		t.proveClosed(n)
	}
}

func (t *Tree) tighten(n *node) {
	if value, known := t.relaxation.Bound(); n.bound.less(bound{value, known}) && t.Program.Objective != nil {
		n.bound = bound{value, known}
	}
}

func (t *Tree) solveNode(n *node, work int64) relax.Outcome {
	r := t.relaxation
	const retirePeriod, retireAge = 16, 10
	if t.solvedNodes%retirePeriod == retirePeriod-1 {
		r.Retire(retireAge)
	}
	for round := 0; ; round++ {
		outcome := r.Solve(work)
		if n.branch.pending && (outcome == relax.Solved || outcome == relax.Refuted) {
			t.costs.learn(&n.branch, r.Cost())
		}
		if outcome == relax.Refuted && !t.confirms() {
			return relax.Unfinished
		}
		if outcome != relax.Solved {
			return outcome
		}
		if t.tighten(n); round >= maxResolves && !t.isIntegral() {
			return outcome
		}
		if !r.Enforce(t.path.lits) {
			return relax.Refuted
		}
		if t.core.Interrupted() {
			return relax.Unfinished
		}
		if !r.Stale() && !t.addRows() {
			r.Age()
			return outcome
		}
	}
}

// addRows looks for violated rows if that is due or the solution is integral, and reports whether there were any.
func (t *Tree) addRows() bool {
	const recallPause, mostRecalled, leastPause, mostPause = 4, 20, 50, 1000
	r, u, start := t.relaxation, &t.upkeep, t.Handler.Work
	if t.isIntegral() {
		return r.Recall(maxRecalled) > 0 || r.SeparateStructure() > 0
	}
	if start >= u.nextRecall {
		recalled := r.Recall(mostRecalled)
		if u.nextRecall = r.Work + recallPause*(r.Work-start); recalled > 0 {
			return true
		}
	}
	if start < u.nextSeparation || !t.uses(technique.Cuts) {
		return false
	}
	found := r.Separate(false) > 0
	if u.pause = min(2*u.pause+leastPause, mostPause); found {
		u.pause = leastPause
	}
	u.nextSeparation = r.Work + u.pause*(r.Work-start)
	return found
}

func (t *Tree) isIntegral() bool {
	r := t.relaxation
	for j, v := range r.Values() {
		if r.Now.Lo[j] < r.Now.Hi[j] && cut.IsFractional(v) {
			return false
		}
	}
	return true
}

// complete hands the engine's search some assumptions, which it leaves in another state.
func (t *Tree) complete(assumptions []sat.Lit, wishes []literals.Atom, conflicts int64) sat.Status {
	defer t.path.forget()
	return t.Host.Complete(assumptions, wishes, conflicts)
}

// settleLeaf leaves a node to the engine's search. After a solution the node stays, since it may hold a better one.
func (t *Tree) settleLeaf(n *node, wishes []literals.Atom) {
	const maxDoublings = 10
	switch t.complete(t.path.lits, wishes, leafConflicts<<min(n.attempts, maxDoublings)) {
	case sat.Unsatisfiable:
		t.close(n)
	case sat.Unknown:
		n.attempts++
		t.plunge = t.plunge[:len(t.plunge)-1]
		t.open.push(n)
	}
}
