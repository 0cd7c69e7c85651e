// Package compile turns a model into variables, clauses and handlers on an engine.
package compile

import (
	"context"
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/presolve"
	"github.com/argogo-solver/argogo/internal/technique"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
	"github.com/argogo-solver/argogo/theory/csp"
)

// Options say how to compile.
type Options struct {
	Filter   technique.Filter
	Disabled technique.Set
	Seed     uint64
	Relax    bool
	// Consistency and Global apply to cost networks.
	Consistency technique.Consistency
	Global      technique.Global
	// Meter measures the linear filters, if it is not nil.
	Meter *Meter
}

// Compiler follows a growing model. The same model and options give the same engine variables.
type Compiler struct {
	Engine  *csp.Engine
	options Options
	core    *sat.Solver
	domains *literals.Domains
	plan    *presolve.Plan

	bindings []binding
	// bound is the number of leading variables that are sure to be in the engine.
	bound int
	// pending is what a cancelled Load has left to do.
	pending     []presolve.Item
	constants   map[int64]literals.Var
	unbounded   []literals.Var
	inRange     sat.Lit
	distinct    distinctIndex
	ordered     orderIndex
	precedences []Precedence
	// equations before `reformulated` belong to earlier batches.
	equations                      []equation
	reformulated, checkedEquations int
	outlined                       outlined

	relaxation relaxation
	lowered    loweredCosts

	clauseBuffer []sat.Lit
	evaluated    []int64

	// item is the constraint in hand, and refusal the first one that was beyond the solver.
	item    presolve.Item
	refusal error
}

// binding ties a model's variable to the engine. A Boolean may have a literal and no variable.
type binding struct {
	x                           literals.Var
	lit                         sat.Lit
	hasVar, hasLit, wantsValues bool
}

// New returns a compiler with an empty engine.
func New(o Options) *Compiler {
	e := csp.New(o.Seed)
	return &Compiler{
		Engine: e, options: o, core: e.Core(), domains: e.Domains(),
		plan: presolve.New(o.Filter, o.Disabled), constants: map[int64]literals.Var{},
	}
}

// uses reports whether a technique of the default mode is on.
func (c *Compiler) uses(t technique.Set) bool {
	return c.options.Filter.Uses(t, c.options.Disabled)
}

// Load compiles what the model has gained. It returns a *model.Refusal, which is final, or the
// context's error, after which it can be called again.
func (c *Compiler) Load(ctx context.Context, m *model.Model) error {
	c.Engine.ToRoot()
	if err := c.finishBatch(ctx); err != nil {
		return err
	}
	if err := c.plan.Extend(ctx, m); err != nil {
		return err
	}
	firstNew := len(c.bindings)
	c.bindings = append(c.bindings, make([]binding, len(m.Vars)-firstNew)...)
	if c.plan.Infeasible {
		c.core.AddClause()
		return nil
	}
	c.startBatch(c.plan.Items)
	return c.finishBatch(ctx)
}

// startBatch puts first what later constraints build on: names for atoms, then alldifferents.
func (c *Compiler) startBatch(items []presolve.Item) {
	var stages [3][]presolve.Item
	var scope []model.Var
	for _, item := range items {
		stage := 2
		switch body := item.Body.(type) {
		case model.AllDifferent:
			stage = 1
		case model.Linear:
			if item.Iff && len(body.Terms) == 1 {
				stage = 0
			}
		}
		scope = appendValueVars(scope[:0], item.Body)
		for _, v := range scope {
			c.bindings[c.plan.Find(v)].wantsValues = true
		}
		if x, y, pair := presolve.DistinctPair(item); pair {
			item.Body, stage = model.AllDifferent{Views: []model.View{x, y}}, 1
		}
		stages[stage] = append(stages[stage], item)
	}
	c.pending = slices.Concat(stages[:]...)
}

func (c *Compiler) finishBatch(ctx context.Context) error {
	for len(c.pending) > 0 && c.refusal == nil && !c.core.Refuted() {
		if err := c.lowerCosts(ctx, c.pending[0].Body); err != nil {
			return err
		}
		c.item, c.pending = c.pending[0], c.pending[1:]
		c.constrain(c.item.Constraint)
		c.noteForRelaxation(c.item)
		c.noteForOutline(c.item.Constraint)
	}
	c.relax()
	c.pending, c.item = nil, presolve.Item{Source: -1}
	if fresh := c.equations[c.reformulated:]; c.uses(technique.Lattice) && !c.core.Refuted() {
		c.Engine.ToRoot()
		for _, s := range c.smallSystems(fresh) {
			if ctx.Err() == nil {
				c.reformulate(s)
			}
		}
	}
	c.reformulated = len(c.equations)
	// A variable that no constraint mentions still needs a value.
	for ; c.bound < len(c.bindings) && c.refusal == nil; c.bound++ {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		c.bind(model.Var(c.bound))
	}
	return c.refusal
}

// refuse gives up on the constraint in hand, unless the others imply it.
func (c *Compiler) refuse(cause string) {
	if c.refusal != nil || c.item.Implied {
		return
	}
	kind := "objective"
	if c.item.Body != nil {
		kind = c.item.Body.Kind()
	}
	c.refusal = &model.Refusal{Constraint: int(c.item.Source), Kind: kind, Cause: cause}
}
