package compile

import (
	"cmp"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

// A dense variable pays for each value that a bound passes, and gains literals for weak reasons and
// quick access to its holes. That is worth more when a constraint reasons about single values.
const (
	maxDenseWidth      = 32
	maxValueDenseWidth = 4096
	// Once the engine has this many literals, later variables are wide, which bounds their memory.
	maxDenseLiterals      = 1 << 21
	maxValueDenseLiterals = 1 << 23
)

// NewVar adds an engine variable with a domain that is not empty.
func (c *Compiler) NewVar(d model.Domain, wantsValues bool) literals.Var {
	if d.Fixed() {
		return c.constant(d.Min())
	}
	values := make([]literals.Interval, len(d))
	for i, in := range d {
		values[i] = literals.Interval(in)
	}
	width := d.Max() - d.Min() + 1
	dense := width <= maxDenseWidth && c.core.NumVars() < maxDenseLiterals ||
		wantsValues && width <= min(maxValueDenseWidth, maxDenseWidth*min(d.Size(), maxValueDenseWidth)) && c.core.NumVars() < maxValueDenseLiterals
	x := c.Engine.NewVar(values, dense)
	if !d.Bounded() {
		c.unbounded = append(c.unbounded, x)
	}
	return x
}

func (c *Compiler) constant(value int64) literals.Var {
	x, known := c.constants[value]
	if !known {
		x = c.Engine.NewVar([]literals.Interval{{Min: value, Max: value}}, true)
		c.constants[value] = x
	}
	return x
}

// Var returns the engine variable for a variable of the model.
func (c *Compiler) Var(v model.Var) literals.Var {
	v = c.plan.Find(v)
	b := &c.bindings[v]
	if !b.hasVar {
		if c.isBoolean(v) {
			b.x = c.Engine.NewBinary(c.Lit(v.Lit()))
		} else {
			b.x = c.NewVar(c.plan.Domains[v], b.wantsValues)
		}
		b.hasVar = true
	}
	return b.x
}

// Vars is Var for each variable.
func (c *Compiler) Vars(vars []model.Var) []literals.Var {
	xs := make([]literals.Var, len(vars))
	for i, v := range vars {
		xs[i] = c.Var(v)
	}
	return xs
}

func (c *Compiler) isBoolean(v model.Var) bool {
	d := c.plan.Domain(v)
	return d.Min() == 0 && d.Max() == 1
}

// Lit returns the engine literal for a literal of the model.
func (c *Compiler) Lit(l model.Lit) sat.Lit {
	v := c.plan.Find(l.Var())
	b := &c.bindings[v]
	if !b.hasLit {
		if d := c.plan.Domains[v]; d.Fixed() {
			b.lit = sat.Lit(1 - d.Min())
		} else {
			b.lit = c.newLit()
		}
		b.hasLit = true
	}
	return b.lit ^ sat.Lit(l&1)
}

func (c *Compiler) lits(given []model.Lit) []sat.Lit {
	lits := make([]sat.Lit, len(given))
	for i, l := range given {
		lits[i] = c.Lit(l)
	}
	return lits
}

func (c *Compiler) newLit() sat.Lit { return c.core.NewVar().Lit() }

// equate makes a literal of the model equivalent to one of the engine, without a new one if it can.
func (c *Compiler) equate(l model.Lit, to sat.Lit) {
	v := c.plan.Find(l.Var())
	if b := &c.bindings[v]; !b.hasLit && c.isBoolean(v) {
		b.lit, b.hasLit = to^sat.Lit(l&1), true
		return
	}
	c.core.AddClause(c.Lit(l).Not(), to)
	c.core.AddClause(c.Lit(l), to.Not())
}

func (c *Compiler) bind(v model.Var) {
	switch {
	case c.isBoolean(v):
		c.Lit(v.Lit())
	case !c.plan.Domain(v).Fixed():
		c.Var(v)
	}
}

// Atom returns the engine's form of an atom of the model.
func (c *Compiler) Atom(a model.Atom) literals.Atom {
	if c.isBoolean(a.Var) {
		l := sat.False
		switch zero, one := a.Op.Accepts(cmp.Compare(0, a.Value)), a.Op.Accepts(cmp.Compare(1, a.Value)); {
		case zero && one:
			l = sat.True
		case one:
			l = c.Lit(a.Var.Lit())
		case zero:
			l = c.Lit(a.Var.Lit().Not())
		}
		return literals.Atom{Op: literals.IsLit, Lit: l}
	}
	return engineAtom(c.Var(a.Var), a.Op, a.Value)
}

// engineAtom is exact for values within model.MaxValue, and for any value if x has bounds.
func engineAtom(x literals.Var, op model.Op, value int64) literals.Atom {
	value = max(-model.Infinity, min(value, model.Infinity))
	switch op {
	case model.Eq:
		return literals.Atom{Var: x, Op: literals.Eq, Value: value}
	case model.Le:
		return literals.Atom{Var: x, Op: literals.Le, Value: value}
	case model.Ge:
		return literals.Atom{Var: x, Op: literals.Ge, Value: value}
	}
	return engineAtom(x, op.Not(), value).Not()
}

// AtomLit returns the literal for "x op value"; see engineAtom.
func (c *Compiler) AtomLit(x literals.Var, op model.Op, value int64) sat.Lit {
	return c.Engine.Lit(engineAtom(x, op, value))
}

// Bounds returns the current bounds of a variable of the model, which meet in a solution.
func (c *Compiler) Bounds(v model.Var) (lo, hi int64) {
	v = c.plan.Find(v)
	switch b := &c.bindings[v]; {
	case b.hasVar:
		return c.domains.Min(b.x), c.domains.Max(b.x)
	case b.hasLit && c.core.IsTrue(b.lit):
		return 1, 1
	case b.hasLit && c.core.IsFalse(b.lit):
		return 0, 0
	}
	return c.plan.Domains[v].Min(), c.plan.Domains[v].Max()
}

// Domain returns the current domain of a variable of the model.
func (c *Compiler) Domain(v model.Var) model.Domain {
	d := c.plan.Domain(v).Intersect(model.Range(c.Bounds(v)))
	if b := c.bindings[c.plan.Find(v)]; b.hasVar {
		d = d.Intersect(model.Values(c.domains.Holes(b.x)...).Complement())
	}
	return d
}
