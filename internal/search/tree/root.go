package tree

import (
	"math"

	"github.com/argogo-solver/argogo/internal/lp/relax"
	"github.com/argogo-solver/argogo/internal/technique"
	"github.com/argogo-solver/argogo/sat"
)

const (
	maxRounds, maxSubprogramRounds = 60, 2
	// Cutting ends after so many rounds in a row that each add little: to what all have gained, or of the gap.
	maxStalls, leastGainShare, leastGapShare = 3, 0.04, 0.02
	// restrictShare is the share of fixed columns from which the relaxation is built again without them.
	restrictShare = 0.25
	maxRecalled   = 500
)

// rootState follows the rounds of cutting at the root.
type rootState struct {
	done           bool
	rounds, stalls int
	first, latest  float64
	// firstWork is what the first solution of the relaxation took.
	firstWork int64
	solved    bool
}

func (t *Tree) costMax() int64 {
	if o := t.Program.Objective; o != nil {
		return t.domains.Max(o.Cost)
	}
	return 0
}

func (t *Tree) needsReview() bool {
	return t.relaxation == nil || !t.path.valid && t.enterBase() && t.costMax() != t.reviewed
}

// review brings the base up to date with the best solution.
func (t *Tree) review() {
	if !t.enterBase() {
		t.giveUpBase()
		return
	}
	t.reviewed = t.costMax()
	if t.relaxation == nil {
		t.relaxation = t.Handler.Relax(t.Program, t.path.lits)
	} else if t.relaxation.ReviewRoot() && t.proof() == nil || !t.relaxation.Enforce(t.path.lits) {
		t.giveUpBase()
	} else {
		t.rebase()
	}
}

// rebase takes the engine's bounds, which are those of the base, for good. If many columns are fixed, it drops
// them, and cuts again while the tree is small enough to start anew.
func (t *Tree) rebase() {
	const young = 0.1
	if t.relaxation.Rebase(t.path.lits) < restrictShare {
		return
	}
	t.relaxation = t.relaxation.Restricted(t.path.lits)
	t.root.stalls, t.root.rounds = 0, 0
	if t.root.done && t.closed < young {
		least, known := t.Bound()
		t.plunge, t.open, t.closed = []*node{{bound: bound{least, known}}}, nil, 0
		t.path.nodes = t.path.nodes[:0]
	}
	t.root.done = false
}

// workOnRoot solves the relaxation of the base, and adds one round of rows.
func (t *Tree) workOnRoot(work int64) {
	r, state := t.relaxation, &t.root
	if !t.enterBase() {
		t.giveUpBase()
		return
	}
	before := r.Work
	outcome := r.Solve(work)
	if !state.solved {
		state.firstWork, state.solved = state.firstWork+r.Work-before, outcome != relax.Unfinished
	}
	switch outcome {
	case relax.Refuted:
		if t.confirms() {
			t.giveUpBase()
		}
		return
	case relax.Unfinished:
		return
	case relax.Failed:
		state.done = true
		return
	}
	if len(t.open) == 0 && len(t.plunge) == 1 {
		t.tighten(t.plunge[0])
	}
	if r.KeepAsRoot(); t.proof() != nil {
		t.proveRootBound()
	}
	if !r.Enforce(t.path.lits) {
		t.giveUpBase()
		return
	}
	if t.rebase(); r != t.relaxation || r.Stale() || r.Recall(maxRecalled) > 0 || t.cutSubtours() {
		return
	}
	if t.isIntegral() {
		state.done = r.SeparateStructure() == 0
		return
	}
	if t.guard == sat.True && t.heuristics.beforeCuts(t) {
		return
	}
	t.cutRoot()
}

// cutSubtours comes before all else, since a relaxation that allows subtours misleads every heuristic.
func (t *Tree) cutSubtours() bool {
	if len(t.Program.Tours) == 0 {
		return false
	}
	t.relaxation.Age()
	found := t.relaxation.SeparateStructure() > 0
	if found {
		t.relaxation.Retire(2)
	}
	return found
}

// leastGain returns what a round of cuts must add to the bound to count as progress.
func (t *Tree) leastGain(cost float64) float64 {
	gain := leastGainShare*(cost-t.root.first) + 1e-9*math.Abs(cost)
	if t.incumbent != nil {
		gain = max(gain, min(leastGapShare*(float64(t.costMax())-cost), 5*gain))
	}
	return gain
}

func (t *Tree) cutRoot() {
	r, state := t.relaxation, &t.root
	objective := r.Cost()
	if state.rounds == 0 {
		state.first = objective
	} else if objective-state.latest <= t.leastGain(objective) {
		state.stalls++
	} else {
		state.stalls = 0
	}
	state.rounds, state.latest = state.rounds+1, objective
	limit := maxRounds
	if t.guard != sat.True {
		limit = maxSubprogramRounds
	}
	if r.Age(); t.guard == sat.True {
		t.heuristics.root = t.sourceValues()
	}
	if !t.uses(technique.Cuts) || state.stalls >= maxStalls || state.rounds > limit || r.Separate(t.guard == sat.True) == 0 {
		state.done = true
		r.Retire(0)
	} else {
		r.Retire(1)
	}
}
