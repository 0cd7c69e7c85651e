package presolve

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/exact"
)

// simplify moves constraints on one variable into its domain, and merges variables that are equal.
func (p *Plan) simplify() {
	for i := 0; i < len(p.Items) && !p.stopped(); i++ {
		item := &p.Items[i]
		p.source = item.Source
		if p.normalize(item); p.err == nil && item.If == model.True && p.absorb(item.Body) {
			item.Body = nil
		}
	}
}

// absorb reports whether domains and aliases now say all that an unconditional body does.
func (p *Plan) absorb(body model.Body) bool {
	switch c := body.(type) {
	case model.Member:
		return p.restrict(c.Var, c.Set)
	case model.And:
		for _, l := range c.Lits {
			p.fix(l)
		}
		return !slices.ContainsFunc(c.Lits, func(l model.Lit) bool { return p.resolve(l) != model.True })
	case model.Or:
		return len(c.Lits) == 1 && p.fix(c.Lits[0])
	case model.Linear:
		if len(c.Terms) == 1 && exact.Abs(c.Rhs) < model.MaxValue {
			return p.restrict(c.Terms[0].Var, unaryDomain(c))
		}
		if len(c.Terms) == 2 && c.Op == model.Eq && c.Rhs == 0 && c.Terms[0].Coef == -c.Terms[1].Coef {
			return p.merge(c.Terms[0].Var, c.Terms[1].Var)
		}
	}
	return false
}

func (p *Plan) fix(l model.Lit) bool {
	value := int64(1 - l&1)
	return p.restrict(l.Var(), model.Range(value, value))
}

// unaryDomain returns the values that satisfy a normal sum of one term, whose coefficient is 1 or -1.
func unaryDomain(c model.Linear) model.Domain {
	a := model.Atom{Op: c.Op, Value: c.Rhs}
	if c.Terms[0].Coef < 0 {
		a.Op, a.Value = a.Op.Mirror(), -a.Value
	}
	return a.Domain()
}

// merge makes the later variable an alias of the earlier one, if this batch owns both.
func (p *Plan) merge(earlier, later model.Var) bool {
	if !p.restrict(earlier, p.Domains[later]) {
		return false
	}
	if p.alias[later] = earlier; p.Witness != nil {
		p.Witness.Merged(p.source, later, earlier.View())
	}
	return true
}
