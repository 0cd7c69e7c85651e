package network

import (
	"github.com/argogo-solver/argogo/internal/local/define"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/exact"
)

func (b *builder) variable(v model.Var) {
	switch rule := b.plan.Rules[v]; rule.Kind {
	case define.Result:
		b.cellOf[v] = b.confined(b.result(v, rule.Sources[0]), b.plan.Domains[v])
	case define.Truth:
		b.cellOf[v] = b.guard(rule.Sources)
	case define.Least, define.Greatest:
		b.cellOf[v] = b.tightest(v, rule)
	case define.Position:
		b.cellOf[v] = b.confined(b.position(rule.Sources[0]), b.plan.Domains[v])
	case define.Departure:
		b.departures(b.plan.Items[rule.Sources[0]].Body.(model.Routes))
	default:
		b.cellOf[v] = b.decision(b.plan.Domains[v])
	}
}

// limits returns the hull of a computed variable's domain, with room left to add up many such variables.
func (b *builder) limits(d model.Domain) interval {
	const endless = 1 << 44
	in := interval{d.Min(), d.Max()}
	if in.lo < -largest {
		in.lo = min(in.hi, 0) - endless
	}
	if in.hi > largest {
		in.hi = max(d.Min(), 0) + endless
	}
	return interval{b.number(in.lo), b.number(in.hi)}
}

// confined demands that a cell be in a domain, and returns a cell that follows it within the domain's hull.
func (b *builder) confined(c Cell, d model.Domain) Cell {
	in := b.limits(d)
	b.demandIn(c, in.lo, in.hi)
	if c = b.clamped(c, in); len(d) > 1 {
		b.demand(b.membership(c, d))
	}
	return c
}

func (b *builder) result(v model.Var, item int32) Cell {
	body := b.plan.Items[item].Body
	if c, is := body.(model.Linear); is {
		b.stated[item] = true
		rest, coef := b.isolate(c, v)
		return b.total(rest.scaled(-coef))
	}
	results, cells := define.AppendResults(nil, body), b.results[item]
	if len(results) == 1 {
		b.stated[item] = true
		return b.function(body)[0]
	}
	if cells == nil {
		cells = map[model.Var]Cell{}
		for i, c := range b.function(body) {
			if u := b.plan.Find(results[i]); b.cellOf[u] == None {
				cells[u] = c
			} else {
				b.demandEqual(c, b.cellOf[u])
			}
		}
		b.results[item], b.stated[item] = cells, true
	}
	return cells[v]
}

// isolate returns a comparison's left side less its right side, without a variable, and that one's coefficient.
func (b *builder) isolate(c model.Linear, v model.Var) (rest form, coef int64) {
	rest = form{make([]link, 0, len(c.Terms)), -b.number(c.Rhs)}
	for _, t := range c.Terms {
		if b.plan.Find(t.Var) == v {
			coef += b.number(t.Coef)
		} else {
			b.addTerm(&rest, t.Coef, b.cell(t.Var))
		}
	}
	return rest, coef
}

// scaled multiplies a form by 1 or -1, in place.
func (f form) scaled(sign int64) form {
	for i := range f.terms {
		f.terms[i].coef *= sign
	}
	return form{f.terms, f.offset * sign}
}

// guard returns the value of a variable whose literal is true when all the items that it guards hold.
func (b *builder) guard(items []int32) Cell {
	all := condition{interval: interval{int64(len(items)), Far}}
	for _, item := range items {
		b.stated[item] = true
		if len(items) == 1 {
			all = b.truth(item)
		} else {
			b.addTerm(&all.form, 1, b.test(b.truth(item)))
		}
	}
	all.not = all.not != b.plan.Literal(b.plan.Items[items[0]].If).Negated()
	return b.test(all)
}

// tightest returns the least or the greatest value that a variable's inequalities allow.
func (b *builder) tightest(v model.Var, rule define.Rule) Cell {
	bounds := make([]Cell, len(rule.Sources))
	into := b.limits(b.plan.Domains[v])
	for i, item := range rule.Sources {
		rest, coef := b.isolate(inequality(b.plan.Items[item].Body), v)
		if rule.Kind == define.Greatest {
			rest = rest.scaled(-1)
			rest.offset -= coef - 1
		}
		bounds[i] = b.quotient(rest, max(exact.Abs(coef), 1), into)
	}
	return b.extremum(maximum+kind(bit(rule.Kind == define.Greatest)), bounds)
}

// inequality returns a clause, or a sum in normal form, as a sum with the relation Le.
func inequality(body model.Body) model.Linear {
	clause, is := body.(model.Or)
	if !is {
		return body.(model.Linear)
	}
	c := model.Linear{Op: model.Le, Rhs: -1}
	for _, l := range clause.Lits {
		c.Terms, c.Rhs = append(c.Terms, model.Term{Coef: 2*bit(l.Negated()) - 1, Var: l.Var()}), c.Rhs+bit(l.Negated())
	}
	return c
}
