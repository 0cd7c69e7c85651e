package sums

import (
	"cmp"
	"slices"

	"github.com/argogo-solver/argogo/explain"
	"github.com/argogo-solver/argogo/handlers"
	"github.com/argogo-solver/argogo/internal/proof/justify"
	"github.com/argogo-solver/argogo/internal/technique"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

// distinctIndex finds the alldifferents that a variable stands in. Each alldifferent makes two groups:
// its views, and their negations, which differ too.
type distinctIndex struct {
	guards []sat.Lit
	// views has the views of each alldifferent.
	views [][]handlers.View
	// justifiers has one for each alldifferent, under a proof.
	justifiers []*justify.Distinct
	// memberships is indexed by literals.Var.
	memberships [][]membership
}

// maxPairMemberships keeps partitioning quick where a variable differs from very many, one by one.
const maxPairMemberships = 32

// membership says that the variable plus offset is a view of the group.
type membership struct {
	group  int
	offset int64
}

func (d *distinctIndex) add(views []handlers.View, guard sat.Lit) {
	group := len(d.guards)
	d.guards, d.views = append(d.guards, guard, guard), append(d.views, views)
	for _, v := range views {
		if missing := int(v.Var|1) + 1 - len(d.memberships); missing > 0 {
			d.memberships = append(d.memberships, make([][]membership, missing)...)
		}
		if v.Scale == 1 && (len(views) > 2 || len(d.memberships[v.Var]) < maxPairMemberships) {
			d.join(v.Var, membership{group, v.Offset})
			d.join(v.Var.Neg(), membership{group + 1, -v.Offset})
		}
	}
}

func (d *distinctIndex) join(x literals.Var, m membership) {
	if list := d.memberships[x]; len(list) == 0 || list[len(list)-1].group != m.group {
		d.memberships[x] = append(list, m)
	}
}

func (d *distinctIndex) of(x literals.Var) []membership {
	if int(x) < len(d.memberships) {
		return d.memberships[x]
	}
	return nil
}

// partition is Algorithm 4 of Banković (2016): it takes the largest set of terms under one
// alldifferent again and again. Among equals it prefers one that holds whenever the sum must.
func (d *distinctIndex) partition(terms []explain.Term, guard sat.Lit) (parts []handlers.Part, groups []int, loose []explain.Term) {
	for loose = terms; len(d.guards) > 0; {
		scores, best, bestScore := map[int]int{}, -1, 3
		for _, t := range loose {
			for _, m := range d.of(t.Var) {
				scores[m.group] += 2
				score := scores[m.group]
				if g := d.guards[m.group]; g == sat.True || g == guard {
					score++
				}
				if score > bestScore {
					best, bestScore = m.group, score
				}
			}
		}
		if best < 0 {
			break
		}
		var part handlers.Part
		part, loose = d.take(best, loose)
		parts, groups = append(parts, part), append(groups, best)
	}
	return parts, groups, loose
}

func (d *distinctIndex) take(group int, terms []explain.Term) (part handlers.Part, rest []explain.Term) {
	part.Guard = d.guards[group]
next:
	for _, t := range terms {
		for _, m := range d.of(t.Var) {
			if m.group == group {
				part.Terms, part.Offsets = append(part.Terms, t), append(part.Offsets, m.offset)
				continue next
			}
		}
		rest = append(rest, t)
	}
	return part, rest
}

// postImproved posts a sum with the filter that knows its alldifferents, if it has any.
func (c *Poster) postImproved(terms []explain.Term, limit int64, guard sat.Lit) bool {
	if c.Options.Filter == technique.SBC {
		return false
	}
	parts, groups, loose := c.distinct.partition(terms, guard)
	for k, group := range groups {
		c.restoreFixed(&parts[k], group)
	}
	if len(parts) == 0 {
		return false
	}
	if c.Proof != nil {
		var own []justify.Part
		for k, group := range groups {
			own = append(own, c.Proof.Part(parts[k], c.distinct.justifiers[group/2], group%2 == 1))
		}
		defer c.Proof.WithinSum(terms, limit, guard, own)()
	}
	improved := handlers.BEL
	if c.Options.Filter == technique.IBC {
		improved = handlers.IBC
	}
	h, fits := improved(c.Domains, parts, loose, limit, c.Options.Meter.Counters())
	if fits {
		c.Engine.Post(c.Options.Meter.Timed(h), guard)
	}
	return fits
}

// restoreFixed gives a part that has all the open views of its group the fixed ones too. Presolve
// folds those into the constant, but the part must still avoid their values. With the part's greatest
// coefficient, each keeps its value in the least sum.
func (c *Poster) restoreFixed(part *handlers.Part, group int) {
	var values []int64
	coef, open := slices.MaxFunc(part.Terms, func(a, b explain.Term) int { return cmp.Compare(a.Coef, b.Coef) }).Coef, 0
	inPart := map[int]bool{}
	for _, t := range part.Terms {
		inPart[t.Var.Index()] = true
	}
	for _, v := range c.distinct.views[group/2] {
		if inPart[v.Var.Index()] || !c.Domains.IsFixed(v.Var) {
			if open++; open > len(part.Terms) {
				return
			}
		} else {
			values = append(values, (v.Scale*c.Domains.Min(v.Var)+v.Offset)*int64(1-2*(group%2)))
		}
	}
	for _, value := range values {
		part.Terms, part.Offsets = append(part.Terms, Term(coef, c.Constant(0))), append(part.Offsets, value)
	}
}
