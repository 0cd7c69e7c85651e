package lower

import (
	"container/heap"
	"maps"
	"slices"

	"github.com/argogo-solver/argogo/internal/cost/filter"
)

const (
	// maxBucket bounds the tuples visited to eliminate one variable, and maxEliminationWork those for all.
	maxBucket          = 1 << 21
	maxEliminationWork = 1 << 25
	// smallResult is the size of a table that costs the search little, whatever its arity.
	smallResult = 64
)

// bucket holds what is needed to give an eliminated variable its best value.
type bucket struct {
	id     int
	unary  []Cost
	tables []*dense
}

func (b bucket) restore(assignment []int32) {
	best, least := int32(0), filter.Infinite
	for a, cost := range b.unary {
		assignment[b.id] = int32(a)
		for _, t := range b.tables {
			cost = filter.Add(cost, t.cost(assignment))
		}
		if cost < least {
			best, least = int32(a), cost
		}
	}
	assignment[b.id] = best
}

// eliminate replaces variables by the minimum of their tables (Bertelè and Brioschi, 1972). If that
// is cheap for all of them it solves the problem. Otherwise only those of low degree go.
func (l *lowering) eliminate() {
	order := l.planElimination(func([]int) bool { return true })
	if len(order) < len(l.all) {
		order = l.planElimination(func(neighbours []int) bool {
			return len(neighbours) <= 2 || l.cellsOf(neighbours) <= smallResult
		})
	}
	tablesOf := make([][]*dense, len(l.all))
	register := func(t *dense) {
		for _, id := range t.scope {
			tablesOf[id] = append(tablesOf[id], t)
		}
	}
	for t := range l.tables.all {
		register(t)
	}
	gone := map[*dense]bool{}
	for _, step := range order {
		if l.ctx.Err() != nil {
			return
		}
		b := bucket{id: step.id, unary: l.unary[step.id]}
		for _, t := range tablesOf[step.id] {
			if !gone[t] {
				gone[t], b.tables = true, append(b.tables, t)
				l.tables.remove(t)
			}
		}
		l.unary[step.id], l.buckets = nil, append(l.buckets, b)
		if t := l.addDense(step.neighbours, l.minimise(b, step.neighbours)); t != nil {
			register(t)
		}
	}
}

// minimise returns, for each tuple of the neighbours, the least cost of the bucket.
func (l *lowering) minimise(b bucket, neighbours []int) []Cost {
	scope := append(slices.Clone(neighbours), b.id)
	sizes := make([]int, len(scope))
	for i, id := range scope {
		sizes[i] = l.size(id)
	}
	least := make([]Cost, l.cellsOf(neighbours))
	joint := slices.Repeat(b.unary, len(least))
	for _, t := range b.tables {
		t.addTo(joint, scope, sizes)
	}
	for cell := range least {
		least[cell] = slices.Min(joint[cell*len(b.unary):][:len(b.unary)])
	}
	return least
}

// elimination is a step of a plan, and a candidate for one.
type elimination struct {
	id, cells  int
	neighbours []int
}

// planElimination takes the variables with the fewest tuples of neighbours first, while they are allowed.
func (l *lowering) planElimination(allowed func(neighbours []int) bool) []elimination {
	pinned := make([]bool, len(l.all))
	for _, f := range l.functions {
		for _, id := range f.Scope {
			pinned[id] = true
		}
	}
	for _, f := range l.graphs {
		for _, id := range f.scope {
			pinned[id] = true
		}
	}
	graph := make([]map[int]bool, len(l.all))
	for t := range l.tables.all {
		connect(graph, t.scope)
	}
	var queue candidates
	offer := func(id int) {
		// Each neighbour has two values at least, so this many are too many.
		const tooMany = 21
		if !pinned[id] && len(graph[id]) < tooMany {
			neighbours := slices.Sorted(maps.Keys(graph[id]))
			if cells := l.cellsOf(neighbours); cells*l.size(id) <= maxBucket && allowed(neighbours) {
				heap.Push(&queue, elimination{id, cells, neighbours})
			}
		}
	}
	for id := range l.all {
		offer(id)
	}
	var plan []elimination
	for work := 0; len(queue) > 0 && work < maxEliminationWork && l.ctx.Err() == nil; {
		step, _ := heap.Pop(&queue).(elimination)
		stale := len(step.neighbours) != len(graph[step.id]) ||
			slices.ContainsFunc(step.neighbours, func(id int) bool { return !graph[step.id][id] })
		if pinned[step.id] || stale {
			continue
		}
		pinned[step.id], plan = true, append(plan, step)
		work += step.cells * l.size(step.id)
		connect(graph, step.neighbours)
		for _, id := range step.neighbours {
			delete(graph[id], step.id)
			offer(id)
		}
	}
	return plan
}

func connect(graph []map[int]bool, clique []int) {
	for _, id := range clique {
		if graph[id] == nil {
			graph[id] = map[int]bool{}
		}
		for _, other := range clique {
			if other != id {
				graph[id][other] = true
			}
		}
	}
}

// candidates is a heap with the cheapest elimination on top.
type candidates []elimination

func (c candidates) Len() int           { return len(c) }
func (c candidates) Less(i, j int) bool { return c[i].cells < c[j].cells }
func (c candidates) Swap(i, j int)      { c[i], c[j] = c[j], c[i] }

func (c *candidates) Push(x any) {
	step, _ := x.(elimination)
	*c = append(*c, step)
}

func (c *candidates) Pop() any {
	last := (*c)[len(*c)-1]
	*c = (*c)[:len(*c)-1]
	return last
}
