// Package builder ties the variables of a model to an engine, and offers the clauses and gates that every
// family of constraints is built from.
package builder

import (
	"github.com/argogo-solver/argogo/internal/base/contract"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/presolve"
	"github.com/argogo-solver/argogo/internal/proof"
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
	// Consistency and Global apply to cost networks.
	Consistency technique.Consistency
	Global      technique.Global
	// Meter measures the linear filters, if it is not nil.
	Meter *Meter
}

// Builder holds an engine and what ties a model's variables to it.
type Builder struct {
	Engine  *csp.Engine
	Options Options
	Core    *sat.Solver
	Domains *literals.Domains
	Plan    *presolve.Plan
	// Item is the constraint in hand, and Refusal names the first one that was beyond the solver.
	Item    presolve.Item
	Refusal error
	// Applied has the techniques that found something to work on.
	Applied technique.Set
	// Proof is nil unless one is written.
	Proof *proof.Log

	bindings     []binding
	constants    map[int64]literals.Var
	leanings     map[literals.Var]int64
	unbounded    []literals.Var
	inRange      sat.Lit
	clauseBuffer []sat.Lit
	evaluated    []int64
}

// New returns a builder with an empty engine.
func New(o Options) *Builder {
	e := csp.New(o.Seed)
	return &Builder{
		Engine: e, Options: o, Core: e.Core(), Domains: e.Domains(),
		Plan: presolve.New(o.Filter, o.Disabled), constants: map[int64]literals.Var{},
	}
}

// Reserve makes room for a model that has grown to count variables.
func (b *Builder) Reserve(count int) {
	if len(b.bindings) == 0 {
		b.Core.SetTheory(room{literals: b.expectedLiterals()})
	}
	b.bindings = append(b.bindings, make([]binding, count-len(b.bindings))...)
}

// room is a contract.AsksForRoom.
type room struct {
	sat.Theory
	literals int
}

func (r room) Room(contract.Fixpoint) int { return r.literals }

// expectedLiterals counts those of the narrow variables, and an eighth more for what constraints add.
func (b *Builder) expectedLiterals() int {
	var count int64
	for v, d := range b.Plan.Domains {
		if width := model.Range(d.Min(), d.Max()).Size(); b.Plan.Find(model.Var(v)) == model.Var(v) && width <= maxDenseWidth {
			count += [...]int64{0, 1, 2*width - 1}[min(width-1, 2)]
		}
	}
	return int(min(count+count/8, maxValueDenseLiterals))
}

// NumVars returns the number of the model's variables that there is room for.
func (b *Builder) NumVars() int { return len(b.bindings) }

// WantValues notes that a constraint reasons about single values of v, and not just about its bounds.
func (b *Builder) WantValues(v model.Var) { b.bindings[b.Plan.Find(v)].wantsValues = true }

// WantsValues reports whether WantValues was called for v.
func (b *Builder) WantsValues(v model.Var) bool { return b.bindings[b.Plan.Find(v)].wantsValues }

// binding ties a model's variable to the engine. A Boolean may have a literal and no variable.
type binding struct {
	x                           literals.Var
	lit                         sat.Lit
	hasVar, hasLit, wantsValues bool
	// tested says that an atom asks whether the variable has some value.
	tested bool
}

// Uses reports whether a technique of the default mode is on.
func (b *Builder) Uses(t technique.Set) bool {
	return b.Options.Filter.Uses(t, b.Options.Disabled)
}

// Refuse gives up on the constraint in hand, unless the others imply it.
func (b *Builder) Refuse(cause string) {
	if b.Refusal != nil || b.Item.Implied {
		return
	}
	kind := "objective"
	if b.Item.Body != nil {
		kind = b.Item.Body.Kind()
	}
	b.Refusal = &model.Refusal{Constraint: int(b.Item.Source), Kind: kind, Cause: cause}
}
