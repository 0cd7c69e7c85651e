package presolve

import (
	"cmp"
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/exact"
	"github.com/argogo-solver/argogo/internal/technique"
)

// Models compare one sum several times, as in x < y and y <= x. Bounds see that two such conditions clash
// only after many steps, so clauses say it at once, and conditions that mean the same become one literal.

// limit says that a sum is at most value, or at least value, while a literal is true.
type limit struct {
	lit   model.Lit
	value int64
}

// comparedSum is a sum with a positive first coefficient, and what the items say of it.
type comparedSum struct {
	// skipsZero says that the sum is the difference of two variables of an alldifferent.
	skipsZero    bool
	upper, lower []limit
	// defined has, for a value, the literal that is true exactly if the sum is at most that.
	defined map[int64]model.Lit
}

func (p *Plan) relateComparisons() {
	if !p.uses(technique.Comparisons) {
		return
	}
	groups := p.distinctGroups()
	s := comparedSum{defined: map[int64]model.Lit{}}
	var implications []int32
	p.forEachSharedSum(func(items []int32) {
		terms := p.Items[items[0]].Body.(model.Linear).Terms
		s.skipsZero = len(terms) == 2 && terms[0].Coef == -terms[1].Coef &&
			slices.ContainsFunc(groups[terms[0].Var], func(g int) bool { return slices.Contains(groups[terms[1].Var], g) })
		s.upper, s.lower = s.upper[:0], s.lower[:0]
		clear(s.defined)
		// Equivalences go first, since they define the literals that implications can use.
		implications = implications[:0]
		for _, i := range items {
			if p.Items[i].Iff {
				p.readComparison(&s, i)
			} else {
				implications = append(implications, i)
			}
		}
		for _, i := range implications {
			p.readComparison(&s, i)
		}
		p.separateLimits(&s, p.Items[items[0]].Source)
	})
}

// forEachSharedSum passes the places of the items that have the same terms, or their opposites, if there are
// several and one has a condition.
func (p *Plan) forEachSharedSum(visit func(items []int32)) {
	var keys []uint64
	for i, item := range p.Items {
		if sum, linear := item.Body.(model.Linear); linear && len(sum.Terms) > 1 && !item.Implied && exact.Abs(sum.Rhs) <= maxGap {
			keys = append(keys, hashTerms(sum.Terms)<<32|uint64(i))
		}
	}
	slices.Sort(keys)
	var items []int32
	for len(keys) > 0 && !p.stopped() {
		hash, terms := keys[0]>>32, p.Items[int32(keys[0])].Body.(model.Linear).Terms
		for items = items[:0]; len(keys) > 0 && keys[0]>>32 == hash; keys = keys[1:] {
			if i := int32(keys[0]); areParallel(terms, p.Items[i].Body.(model.Linear).Terms) {
				items = append(items, i)
			}
		}
		if len(items) > 1 && slices.ContainsFunc(items, func(i int32) bool { return p.Items[i].If != model.True }) {
			visit(items)
		}
	}
}

// hashTerms returns 32 bits that are the same for the opposite terms.
func hashTerms(terms []model.Term) (hash uint64) {
	const odd = 0x9e3779b97f4a7c15
	for _, t := range terms {
		hash = ((hash^uint64(t.Var))*odd ^ uint64(t.Coef*leadingSign(terms))) * odd
	}
	return hash >> 32
}

func leadingSign(terms []model.Term) int64 { return int64(cmp.Compare(terms[0].Coef, 0)) }

func areParallel(a, b []model.Term) bool {
	sign := leadingSign(a) * leadingSign(b)
	return slices.EqualFunc(a, b, func(s, t model.Term) bool { return s.Var == t.Var && s.Coef == sign*t.Coef })
}

// distinctGroups lists, for each variable, the places of the unconditional alldifferents that hold it as it is.
func (p *Plan) distinctGroups() map[model.Var][]int {
	groups := map[model.Var][]int{}
	for i, item := range p.Items {
		if c, distinct := item.Body.(model.AllDifferent); distinct && item.If == model.True {
			for _, view := range c.Views {
				if view == view.Var.View() {
					groups[p.Find(view.Var)] = append(groups[p.Find(view.Var)], i)
				}
			}
		}
	}
	return groups
}

