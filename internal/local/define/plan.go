// Package define tells the true decisions of a model from the variables that follow from them.
//
// A flattened model is mostly definitions: sums, reified constraints, look-ups. Local search moves only
// the decisions and computes the rest, as constraint-based local search does with its invariants.
package define

import (
	"context"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/presolve"
)

// Kind says how a variable gets its value.
type Kind uint8

const (
	// Free is a decision, or a constant.
	Free Kind = iota
	// Result is what its one source computes: an equation solved for it, or a function.
	Result
	// Truth is a Boolean whose literal that guards the sources is true exactly when all their bodies hold.
	Truth
	// Least is as small as its sources allow. They are inequalities and clauses.
	Least
	// Greatest is as large as its sources allow.
	Greatest
	// Position is the index of its source, an element whose array has no value twice and whose result is fixed.
	Position
	// Option is a Boolean that one of the Choices decides.
	Option
	// Departure is an arc out of the depot of its source, taken when no other arc enters its end.
	Departure
)

// Rule is the way to compute one variable.
type Rule struct {
	Kind Kind
	// Sources are indices into Plan.Items.
	Sources []int32
}

// Plan is a simplified model with a rule for each variable that Find returns.
type Plan struct {
	*presolve.Plan
	Rules []Rule
	// Order lists the variables so that each follows all that its rule reads.
	Order   []model.Var
	Choices []Choice
	// Successors has, for a Routes item, the index into Choices of each node's way out, or -1 at a depot.
	Successors map[int32][]int32

	objective model.Expr
	// taken marks the items that a rule or a choice rests on.
	taken          []bool
	constantArrays map[arrayKey]bool
}

type arrayKey struct {
	first  *model.Var
	length int
}

// New analyses a model with an objective to minimise. It returns nil if the model plainly has no
// solution, or the context ends.
func New(ctx context.Context, m *model.Model, objective model.Expr) *Plan {
	simplified, err := presolve.Simplified(ctx, m)
	if err != nil || simplified.Infeasible {
		return nil
	}
	p := &Plan{
		Plan: simplified, Rules: make([]Rule, len(m.Vars)), Successors: map[int32][]int32{},
		objective: objective, taken: make([]bool, len(simplified.Items)), constantArrays: map[arrayKey]bool{},
	}
	// An earlier pass has the first claim on a variable.
	for _, pass := range []func(){
		p.findRoutes, p.findPositions, p.findFunctions, p.findExactlyOnes,
		p.findEquations, p.findImplied, p.findBounds, p.findAtMostOnes, p.sort,
	} {
		if pass(); ctx.Err() != nil {
			return nil
		}
	}
	return p
}

// IsConstant reports whether an array has entries and all are fixed. Many look-ups may share one
// large array, so the answer is remembered.
func (p *Plan) IsConstant(array []model.Var) bool {
	if len(array) == 0 {
		return false
	}
	key := arrayKey{&array[0], len(array)}
	constant, known := p.constantArrays[key]
	if !known {
		constant = true
		for _, v := range array {
			constant = constant && p.Domain(v).Fixed()
		}
		p.constantArrays[key] = constant
	}
	return constant
}

// scope returns the representatives of the variables of an item's body, in the buffer.
func (p *Plan) scope(item int32, buffer []model.Var) []model.Var {
	if e, is := p.Items[item].Body.(model.Element); is && p.IsConstant(e.Array) {
		buffer = append(buffer[:0], e.Index, e.Result)
	} else {
		buffer = p.Items[item].Body.AppendVars(buffer[:0])
	}
	for i, v := range buffer {
		buffer[i] = p.Find(v)
	}
	return buffer
}

// Literal returns a literal in terms of its variable's representative.
func (p *Plan) Literal(l model.Lit) model.Lit { return p.Find(l.Var()).Lit() ^ l&1 }

func (p *Plan) isOpen(v model.Var) bool { return p.Rules[v].Kind == Free && !p.Domains[v].Fixed() }

func (p *Plan) isBoolean(v model.Var) bool { return p.Domains[v].Min() == 0 && p.Domains[v].Max() == 1 }

func (p *Plan) define(v model.Var, kind Kind, sources ...int32) {
	p.Rules[v] = Rule{kind, sources}
	for _, item := range sources {
		p.taken[item] = true
	}
}

// hard yields the bodies that hold unconditionally.
func (p *Plan) hard(yield func(int32, model.Body) bool) {
	for i, item := range p.Items {
		if item.If == model.True && !yield(int32(i), item.Body) {
			return
		}
	}
}
