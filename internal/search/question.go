package search

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/compile"
	"github.com/argogo-solver/argogo/internal/model"
)

// question returns a model that states what the call assumes, for the searches that work apart from its engine.
// Within a stage it has that stage's objective alone, with the earlier ones held at their best.
func (c *call) question() *model.Model {
	m := &model.Model{Vars: slices.Clip(c.model.Vars), Constraints: slices.Clip(c.model.Constraints), Strategy: c.model.Strategy}
	if slices.ContainsFunc(m.Constraints, hasOwnHandler) {
		m.Constraints = slices.Clone(m.Constraints)
		for i, given := range m.Constraints {
			// A user's handler may count on being the only one of its thread.
			if body, custom := given.Body.(compile.Custom); custom {
				body.NewHandler = nil
				m.Constraints[i].Body = body
			}
		}
	}
	if len(c.request.Assume) > 0 {
		m.Add(model.And{Lits: c.request.Assume})
	}
	for _, a := range c.request.Cube {
		m.Add(model.Member{Var: a.Var, Set: a.Domain()})
	}
	if s := c.stage; s != nil {
		for i, earlier := range c.model.Objectives[:s.index] {
			terms := append(slices.Clip(earlier.Expr.Terms), model.Term{Coef: earlier.Expr.Constant, Var: model.One})
			m.Add(model.Linear{Terms: terms, Op: model.Eq, Rhs: c.result.Objectives[i]})
		}
		m.Objectives = c.model.Objectives[s.index:][:1]
	} else if len(c.relaxed.goals) > 0 {
		m.Objectives = c.model.Objectives[:1]
	}
	return m
}

func hasOwnHandler(c model.Constraint) bool {
	body, custom := c.Body.(compile.Custom)
	return custom && body.NewHandler != nil
}

// costIn returns the stage's cost in a solution. One beyond 64 bits counts as the worst.
func (s *stage) costIn(values []int64) int64 {
	if objective := s.model.Objectives[s.index].Expr.Eval(values); objective.IsInt64() {
		return s.costOf(objective.Int64())
	}
	return model.Infinity
}
