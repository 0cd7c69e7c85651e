package search

import (
	"math"
	"slices"

	"github.com/argogo-solver/argogo/internal/local/jump"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/search/share"
)

// jumping is the local search for any model. It looks for a first solution, from the hints if there are any, and
// then for better ones.
type jumping struct {
	search *jump.Search
	// known is the best solution that it has found or been given.
	known []int64
	// violated is the fewest constraints that it has broken so far.
	violated int
}

// jumpSetUpEffort is what making one takes for each variable of each constraint.
const jumpSetUpEffort = 40

// jump is a turn. Before any solution, it is promising if it has come nearer to one.
func (c *call) jump(end int64) share.Outlook {
	j, s := &c.jumping, c.stage
	if j.search == nil && !c.startJumping() {
		c.turns.Arm(jumpArm).Retire()
		return share.Unclear
	}
	stop := func() bool { return c.core.Interrupted() }
	for first := true; (first || c.effort() < end) && !stop() && (s == nil || s.open()); first = false {
		if s != nil && (j.known == nil || &j.known[0] != &c.result.Values[0]) {
			j.known = c.result.Values
			j.search.StartFrom(j.known, nil)
			j.search.Demand(s.minimised(), s.best-1)
		}
		values, spent := j.search.Run(max(end-c.effort(), 1), stop)
		switch c.ownEffort += max(spent, 1); {
		case values == nil:
		case s == nil:
			j.known, c.adrift = slices.Clone(values), true
			c.acceptValues(j.known)
			return share.Promising
		case s.costIn(values) < s.best:
			j.known = slices.Clone(values)
			s.takeIn(j.known)
		}
	}
	if s == nil {
		if _, violated := j.search.Closest(); violated < j.violated {
			j.violated = violated
			return share.Unclear
		}
	}
	return share.Unpromising
}

func (c *call) startJumping() bool {
	m := c.question()
	c.ownEffort += jumpSetUpEffort * c.compiler.Size()
	c.jumping = jumping{search: jump.NewWithin(c.ctx, m, c.random.Uint64()), violated: math.MaxInt}
	if c.jumping.search != nil && c.stage == nil && len(c.model.Hints) > 0 {
		values, known := make([]int64, len(m.Vars)), make([]bool, len(m.Vars))
		for _, h := range c.model.Hints {
			values[h.Var], known[h.Var] = h.Value, true
		}
		c.jumping.search.StartFrom(values, known)
	}
	return c.jumping.search != nil
}

// minimised returns the stage's cost as an expression of the model.
func (s *stage) minimised() model.Expr {
	terms := slices.Clone(s.model.Objectives[s.index].Expr.Terms)
	for i := range terms {
		terms[i].Coef *= s.cost.Sign
	}
	return model.Expr{Terms: terms}
}
