package lower

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/cost/filter"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/technique"
)

// addGrammar builds the chart of the CYK parser: a node for each symbol that can derive each interval.
func (l *lowering) addGrammar(f model.CostGrammar) error {
	scope := l.scope(f.Vars)
	n := len(scope)
	if err := l.spend(int(model.RepeatCost(int64(n*n), int64(f.Symbols)))); err != nil {
		return err
	}
	g := filter.NewGraph(n)
	chart := make([]int32, n*n*f.Symbols)
	nodes := func(first, last int) []int32 { return chart[(first*n+last)*f.Symbols:][:f.Symbols] }
	floor := floorOf(f.Pairs, func(r model.PairRule) int64 { return r.Cost })
	for first := n - 1; first >= 0; first-- {
		l.addTerminals(f, g, first, scope[first], nodes(first, first))
		for last := first + 1; last < n; last++ {
			parents := nodes(first, last)
			for _, r := range f.Pairs {
				cost := l.above(r.Cost, floor)
				for middle := first; middle < last && cost < filter.Huge; middle++ {
					left, right := nodes(first, middle)[r.Left], nodes(middle+1, last)[r.Right]
					if left == filter.Nothing || right == filter.Nothing {
						continue
					}
					if parents[r.Symbol] == filter.Nothing {
						parents[r.Symbol] = g.AddMin(first, last)
					}
					g.Sums = append(g.Sums, filter.Sum{Parent: parents[r.Symbol], Left: left, Right: right, Cost: cost})
				}
			}
			if len(g.Sums) > l.cells/cellsPerStep {
				return filter.ErrTooLarge
			}
			if err := l.ctx.Err(); err != nil {
				return err
			}
		}
	}
	slices.Reverse(g.Sums)
	if g.Root = nodes(0, n-1)[f.Start]; g.Root == filter.Nothing {
		l.constant = filter.Infinite
		return nil
	}
	if l.global == technique.Network {
		return l.decomposeGraph(scope, g)
	}
	return l.addGraph(scope, g)
}

// addTerminals adds a leaf for each symbol that can stand for the variable at a position.
func (l *lowering) addTerminals(f model.CostGrammar, g *filter.Graph, position, id int, nodes []int32) {
	floor := floorOf(f.Terminals, func(r model.TerminalRule) int64 { return r.Cost })
	for _, r := range f.Terminals {
		if nodes[r.Symbol] == filter.Nothing {
			nodes[r.Symbol] = g.AddLeaf(position, &filter.Leaf{Otherwise: filter.Infinite})
		}
		leaf, cost := g.Nodes[nodes[r.Symbol]].Leaf, l.above(r.Cost, floor)
		if index, found := l.index(id, r.Value); found {
			leaf.Entries = append(leaf.Entries, filter.Entry{Value: index, Cost: cost})
		}
		leaf.Otherwise = min(leaf.Otherwise, filter.Add(cost, l.cost(f.Repair)))
	}
}
