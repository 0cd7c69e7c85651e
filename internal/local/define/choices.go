package define

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
)

// Choice is one decision that stands for several Booleans: Lits[i] is true when it has the value
// Labels[i]. So a single move takes the one of an exactly-one to another place.
type Choice struct {
	Lits   []model.Lit
	Labels []int64
	// Optional adds the value -1, at which no literal is true.
	Optional bool
}

func (p *Plan) findExactlyOnes() { p.findChoices(model.Eq) }

func (p *Plan) findAtMostOnes() { p.findChoices(model.Le) }

// findChoices takes the exactly-ones, or with Le the at-most-ones, that share no variable with an earlier one.
func (p *Plan) findChoices(op model.Op) {
	for item, body := range p.hard {
		c, is := body.(model.Linear)
		if !is || c.Op != op || len(c.Terms) < 2 || op == model.Le && len(c.Terms) < 3 {
			continue
		}
		sign := c.Rhs
		if sign != 1 && (sign != -1 || op != model.Eq) || slices.ContainsFunc(c.Terms, func(t model.Term) bool {
			return t.Coef != sign || !p.isOpen(p.Find(t.Var)) || !p.isBoolean(p.Find(t.Var))
		}) {
			continue
		}
		choice := Choice{Optional: op == model.Le}
		for i, t := range c.Terms {
			choice.Lits, choice.Labels = append(choice.Lits, p.Find(t.Var).Lit()), append(choice.Labels, int64(i))
		}
		p.addChoice(choice)
		p.taken[item] = true
	}
}

func (p *Plan) addChoice(c Choice) {
	for _, l := range c.Lits {
		if l != model.True {
			p.define(l.Var(), Option)
		}
	}
	p.Choices = append(p.Choices, c)
}

// findRoutes makes a choice of each node's successor, where every arc has a variable of its own.
func (p *Plan) findRoutes() {
	for item, body := range p.hard {
		c, is := body.(model.Routes)
		if !is {
			continue
		}
		ways, plain := p.waysOut(c)
		if !plain {
			continue
		}
		p.Successors[item] = make([]int32, c.Nodes)
		for node, way := range ways {
			if !c.IsDepot(int32(node)) {
				p.Successors[item][node] = int32(len(p.Choices))
				p.addChoice(way)
				continue
			}
			p.Successors[item][node] = -1
			for _, l := range way.Lits {
				if l != model.True {
					p.define(l.Var(), Departure, item)
				}
			}
		}
	}
}

// waysOut lists the arcs that can leave each node. It fails on parallel arcs, shared variables and dead ends.
func (p *Plan) waysOut(c model.Routes) (ways []Choice, plain bool) {
	if c.Nodes <= 0 || c.Nodes > len(c.Arcs) {
		return nil, false
	}
	ways = make([]Choice, c.Nodes)
	used, joined := map[model.Var]bool{}, map[[2]int32]bool{}
	for _, a := range c.Arcs {
		l := p.Literal(a.Lit)
		if d := p.Domains[l.Var()]; d.Fixed() && (d.Min() == 0) != l.Negated() {
			continue
		} else if d.Fixed() {
			l = model.True
		} else if used[l.Var()] || !p.isOpen(l.Var()) {
			return nil, false
		}
		if !c.Admits(a) || joined[[2]int32{a.From, a.To}] {
			return nil, false
		}
		used[l.Var()], joined[[2]int32{a.From, a.To}] = true, true
		way := &ways[a.From]
		way.Lits, way.Labels = append(way.Lits, l), append(way.Labels, int64(a.To))
	}
	return ways, !slices.ContainsFunc(ways, func(way Choice) bool { return len(way.Lits) == 0 })
}
