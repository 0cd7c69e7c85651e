package search

import (
	"github.com/argogo-solver/argogo/internal/compile"
	"github.com/argogo-solver/argogo/internal/local/walk"
	"github.com/argogo-solver/argogo/internal/search/share"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

// On sums and alldifferents alone, two searches of their own look for the first solution: a local one, and a
// depth-first one. When either breaks nothing, its values become the engine's next decisions.

type walking struct {
	outline *compile.Outline
	walker  *walk.Walker
	diver   *walk.Diver
	// fewestBroken is the walker's count at its latest promising turn.
	fewestBroken int
}

// outlineSearch is either of the two.
type outlineSearch interface {
	Run(work int64) (solved bool)
	Value(x int32) int64
}

// walk is a turn of the arm of either.
func (c *call) walk(arm int, end int64) share.Outlook {
	w := &c.walking
	if w.outline == nil && !c.startWalking() || arm == depthArm && (w.diver == nil || w.diver.Done()) {
		c.turns.Arm(arm).Retire()
		return share.Unclear
	}
	var search outlineSearch = w.walker
	if arm == depthArm {
		search = w.diver
	}
	for c.effort() < end && !c.core.Interrupted() {
		const workPerCheck = 1 << 16
		work := min(end-c.effort(), workPerCheck)
		if c.ownEffort += work; search.Run(work) {
			c.follow(search)
			break
		}
	}
	// The estimate is rough, and the search gathers pace as it goes.
	const hopeful = 1e-4
	if arm == depthArm && w.diver.Closed() >= hopeful {
		return share.Promising
	}
	if broken := w.walker.Broken(); arm == walkArm && 5*broken < 4*w.fewestBroken {
		w.fewestBroken = broken
		return share.Promising
	}
	return share.Unpromising
}

func (c *call) startWalking() bool {
	w := &c.walking
	if c.core.Propagate(nil) == sat.Unsatisfiable || c.core.Interrupted() {
		return false
	}
	if w.outline = c.compiler.Outline(); w.outline == nil {
		return false
	}
	start := make([]int64, len(w.outline.Vars))
	for i, x := range w.outline.Vars {
		start[i] = c.engine.Saved(x)
	}
	w.walker, w.diver = walk.NewWalker(&w.outline.Problem, start, c.random), walk.NewDiver(&w.outline.Problem, c.random)
	w.fewestBroken = w.walker.Broken()
	return true
}

func (c *call) follow(solved outlineSearch) {
	h := &hinter{solver: c.Solver}
	for i, x := range c.walking.outline.Vars {
		h.wishes = append(h.wishes, literals.Atom{Var: x, Op: literals.Eq, Value: solved.Value(int32(i))})
	}
	c.turns.Arm(walkArm).Retire()
	c.turns.Arm(depthArm).Retire()
	c.core.Backtrack(0)
	c.followHints(h)
}
