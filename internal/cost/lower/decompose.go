package lower

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/cost/filter"
	"github.com/argogo-solver/argogo/internal/cost/network"
	"github.com/argogo-solver/argogo/internal/technique"
)

func endAnywhere(int64) Cost { return 0 }

// singleValues returns a leaf for each value of each variable.
func (l *lowering) singleValues(scope []int) [][]filter.Leaf {
	leaves := make([][]filter.Leaf, len(scope))
	for i, id := range scope {
		for a := range int32(l.size(id)) {
			leaves[i] = append(leaves[i], filter.Only(a))
		}
	}
	return leaves
}

// addMachine adds a machine as a filtering DAG or, if it is a global function and that is asked, as a network.
func (l *lowering) addMachine(scope []int, m filter.Machine, global bool) error {
	chain, err := m.Unroll(l.ctx, l.top, l.cells/cellsPerStep)
	if err != nil {
		return err
	}
	return l.addChain(scope, chain, global)
}

func (l *lowering) addChain(scope []int, chain *filter.Chain, global bool) error {
	if global && l.global == technique.Network {
		return l.decomposeChain(scope, chain)
	}
	return l.addGraph(scope, chain.Graph())
}

func (l *lowering) addGraph(scope []int, g *filter.Graph) error {
	g.Trim()
	l.graphs = append(l.graphs, graphFunction{scope, g})
	return l.spend(cellsPerStep / 2 * (len(g.Sums) + len(g.Nodes)))
}

func (l *lowering) finishGraphs() error {
	for i := 0; i < len(l.graphs) && l.ctx.Err() == nil; i++ {
		l.addFilter(l.graphs[i].scope, filter.NewDAG(l.graphs[i].graph))
		l.graphs[i].graph = nil
	}
	return l.ctx.Err()
}

func (l *lowering) addFilter(scope []int, f filter.Filter) {
	l.functions = append(l.functions, network.Function{Scope: scope, Filter: f})
}

// decomposeChain adds a variable for each state and a ternary function for each position, which is
// Berge-acyclic. Each state comes before all that it has yet to read in the order of variables, so
// T-DAC carries the costs along the chain to its start, as dynamic programming would.
func (l *lowering) decomposeChain(scope []int, chain *filter.Chain) error {
	earliest := append(slices.Clone(scope), scope[len(scope)-1])
	for i := len(scope) - 1; i >= 0; i-- {
		if l.all[earliest[i+1]].anchor < l.all[earliest[i]].anchor {
			earliest[i] = earliest[i+1]
		}
	}
	before := l.addHidden(1, earliest[0])
	for position, steps := range chain.Steps {
		after := l.addHidden(chain.Width(position+1), earliest[position+1])
		triple := []int{before, scope[position], after}
		leaves := l.singleValues(triple)
		leaves[1] = chain.Leaves[position]
		if err := l.addMachine(triple, stepMachine(leaves, steps), false); err != nil {
			return err
		}
		before = after
	}
	return nil
}

// stepMachine reads a state, a value and the next state.
func stepMachine(leaves [][]filter.Leaf, steps []filter.Step) filter.Machine {
	next := func(position int, state int64, step func(int, int64, Cost)) {
		switch position {
		case 0:
			for i, s := range steps {
				if i == 0 || s.From != steps[i-1].From {
					step(int(s.From), int64(i), 0)
				}
			}
		case 1:
			for i := state; i < int64(len(steps)) && steps[i].From == steps[state].From; i++ {
				step(int(steps[i].Leaf), int64(steps[i].To), steps[i].Cost)
			}
		default:
			step(int(state), 0, 0)
		}
	}
	return filter.Machine{Leaves: leaves, Next: next, End: endAnywhere}
}

// interval is a variable of a decomposed graph. Its value picks the sum or the leaf that covers some positions.
type interval struct {
	id      int
	choices []filter.Sum
}

// decomposeGraph adds a variable for each interval of a grammar's graph, and a binary function
// between it and each of its parts. This network has cycles, and is weaker than the graph.
func (l *lowering) decomposeGraph(scope []int, g *filter.Graph) error {
	g.Trim()
	byBounds := map[[2]int32]*interval{}
	var intervals []*interval
	intervalOf := func(id int32) *interval {
		node := g.Nodes[id]
		bounds := [2]int32{node.First, node.Last}
		if byBounds[bounds] == nil {
			in := &interval{id: scope[node.First]}
			if node.Leaf == nil && id != g.Root {
				in.choices = []filter.Sum{{}} // No derivation has to use this interval.
			}
			byBounds[bounds], intervals = in, append(intervals, in)
		}
		return byBounds[bounds]
	}
	for _, s := range g.Sums {
		in := intervalOf(s.Parent)
		in.choices = append(in.choices, s)
	}
	for id, node := range g.Nodes {
		if node.Leaf != nil {
			in := intervalOf(int32(id))
			in.choices = append(in.choices, filter.Sum{Parent: int32(id)})
		}
	}
	for _, in := range intervals {
		in.id = l.addHidden(len(in.choices), in.id)
	}
	for _, in := range intervals {
		if err := l.linkInterval(scope, g, in, intervalOf); err != nil {
			return err
		}
	}
	return nil
}

func (l *lowering) linkInterval(scope []int, g *filter.Graph, in *interval, intervalOf func(int32) *interval) error {
	if node := g.Nodes[in.choices[0].Parent]; node.Leaf != nil {
		x := scope[node.First]
		var costs [][]Cost
		for _, choice := range in.choices {
			costs = append(costs, g.Nodes[choice.Parent].Leaf.Costs(l.size(x)))
		}
		return l.addPair(in.id, x, func(choice, a int) Cost { return costs[choice][a] })
	}
	var parts []*interval
	needs := map[*interval][]int32{}
	for choice, s := range in.choices {
		l.unary[in.id][choice] = filter.Add(l.unary[in.id][choice], s.Cost)
		for _, node := range [...]int32{s.Left, s.Right} {
			if node == filter.Nothing {
				continue
			}
			part := intervalOf(node)
			if needs[part] == nil {
				needs[part], parts = make([]int32, len(in.choices)), append(parts, part)
			}
			needs[part][choice] = node
		}
	}
	for _, part := range parts {
		err := l.addPair(in.id, part.id, func(choice, chosen int) Cost {
			if node := needs[part][choice]; node != filter.Nothing && node != part.choices[chosen].Parent {
				return filter.Infinite
			}
			return 0
		})
		if err != nil {
			return err
		}
	}
	return l.ctx.Err()
}
