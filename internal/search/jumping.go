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
	// cost is that of the best solution that it has found or been given, and idle its effort since.
	cost, idle int64
	// spent is all its effort, and patience the least that it gets for finding a solution.
	spent, patience int64
	// violated is the fewest constraints that it has broken so far.
	violated int
}

// jump is a turn. Before any solution, it is promising if it has come nearer to one.
func (c *call) jump(end int64) share.Outlook {
	j, s := &c.jumping, c.stage
	if j.search == nil && !c.startJumping() {
		c.turns.Arm(jumpArm).Retire()
		return share.Unclear
	}
	outlook, stop := share.Unpromising, func() bool { return c.core.Interrupted() }
	if s != nil && j.isStuckBehind(s.best) {
		j.search.StartFrom(c.result.Values, nil)
		j.search.Demand(s.minimised(), s.best-1)
		j.cost, j.idle = s.best, 0
	}
	start, first := c.effort(), j.cost
	for once := true; (once || c.effort() < end) && !stop() && (s == nil || s.open()); once = false {
		values, spent := j.search.Run(max(end-c.effort(), 1), stop)
		c.ownEffort, j.spent, j.idle = c.ownEffort+max(spent, 1), j.spent+spent, j.idle+spent
		switch {
		case values == nil:
		case s == nil:
			c.adrift, j.idle = true, 0
			c.acceptValues(slices.Clone(values))
			return share.Promising
		default:
			if j.cost, j.idle = s.costIn(values), 0; j.cost < s.best {
				s.takeIn(slices.Clone(values))
			}
		}
	}
	if s == nil {
		if _, violated := j.search.Closest(); violated < j.violated {
			j.violated, outlook = violated, share.Unclear
		}
		return outlook
	}
	// Behind the best, it is promising if at this pace it would catch up within the effort that it has had.
	if gain := float64(first) - float64(j.cost); j.cost > s.best && gain*float64(j.spent) >= (float64(j.cost)-float64(s.best))*float64(c.effort()-start) {
		return share.Promising
	}
	return outlook
}

// isStuckBehind reports whether it should leave its own way for a better solution from elsewhere.
func (j *jumping) isStuckBehind(best int64) bool {
	return j.cost > best && j.idle > max(j.spent/5, j.patience)
}

func (c *call) startJumping() bool {
	m := c.question()
	c.ownEffort += loadEffort * c.compiler.Size()
	c.jumping = jumping{search: jump.NewWithin(c.ctx, m, c.random.Uint64()), violated: math.MaxInt, cost: model.Infinity}
	c.jumping.patience = c.setUpEffort()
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
