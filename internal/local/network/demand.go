package network

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
)

// post makes the rows of an item, with its guard.
func (b *builder) post(item int32) {
	c := b.plan.Items[item]
	guard := b.literal(c.If)
	hull := b.hulls[guard]
	if clause, is := c.Body.(model.Or); is {
		either := b.trues(clause.Lits)
		b.addLiteral(&either, 1, c.If.Not())
		b.clause(either)
	} else if hull.lo == 1 {
		b.state(item)
	} else if hull.hi == 1 {
		b.demandZero(b.product(guard, b.violation(item)))
	}
	if c.Iff && hull.lo == 0 {
		converse := condition{interval: interval{0, Far}}
		b.addTerm(&converse.form, 1, guard)
		b.addTerm(&converse.form, -1, b.test(b.truth(item)))
		b.demand(converse)
	}
}

// clause demands that some of the counted literals be true. If just one of them compares quantities,
// the clause is a comparison under a guard, and is violated by as much as that.
func (b *builder) clause(trues form) {
	const widestUngraded = 16
	compares := func(l link) bool {
		if b.nodes[l.cell].kind != within || len(b.inputs(l.cell)) < 2 {
			return false
		}
		hull := b.reach(b.formOf(l.cell))
		return hull.hi-hull.lo > widestUngraded
	}
	i := slices.IndexFunc(trues.terms, compares)
	if i < 0 || trues.terms[i].coef < 0 || slices.ContainsFunc(trues.terms[i+1:], compares) {
		b.demand(condition{form: trues, interval: interval{1, Far}})
		return
	}
	test := trues.terms[i].cell
	distance := b.excess(b.formOf(test), interval{b.nodes[test].lo, b.nodes[test].hi})
	trues.terms = slices.Delete(trues.terms, i, i+1)
	b.demandZero(b.product(b.test(condition{form: trues, interval: interval{-Far, 0}}), distance))
}

func (b *builder) excess(f form, allowed interval) Cell {
	hull := b.reach(f)
	most := max(allowed.distance(hull.lo), allowed.distance(hull.hi))
	return b.ofForm(node{kind: excess, lo: allowed.lo, hi: allowed.hi}, interval{0, most}, f)
}

// violation returns a cell that is 0 if an item's body holds, and else positive.
func (b *builder) violation(item int32) Cell {
	b.soft, b.parts = true, b.parts[:0]
	b.state(item)
	b.soft = false
	return b.total(form{terms: links(b.parts...)})
}

// truth returns a condition that holds exactly when an item's body does.
func (b *builder) truth(item int32) condition {
	if c, is := b.simple(b.plan.Items[item].Body); is {
		return c
	}
	return condition{form: single(b.violation(item)), interval: interval{-Far, 0}}
}

func (b *builder) demand(c condition) {
	holds, known := b.settled(c)
	switch {
	case known && holds:
	case known && !b.soft:
		b.declined = true
	case known || c.not:
		c.not = !c.not
		b.demandZero(b.test(c))
	case b.soft:
		b.parts = append(b.parts, b.excess(c.form, c.interval))
	default:
		cell := b.total(c.form)
		row := &b.nodes[cell]
		row.row, row.least, row.most = true, max(row.least, c.lo), min(row.most, c.hi)
		b.declined = b.declined || row.least > row.most
	}
}

func (b *builder) demandIn(c Cell, lo, hi int64) {
	b.demand(condition{form: single(c), interval: interval{lo, hi}})
}

// demandZero demands that a cell that is never negative be 0.
func (b *builder) demandZero(c Cell) {
	if b.soft {
		b.parts = append(b.parts, c)
	} else {
		b.demandIn(c, -Far, 0)
	}
}

func (b *builder) demandEqual(x, y Cell) {
	if hull := b.hulls[y]; hull.lo == hull.hi {
		b.demandIn(x, hull.lo, hull.lo)
	} else {
		b.demand(condition{form: form{terms: []link{{cell: x, coef: 1}, {cell: y, coef: -1}}}})
	}
}

// simple returns the one condition that a body amounts to, if there is one.
func (b *builder) simple(body model.Body) (condition, bool) {
	switch c := body.(type) {
	case model.Linear:
		return comparison(b.sum(c.Terms), c.Op, b.number(c.Rhs)), true
	case model.Member:
		return b.membership(b.cell(c.Var), c.Set), true
	case model.Or:
		return condition{form: b.trues(c.Lits), interval: interval{1, Far}}, true
	case model.And:
		return condition{form: b.trues(c.Lits), interval: interval{int64(len(c.Lits)), Far}}, true
	case model.Xor:
		odd := b.ofForm(node{kind: parity}, interval{0, 1}, b.trues(c.Lits))
		return condition{form: single(odd), interval: interval{1, Far}}, true
	}
	return condition{}, false
}

func comparison(f form, op model.Op, rhs int64) condition {
	in := [...]interval{{rhs, rhs}, {rhs, rhs}, {-Far, rhs}, {rhs + 1, Far}, {rhs, Far}, {-Far, rhs - 1}}[op]
	return condition{f, in, op == model.Ne}
}

func (b *builder) membership(c Cell, set model.Domain) condition {
	hull := model.Range(b.hulls[c].lo, b.hulls[c].hi)
	inside := set.Intersect(hull)
	if inside.Empty() {
		return condition{not: true}
	} else if len(inside) == 1 {
		return condition{form: single(c), interval: interval{inside.Min(), inside.Max()}}
	}
	if rest := inside.Complement().Intersect(hull); len(rest) == 1 {
		return condition{single(c), interval{rest.Min(), rest.Max()}, true}
	}
	return condition{form: single(b.measured(&stray{c, inside}, 1, []Cell{c})), interval: interval{-Far, 0}}
}

func (b *builder) sum(terms []model.Term) form {
	f := form{terms: make([]link, 0, len(terms))}
	for _, t := range terms {
		b.addTerm(&f, t.Coef, b.cell(t.Var))
	}
	return f
}

func (b *builder) trues(lits []model.Lit) form {
	f := form{terms: make([]link, 0, len(lits))}
	for _, l := range lits {
		b.addLiteral(&f, 1, l)
	}
	return f
}

func (b *builder) addLiteral(f *form, coef int64, l model.Lit) {
	if l.Negated() {
		f.offset, coef = f.offset+coef, -coef
	}
	b.addTerm(f, coef, b.cell(l.Var()))
}

func (b *builder) literal(l model.Lit) Cell {
	if l.Negated() {
		return b.negation(b.cell(l.Var()))
	}
	return b.cell(l.Var())
}
