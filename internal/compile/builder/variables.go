package builder

import (
	"cmp"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/proof"
	"github.com/argogo-solver/argogo/internal/proof/pb"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

// A dense variable has literals for all its values from the start. That gives weaker reasons and quick
// access to its holes, but moving a bound costs time for each value passed. So a variable may be dense
// up to a greater width when a constraint reasons about its single values.
const (
	maxDenseWidth      = 32
	MaxValueDenseWidth = 4096
	// Once the engine has this many literals, later variables are wide, which bounds their memory. The
	// second limit is for those whose single values are used.
	maxDenseLiterals      = 1 << 19
	maxValueDenseLiterals = 1 << 23
)

// NewVar adds an engine variable with a domain that is not empty.
func (b *Builder) NewVar(d model.Domain, wantsValues bool) literals.Var {
	if d.Fixed() {
		return b.Constant(d.Min())
	}
	values := make([]literals.Interval, len(d))
	for i, in := range d {
		values[i] = literals.Interval(in)
	}
	// The distance to a missing bound says nothing of how many values there are.
	width := model.Range(d.Min(), d.Max()).Size()
	dense := width <= maxDenseWidth && b.Core.NumVars() < maxDenseLiterals ||
		wantsValues && width <= min(MaxValueDenseWidth, maxDenseWidth*min(d.Size(), MaxValueDenseWidth)) && b.Core.NumVars() < maxValueDenseLiterals
	x := b.Engine.NewVar(values, dense)
	if !d.Bounded() {
		b.unbounded = append(b.unbounded, x)
	}
	return x
}

// Constant returns the one engine variable that is fixed to the value.
func (b *Builder) Constant(value int64) literals.Var {
	x, known := b.constants[value]
	if !known {
		x = b.newConstant(value)
		b.constants[value] = x
	}
	return x
}

// Var returns the engine variable for a variable of the model.
func (b *Builder) Var(v model.Var) literals.Var {
	v = b.Plan.Find(v)
	tie := &b.bindings[v]
	if !tie.hasVar {
		meaning := func(p *proof.Log) pb.Int { return p.ModelInt(v) }
		if d := b.Plan.Domains[v]; b.IsBoolean(v) {
			tie.x = b.newBinaryFor(b.Lit(v.Lit()), meaning)
		} else {
			tie.x = b.NewVarFor(d, tie.wantsValues || tie.tested && d.Max()-d.Min() < maxDenseWidth, meaning)
		}
		tie.hasVar = true
	}
	return tie.x
}

// Vars is Var for each variable.
func (b *Builder) Vars(vars []model.Var) []literals.Var {
	xs := make([]literals.Var, len(vars))
	for i, v := range vars {
		xs[i] = b.Var(v)
	}
	return xs
}

// IsBoolean reports whether presolve left v exactly the values 0 and 1.
func (b *Builder) IsBoolean(v model.Var) bool {
	d := b.Plan.Domain(v)
	return d.Min() == 0 && d.Max() == 1
}

// Lit returns the engine literal for a literal of the model.
func (b *Builder) Lit(l model.Lit) sat.Lit {
	v := b.Plan.Find(l.Var())
	tie := &b.bindings[v]
	if !tie.hasLit {
		if d := b.Plan.Domains[v]; d.Fixed() {
			tie.lit = sat.Lit(1 - d.Min())
		} else {
			tie.lit = b.NewLitFor(func(p *proof.Log) pb.Lit { return p.ModelLit(v.Lit()) })
		}
		tie.hasLit = true
	}
	return tie.lit ^ sat.Lit(l&1)
}

// Lits is Lit for each literal.
func (b *Builder) Lits(given []model.Lit) []sat.Lit {
	lits := make([]sat.Lit, len(given))
	for i, l := range given {
		lits[i] = b.Lit(l)
	}
	return lits
}

// NewLit adds a literal that search must assign.
func (b *Builder) NewLit() sat.Lit { return b.Core.NewVar().Lit() }

// Equate makes a literal of the model equivalent to one of the engine, without a new one if it can.
func (b *Builder) Equate(l model.Lit, to sat.Lit) {
	v := b.Plan.Find(l.Var())
	if tie := &b.bindings[v]; !tie.hasLit && b.IsBoolean(v) {
		if tie.lit, tie.hasLit = to^sat.Lit(l&1), true; b.Proof != nil {
			b.Proof.Equated(v.Lit()^l&1, to)
		}
		return
	}
	b.Core.AddClause(b.Lit(l).Not(), to)
	b.Core.AddClause(b.Lit(l), to.Not())
}

// Bind gives v a literal or an engine variable, unless it is fixed, so that search finds it a value.
func (b *Builder) Bind(v model.Var) {
	switch {
	case b.IsBoolean(v):
		b.Lit(v.Lit())
	case !b.Plan.Domain(v).Fixed():
		b.Var(v)
	}
}

// Atom returns the engine's form of an atom of the model.
func (b *Builder) Atom(a model.Atom) literals.Atom {
	if b.IsBoolean(a.Var) {
		l := sat.False
		switch zero, one := a.Op.Accepts(cmp.Compare(0, a.Value)), a.Op.Accepts(cmp.Compare(1, a.Value)); {
		case zero && one:
			l = sat.True
		case one:
			l = b.Lit(a.Var.Lit())
		case zero:
			l = b.Lit(a.Var.Lit().Not())
		}
		return literals.Atom{Op: literals.IsLit, Lit: l}
	}
	if a.Op == model.Eq || a.Op == model.Ne {
		b.bindings[b.Plan.Find(a.Var)].tested = true
	}
	return engineAtom(b.Var(a.Var), a.Op, a.Value)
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
func (b *Builder) AtomLit(x literals.Var, op model.Op, value int64) sat.Lit {
	return b.Engine.Lit(engineAtom(x, op, value))
}

// Bounds returns the current bounds of a variable of the model, which meet in a solution.
func (b *Builder) Bounds(v model.Var) (lo, hi int64) {
	v = b.Plan.Find(v)
	switch tie := &b.bindings[v]; {
	case tie.hasVar:
		return b.Domains.Min(tie.x), b.Domains.Max(tie.x)
	case tie.hasLit && b.Core.IsTrue(tie.lit):
		return 1, 1
	case tie.hasLit && b.Core.IsFalse(tie.lit):
		return 0, 0
	}
	return b.Plan.Domains[v].Min(), b.Plan.Domains[v].Max()
}

// Domain returns the current domain of a variable of the model.
func (b *Builder) Domain(v model.Var) model.Domain {
	d := b.Plan.Domain(v).Intersect(model.Range(b.Bounds(v)))
	if tie := b.bindings[b.Plan.Find(v)]; tie.hasVar {
		d = d.Intersect(model.Values(b.Domains.Holes(tie.x)...).Complement())
	}
	return d
}
