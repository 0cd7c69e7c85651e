package lower

import (
	"cmp"
	"encoding/binary"
	"maps"
	"slices"

	"github.com/argogo-solver/argogo/internal/cost/filter"
	"github.com/argogo-solver/argogo/internal/model"
)

// floorOf returns the least cost of some items, which is taken off each so that none is negative.
func floorOf[T any](items []T, cost func(T) int64) int64 {
	floor := model.Forbidden
	for _, item := range items {
		floor = min(floor, cost(item))
	}
	return floor
}

// automaton is a model.CostAutomaton in the network's units. Its state 0 stands for all the starts,
// and the model's states follow.
type automaton struct {
	moves  map[int64][]automatonMove
	starts map[int64]Cost
	ends   map[int64]Cost
	// edit is the price of inserting or skipping a value.
	edit Cost
}

// automatonMove stands for all transitions between two states. The cheapest of them costs cost.
type automatonMove struct {
	label int
	to    int64
	cost  Cost
}

// reading is a value that a move reads, at so much more than the move's cost.
type reading struct {
	value int64
	extra Cost
}

func (l *lowering) addAutomaton(f model.CostAutomaton) error {
	scope, repair := l.scope(f.Vars), l.cost(f.Repair)
	a := automaton{starts: l.stateCosts(f.Starts), ends: l.stateCosts(f.Ends), edit: filter.Infinite}
	floor := floorOf(f.Transitions, func(t model.CostTransition) int64 { return t.Cost })
	if f.Edit {
		a.edit, floor = repair, 0
	}
	var labels [][]reading
	a.moves, labels = l.groupTransitions(f.Transitions, floor)
	leaves := make([][]filter.Leaf, len(scope))
	for i, id := range scope {
		for _, label := range labels {
			if err := l.spend(4 + 2*len(label)); err != nil {
				return err
			}
			leaf := filter.Any(repair)
			for _, r := range label {
				if index, found := l.index(id, r.value); found {
					leaf.Entries = append(leaf.Entries, filter.Entry{Value: index, Cost: r.extra})
				}
			}
			leaves[i] = append(leaves[i], leaf)
		}
		leaves[i] = append(leaves[i], filter.Any(0))
	}
	next := func(position int, state int64, step func(int, int64, Cost)) {
		for from, before := range a.reach(state) {
			step(len(labels), from, filter.Add(before, a.edit))
			for _, m := range a.moves[from] {
				if repair < filter.Huge || len(leaves[position][m.label].Entries) > 0 {
					step(m.label, m.to, filter.Add(before, m.cost))
				}
			}
		}
	}
	return l.addMachine(scope, filter.Machine{Leaves: leaves, Next: next, End: a.end}, true)
}

// groupTransitions returns the moves out of each state, and the distinct lists of what they read.
func (l *lowering) groupTransitions(transitions []model.CostTransition, floor int64) (map[int64][]automatonMove, [][]reading) {
	rest := slices.SortedFunc(slices.Values(transitions), func(a, b model.CostTransition) int {
		return cmp.Or(a.From-b.From, a.To-b.To, cmp.Compare(a.Cost, b.Cost), cmp.Compare(a.Value, b.Value))
	})
	moves, known := map[int64][]automatonMove{}, map[string]int{}
	var labels [][]reading
	for len(rest) > 0 {
		first, least := rest[0], l.above(rest[0].Cost, floor)
		var label []reading
		var key []byte
		for ; len(rest) > 0 && rest[0].From == first.From && rest[0].To == first.To; rest = rest[1:] {
			if cost := l.above(rest[0].Cost, floor); cost < filter.Huge {
				label = append(label, reading{rest[0].Value, cost - least})
				key = binary.AppendVarint(binary.AppendVarint(key, rest[0].Value), cost-least)
			}
		}
		if _, found := known[string(key)]; !found {
			known[string(key)], labels = len(labels), append(labels, label)
		}
		from := int64(first.From) + 1
		moves[from] = append(moves[from], automatonMove{known[string(key)], int64(first.To) + 1, least})
	}
	return moves, labels
}

func (l *lowering) stateCosts(states []model.StateCost) map[int64]Cost {
	floor := floorOf(states, func(s model.StateCost) int64 { return s.Cost })
	costs := map[int64]Cost{}
	for _, s := range states {
		lower(costs, int64(s.State)+1, l.above(s.Cost, floor))
	}
	return costs
}

// lower reports whether a cost is finite and the least so far for its state, and records it then.
func lower(costs map[int64]Cost, state int64, cost Cost) bool {
	known, found := costs[state]
	better := cost < filter.Huge && (!found || cost < known)
	if better {
		costs[state] = cost
	}
	return better
}

// reach yields the states that a state leads to without reading a value, with the least cost of each.
func (a automaton) reach(state int64) func(yield func(int64, Cost) bool) {
	return func(yield func(int64, Cost) bool) {
		if state != 0 && a.edit >= filter.Huge {
			yield(state, 0)
			return
		}
		costs := map[int64]Cost{state: 0}
		if state == 0 {
			costs = maps.Clone(a.starts)
		}
		for queue := slices.Collect(maps.Keys(costs)); len(queue) > 0; queue = queue[1:] {
			for _, m := range a.moves[queue[0]] {
				if lower(costs, m.to, costs[queue[0]]+m.cost+a.edit) {
					queue = append(queue, m.to)
				}
			}
		}
		for _, to := range slices.Sorted(maps.Keys(costs)) {
			if !yield(to, costs[to]) {
				return
			}
		}
	}
}

func (a automaton) end(state int64) Cost {
	least := filter.Infinite
	for last, before := range a.reach(state) {
		if cost, isEnd := a.ends[last]; isEnd {
			least = min(least, before+cost)
		}
	}
	return least
}
