package compile

import (
	"github.com/argogo-solver/argogo/explain"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/sat"
)

// postAmong and postCount take the relation of the count to the result: Eq, or Ne for the negation.
func (c *Compiler) postAmong(body model.Among, op model.Op, guard sat.Lit) {
	c.postTally(litsFor(body.Vars, func(v model.Var) sat.Lit { return c.takesOneOf(v, body.Set) }), op, body.Result, guard)
}

func (c *Compiler) postCount(body model.Count, op model.Op, guard sat.Lit) {
	c.postTally(litsFor(body.Vars, func(v model.Var) sat.Lit { return c.sameValue(v, body.Value) }), op, body.Result, guard)
}

func litsFor(vars []model.Var, litOf func(model.Var) sat.Lit) []sat.Lit {
	lits := make([]sat.Lit, len(vars))
	for i, v := range vars {
		lits[i] = litOf(v)
	}
	return lits
}

// postTally relates the number of true literals to a variable.
func (c *Compiler) postTally(lits []sat.Lit, op model.Op, result model.Var, guard sat.Lit) {
	var open, opposites []sat.Lit
	var known int64
	for _, l := range lits {
		if c.core.IsTrue(l) {
			known++
		} else if !c.core.IsFalse(l) {
			open, opposites = append(open, l), append(opposites, l.Not())
		}
	}
	if d, count := c.plan.Domain(result), int64(len(open)); d.Fixed() && op == model.Eq {
		if trues := d.Min() - known; isClausal(trues, count) && isClausal(count-trues, count) {
			c.postAtLeastAllBut(opposites, trues, guard)
			c.postAtLeastAllBut(open, count-trues, guard)
			return
		}
	}
	terms := []explain.Term{Term(-1, c.Var(result))}
	for _, l := range open {
		terms = append(terms, Term(1, c.Engine.NewBinary(l)))
	}
	c.postLinear(terms, op, -known, guard)
}
