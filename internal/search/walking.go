package search

import (
	"github.com/argogo-solver/argogo/internal/compile"
	"github.com/argogo-solver/argogo/internal/local/walk"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

// On sums and alldifferents alone, a local search of their own looks for the first solution.
// When it breaks nothing, its values become the next decisions.

type walking struct {
	outline *compile.Outline
	walker  *walk.Walker
}

// walk is a turn of that search.
func (c *call) walk(end int64) {
	w := &c.walking
	if w.walker == nil {
		if c.core.Propagate(nil) == sat.Unsatisfiable || c.core.Interrupted() {
			c.turns.Arm(walkArm).Retire()
			return
		}
		if w.outline = c.compiler.Outline(); w.outline == nil {
			c.turns.Arm(walkArm).Retire()
			return
		}
		start := make([]int64, len(w.outline.Vars))
		for i, x := range w.outline.Vars {
			start[i] = c.engine.Saved(x)
		}
		w.walker = walk.NewWalker(&w.outline.Problem, start, c.random)
	}
	for c.effort() < end && !c.core.Interrupted() {
		const movesPerCheck = 1 << 16
		moves := min(end-c.effort(), movesPerCheck)
		if c.ownEffort += moves; w.walker.Run(moves) {
			c.followWalk()
			return
		}
	}
}

func (c *call) followWalk() {
	w, h := &c.walking, &hinter{solver: c.Solver}
	for i, x := range w.outline.Vars {
		h.wishes = append(h.wishes, literals.Atom{Var: x, Op: literals.Eq, Value: w.walker.Value(int32(i))})
	}
	*w = walking{}
	c.turns.Arm(walkArm).Retire()
	c.core.Backtrack(0)
	c.followHints(h)
}
