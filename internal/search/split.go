package search

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

// Splitting looks ahead, as in cube-and-conquer: of the variables that conflicts and constraints
// point to, it halves the one whose two halves both propagate most.

// lookaheadWidth is the number of variables that are tried for each split.
const lookaheadWidth = 12

// Split cuts the request's cube into at most count cubes, by atoms on the given variables. They are
// disjoint and cover the cube, whatever the model says. A cube that cannot be cut comes back whole.
func (s *Solver) Split(ctx context.Context, r Request, vars []model.Var, count int) ([][]model.Atom, error) {
	var leaves [][]model.Atom
	queue := [][]model.Atom{r.Cube}
	_, err := s.serve(ctx, Request{Assume: r.Assume}, func(c *call) {
		occurrences := countOccurrences(s.model)
		for len(queue) > 0 && len(queue)+len(leaves) < count && !s.core.Interrupted() {
			cube := slices.Clip(queue[0])
			queue = queue[1:]
			if a, ok := c.chooseSplit(cube, vars, occurrences); ok {
				queue = append(queue, append(cube, a), append(cube, a.Not()))
			} else {
				leaves = append(leaves, cube)
			}
		}
	})
	return append(queue, leaves...), err
}

func (c *call) chooseSplit(cube []model.Atom, vars []model.Var, occurrences []int32) (best model.Atom, ok bool) {
	path := slices.Clone(c.assumed)
	for _, a := range cube {
		path = append(path, c.engine.Lit(c.compiler.Atom(a)))
	}
	if c.core.Propagate(path) == sat.Unsatisfiable {
		return best, false
	}
	bestScore := -1.0
	for _, candidate := range c.splitCandidates(vars, occurrences) {
		l := c.engine.Lit(c.compiler.Atom(candidate.atom))
		if score := c.consequences(path, l) * c.consequences(path, l.Not()) / candidate.bits; score > bestScore {
			best, bestScore, ok = candidate.atom, score, true
		}
	}
	return best, ok
}

// consequences counts what a literal implies beyond the path. A refuted half is no share of the
// work, so it counts as nothing.
func (c *call) consequences(path []sat.Lit, l sat.Lit) float64 {
	c.core.Propagate(path)
	before := len(c.core.Trail())
	if c.core.Propagate(append(path, l)) == sat.Unsatisfiable {
		return 0
	}
	return float64(max(len(c.core.Trail())-before, 1))
}

type splitCandidate struct {
	atom model.Atom
	// bits is about the number of halvings that fix the variable.
	bits, promise float64
}

func (c *call) splitCandidates(vars []model.Var, occurrences []int32) []splitCandidate {
	var candidates []splitCandidate
	for _, v := range vars {
		lo, hi := c.compiler.Bounds(v)
		if lo >= hi || lo >= model.MaxValue || hi <= -model.MaxValue {
			continue
		}
		a := model.Atom{Var: v, Op: model.Le, Value: splitPoint(lo, hi)}
		weight := 1 + int64(occurrences[v])
		if meaning := c.compiler.Atom(a); meaning.Op != literals.IsLit {
			weight += c.failures.of(meaning.Var)
		}
		bits := math.Log2(float64(hi-lo) + 1)
		candidates = append(candidates, splitCandidate{a, bits, float64(weight) / bits})
	}
	slices.SortStableFunc(candidates, func(a, b splitCandidate) int { return cmp.Compare(b.promise, a.promise) })
	return candidates[:min(len(candidates), lookaheadWidth)]
}

// splitPoint returns the last value of the lower half. Without a bound it stays near zero, where
// search looks first.
func splitPoint(lo, hi int64) int64 {
	switch below, above := lo < -model.MaxValue, hi > model.MaxValue; {
	case below && above:
		return 0
	case above:
		return min(2*max(lo, 0)+firstRadius, model.MaxValue-1)
	case below:
		return max(2*min(hi, 0)-firstRadius, -model.MaxValue)
	}
	return lo + (hi-lo)/2
}
