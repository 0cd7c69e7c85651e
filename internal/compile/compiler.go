// Package compile turns a model into variables, clauses and handlers on an engine.
package compile

import (
	"context"
	"slices"

	"github.com/argogo-solver/argogo/internal/compile/builder"
	"github.com/argogo-solver/argogo/internal/compile/certified"
	"github.com/argogo-solver/argogo/internal/compile/count"
	"github.com/argogo-solver/argogo/internal/compile/function"
	"github.com/argogo-solver/argogo/internal/compile/fusion"
	"github.com/argogo-solver/argogo/internal/compile/linearize"
	"github.com/argogo-solver/argogo/internal/compile/resource"
	"github.com/argogo-solver/argogo/internal/compile/sequence"
	"github.com/argogo-solver/argogo/internal/compile/sums"
	"github.com/argogo-solver/argogo/internal/compile/systems"
	"github.com/argogo-solver/argogo/internal/lp"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/presolve"
)

// Compiler follows a growing model, and hands each constraint to the poster of its family.
// The same model and options give the same engine variables.
type Compiler struct {
	*sums.Poster
	function  function.Poster
	count     count.Poster
	resource  resource.Poster
	sequence  sequence.Poster
	fusion    fusion.Poster
	certified certified.Poster
	// Systems knows the equations as a whole.
	Systems systems.Poster

	// bound is the number of leading variables that are sure to be in the engine.
	bound int
	// pending is what a cancelled Load has left to do.
	pending []presolve.Item
	// batches has all items so far, and size the number of their variables.
	batches  [][]presolve.Item
	size     int64
	outlined outlined
	rational rationalCheck
	lowered  loweredCosts
	// orders has those that the first ordersRead batches state.
	orders     []Precedence
	ordersRead int
}

// New returns a compiler with an empty engine.
func New(o builder.Options) *Compiler {
	base := &sums.Poster{Builder: builder.New(o)}
	c := &Compiler{Poster: base}
	c.function.Poster, c.count.Poster, c.resource.Poster = base, base, base
	c.sequence.Poster, c.fusion.Poster, c.Systems.Poster = base, base, base
	c.certified.Poster = &c.function
	return c
}

// Size returns the number of variables in all constraints together.
func (c *Compiler) Size() int64 { return c.size }

// IsArithmetic reports whether the model has had only sums and Boolean structure, and no objective.
func (c *Compiler) IsArithmetic() bool { return !c.rational.general }

// IsDistinctSums reports whether the model has alldifferents, and else only sums over narrow variables. On those the
// filters that see both together do better than a relaxation.
func (c *Compiler) IsDistinctSums() bool {
	return c.HasOutline() && !c.rational.wide
}

// Linearize returns a linear relaxation of all that is loaded; see linearize.Program.
func (c *Compiler) Linearize(goals []linearize.Goal) *lp.Program {
	return linearize.Program(c.Builder, slices.Concat(c.batches...), goals)
}

// Load compiles what the model has gained. It returns a *model.Refusal, which is final, or the
// context's error, after which it can be called again.
func (c *Compiler) Load(ctx context.Context, m *model.Model) error {
	c.Engine.ToRoot()
	if err := c.finishBatch(ctx); err != nil {
		return err
	}
	if err := c.Plan.Extend(ctx, m); err != nil {
		return err
	}
	c.Reserve(len(m.Vars))
	if c.Plan.Infeasible {
		c.Core.AddClause()
		return nil
	}
	if len(c.Plan.Items) > 0 {
		c.batches = append(c.batches, c.Plan.Items)
	}
	c.rational.general = c.rational.general || len(m.Objectives) > 0
	c.startBatch(c.Plan.Items)
	return c.finishBatch(ctx)
}

// startBatch puts first what later constraints build on: names for atoms, then alldifferents and packings.
func (c *Compiler) startBatch(items []presolve.Item) {
	stages := [3][]presolve.Item{2: make([]presolve.Item, 0, len(items))}
	var scope []model.Var
	for _, item := range items {
		stage := 2
		switch body := item.Body.(type) {
		case model.AllDifferent, model.BinPacking:
			stage = 1
		case model.Linear:
			if item.Iff && len(body.Terms) == 1 {
				stage = 0
			}
		}
		scope = item.Body.AppendVars(scope[:0])
		c.size, c.rational.general = c.size+int64(len(scope)), c.rational.general || !c.isArithmetic(item.Body)
		scope = appendValueVars(scope[:0], item.Body)
		for _, v := range scope {
			c.WantValues(v)
		}
		if x, y, pair := presolve.DistinctPair(item); pair {
			item.Body, stage = model.AllDifferent{Views: []model.View{x, y}}, 1
		}
		stages[stage] = append(stages[stage], item)
	}
	c.pending = slices.Insert(stages[2], 0, slices.Concat(stages[:2]...)...)
}

func (c *Compiler) finishBatch(ctx context.Context) error {
	for len(c.pending) > 0 && c.Refusal == nil && !c.Core.Refuted() {
		if err := c.lowerCosts(ctx, c.pending[0].Body); err != nil {
			return err
		}
		c.Item, c.pending = c.pending[0], c.pending[1:]
		c.Proof.Enter(c.Item.Source)
		c.constrain(c.Item.Constraint)
		c.noteForRational(c.Item)
		c.noteForOutline(c.Item.Constraint)
	}
	c.feedRational()
	c.pending, c.Item = nil, presolve.Item{Source: -1}
	c.Proof.Enter(-1)
	c.Systems.Reformulate(ctx)
	// A variable that no constraint mentions still needs a value.
	for ; c.bound < c.NumVars() && c.Refusal == nil; c.bound++ {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		c.Bind(model.Var(c.bound))
	}
	return c.Refusal
}
