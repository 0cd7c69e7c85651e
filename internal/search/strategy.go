package search

import (
	"math"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

// strategy branches as a model's author asked.
type strategy struct {
	solver  *Solver
	domains *literals.Domains
	// vars is the variables of all branchings in a row. Those before next are fixed.
	vars  []strategyVar
	next  int
	saved []savedCursor
	rules []model.Branching
	ends  []int
}

type strategyVar struct {
	x    literals.Var
	rule int32
	// occurrences is the number of constraints on the variable.
	occurrences int32
}

type savedCursor struct{ level, next int }

func (s *Solver) newStrategy(rules []model.Branching) *strategy {
	b := &strategy{solver: s, domains: s.engine.Domains(), rules: rules}
	var occurrences []int32
	for i, rule := range rules {
		if occurrences == nil && rule.Pick >= model.Occurrence && rule.Pick <= model.DomWDeg {
			occurrences = countOccurrences(s.model)
		}
		for _, v := range rule.Vars {
			entry := strategyVar{x: s.compiler.Var(v), rule: int32(i)}
			if occurrences != nil {
				entry.occurrences = occurrences[v]
			}
			b.vars = append(b.vars, entry)
		}
		b.ends = append(b.ends, len(b.vars))
	}
	return b
}

func countOccurrences(m *model.Model) []int32 {
	counts := make([]int32, len(m.Vars))
	var scope []model.Var
	for _, c := range m.Constraints {
		scope = c.Body.AppendVars(append(scope[:0], c.If.Var()))
		for _, v := range scope {
			counts[v]++
		}
	}
	return counts
}

func (b *strategy) Backtrack(level int) {
	for last := len(b.saved) - 1; last >= 0 && b.saved[last].level > level; last-- {
		b.next, b.saved = b.saved[last].next, b.saved[:last]
	}
}

func (b *strategy) Next() sat.Lit {
	start := b.next
	for b.next < len(b.vars) && b.domains.IsFixed(b.vars[b.next].x) {
		b.next++
	}
	if b.next > start {
		b.saved = append(b.saved, savedCursor{b.solver.core.Level(), start})
	}
	if b.next == len(b.vars) {
		return sat.True
	}
	best := b.vars[b.next]
	rule := &b.rules[best.rule]
	if rule.Pick != model.InputOrder {
		b.solver.ownEffort += int64(b.ends[best.rule]-b.next) / 2
		bestRank := b.rank(rule.Pick, best)
		for _, v := range b.vars[b.next+1 : b.ends[best.rule]] {
			if b.domains.IsFixed(v.x) {
				continue
			}
			if rank := b.rank(rule.Pick, v); rank < bestRank {
				best, bestRank = v, rank
			}
		}
	}
	return b.solver.engine.BranchLit(b.split(rule.Split, best.x))
}

// rank is least for the variable to pick.
func (b *strategy) rank(pick model.VarChoice, v strategyVar) float64 {
	d, x := b.domains, v.x
	switch pick {
	case model.FirstFail:
		return float64(d.Size(x))
	case model.AntiFirstFail:
		return -float64(d.Size(x))
	case model.Smallest:
		return float64(d.Min(x))
	case model.Largest:
		return -float64(d.Max(x))
	case model.SmallestLargest:
		return float64(d.Max(x))
	case model.LargestSmallest:
		return -float64(d.Min(x))
	case model.Occurrence:
		return -float64(v.occurrences)
	case model.MostConstrained:
		return float64(d.Size(x)) + 1/float64(2+v.occurrences)
	case model.MaxRegret:
		return float64(d.Min(x) - d.Next(x, d.Min(x)))
	case model.DomWDeg:
		return float64(d.Size(x)) / float64(1+int64(v.occurrences)+b.solver.failures.of(x))
	}
	return b.solver.random.Float64()
}

// savedValue is a choice that no model can ask for: the value that the variable last had.
const savedValue model.ValueChoice = math.MaxUint8

// maxExcluded is the widest range from which values are excluded one by one. That takes a decision for
// each, and meets no conflict that would cut it short.
const maxExcluded = 1024

// halving replaces a choice that excludes one value by one that excludes the half that holds it.
func halving(choice model.ValueChoice) model.ValueChoice {
	switch choice {
	case model.ExcludeMin, model.ExcludeMedian:
		return model.UpperHalf
	case model.ExcludeMax, model.ExcludeRandom:
		return model.LowerHalf
	}
	return choice
}

func (b *strategy) split(choice model.ValueChoice, x literals.Var) literals.Atom {
	d := b.domains
	lo, hi := d.Min(x), d.Max(x)
	middle := lo + (hi-lo)/2
	atom := func(op literals.Op, v int64) literals.Atom { return literals.Atom{Var: x, Op: op, Value: v} }
	if !d.IsDense(x) && d.Size(x) > maxExcluded {
		choice = halving(choice)
	}
	switch choice {
	case model.MinValueFirst:
		return atom(literals.Le, lo)
	case savedValue:
		if saved := b.solver.engine.Saved(x); d.Contains(x, saved) {
			return atom(literals.Eq, saved)
		}
		return atom(literals.Le, lo)
	case model.MaxValueFirst:
		return atom(literals.Ge, hi)
	case model.ExcludeMin:
		return atom(literals.Ge, lo+1)
	case model.ExcludeMax:
		return atom(literals.Le, hi-1)
	case model.UpperHalf:
		return atom(literals.Ge, middle+1)
	case model.MiddleValue:
		below, above := -d.Next(x.Neg(), -middle-1), d.Next(x, middle)
		if below-lo >= hi-above {
			return atom(literals.Eq, below)
		}
		return atom(literals.Eq, above)
	case model.MedianValue:
		return atom(literals.Eq, b.nth(x, (d.Size(x)-1)/2))
	case model.ExcludeMedian:
		return atom(literals.Ne, b.nth(x, (d.Size(x)-1)/2))
	case model.RandomValue:
		return atom(literals.Eq, b.nth(x, b.solver.random.Int64N(d.Size(x))))
	case model.ExcludeRandom:
		return atom(literals.Ne, b.nth(x, b.solver.random.Int64N(d.Size(x))))
	case model.FirstInterval:
		if holes := d.Holes(x); len(holes) > 0 {
			return atom(literals.Le, min(holes[0], holes[len(holes)-1]))
		}
	}
	return atom(literals.Le, middle)
}

// nth returns the value with n below it. Beyond maxExcluded values of a wide variable, where the walk
// would cost too much, it counts holes as values.
func (b *strategy) nth(x literals.Var, n int64) int64 {
	v := b.domains.Min(x)
	if !b.domains.IsDense(x) && n > maxExcluded {
		return b.domains.Next(x, min(n, b.domains.Max(x)-v)+v-1)
	}
	for range n {
		v = b.domains.Next(x, v)
	}
	return v
}
