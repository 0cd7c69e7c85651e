package compile

import (
	"github.com/argogo-solver/argogo/explain"
	"github.com/argogo-solver/argogo/handlers"
	"github.com/argogo-solver/argogo/internal/compile/builder"
	"github.com/argogo-solver/argogo/internal/local/walk"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/literals"
)

// Outline is the unconditional sums and alldifferents of a model, as local search sees them.
type Outline struct {
	Problem walk.Problem
	// Vars has the engine variable for each of the problem's.
	Vars []literals.Var

	compiler *Compiler
	indices  map[literals.Var]int32
}

// outlined is what Outline is made from, noted as the model is compiled.
type outlined struct {
	rows   []outlinedRow
	groups [][]handlers.View
	// incomplete is set once a constraint could not be noted.
	incomplete bool
}

type outlinedRow struct {
	terms  []model.Term
	lo, hi int64
}

// noteForOutline records a constraint, unless local search cannot handle it.
func (c *Compiler) noteForOutline(given model.Constraint) {
	o := &c.outlined
	if o.incomplete || c.Item.Implied {
		return
	}
	unconditional := c.Core.IsTrue(c.Lit(given.If))
	switch body := given.Body.(type) {
	case model.Linear:
		if unconditional && body.Op != model.Ne {
			row := outlinedRow{body.Terms, body.Rhs, body.Rhs}
			if body.Op == model.Le {
				row.lo = -model.Infinity
			}
			o.rows = append(o.rows, row)
			return
		}
	case model.AllDifferent:
		if views, fits := c.AsViews(body.Views); fits && unconditional {
			o.groups = append(o.groups, views)
			return
		}
	}
	*o = outlined{incomplete: true}
}

// HasOutline reports whether the model has alldifferents, and else only sums.
func (c *Compiler) HasOutline() bool { return !c.outlined.incomplete && len(c.outlined.groups) > 0 }

// Outline returns the model at its root domains for local search, or nil if the model has other
// constraints or wide variables. It returns to the root.
func (c *Compiler) Outline() *Outline {
	if !c.HasOutline() {
		return nil
	}
	c.Engine.ToRoot()
	o := &Outline{compiler: c, indices: map[literals.Var]int32{}}
	for _, row := range c.outlined.rows {
		if !o.addRow(c.Terms(row.terms), row.lo, row.hi) {
			return nil
		}
	}
	for _, views := range c.outlined.groups {
		if !o.addGroup(views) {
			return nil
		}
	}
	return o
}

func (o *Outline) index(x literals.Var) int32 {
	i, known := o.indices[x]
	if !known {
		d := o.compiler.Domains
		var values []int64
		for v := d.Min(x); v <= d.Max(x); v = d.Next(x, v) {
			values = append(values, v)
		}
		i = o.Problem.AddVar(values)
		o.indices[x], o.Vars = i, append(o.Vars, x)
	}
	return i
}

func (o *Outline) addRow(terms []explain.Term, lo, hi int64) bool {
	d := o.compiler.Domains
	if !handlers.IsNarrow(d, terms, hi) {
		return false
	}
	var open []walk.Term
	for _, t := range terms {
		switch {
		case d.IsFixed(t.Var):
			lo, hi = lo-t.Coef*d.Min(t.Var), hi-t.Coef*d.Min(t.Var)
		case !d.IsDense(t.Var):
			return false
		case t.Var.Negated():
			open = append(open, walk.Term{Var: o.index(t.Var.Neg()), Coef: -t.Coef})
		default:
			open = append(open, walk.Term{Var: o.index(t.Var), Coef: t.Coef})
		}
	}
	if len(open) > 0 {
		o.Problem.AddRow(open, lo, hi)
	}
	return true
}

func (o *Outline) addGroup(views []handlers.View) bool {
	d := o.compiler.Domains
	var members []walk.Member
	lo, hi, seen := model.Infinity, -model.Infinity, map[literals.Var]bool{}
	for _, v := range views {
		if d.IsFixed(v.Var) {
			continue
		}
		lo, hi = min(lo, d.Min(v.Var)+v.Offset), max(hi, d.Max(v.Var)+v.Offset)
		if !d.IsDense(v.Var) || v.Var.Negated() || v.Scale != 1 || seen[v.Var] || hi-lo > 2*builder.MaxValueDenseWidth {
			return false
		}
		seen[v.Var] = true
		members = append(members, walk.Member{Var: o.index(v.Var), Offset: v.Offset})
	}
	if len(members) > 1 {
		o.Problem.AddGroup(members)
	}
	return true
}
