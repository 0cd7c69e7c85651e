package compile

import (
	"context"
	"errors"

	"github.com/argogo-solver/argogo/internal/cost/lower"
	"github.com/argogo-solver/argogo/internal/handlers/costs"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/technique"
	"github.com/argogo-solver/argogo/sat"
)

func (c *Compiler) postCostNetwork(body model.CostNetwork, guard sat.Lit) {
	vars := make([]model.Variable, len(c.bindings))
	for _, v := range body.AppendVars(nil) {
		vars[v].Domain = c.plan.Domain(v)
	}
	// The engine would not branch on the variables that a decomposition adds.
	global := c.options.Global
	if global == technique.Network {
		global = technique.DAG
	}
	compiled, err := lower.Compile(context.Background(), vars, body, lower.Options{Global: global})
	if refusal, refused := errors.AsType[*model.Refusal](err); refused {
		c.refuse(refusal.Error())
	} else if compiled.Capped {
		c.refuse("its totals span more than 2^52: give it a lower upper bound")
	} else {
		c.Engine.Post(costs.New(c.Engine, body, compiled, c.options.Consistency, c.Var), guard)
	}
}

// appendCostVars leaves out the total, of which only the bounds matter.
func appendCostVars(to []model.Var, body model.CostNetwork) []model.Var {
	for _, f := range body.Functions {
		to = f.AppendVars(to)
	}
	return to
}
