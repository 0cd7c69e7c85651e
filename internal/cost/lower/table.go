package lower

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/cost/filter"
	"github.com/argogo-solver/argogo/internal/model"
)

const (
	// A table is kept dense up to smallTable cells, or up to largeTable if it is binary or well filled.
	smallTable = 1 << 12
	largeTable = 1 << 22
)

// sharedKey identifies a binary table by the memory of its costs and of its domains.
type sharedKey struct {
	tuples, costs, first, second *int64
	count                        int
	defaultCost                  int64
	swapped                      bool
}

func (l *lowering) addTable(t model.CostTable, floor int64) error {
	scope := l.scope(t.Vars)
	sorted := slices.Sorted(slices.Values(scope))
	var key sharedKey
	if len(scope) == 2 && len(t.Costs) > 0 {
		key = sharedKey{&t.Tuples[0], &t.Costs[0], &l.all[scope[0]].Values[0], &l.all[scope[1]].Values[0], len(t.Costs), t.Default, scope[0] > scope[1]}
		if costs := l.shared[key]; costs != nil {
			l.addDense(sorted, costs)
			return nil
		}
	}
	cells := l.cellsOf(scope)
	worthDense := cells <= smallTable || cells <= largeTable && (len(scope) == 2 || cells <= 2*len(t.Costs))
	if len(scope) > 1 && (!worthDense || cells > l.cells/2) {
		return l.addMachine(scope, l.trieMachine(t, scope, floor), false)
	}
	if err := l.spend(cells); err != nil {
		return err
	}
	costs := l.tabulate(t, scope, floor)
	if key.count > 0 {
		l.shared[key] = costs
	}
	l.addDense(sorted, costs)
	return nil
}

// tabulate returns the cost of each tuple, with the scope put in ascending order.
func (l *lowering) tabulate(t model.CostTable, scope []int, floor int64) []Cost {
	strides := slices.Repeat([]int{1}, len(scope))
	for _, other := range scope {
		for i := 0; i < len(scope) && l.size(other) > 1; i++ {
			if other > scope[i] {
				strides[i] *= l.size(other)
			}
		}
	}
	costs := slices.Repeat([]Cost{l.above(t.Default, floor)}, l.cellsOf(scope))
tuples:
	for k, cost := range t.Costs {
		cell := 0
		for i, value := range t.Tuple(k) {
			a, found := l.index(scope[i], value)
			if !found {
				continue tuples
			}
			cell += int(a) * strides[i]
		}
		costs[cell] = l.above(cost, floor)
	}
	return costs
}

// trieMachine reads a sparse table. Its state is the first tuple with the prefix read so far, or unlisted.
func (l *lowering) trieMachine(t model.CostTable, scope []int, floor int64) filter.Machine {
	const unlisted = -1
	// common has the length of the prefix that each tuple shares with the one before.
	common := make([]int, len(t.Costs))
	for k := 1; k < len(common); k++ {
		for before, tuple := t.Tuple(k-1), t.Tuple(k); before[common[k]] == tuple[common[k]]; {
			common[k]++
		}
	}
	defaultCost := l.above(t.Default, floor)
	// If no tuple is dearer than the default, listed values may lead to it too.
	dearest := !slices.ContainsFunc(t.Costs, func(cost int64) bool { return cost > t.Default })
	leaves := l.singleValues(scope)
	for i := range leaves {
		leaves[i] = append(leaves[i], filter.Any(0))
	}
	others := otherValues{leaves: leaves, known: map[string]int{}}
	var listed []int
	next := func(position int, state int64, step func(int, int64, Cost)) {
		size := l.size(scope[position])
		listed = listed[:0]
		for k := int(state); k != unlisted && k < len(common) && (k == int(state) || common[k] >= position); k++ {
			if a, found := l.index(scope[position], t.Tuple(k)[position]); found && (k == int(state) || common[k] == position) {
				step(int(a), int64(k), 0)
				listed = append(listed, int(a))
			}
		}
		switch {
		case defaultCost >= filter.Huge || len(listed) == size:
		case dearest || len(listed) == 0:
			step(size, unlisted, 0)
		case l.spend(2*size) == nil:
			step(others.leaf(position, size, listed), unlisted, 0)
		}
	}
	end := func(state int64) Cost {
		if state == unlisted {
			return defaultCost
		}
		return l.above(t.Costs[state], floor)
	}
	return filter.Machine{Leaves: leaves, Next: next, End: end}
}

// otherValues adds leaves that allow all but some values, each once.
type otherValues struct {
	leaves [][]filter.Leaf
	known  map[string]int
}

func (o otherValues) leaf(position, size int, except []int) int {
	key := scopeKey(append(except, position))
	if _, known := o.known[key]; !known {
		var rest []int32
		for a := range size {
			if _, listed := slices.BinarySearch(except, a); !listed {
				rest = append(rest, int32(a))
			}
		}
		o.known[key] = len(o.leaves[position])
		o.leaves[position] = append(o.leaves[position], filter.Only(rest...))
	}
	return o.known[key]
}
