package define

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
)

// findImplied defines the literals of half-reified constraints. A literal that nothing else wants
// false may as well be true whenever all that it guards holds.
func (p *Plan) findImplied() {
	guarded := map[model.Lit][]int32{}
	for i, item := range p.Items {
		if guard := p.Literal(item.If); !item.Iff && p.isOpen(guard.Var()) {
			guarded[guard] = append(guarded[guard], int32(i))
		}
	}
	if len(guarded) == 0 {
		return
	}
	harmful := p.harmfulLiterals(guarded)
	var scope []model.Var
	for l := range model.Lit(2 * len(p.Rules)) {
		own, opposite := guarded[l], guarded[l.Not()]
		if len(own) == 0 || !p.isOpen(l.Var()) || slices.ContainsFunc(own, func(item int32) bool {
			scope = p.scope(item, scope)
			return slices.Contains(scope, l.Var())
		}) {
			continue
		}
		if !harmful[l] || len(own) == 1 && len(opposite) == 1 && excludes(p.Items[own[0]].Body, p.Items[opposite[0]].Body) {
			p.define(l.Var(), Truth, own...)
		}
	}
}

// harmfulLiterals marks each literal whose truth can break something other than what it guards.
func (p *Plan) harmfulLiterals(guarded map[model.Lit][]int32) []bool {
	harmful := make([]bool, 2*len(p.Rules))
	var pending []model.Lit
	mark := func(l model.Lit) {
		if l = p.Literal(l); !harmful[l] {
			harmful[l], pending = true, append(pending, l)
		}
	}
	markBoth := func(vars ...model.Var) {
		for _, v := range vars {
			mark(v.Lit())
			mark(v.Lit().Not())
		}
	}
	markBoth(model.Linear{Terms: p.objective.Terms}.AppendVars(nil)...)
	var scope []model.Var
	for i, item := range p.Items {
		lits, monotone := junction(item.Body)
		guard := p.Literal(item.If)
		switch {
		case monotone && item.Iff && guard != model.True && p.taken[i]:
			if len(guarded[guard])+len(guarded[guard.Not()]) > 0 {
				markBoth(guard.Var())
			}
		case monotone && (!item.Iff || guard == model.True):
			for _, l := range lits {
				mark(l.Not())
			}
		default:
			scope = p.scope(int32(i), scope)
			if markBoth(scope...); item.Iff {
				markBoth(guard.Var())
			}
		}
	}
	// A reified conjunction or disjunction passes the harm of its result on to its operands.
	for len(pending) > 0 {
		l := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if rule := p.Rules[l.Var()]; rule.Kind == Truth {
			item := p.Items[rule.Sources[0]]
			lits, _ := junction(item.Body)
			for _, operand := range lits {
				mark(operand ^ (l^p.Literal(item.If))&1)
			}
		}
	}
	return harmful
}

func junction(body model.Body) (lits []model.Lit, is bool) {
	switch c := body.(type) {
	case model.Or:
		return c.Lits, true
	case model.And:
		return c.Lits, true
	}
	return nil, false
}

// excludes reports whether two bodies are sums in normal form that cannot both hold.
func excludes(first, second model.Body) bool {
	a, isSum := first.(model.Linear)
	b, isOtherSum := second.(model.Linear)
	if !isSum || !isOtherSum {
		return false
	}
	if a.Op == model.Le && b.Op == model.Le {
		return a.Rhs < -b.Rhs && slices.EqualFunc(a.Terms, b.Terms, func(s, t model.Term) bool {
			return s.Var == t.Var && s.Coef == -t.Coef
		})
	}
	return a.Op == b.Op.Not() && a.Rhs == b.Rhs && slices.Equal(a.Terms, b.Terms)
}
