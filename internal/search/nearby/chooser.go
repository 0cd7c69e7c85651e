package nearby

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/exact"
)

// Kind is a way to say which variables lie near one another.
type Kind int

// The kinds.
const (
	// Related variables share constraints, small ones above all.
	Related Kind = iota
	Scattered
	// Linked variables are related through what the solution has chosen: a route, a bin, a looked-up entry.
	Linked
	// Window takes close values, such as the tasks of a span of time.
	Window
	// Adjacent variables were declared together, such as the rows of a matrix.
	Adjacent
	// Alike takes all variables of a few values, such as the items of some bins.
	Alike
	// Costly starts from terms of the objective that are above their least value.
	Costly
	// Differing takes the variables on which another good solution disagrees.
	Differing
	Kinds
)

// Chooser ranks the variables of a model by their distance from a random centre.
type Chooser struct {
	model    *model.Model
	domainOf func(model.Var) model.Domain
	random   *rand.Rand
	graph    graph
	// costs has the terms of the objective, as far as sums define it.
	costs []model.Term
	// distance is scratch space, indexed by variable.
	distance []float32
	// Work counts the entries that were touched.
	Work int64
}

// NewChooser takes a model with one objective.
func NewChooser(m *model.Model, domainOf func(model.Var) model.Domain, random *rand.Rand) *Chooser {
	c := &Chooser{model: m, domainOf: domainOf, random: random, distance: make([]float32, len(m.Vars))}
	c.graph = newGraph(m)
	c.costs = c.costTerms()
	c.Work = int64(len(c.graph.members))
	return c
}

// Members returns a group's variables in a solution.
func (c *Chooser) Members(g Group, values []int64) []model.Var {
	return slices.DeleteFunc(slices.Clone(g.Vars), func(v model.Var) bool { return g.OnesOnly && values[v] == 0 && isBoolean(c.domainOf(v)) })
}

// Rank sorts variables so that those to free come first. It is careful about the first count of them, and
// a few more. The other solution may be nil.
func (c *Chooser) Rank(vars []model.Var, kind Kind, count int, values, other []int64) {
	c.Work += 4 * int64(len(vars))
	if kind == Adjacent {
		centre := c.random.IntN(len(vars))
		copy(vars, slices.Concat(vars[centre:], vars[:centre]))
		return
	}
	c.random.Shuffle(len(vars), func(i, j int) { vars[i], vars[j] = vars[j], vars[i] })
	switch kind {
	case Scattered:
		return
	case Related, Linked:
		c.explore(vars[:1+c.random.IntN(min(2, len(vars)))], vars, 2*count, values, kind == Linked)
	case Costly:
		c.explore(c.costlyStarts(values, vars[0]), vars, 2*count, values, c.random.IntN(2) == 0)
	case Window:
		for _, v := range vars {
			c.distance[v] = float32(exact.Abs(values[v] - values[vars[0]]))
		}
	case Alike:
		salt := c.random.Uint64() | 1
		for _, v := range vars {
			mixed := (uint64(values[v]) + salt) * salt
			c.distance[v] = float32((mixed ^ mixed>>32) * salt >> 40)
		}
	case Differing:
		for _, v := range vars {
			if c.distance[v] = 0; other == nil || other[v] == values[v] {
				c.distance[v] = 1
			}
		}
	}
	c.Work += 8 * int64(len(vars))
	slices.SortStableFunc(vars, func(a, b model.Var) int { return cmp.Compare(c.distance[a], c.distance[b]) })
}

// costTerms writes the objective, to be minimised, with each variable that an equation defines replaced.
func (c *Chooser) costTerms() []model.Term {
	const depth, mostToExpand = 3, 8
	terms := slices.Clone(c.model.Objectives[0].Expr.Terms)
	for i := range terms {
		if terms[i].Coef = max(terms[i].Coef, -model.MaxValue); c.model.Objectives[0].Maximize {
			terms[i].Coef = -terms[i].Coef
		}
	}
	used := map[int32]bool{}
	for level := 0; level < depth && len(terms) <= mostToExpand; level++ {
		var expanded []model.Term
		for _, t := range terms {
			expanded = append(expanded, c.definition(t, used)...)
		}
		terms = expanded
	}
	return terms
}

// definition returns the other terms of an unused equation that has the term's variable with a factor of 1 or
// -1, scaled alike as far as that fits, or else the term.
func (c *Chooser) definition(t model.Term, used map[int32]bool) []model.Term {
	for _, i := range c.graph.constraintsOf(t.Var) {
		given := c.model.Constraints[i]
		sum, linear := given.Body.(model.Linear)
		own := slices.IndexFunc(sum.Terms, func(u model.Term) bool { return u.Var == t.Var && (u.Coef == 1 || u.Coef == -1) })
		if !linear || given.If != model.True || sum.Op != model.Eq || own < 0 || used[i] {
			continue
		}
		used[i] = true
		others := slices.Delete(slices.Clone(sum.Terms), own, own+1)
		for k, u := range others {
			scaled := -float64(u.Coef) * float64(t.Coef) * float64(sum.Terms[own].Coef)
			others[k].Coef = int64(max(min(scaled, float64(model.MaxValue)), -float64(model.MaxValue)))
		}
		return others
	}
	return []model.Term{t}
}

// costlyStarts draws a few terms of the objective, each with a chance in proportion to its excess.
func (c *Chooser) costlyStarts(values []int64, otherwise model.Var) []model.Var {
	const mostStarts = 3
	starts, total := slices.Repeat([]model.Var{otherwise}, 1+c.random.IntN(mostStarts)), 0.0
	for _, t := range c.costs {
		least := c.domainOf(t.Var).Min()
		if t.Coef < 0 {
			least = c.domainOf(t.Var).Max()
		}
		excess := float64(t.Coef) * float64(values[t.Var]-least)
		total += excess
		for i := range starts {
			if c.random.Float64()*total < excess {
				starts[i] = t.Var
			}
		}
	}
	c.Work += 3 * int64(len(c.costs))
	return starts
}
