package proof

import (
	"github.com/argogo-solver/argogo/explain"
	"github.com/argogo-solver/argogo/internal/base/grow"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/proof/justify"
	"github.com/argogo-solver/argogo/internal/proof/pb"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

// meanings ties the engine's variables and plain literals to the formula.
type meanings struct {
	// ints is indexed by literals.Var.Index, and plain by sat.Var. Both hold their number plus 1, and 0 for none.
	ints  []pb.Int
	plain []pb.Lit
	// muted hides the clauses by which the engine sets up a variable, which has no meaning yet.
	muted bool
}

// Int returns the integer that a variable of the engine stands for.
func (l *Log) Int(x literals.Var) pb.Int {
	if x.Index() >= len(l.ints) || l.ints[x.Index()] == 0 {
		l.fail(l.current.source, "a variable has no meaning")
		return 0
	}
	return (l.ints[x.Index()] - 1) ^ pb.Int(x&1)
}

// ModelInt returns the integer of a variable of the model.
func (l *Log) ModelInt(v model.Var) pb.Int { return l.encoding.Ints[v] }

// ModelLit returns the formula's literal for one of the model.
func (l *Log) ModelLit(given model.Lit) pb.Lit {
	return l.Ge(l.ModelInt(given.Var()), 1) ^ pb.Lit(given&1)
}

// Lit returns the literal that one of the engine stands for.
func (l *Log) Lit(given sat.Lit) pb.Lit {
	v := int(given.Var())
	if v == 0 {
		return pb.Lit(given)
	}
	if v < len(l.plain) && l.plain[v] != 0 {
		return (l.plain[v] - 1) ^ pb.Lit(given&1)
	}
	a := l.engine.Domains().Meaning(given)
	if a.Op == literals.IsLit {
		l.fail(l.current.source, "a literal has no meaning")
		return pb.False
	}
	return l.Atom(a)
}

// Lits is Lit for each literal.
func (l *Log) Lits(given []sat.Lit) []pb.Lit {
	lits := make([]pb.Lit, len(given))
	for i, g := range given {
		lits[i] = l.Lit(g)
	}
	return lits
}

// Atom returns the literal for a statement about the engine.
func (l *Log) Atom(a literals.Atom) pb.Lit {
	switch a.Op {
	case literals.Ge:
		return l.Ge(l.Int(a.Var), a.Value)
	case literals.Le:
		return l.Le(l.Int(a.Var), a.Value)
	case literals.Eq:
		return l.Eq(l.Int(a.Var), a.Value)
	case literals.Ne:
		return l.Eq(l.Int(a.Var), a.Value).Not()
	case literals.IsLit:
		return l.Lit(a.Lit)
	}
	return pb.False
}

// Sum returns sum(terms) - limit.
func (l *Log) Sum(terms []explain.Term, limit int64) (s pb.Sum) {
	for _, t := range terms {
		s = s.Plus(t.Coef, l.Int(t.Var))
	}
	return s.Minus(limit)
}

// Means gives a new literal of the engine its meaning, before any clause has it.
func (l *Log) Means(given sat.Lit, meaning pb.Lit) {
	v := int(given.Var())
	if v >= len(l.plain) {
		l.plain = grow.By(l.plain, v+1-len(l.plain))
	}
	l.plain[v] = meaning ^ pb.Lit(given&1) + 1
	if named := l.Scope().Named; named != nil && l.Definition(meaning)[0] != nil {
		*named = append(*named, meaning)
	}
}

// Defines has create make a variable of the engine, and gives it a meaning. It proves, from the current scope,
// that the meaning lies within the variable's domain.
func (l *Log) Defines(meaning pb.Int, d model.Domain, create func() literals.Var) literals.Var {
	l.catchUp()
	if meaning.Negated() {
		l.confine(&l.current, meaning.Neg(), d.Negated())
	} else {
		l.confine(&l.current, meaning, d)
	}
	l.muted = true
	x := create()
	if l.muted = false; x.Index() >= len(l.ints) {
		l.ints = grow.By(l.ints, x.Index()+1-len(l.ints))
	}
	if l.ints[x.Index()] == 0 {
		l.ints[x.Index()] = meaning ^ pb.Int(x&1) + 1
	}
	return x
}

// TotalOf is pb.Formula.Total, with a failure noted.
func (l *Log) TotalOf(s pb.Sum) pb.Int {
	x, fits := l.Total(s)
	if !fits {
		l.fail(l.current.source, "a sum could leave the range of values")
	}
	return x
}

// Equated says that the engine has a literal in the place of one of the model, as the current scope implies.
func (l *Log) Equated(own model.Lit, to sat.Lit) {
	l.catchUp()
	a, b := l.ModelLit(own), l.Lit(to)
	l.prove(&l.current, []pb.Lit{a.Not(), b}, justify.Lasting)
	l.prove(&l.current, []pb.Lit{a, b.Not()}, justify.Lasting)
	l.Equate(a, b)
	for _, side := range [2]pb.Lit{0, 1} {
		if l.IsTrue(b ^ side) {
			l.state(&origin{source: -1}, a^side)
		}
	}
}
