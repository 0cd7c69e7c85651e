// Package presolve rewrites a model into one that is better to compile, and finds structure in it.
//
// Every rewrite keeps the solutions exactly, so that counting is right and constraints can be added
// later. It adds no variable, and leaves alone the variables of earlier batches.
package presolve

import (
	"context"
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/linear"
	"github.com/argogo-solver/argogo/internal/technique"
)

// Item is a constraint to compile. A model.Linear has the relation Le, Eq or Ne, no variable twice,
// coefficients without a common factor, and ascending variables. An Item without a Body is deleted.
type Item struct {
	model.Constraint
	// Source is the index of the model's constraint that it came from.
	Source int32
	// Implied marks a constraint that follows from the others, and may be left out.
	Implied bool
}

// Witness is told each change to the variables, and the constraint that it follows from.
type Witness interface {
	Restricted(source int32, v model.Var, to model.Domain)
	// Merged gets a variable and the view that takes its place.
	Merged(source int32, v model.Var, view model.View)
}

// Plan follows a growing model.
type Plan struct {
	// Domains is indexed by variable, and is current for those that Find returns.
	Domains []model.Domain
	// Items is the latest batch of constraints.
	Items      []Item
	Infeasible bool
	// Inputs lists the few variables that decide a long chain of functions, if there is one.
	Inputs []model.Var
	// Applied has the techniques that found something to work on.
	Applied technique.Set
	// Witness is nil unless a proof is written.
	Witness Witness

	filter   technique.Filter
	disabled technique.Set
	// plain stops short of looking for structure.
	plain bool
	alias []model.Var
	// firstNew is the first variable of the latest batch.
	firstNew model.Var
	// source is the constraint in hand.
	source  int32
	taken   int
	ctx     context.Context
	polls   int
	err     error
	scratch linear.Sum[model.Var]
	// columns has the values of the columns that tightenBounds has read.
	columns map[tableColumn]model.Domain
}

// New returns a plan that has seen nothing.
func New(filter technique.Filter, disabled technique.Set) *Plan {
	return &Plan{filter: filter, disabled: disabled}
}

// Simplified returns a model with its sums in normal form, equal variables merged and domains tightened.
// It looks for no structure, so its items can make a model again.
func Simplified(ctx context.Context, m *model.Model) (*Plan, error) {
	p := &Plan{plain: true}
	return p, p.Extend(ctx, m)
}

// Extend makes a batch of what the model has gained. If the context ends first, it returns the
// context's error and the next call starts the batch again.
func (p *Plan) Extend(ctx context.Context, m *model.Model) error {
	p.ctx, p.err, p.firstNew = ctx, nil, model.Var(len(p.Domains))
	p.Domains, p.alias = slices.Grow(p.Domains, len(m.Vars)), slices.Grow(p.alias, len(m.Vars))
	for v := p.firstNew; int(v) < len(m.Vars); v++ {
		p.Domains, p.alias = append(p.Domains, nil), append(p.alias, v)
		p.setDomain(v, m.Vars[v].Domain)
	}
	p.Items = make([]Item, len(m.Constraints)-p.taken)
	for i, c := range m.Constraints[p.taken:] {
		p.Items[i] = Item{Constraint: c, Source: int32(p.taken + i)}
	}
	for _, pass := range p.passes() {
		if !p.Infeasible && p.err == nil {
			pass()
			p.Items = slices.DeleteFunc(p.Items, func(item Item) bool { return item.Body == nil })
		}
	}
	if p.ctx = nil; p.err != nil {
		p.Domains, p.alias, p.Items = p.Domains[:p.firstNew], p.alias[:p.firstNew], nil
		return p.err
	}
	p.taken = len(m.Constraints)
	return nil
}

func (p *Plan) passes() []func() {
	if p.disabled.Has(technique.Presolve) {
		return []func(){p.normalizeAll}
	}
	simplifying := []func(){p.simplify, p.tightenBounds, p.simplify, p.normalizeAll}
	if p.Witness != nil {
		return append(simplifying, p.findCliques, p.findViews, p.findInputs)
	}
	if p.plain {
		return simplifying
	}
	return append(simplifying,
		p.findCliques,
		p.restoreSums,
		p.findViews,
		p.findMatrices,
		p.linkIndices,
		p.fuseSums,
		p.findResources,
		p.findInputs,
		p.relateComparisons,
		p.nameNegations,
	)
}

// uses reports whether a technique of the default mode is on.
func (p *Plan) uses(t technique.Set) bool { return p.filter.Uses(t, p.disabled) }

// stopped reports whether a pass should end: the context has, or the outcome is known.
// It is cheap enough to call for each constraint.
func (p *Plan) stopped() bool {
	const pollEvery = 256
	if p.polls++; p.polls%pollEvery == 0 && p.err == nil {
		p.err = p.ctx.Err()
	}
	return p.err != nil || p.Infeasible
}

// Find returns the variable that stands for all that equal v.
func (p *Plan) Find(v model.Var) model.Var {
	for p.alias[v] != v {
		p.alias[v] = p.alias[p.alias[v]]
		v = p.alias[v]
	}
	return v
}

// Domain returns what is known of a variable's values.
func (p *Plan) Domain(v model.Var) model.Domain { return p.Domains[p.Find(v)] }

func (p *Plan) setDomain(v model.Var, d model.Domain) {
	if d.Empty() {
		p.Infeasible = true
		d = model.Range(0, 0)
	}
	p.Domains[v] = d
}

// restrict narrows a variable's domain, unless an earlier batch owns it.
func (p *Plan) restrict(v model.Var, to model.Domain) bool {
	if v = p.Find(v); v < p.firstNew {
		return false
	}
	if p.Witness != nil {
		p.Witness.Restricted(p.source, v, to)
	}
	p.setDomain(v, p.Domains[v].Intersect(to))
	return true
}

// resolve returns the literal in terms of its representative, or as a constant if it is fixed.
func (p *Plan) resolve(l model.Lit) model.Lit {
	v := p.Find(l.Var())
	if d := p.Domains[v]; d.Fixed() {
		return model.Lit(1-d.Min()) ^ l&1
	}
	return v.Lit() ^ l&1
}
