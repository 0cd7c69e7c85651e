package count

import (
	"github.com/argogo-solver/argogo/explain"
	"github.com/argogo-solver/argogo/internal/compile/sums"
	"github.com/argogo-solver/argogo/internal/filter/counting"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/sat"
)

// maxRecounted is the most literals that are counted anew at each change. A sum of more keeps a running total.
const maxRecounted = 200

// PostAmong takes the relation of the count to the result: Eq, or Ne for the negation.
func (c *Poster) PostAmong(body model.Among, op model.Op, guard sat.Lit) {
	c.postTally(litsFor(body.Vars, func(v model.Var) sat.Lit { return c.TakesOneOf(v, body.Set) }), op, body.Result, guard)
}

// PostCount is PostAmong for the occurrences of a variable's value.
func (c *Poster) PostCount(body model.Count, op model.Op, guard sat.Lit) {
	c.postTally(litsFor(body.Vars, func(v model.Var) sat.Lit { return c.SameValue(v, body.Value) }), op, body.Result, guard)
}

func litsFor(vars []model.Var, litOf func(model.Var) sat.Lit) []sat.Lit {
	lits := make([]sat.Lit, len(vars))
	for i, v := range vars {
		lits[i] = litOf(v)
	}
	return lits
}

// postTally relates the number of true literals to a variable.
func (c *Poster) postTally(lits []sat.Lit, op model.Op, result model.Var, guard sat.Lit) {
	var open, opposites []sat.Lit
	var known int64
	for _, l := range lits {
		if c.Core.IsTrue(l) {
			known++
		} else if !c.Core.IsFalse(l) {
			open, opposites = append(open, l), append(opposites, l.Not())
		}
	}
	if d, count := c.Plan.Domain(result), int64(len(open)); d.Fixed() && op == model.Eq {
		if trues := d.Min() - known; sums.IsClausal(trues, count) && sums.IsClausal(count-trues, count) {
			c.PostAtLeastAllBut(opposites, trues, guard)
			c.PostAtLeastAllBut(open, count-trues, guard)
			return
		}
	}
	if op == model.Eq && len(open) <= maxRecounted && c.Proof == nil {
		c.Engine.Post(counting.Tally(open, known, c.Var(result)), guard)
		return
	}
	terms := []explain.Term{sums.Term(-1, c.Var(result))}
	for _, l := range open {
		terms = append(terms, sums.Term(1, c.Engine.NewBinary(l)))
	}
	c.PostLinear(terms, op, -known, guard)
}
