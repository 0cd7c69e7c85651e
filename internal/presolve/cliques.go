package presolve

import (
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/exact"
	"github.com/argogo-solver/argogo/internal/technique"
)

// maxPairOffset keeps sums of offsets far from overflow.
const maxPairOffset = 1 << 40

// DistinctPair returns x - y != c as the two views x and y+c, if the item is such a constraint.
func DistinctPair(item Item) (x, y model.View, ok bool) {
	c, linear := item.Body.(model.Linear)
	if !linear || item.Iff || c.Op != model.Ne || len(c.Terms) != 2 || c.Terms[0].Coef != -c.Terms[1].Coef || exact.Abs(c.Rhs) > maxPairOffset {
		return x, y, false
	}
	return c.Terms[0].Var.View(), model.View{Var: c.Terms[1].Var, Scale: 1, Offset: c.Rhs * c.Terms[0].Coef}, true
}

// gap says that x != y + offset, with x before y.
type gap struct {
	x, y   model.Var
	offset int64
}

func gapBetween(a, b model.View) gap {
	if a.Var > b.Var {
		a, b = b, a
	}
	return gap{a.Var, b.Var, b.Offset - a.Offset}
}

type gapGraph struct {
	// items finds the constraint for a gap.
	items map[gap]int
	// neighbours lists the views that differ from a variable.
	neighbours map[model.Var][]model.View
	budget     int
}

// findCliques replaces disequalities that form a clique by one alldifferent. Each disequality that no
// clique covers yet is grown greedily, within a budget that is linear in their number.
func (p *Plan) findCliques() {
	if !p.uses(technique.Cliques) {
		return
	}
	const testsPerGap = 50
	g := gapGraph{items: map[gap]int{}, neighbours: map[model.Var][]model.View{}}
	for i := 0; i < len(p.Items) && !p.stopped(); i++ {
		if x, y, ok := DistinctPair(p.Items[i]); ok && p.Items[i].If == model.True && p.mayJoinClique(x, y) {
			g.items[gapBetween(x, y)], g.budget = i, g.budget+testsPerGap
			g.neighbours[x.Var] = append(g.neighbours[x.Var], y)
			g.neighbours[y.Var] = append(g.neighbours[y.Var], model.View{Var: x.Var, Scale: 1, Offset: -y.Offset})
		}
	}
	for i := 0; i < len(p.Items) && g.budget > 0 && !p.stopped(); i++ {
		item := p.Items[i]
		x, y, ok := DistinctPair(item)
		if !ok || item.If != model.True || !p.mayJoinClique(x, y) {
			continue
		}
		if clique := g.grow(x, y); len(clique) > 2 {
			for k, a := range clique {
				for _, b := range clique[:k] {
					if covered := &p.Items[g.items[gapBetween(a, b)]]; isLinear(covered.Body) {
						covered.Body = nil
					}
				}
			}
			item.Body = model.AllDifferent{Views: clique}
			p.Applied |= technique.Cliques
			p.Items[i] = item
		}
	}
}

func isLinear(body model.Body) bool {
	_, linear := body.(model.Linear)
	return linear
}

func (g *gapGraph) grow(x, y model.View) []model.View {
	clique := []model.View{x, y}
candidates:
	for _, candidate := range g.neighbours[x.Var] {
		for _, member := range clique[1:] {
			g.budget--
			if _, differs := g.items[gapBetween(member, candidate)]; !differs {
				continue candidates
			}
		}
		clique = append(clique, candidate)
	}
	return clique
}

// mayJoinClique keeps wide variables out of cliques under a proof. Search orders each two of them, and that
// would rest on a constraint other than the clique's source.
func (p *Plan) mayJoinClique(x, y model.View) bool {
	const narrow = 1000
	return p.Witness == nil || p.hasWidthUpTo(x.Var, narrow) && p.hasWidthUpTo(y.Var, narrow)
}
