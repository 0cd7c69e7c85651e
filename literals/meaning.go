package literals

import (
	"github.com/argogo-solver/argogo/internal/base/grow"
	"github.com/argogo-solver/argogo/sat"
)

// meaning is what the positive literal of a Boolean variable says about x, which is not negated.
type meaning struct {
	value int64
	x     Var
	role  role
	life  life
}

type role uint8

const (
	plain role = iota
	// threshold means x >= value, where value is no gap.
	threshold
	equality
)

// life says how long a literal lasts.
type life uint8

const (
	permanent life = iota
	// listed lasts until a sweep finds it in no clause.
	listed
	// fleeting lasts until it is undone, unless a learned clause takes it first.
	fleeting
)

func (s *Store) coverLiterals() {
	// The trail has room for as many variables as the core expects.
	s.meanings = grow.Room(s.meanings, cap(s.sat.Trail())-len(s.meanings))
	s.meanings = grow.By(s.meanings, s.sat.NumVars()-len(s.meanings))
}

func (s *Domains) meaningOf(l sat.Lit) meaning {
	if int(l.Var()) < len(s.meanings) {
		return s.meanings[l.Var()]
	}
	return meaning{}
}

// Meaning returns what a literal says about a variable, or the literal itself as an IsLit atom.
// A bound next to a gap in the variable's first domain is given in its weakest form.
func (s *Domains) Meaning(l sat.Lit) Atom {
	m := s.meaningOf(l)
	switch {
	case m.role == plain:
		return Atom{Op: IsLit, Lit: l}
	case m.role == equality:
		return Atom{Var: m.x, Op: Eq + Op(l&1), Value: m.value}
	case l.Negated():
		return Atom{Var: m.x, Op: Le, Value: m.value - 1}
	}
	if d := &s.domains[m.x>>1]; d.kind == wideKind {
		m.value = 1 - s.wides[d.word].roundUp(m.x.Neg(), 1-m.value)
	}
	return Atom{Var: m.x, Op: Ge, Value: m.value}
}

// Lit returns the literal for an atom, and makes it if need be. Above the root, the domain must not
// decide an atom of a wide variable. A pinned literal lasts for good; another only until the next
// Sweep that finds it in no clause or assumption.
func (s *Store) Lit(a Atom, pinned bool) sat.Lit {
	switch a.Op {
	case IsLit:
		return a.Lit
	case Failure:
		return sat.False
	}
	a = a.On(a.Var &^ 1)
	if a.Op == Le || a.Op == Ne {
		return s.Lit(a.Not(), pinned).Not()
	}
	x, v, d := a.Var, a.Value, &s.domains[a.Var>>1]
	if d.kind != wideKind {
		return d.denseLit(a.Op, v)
	}
	switch {
	case a.Op == Ge && v <= s.Min(x), a.Op == Eq && s.IsFixed(x) && v == s.Min(x):
		return sat.True
	case v > s.Max(x), a.Op == Eq && !s.Contains(x, v):
		return sat.False
	}
	w := &s.wides[d.word]
	var l sat.Lit
	if a.Op == Ge {
		l = s.listedLit(&w.thresholds, meaning{w.roundUp(x, v), x, threshold, listed})
	} else {
		l = s.listedLit(&w.equalities, meaning{v, x, equality, listed})
	}
	if pinned {
		s.meanings[l.Var()].life = permanent
	}
	return l
}

// denseLit returns x>=v or x=v for a variable that is not wide.
func (d *domain) denseLit(op Op, v int64) sat.Lit {
	switch {
	case v > d.last || op == Eq && v < d.first:
		return sat.False
	case op == Ge && v <= d.first:
		return sat.True
	case op == Ge:
		return d.ge(v)
	case d.kind == binaryKind:
		return d.ge(d.last) ^ sat.Lit(d.last-v)
	}
	return d.eq(v)
}

// ValueLit returns the literal x=v of a dense variable.
func (s *Domains) ValueLit(x Var, v int64) sat.Lit { return s.domains[x>>1].denseLit(Eq, x.orient(v)) }
