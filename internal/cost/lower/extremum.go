package lower

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/cost/filter"
	"github.com/argogo-solver/argogo/internal/model"
)

func (l *lowering) addExtremum(f model.CostExtremum) error {
	scope := l.scope(f.AppendVars(nil))
	costs := make([][]Cost, len(scope))
	for i, table := range f.Of {
		costs[i] = l.tabulate(table, scope[i:i+1], 0)
	}
	if f.Least {
		return l.addMachine(scope, minimumMachine(costs), true)
	}
	for _, of := range costs {
		if err := l.spend(len(of) * len(of)); err != nil {
			return err
		}
	}
	return l.addMachine(scope, maximumMachine(costs), true)
}

// minimumMachine lets exactly one position pay its cost.
func minimumMachine(costs [][]Cost) filter.Machine {
	const pass, pay = 0, 1
	const unpaid, paid = 0, 1
	leaves := make([][]filter.Leaf, len(costs))
	for i, of := range costs {
		leaves[i] = []filter.Leaf{pass: filter.Any(0), pay: filter.Only()}
		for a, cost := range of {
			leaves[i][pay].Entries = append(leaves[i][pay].Entries, filter.Entry{Value: int32(a), Cost: cost})
		}
	}
	return filter.Machine{
		Leaves: leaves,
		Next: func(_ int, state int64, step func(int, int64, Cost)) {
			if step(pass, state, 0); state == unpaid {
				step(pay, paid, 0)
			}
		},
		End: func(state int64) Cost { return filter.Repeat(filter.Infinite, paid-state) },
	}
}

// maximumMachine pays for a level at once, and then allows only the values that cost no more. The level is its state.
func maximumMachine(costs [][]Cost) filter.Machine {
	distinct := func(costs []Cost) []Cost { return slices.Compact(slices.Sorted(slices.Values(costs))) }
	levels := make([][]Cost, len(costs))
	leaves := make([][]filter.Leaf, len(costs))
	for i, of := range costs {
		levels[i] = distinct(of)
		for _, level := range levels[i] {
			var values []int32
			for a, cost := range of {
				if cost <= level {
					values = append(values, int32(a))
				}
			}
			leaves[i] = append(leaves[i], filter.Only(values...))
		}
	}
	next := func(position int, level int64, step func(int, int64, Cost)) {
		stepAt := func(level, cost Cost) {
			if within, _ := slices.BinarySearch(levels[position], level+1); within > 0 {
				step(within-1, level, cost)
			}
		}
		if position > 0 {
			stepAt(level, 0)
			return
		}
		for _, level := range distinct(slices.Concat(levels...)) {
			stepAt(level, level)
		}
	}
	return filter.Machine{Leaves: leaves, Next: next, End: endAnywhere}
}
