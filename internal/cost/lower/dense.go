package lower

import (
	"encoding/binary"
	"slices"

	"github.com/argogo-solver/argogo/internal/cost/filter"
)

// dense is a table with a cost for each tuple, in lexicographic order. Its scope is in ascending
// order, and its costs are never modified, for tables may share them.
type dense struct {
	scope, sizes []int
	costs        []Cost
}

// tableSet holds at most one table of each scope, in a fixed order.
type tableSet struct {
	// list has nil where a table was removed.
	list    []*dense
	byScope map[string]int
}

func scopeKey(scope []int) string {
	var key []byte
	for _, id := range scope {
		key = binary.AppendUvarint(key, uint64(id))
	}
	return string(key)
}

func (s *tableSet) all(yield func(*dense) bool) {
	for _, t := range s.list {
		if t != nil && !yield(t) {
			return
		}
	}
}

// add merges a table into the set, and returns it if its scope is new.
func (s *tableSet) add(t *dense) *dense {
	key := scopeKey(t.scope)
	if i, known := s.byScope[key]; known {
		s.list[i].absorb(t)
		return nil
	}
	if s.byScope == nil {
		s.byScope = map[string]int{}
	}
	s.byScope[key], s.list = len(s.list), append(s.list, t)
	return t
}

func (s *tableSet) remove(t *dense) {
	key := scopeKey(t.scope)
	s.list[s.byScope[key]] = nil
	delete(s.byScope, key)
}

// cellsOf returns the number of tuples of a scope, or more than maxCells.
func (l *lowering) cellsOf(scope []int) int {
	cells := 1
	for _, id := range scope {
		cells = min(cells*l.size(id), maxCells+1)
	}
	return cells
}

// addDense adds costs over an ascending scope. It returns the table if it is a new one in the set.
func (l *lowering) addDense(scope []int, costs []Cost) *dense {
	t := &dense{costs: costs}
	for _, id := range scope {
		if l.size(id) > 1 {
			t.scope, t.sizes = append(t.scope, id), append(t.sizes, l.size(id))
		}
	}
	switch len(t.scope) {
	case 0:
		l.constant = filter.Add(l.constant, costs[0])
	case 1:
		for a, unary := 0, l.unary[t.scope[0]]; a < len(unary); a++ {
			unary[a] = filter.Add(unary[a], costs[a])
		}
	default:
		return l.tables.add(t)
	}
	return nil
}

// addPair adds the binary table whose costs a function gives.
func (l *lowering) addPair(x, y int, cost func(a, b int) Cost) error {
	if x > y {
		return l.addPair(y, x, func(b, a int) Cost { return cost(a, b) })
	}
	if err := l.spend(l.size(x) * l.size(y)); err != nil {
		return err
	}
	costs := make([]Cost, 0, l.size(x)*l.size(y))
	for a := range l.size(x) {
		for b := range l.size(y) {
			costs = append(costs, cost(a, b))
		}
	}
	l.addDense([]int{x, y}, costs)
	return nil
}

// absorb adds a table whose scope is part of this one's.
func (t *dense) absorb(part *dense) {
	t.costs = slices.Clone(t.costs)
	part.addTo(t.costs, t.scope, t.sizes)
}

// addTo adds the table to the costs of a scope that holds its own, in any order.
func (t *dense) addTo(costs []Cost, scope, sizes []int) {
	strides := make([]int, len(scope))
	for i, stride := len(t.scope)-1, 1; i >= 0; i-- {
		strides[slices.Index(scope, t.scope[i])] = stride
		stride *= t.sizes[i]
	}
	tuple, from := make([]int, len(scope)), 0
	for cell := range costs {
		costs[cell] = filter.Add(costs[cell], t.costs[from])
		for i := len(scope) - 1; i >= 0; i-- {
			from += strides[i]
			if tuple[i]++; tuple[i] < sizes[i] {
				break
			}
			tuple[i], from = 0, from-sizes[i]*strides[i]
		}
	}
}

func (t *dense) cost(assignment []int32) Cost {
	cell := 0
	for i, id := range t.scope {
		cell = cell*t.sizes[i] + int(assignment[id])
	}
	return t.costs[cell]
}

// finishTables folds each table into a larger one that covers its scope, which can only tighten the
// bound, and turns all but the binary ones into filtering DAGs.
func (l *lowering) finishTables() error {
	var larger []*dense
	covering := make([][]*dense, len(l.all))
	tables := slices.SortedStableFunc(l.tables.all, func(a, b *dense) int { return len(b.scope) - len(a.scope) })
	for _, t := range tables {
		if cover := findCover(t, covering); cover != nil {
			cover.absorb(t)
			l.tables.remove(t)
		} else if len(t.scope) > 2 {
			larger = append(larger, t)
			l.tables.remove(t)
			for _, id := range t.scope {
				covering[id] = append(covering[id], t)
			}
		}
	}
	for _, t := range larger {
		if err := l.addMachine(t.scope, l.denseMachine(t), false); err != nil {
			return err
		}
	}
	return nil
}

func findCover(t *dense, covering [][]*dense) *dense {
	rarest := slices.MinFunc(t.scope, func(a, b int) int { return len(covering[a]) - len(covering[b]) })
	for _, cover := range covering[rarest] {
		if !slices.ContainsFunc(t.scope, func(id int) bool { return !slices.Contains(cover.scope, id) }) {
			return cover
		}
	}
	return nil
}

// denseMachine reads a table with the rank of the prefix as its state.
func (l *lowering) denseMachine(t *dense) filter.Machine {
	return filter.Machine{
		Leaves: l.singleValues(t.scope),
		Next: func(position int, prefix int64, step func(int, int64, Cost)) {
			size := t.sizes[position]
			for a := range size {
				if cell := prefix*int64(size) + int64(a); position < len(t.scope)-1 {
					step(a, cell, 0)
				} else {
					step(a, 0, t.costs[cell])
				}
			}
		},
		End: endAnywhere,
	}
}
