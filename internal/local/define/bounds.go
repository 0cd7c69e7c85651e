package define

import (
	"cmp"
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
)

// findBounds defines the variables that the objective pushes against inequalities, such as a makespan
// or whether a bin is used. Each must be the only one that is pushed against each of its inequalities.
func (p *Plan) findBounds() {
	var scope []model.Var
	var terms []model.Term
	ties := make([]int32, len(p.Rules))
	for i, item := range p.Items {
		if terms = p.inequality(int32(i), terms); len(terms) == 0 {
			scope = append(p.scope(int32(i), scope), p.Find(item.If.Var()))
			for _, v := range scope {
				ties[v]++
			}
		}
	}
	push := p.pushes(ties)
	rows := map[model.Var][]int32{}
	crowded := make([]bool, len(push))
	for i := range p.Items {
		terms = slices.DeleteFunc(p.inequality(int32(i), terms), func(t model.Term) bool {
			return push[t.Var] != int8(cmp.Compare(t.Coef, 0)) || !p.isOpen(t.Var) || ties[t.Var] > 0
		})
		for _, t := range terms {
			if len(terms) > 1 {
				crowded[t.Var] = true
			} else {
				rows[t.Var] = append(rows[t.Var], int32(i))
			}
		}
	}
	for v, sources := range rows {
		if crowded[v] || len(p.Domains[v]) > 1 {
			continue
		}
		if push[v] < 0 {
			p.define(v, Least, sources...)
		} else {
			p.define(v, Greatest, sources...)
		}
	}
}

// inequality returns, in the buffer, the terms that an unconditional inequality or clause bounds from above.
func (p *Plan) inequality(item int32, buffer []model.Term) []model.Term {
	buffer = buffer[:0]
	if p.Items[item].If != model.True {
		return buffer
	}
	switch c := p.Items[item].Body.(type) {
	case model.Linear:
		if c.Op == model.Le {
			buffer = append(buffer, c.Terms...)
		}
	case model.Or:
		for _, l := range c.Lits {
			buffer = append(buffer, model.Term{Coef: 2*int64(l&1) - 1, Var: l.Var()})
		}
	}
	for i, t := range buffer {
		buffer[i].Var = p.Find(t.Var)
	}
	return buffer
}

// pushes returns the direction in which the objective wants each variable, looking through the
// equations that define its terms. It takes those off the ties, which count each variable's
// constraints other than inequalities.
func (p *Plan) pushes(ties []int32) []int8 {
	push, seen := make([]int8, len(p.Rules)), make([]bool, len(p.Rules))
	for pending := slices.Clone(p.objective.Terms); len(pending) > 0; pending = pending[1:] {
		v, direction := p.Find(pending[0].Var), int8(cmp.Compare(0, pending[0].Coef))
		if seen[v] {
			if push[v] != direction {
				push[v] = 0
			}
			continue
		}
		seen[v], push[v] = true, direction
		if p.Rules[v].Kind != Result {
			continue
		}
		item := p.Rules[v].Sources[0]
		// The operands of a Boolean cannot be pushed far before it leaves its domain.
		if c, is := p.Items[item].Body.(model.Linear); is && ties[v] == 1 && !p.isBoolean(v) && len(p.Domains[v]) == 1 {
			own := c.Terms[slices.IndexFunc(c.Terms, func(t model.Term) bool { return p.Find(t.Var) == v })].Coef
			for _, t := range c.Terms {
				if ties[p.Find(t.Var)]--; p.Find(t.Var) != v {
					pending = append(pending, model.Term{Coef: int64(direction) * own * int64(cmp.Compare(t.Coef, 0)), Var: t.Var})
				}
			}
		}
	}
	return push
}
