package lower

import (
	"encoding/binary"
	"errors"
	"maps"
	"math/bits"
	"slices"

	"github.com/argogo-solver/argogo/internal/cost/filter"
	"github.com/argogo-solver/argogo/internal/model"
)

const (
	// maxSum bounds the magnitudes of a sum's terms, added up, so that gaps fit in a word.
	maxSum = 1 << 59
	// A sum of two variables becomes a table up to maxSumCells, and any other a DAG up to
	// maxSumSteps. Beyond them, a sweep would cost more than its exact marginals are worth.
	maxSumCells = 1 << 16
	maxSumSteps = 1 << 18
)

var errSumTooLarge = errors.New("its terms can add up to more than 2^59")

// sum is a penalty on the sum of what each variable's value adds.
type sum struct {
	scope   []int
	coefs   [][]int64
	penalty filter.Penalty
}

// terms has, for some variables, what each value adds to a sum.
type terms map[int][]int64

func (l *lowering) addTerm(t terms, id int, coef func(value int64) int64) {
	if t[id] == nil {
		t[id] = make([]int64, l.size(id))
	}
	for a, value := range l.all[id].Values {
		t[id][a] += coef(value)
	}
}

func (l *lowering) addSoftSum(f model.CostSum) error {
	t := terms{}
	var room uint64 = maxSum
	reserve := func(coef, value int64) bool {
		high, size := bits.Mul64(uint64(max(coef, -coef)), uint64(max(value, -value)))
		fits := high == 0 && size <= room
		room -= size
		return fits
	}
	for _, term := range f.Terms {
		id := l.ids[term.Var]
		if values := l.all[id].Values; !reserve(term.Coef, max(-values[0], values[len(values)-1])) {
			return errSumTooLarge
		}
		l.addTerm(t, id, func(value int64) int64 { return term.Coef * value })
	}
	for _, term := range f.Indicators {
		if !reserve(term.Coef, 1) {
			return errSumTooLarge
		}
		l.addTerm(t, l.ids[term.Var], func(value int64) int64 {
			if term.Set.Contains(value) {
				return term.Coef
			}
			return 0
		})
	}
	l.addCharge(t, filter.Charge{Allowed: f.Allowed, Growth: f.Growth, Weight: l.cost(f.Weight)})
	return nil
}

func (l *lowering) addEquality(x, y int) {
	t := terms{x: make([]int64, l.size(x)), y: make([]int64, l.size(y))}
	for a := range int64(l.size(x)) {
		t[x][a], t[y][a] = a, -a
	}
	l.addCharge(t, filter.Charge{Allowed: model.Range(0, 0), Weight: filter.Infinite})
}

// addCharge brings a sum to a normal form, in which first values add 0 and the first other
// coefficient is positive. Charges on one sum, such as the two halves of an equation, then meet.
func (l *lowering) addCharge(t terms, charge filter.Charge) {
	s := &sum{}
	var shift, sign int64
	var key []byte
	for _, id := range slices.Sorted(maps.Keys(t)) {
		coefs, first := t[id], t[id][0]
		shift += first
		other := slices.IndexFunc(coefs, func(coef int64) bool { return coef != first })
		if other < 0 {
			continue
		}
		if sign == 0 {
			sign = max(-1, min(coefs[other]-first, 1))
		}
		key = binary.AppendUvarint(key, uint64(id))
		for a := range coefs {
			coefs[a] = sign * (coefs[a] - first)
			key = binary.AppendVarint(key, coefs[a])
		}
		s.scope, s.coefs = append(s.scope, id), append(s.coefs, coefs)
	}
	charge.Allowed = slices.Clone(charge.Allowed)
	for i, in := range charge.Allowed {
		if charge.Allowed[i] = (model.Interval{Min: in.Min - shift, Max: in.Max - shift}); sign < 0 {
			charge.Allowed[i] = model.Interval{Min: shift - in.Max, Max: shift - in.Min}
		}
	}
	if sign < 0 {
		slices.Reverse(charge.Allowed)
	}
	if len(s.scope) == 0 {
		l.constant = filter.Add(l.constant, filter.Penalty{charge}.Least(0, 0))
		return
	}
	if known := l.sumByKey[string(key)]; known != nil {
		s = known
	} else {
		l.sumByKey[string(key)], l.sums = s, append(l.sums, s)
	}
	s.penalty = append(s.penalty, charge)
}

func (l *lowering) buildSum(s *sum) error {
	cost := func(total int64) Cost { return s.penalty.Least(total, total) }
	switch {
	case len(s.scope) == 1:
		costs := make([]Cost, len(s.coefs[0]))
		for a, coef := range s.coefs[0] {
			costs[a] = cost(coef)
		}
		l.addDense(s.scope, costs)
		return nil
	case len(s.scope) == 2 && l.cellsOf(s.scope) <= min(maxSumCells, l.cells/2):
		return l.addPair(s.scope[0], s.scope[1], func(a, b int) Cost { return cost(s.coefs[0][a] + s.coefs[1][b]) })
	case len(s.scope) > 2:
		chain, err := l.sumMachine(s).Unroll(l.ctx, l.top, min(maxSumSteps, l.cells/cellsPerStep/2))
		if err == nil {
			return l.addChain(s.scope, chain, true)
		}
		if !errors.Is(err, filter.ErrTooLarge) {
			return err
		}
	}
	l.addFilter(s.scope, filter.NewWideSum(s.coefs, s.penalty))
	return nil
}

// sumMachine reads a sum with the partial sum as its state, until the rest no longer matters.
func (l *lowering) sumMachine(s *sum) filter.Machine {
	const free = model.Infinity
	n := len(s.scope)
	// The positions from i on add at least lo[i] and at most hi[i].
	lo, hi := make([]int64, n+1), make([]int64, n+1)
	leaves, amounts := make([][]filter.Leaf, n), make([][]int64, n)
	for i := n - 1; i >= 0; i-- {
		amounts[i] = slices.Compact(slices.Sorted(slices.Values(s.coefs[i])))
		lo[i], hi[i] = lo[i+1]+amounts[i][0], hi[i+1]+amounts[i][len(amounts[i])-1]
		leaves[i] = slices.Repeat([]filter.Leaf{filter.Only()}, len(amounts[i]))
		for a, coef := range s.coefs[i] {
			leaf, _ := slices.BinarySearch(amounts[i], coef)
			leaves[i][leaf].Entries = append(leaves[i][leaf].Entries, filter.Entry{Value: int32(a)})
		}
		leaves[i] = append(leaves[i], filter.Any(0))
	}
	next := func(i int, partial int64, step func(int, int64, Cost)) {
		if partial == free {
			step(len(amounts[i]), free, 0)
			return
		}
		for leaf, amount := range amounts[i] {
			if to := partial + amount; s.penalty.Free(to+lo[i+1], to+hi[i+1]) {
				step(leaf, free, 0)
			} else if s.penalty.Least(to+lo[i+1], to+hi[i+1]) < l.top {
				step(leaf, to, 0)
			}
		}
	}
	end := func(total int64) Cost {
		if total == free {
			return 0
		}
		return s.penalty.Least(total, total)
	}
	return filter.Machine{Leaves: leaves, Next: next, End: end}
}
