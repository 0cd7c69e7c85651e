package justify

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/proof/pb"
)

// Closure returns the rows, and those that define the flags, totals and aliases in them and in the literals.
func (p *Prover) Closure(rows []*pb.Row, lits ...pb.Lit) []*pb.Row {
	c := closure{Prover: p, rows: slices.Clone(rows), seen: map[*pb.Row]bool{}}
	return c.extend(0, lits)
}

type closure struct {
	*Prover
	rows []*pb.Row
	// known and seen have the defining rows that are in the list. Only seen is written.
	known, seen map[*pb.Row]bool
}

// extend closes the list, whose first rows are closed already.
func (c *closure) extend(closed int, lits []pb.Lit) []*pb.Row {
	for _, l := range lits {
		c.addLit(l)
	}
	for i := closed; i < len(c.rows); i++ {
		row := c.rows[i]
		for _, l := range row.If {
			c.addLit(l)
		}
		for _, w := range row.Lits {
			c.addLit(w.Lit)
		}
		for _, t := range row.Terms {
			c.addInt(t.X)
		}
	}
	return c.rows
}

func (c *closure) add(rows ...*pb.Row) {
	for _, row := range rows {
		if row != nil && !c.known[row] && !c.seen[row] {
			if c.seen == nil {
				c.seen = map[*pb.Row]bool{}
			}
			c.rows, c.seen[row] = append(c.rows, row), true
		}
	}
}

func (c *closure) addLit(l pb.Lit) {
	c.add(c.ties[l.Var()]...)
	if m := c.Meaning(l); m.Kind != pb.Flag {
		c.addInt(m.X)
		return
	}
	definition := c.Definition(l)
	c.add(definition[:]...)
}

func (c *closure) addInt(x pb.Int) {
	c.add(c.Parts(x)...)
	if alias, is := c.aliases[x.Index()]; is {
		c.add(alias[:]...)
	}
	c.add(c.intTies[x.Index()]...)
}

// RowsOf returns the closure of a scope's rows and of the lemma in hand.
func (p *Prover) RowsOf(s *Scope) []*pb.Row {
	if s.closed == nil || s.version != p.version {
		c := closure{Prover: p, rows: slices.Clone(s.Rows)}
		s.closed, s.version = slices.Clip(c.extend(0, nil)), p.version
		s.known = c.seen
	}
	c := closure{Prover: p, rows: s.closed, known: s.known}
	if s.Named != nil {
		for _, l := range *s.Named {
			if p.IsTrue(l) || p.IsFalse(l) {
				c.addLit(l)
			}
		}
	}
	return c.extend(len(s.closed), p.clause)
}

// Equate takes in that the checker's unit propagation makes a literal of the model equal to another.
func (p *Prover) Equate(own, other pb.Lit) {
	if own.Var() == other.Var() || own.Var() == 0 || other.Var() == 0 {
		return
	}
	p.equivalents[other.Var()] = append(p.equivalents[other.Var()], own^other&1)
	p.equivalents[own.Var()] = append(p.equivalents[own.Var()], other^own&1)
	p.standsFor[own.Var()] = other ^ own&1
	// Without terms, a row is never cited by its number.
	rows := []*pb.Row{{Sum: p.Normal(pb.Clause(own.Not())), If: []pb.Lit{other.Not()}}, {Sum: p.Normal(pb.Clause(own)), If: []pb.Lit{other}}}
	if m := p.Meaning(own); m.Kind == pb.Flag {
		p.ties[own.Var()] = append(p.ties[own.Var()], rows...)
	} else {
		p.intTies[m.X.Index()] = append(p.intTies[m.X.Index()], rows...)
	}
	p.version++
}

// Alias takes in that the engine has a view y in the place of x, given the rows y <= x and x <= y.
func (p *Prover) Alias(x pb.Int, rows [2]*pb.Row) {
	p.aliases[x.Index()], rows[0].Ties, rows[1].Ties = rows, true, true
	p.version++
}

// IsPlain reports whether a scope is a few rows that need no definitions.
func (p *Prover) IsPlain(s *Scope) bool {
	if len(s.Rows) > fewRows {
		return false
	}
	for _, row := range s.Rows {
		if len(row.Lits) > 0 || slices.ContainsFunc(row.Terms, func(t pb.Term) bool { _, is := p.aliases[t.X.Index()]; return is }) {
			return false
		}
	}
	return len(s.Rows) > 0
}

// Defining returns the rows that tie an integer to those that it is made of, or that stand in its place.
func (p *Prover) Defining(x pb.Int) []*pb.Row {
	c := closure{Prover: p}
	c.addInt(x)
	return c.rows
}
