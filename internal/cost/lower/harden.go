package lower

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/cost/filter"
)

// graphFunction is a filtering DAG whose leaves may still change.
type graphFunction struct {
	scope []int
	graph *filter.Graph
}

// harden forbids the dear values of leaves where they are never needed.
//
// A leaf that prefers one value to another by some amount can have its way, if changing the variable
// costs all other functions no more than that. Without this rule, search would try each mismatch
// between two crossing soft functions on both of them.
func (l *lowering) harden() {
	if len(l.graphs) == 0 {
		return
	}
	// swings has the most by which changing each variable can raise the total.
	swings := make([]Cost, len(l.all))
	for id, costs := range l.unary {
		swings[id] = spread(costs)
	}
	for t := range l.tables.all {
		if l.ctx.Err() != nil {
			return
		}
		most := spread(t.costs)
		for _, id := range t.scope {
			swings[id] = filter.Add(swings[id], most)
		}
	}
	for _, f := range l.functions {
		for _, id := range f.Scope {
			swings[id] = filter.Infinite
		}
	}
	own := make([][]Cost, len(l.graphs))
	for i, f := range l.graphs {
		own[i] = l.swingsOf(f)
		for position, id := range f.scope {
			swings[id] = filter.Add(swings[id], own[i][position])
		}
	}
	for i, f := range l.graphs {
		var hardened []int
		for k := range f.graph.Nodes {
			if node := &f.graph.Nodes[k]; node.Leaf != nil && swings[f.scope[node.First]] < filter.Huge {
				id := f.scope[node.First]
				if leaf := hardenLeaf(node.Leaf.Costs(l.size(id)), swings[id]-own[i][node.First]); leaf != nil {
					node.Leaf, hardened = leaf, append(hardened, id)
				}
			}
		}
		for _, id := range hardened {
			swings[id] = filter.Infinite
		}
	}
}

// spread is 0 if all costs are infinite, and infinite if only some are.
func spread(costs []Cost) Cost {
	least, most := slices.Min(costs), slices.Max(costs)
	if most >= filter.Huge && least < filter.Huge {
		return filter.Infinite
	}
	return most - least
}

// swingsOf returns the most by which changing each position can raise a function's cost.
func (l *lowering) swingsOf(f graphFunction) []Cost {
	swings := make([]Cost, len(f.scope))
	for _, node := range f.graph.Nodes {
		if node.Leaf != nil && swings[node.First] < filter.Huge {
			swings[node.First] = max(swings[node.First], spread(node.Leaf.Costs(l.size(f.scope[node.First]))))
		}
	}
	return swings
}

// hardenLeaf returns the leaf without the values that exceed its least cost by the swing, or nil if there is none.
func hardenLeaf(costs []Cost, swing Cost) *filter.Leaf {
	leaf, limit := filter.Only(), slices.Min(costs)+max(swing, 1)
	for a, cost := range costs {
		if cost < limit {
			leaf.Entries = append(leaf.Entries, filter.Entry{Value: int32(a), Cost: cost})
		}
	}
	if len(leaf.Entries) == len(costs) {
		return nil
	}
	return &leaf
}
