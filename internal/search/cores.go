package search

import (
	"slices"

	"github.com/argogo-solver/argogo/explain"
	"github.com/argogo-solver/argogo/internal/compile/sums"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/search/share"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

// Core-guided search raises the lower bound of a sum from below (OLL: Andres et al., 2012; Gange et
// al., 2020). It assumes each term at its least. A core is terms that cannot all be, so their sum
// becomes a term of its own with a higher least value.

type coreSearch struct {
	turns int64
	// The cost equals offset plus the terms.
	terms  []softTerm
	offset int64
	// stratum is the least coefficient that is assumed now. Heavy terms give the larger gains.
	stratum int64
	// unlinked says that the terms have changed since the cost was last tied to them.
	unlinked bool
}

type softTerm struct {
	explain.Term
	// floor is a lower bound for the variable in any solution better than the best.
	floor int64
	lit   sat.Lit
}

// newCoreSearch returns nil unless the cost is a sum of several terms.
func (s *stage) newCoreSearch() *coreSearch {
	terms, offset := s.compiler.Systems.Expand(s.cost)
	k := &coreSearch{offset: offset}
	for _, t := range terms {
		k.terms = append(k.terms, softTerm{Term: t, floor: s.engine.Domains().RootMin(t.Var)})
		k.stratum = max(k.stratum, t.Coef)
	}
	if len(k.terms) < 2 {
		return nil
	}
	return k
}

// searchCores is a turn, which is promising if it narrows the gap by a good part.
func (s *stage) searchCores(end int64) share.Outlook {
	const firstConflicts, moreConflicts, worthwhile = 200, 20, 0.05
	if s.cores == nil {
		if s.cores = s.newCoreSearch(); s.cores == nil {
			s.turns.Arm(coresArm).Retire()
			return share.Unclear
		}
	}
	defer s.pauseStrategy()()
	gap, lower := float64(s.best)-float64(s.lower), float64(s.lower)
	s.cores.turns++
	if s.raiseLowerBound(s.cores, end, firstConflicts+moreConflicts*s.cores.turns); float64(s.lower)-lower > worthwhile*gap {
		return share.Promising
	}
	return share.Unpromising
}

// raiseLowerBound works on cores until the effort reaches the end, or one core takes too many conflicts.
func (s *stage) raiseLowerBound(k *coreSearch, end, conflicts int64) {
	for start := s.effort(); s.open() && s.effort() < end; {
		assumed := s.assumeFloors(k)
		if !s.open() {
			break
		}
		// A core may take a few turns' effort, which the arm then owes.
		const overrun = 4
		switch o := s.searchUntil(assumed, conflicts, start+overrun*(end-start)); o {
		case refuted:
			s.relax(k, s.trimCore())
		case found:
			s.improve()
			k.lowerStratum()
		case interrupted:
			s.settle(o, 0)
		default:
			// Lighter terms make more assumptions, and so cores that are quicker to find.
			if !k.lowerStratum() {
				end = 0
			}
		}
	}
	if proof := s.compiler.Proof; proof != nil {
		defer proof.Relink(k.link(s.cost.Var), -k.offset)()
	}
	if k.unlinked && s.open() {
		s.compiler.PostImplied(k.link(s.cost.Var), model.Le, -k.offset)
		k.unlinked = false
	}
}

// link returns the terms, less the cost.
func (k *coreSearch) link(cost literals.Var) []explain.Term {
	terms := []explain.Term{sums.Term(-1, cost)}
	for _, t := range k.terms {
		terms = append(terms, t.Term)
	}
	return terms
}

// assumeFloors updates the floors and the lower bound, and returns the assumptions for the next core.
func (s *stage) assumeFloors(k *coreSearch) []sat.Lit {
	if s.readLowerBound(); !s.open() {
		return nil
	}
	assumed, lower, d := slices.Clone(s.current), k.offset, s.engine.Domains()
	var open []*softTerm
	for i := range k.terms {
		t := &k.terms[i]
		t.floor, t.lit = max(t.floor, d.Min(t.Var)), sat.True
		lower += t.Coef * t.floor
		if t.Coef >= k.stratum && t.floor < d.Max(t.Var) {
			open = append(open, t)
		}
	}
	for _, t := range open {
		t.lit = s.compiler.AtomLit(t.Var, model.Le, t.floor)
		assumed = append(assumed, t.lit)
	}
	s.lower = max(s.lower, lower)
	return assumed
}

// lowerStratum reports whether there were lighter terms to take in.
func (k *coreSearch) lowerStratum() bool {
	var next int64
	for _, t := range k.terms {
		if t.Coef < k.stratum {
			next = max(next, t.Coef)
		}
	}
	k.stratum = max(1, min(next, k.stratum*3/4))
	return next > 0
}

// trimCore returns the last core without the stage's own assumptions, shrunk by what refutes quickly.
func (s *stage) trimCore() []sat.Lit {
	const maxTrimmed, trimConflicts = 32, 10
	soft := func() []sat.Lit {
		return slices.DeleteFunc(slices.Clone(s.core.Core()), func(l sat.Lit) bool { return slices.Contains(s.current, l) })
	}
	core := soft()
	// The core lists the failed assumption first, and that one is surely needed.
	for i := len(core) - 1; i > 0 && len(core) <= maxTrimmed; i-- {
		trial := slices.Concat(s.current, core[:i], core[i+1:])
		if s.search(trial, trimConflicts) == refuted {
			needed := soft()
			core = slices.DeleteFunc(core, func(l sat.Lit) bool { return !slices.Contains(needed, l) })
			i = min(i, len(core))
		}
	}
	return core
}

// relax replaces the share that the core's terms have in common by one term for their sum.
func (s *stage) relax(k *coreSearch, core []sat.Lit) {
	var members []*softTerm
	for i := range k.terms {
		if t := &k.terms[i]; slices.Contains(core, t.lit) {
			members = append(members, t)
		}
	}
	if len(members) == 0 {
		s.lower = s.best
		return
	}
	raised := *members[0]
	if len(members) > 1 {
		var sum []explain.Term
		raised.floor = 0
		for _, t := range members {
			sum = append(sum, explain.Term{Coef: 1, Var: t.Var})
			raised.Coef, raised.floor = min(raised.Coef, t.Coef), raised.floor+t.floor
		}
		raised.Var = s.compiler.DefineSum(sum)
		k.unlinked = true
	}
	for _, t := range members {
		t.Coef -= raised.Coef
	}
	raised.floor++
	k.terms = append(slices.DeleteFunc(k.terms, func(t softTerm) bool { return t.Coef == 0 }), raised)
	clause := []sat.Lit{s.compiler.AtomLit(raised.Var, model.Ge, raised.floor)}
	for _, l := range s.current {
		clause = append(clause, l.Not())
	}
	if proof := s.compiler.Proof; proof != nil {
		defer proof.WithinCore(raised.Var)()
	}
	s.core.AddClause(clause...)
}
