package define

import (
	"cmp"
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/exact"
)

// AppendResults appends the variables that a body computes from its other ones.
func AppendResults(to []model.Var, body model.Body) []model.Var {
	switch c := body.(type) {
	case model.Product:
		return append(to, c.Result)
	case model.Division:
		return append(to, c.Result)
	case model.Power:
		return append(to, c.Result)
	case model.Abs:
		return append(to, c.Result)
	case model.Extremum:
		return append(to, c.Result)
	case model.Element:
		return append(to, c.Result)
	case model.Among:
		return append(to, c.Result)
	case model.Count:
		return append(to, c.Result)
	case model.CostNetwork:
		return append(to, c.Total)
	case model.BinPacking:
		return append(to, c.Loads...)
	case model.GlobalCardinality:
		return append(to, c.Counts...)
	case model.Inverse:
		if len(c.F) == len(c.G) {
			return append(to, c.G...)
		}
	}
	return to
}

// findFunctions defines the results of functions and the literals of reified constraints.
func (p *Plan) findFunctions() {
	var scope, results []model.Var
	times := make([]int32, len(p.Rules))
	for i, item := range p.Items {
		scope = p.scope(int32(i), scope)
		for _, v := range scope {
			times[v]++
		}
		if guard := p.Find(item.If.Var()); item.If == model.True {
			results = AppendResults(results[:0], item.Body)
			for _, v := range results {
				if v = p.Find(v); p.isOpen(v) && times[v] == 1 {
					p.define(v, Result, int32(i))
				}
			}
		} else if item.Iff && p.isOpen(guard) && times[guard] == 0 {
			p.define(guard, Truth, int32(i))
		}
		for _, v := range scope {
			times[v] = 0
		}
	}
}

// A part is what a variable does in a constraint that has moves of its own.
type part uint8

const (
	noPart part = iota
	distinctPart
	startPart
	successorPart
	// carriedPart is an entry of an array that a successor indexes, such as a load along a route.
	carriedPart
)

func (p *Plan) parts() []part {
	parts := make([]part, len(p.Rules))
	mark := func(as part, vars ...model.Var) {
		for _, v := range vars {
			parts[p.Find(v)] = max(parts[p.Find(v)], as)
		}
	}
	for _, body := range p.hard {
		switch c := body.(type) {
		case model.AllDifferent:
			mark(distinctPart, c.AppendVars(nil)...)
		case model.Inverse:
			mark(distinctPart, c.F...)
		case model.Circuit:
			mark(successorPart, c.Next...)
		case model.Cumulative:
			mark(startPart, c.Starts...)
		case model.Disjunctive:
			mark(startPart, c.Starts...)
		case model.Machine:
			mark(startPart, c.Starts...)
		case model.Diffn:
			mark(startPart, c.X...)
			mark(startPart, c.Y...)
		}
	}
	for _, body := range p.hard {
		if c, is := body.(model.Element); is && parts[p.Find(c.Index)] == successorPart && !p.IsConstant(c.Array) {
			for _, v := range c.Array {
				if v = p.Find(v); parts[v] == noPart {
					parts[v] = carriedPart
				}
			}
		}
	}
	return parts
}

// readsAlongTour reports whether an equation has the result of a look-up among variables by a successor.
func (p *Plan) readsAlongTour(c model.Linear, parts []part) bool {
	return slices.ContainsFunc(c.Terms, func(t model.Term) bool {
		rule := p.Rules[p.Find(t.Var)]
		if rule.Kind != Result {
			return false
		}
		e, is := p.Items[rule.Sources[0]].Body.(model.Element)
		return is && parts[p.Find(e.Index)] == successorPart && !p.IsConstant(e.Array)
	})
}

// findEquations solves each equation for the variable that looks most like its result: a widest one,
// and of those the latest, since a flattener introduces a result after its operands.
func (p *Plan) findEquations() {
	parts := p.parts()
	goal := model.Var(-1)
	if len(p.objective.Terms) == 1 {
		goal = p.Find(p.objective.Terms[0].Var)
	}
	rank := func(v model.Var) int {
		if v == goal {
			return 1
		}
		return -int(parts[v])
	}
	for item, body := range p.hard {
		c, is := body.(model.Linear)
		if !is || c.Op != model.Eq || p.taken[item] {
			continue
		}
		best := model.Var(-1)
		for _, t := range c.Terms {
			// Solving a long sum for a member of a permutation would leave that member out of every swap.
			const shortSum = 3
			v := p.Find(t.Var)
			if exact.Abs(t.Coef) != 1 || !p.isOpen(v) || parts[v] != noPart && len(c.Terms) > shortSum ||
				parts[v] == carriedPart && p.readsAlongTour(c, parts) || p.isBoolean(v) && len(c.Terms) > 2 {
				continue
			}
			if best < 0 || cmp.Or(rank(v)-rank(best), cmp.Compare(p.Domains[v].Size(), p.Domains[best].Size())) >= 0 {
				best = v
			}
		}
		if best >= 0 {
			p.define(best, Result, item)
		}
	}
}