// readComparison notes the limits that an item sets. If a literal already stands for its comparison, the item
// is restated in terms of that.
func (p *Plan) readComparison(s *comparedSum, i int32) {
	item := &p.Items[i]
	sum := item.Body.(model.Linear)
	sign := leadingSign(sum.Terms)
	if sum.Op != model.Le {
		if equal := (limit{item.If, sign * sum.Rhs}); sum.Op == model.Eq || item.Iff {
			if sum.Op == model.Ne {
				equal.lit = equal.lit.Not()
			}
			s.upper, s.lower = append(s.upper, equal), append(s.lower, equal)
		}
		return
	}
	// The item's condition puts the sum below or above a cut, which runs between two neighbouring values.
	below, flip := sum.Rhs, model.Lit(0)
	if sign < 0 {
		below, flip = -sum.Rhs-1, 1
	}
	above := below + 1
	if s.skipsZero && (below == 0 || above == 0) {
		below, above = -1, 1
	}
	if known, found := s.defined[below]; found {
		if p.Applied |= technique.Comparisons; item.Iff {
			item.Body = holds(known ^ flip)
		} else {
			item.Body = model.Or{Lits: []model.Lit{known ^ flip}}
		}
		return
	}
	isBelow := item.If ^ flip
	if item.Iff || flip == 0 {
		s.upper = append(s.upper, limit{isBelow, below})
	}
	if item.Iff || flip == 1 {
		s.lower = append(s.lower, limit{isBelow.Not(), above})
	}
	if item.Iff {
		s.defined[below] = isBelow
	}
	if item.Iff && above-below > 1 {
		// Either side is strict, which one equivalence cannot say.
		item.Body, item.Iff = model.Linear{Terms: sum.Terms, Op: model.Le, Rhs: -1}, false
		opposite := model.Constraint{Body: model.Linear{Terms: scaled(sum.Terms, -1), Op: model.Le, Rhs: -1}, If: item.If.Not()}
		p.Items = append(p.Items, Item{Constraint: opposite, Source: item.Source})
	}
}

// holds returns the sum of one term that says that a literal is true.
func holds(l model.Lit) model.Linear {
	return model.Linear{Terms: []model.Term{{Coef: 1, Var: l.Var()}}, Op: model.Eq, Rhs: int64(1 - l&1)}
}

// separateLimits adds a clause between each upper limit and the nearest lower ones above it.
func (p *Plan) separateLimits(s *comparedSum, source int32) {
	const nearest = 4
	slices.SortStableFunc(s.lower, func(a, b limit) int { return cmp.Compare(a.value, b.value) })
	for _, upper := range s.upper {
		first, _ := slices.BinarySearchFunc(s.lower, upper.value+1, func(l limit, value int64) int { return cmp.Compare(l.value, value) })
		for _, lower := range s.lower[first:min(first+nearest, len(s.lower))] {
			if lower.lit != upper.lit.Not() {
				clause := model.Or{Lits: []model.Lit{upper.lit.Not(), lower.lit.Not()}}
				p.Items = append(p.Items, Item{Constraint: model.Constraint{Body: clause}, Source: source, Implied: true})
				p.Applied |= technique.Comparisons
			}
		}
	}
}

// nameNegations restates "exactly one of two literals" as a definition, for which the compiler needs no new literal.
func (p *Plan) nameNegations() {
	for i := 0; i < len(p.Items) && p.uses(technique.Comparisons); i++ {
		item := &p.Items[i]
		if c, parity := item.Body.(model.Xor); parity && len(c.Lits) == 2 && item.If == model.True {
			first, second := p.resolve(c.Lits[0]), p.resolve(c.Lits[1])
			if earlier, later := min(first, second), max(first, second); earlier.Var() != model.One {
				item.Constraint = model.Constraint{Body: holds(earlier.Not()), If: later, Iff: true}
			}
		}
	}
}
