package filter

import (
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"slices"
)

// ErrTooLarge says that a function needs more steps than it was given.
var ErrTooLarge = errors.New("with it, the network needs more than about 1 GB")

// Machine reads the positions in turn, starting in state 0. Its cheapest run is the function's cost.
type Machine struct {
	// Leaves lists, for each position, the ways to read it.
	Leaves [][]Leaf
	// Next calls step for each move out of a state.
	Next func(position int, state int64, step func(leaf int, to int64, cost Cost))
	// End is the cost of stopping in a state after the last position.
	End func(state int64) Cost
}

// Chain is an unrolled Machine, whose states are numbered from 0 at each position. There is one
// state before the first position and one after the last.
type Chain struct {
	Leaves [][]Leaf
	// Steps lists the moves at each position, ordered by From.
	Steps [][]Step
}

// Step is one move of a Chain.
type Step struct {
	From, Leaf, To int32
	Cost           Cost
}

// Unroll returns the machine's chain, with equivalent states merged and without the steps that cost
// top or more. It fails with ErrTooLarge beyond maxSteps, or with the context's error.
func (m Machine) Unroll(ctx context.Context, top Cost, maxSteps int) (*Chain, error) {
	const statesPerPoll = 64
	c := &Chain{Leaves: m.Leaves, Steps: make([][]Step, len(m.Leaves))}
	states := []int64{0}
	widths := make([]int, len(m.Leaves))
	for position := range m.Leaves {
		widths[position] = len(states)
		var reached []int64
		var from int32
		ids := map[int64]int32{}
		step := func(leaf int, to int64, cost Cost) {
			if cost >= top {
				return
			}
			id, known := ids[to]
			if !known {
				id = int32(len(reached))
				ids[to], reached = id, append(reached, to)
			}
			c.Steps[position] = append(c.Steps[position], Step{from, int32(leaf), id, cost})
		}
		for i, state := range states {
			from = int32(i)
			m.Next(position, state, step)
			if len(c.Steps[position]) > maxSteps {
				return nil, ErrTooLarge
			}
			if i%statesPerPoll == 0 && ctx.Err() != nil {
				return nil, ctx.Err()
			}
		}
		maxSteps -= len(c.Steps[position])
		states = reached
	}
	after := make([]mergedState, len(states))
	for i, state := range states {
		if after[i].cost = m.End(state); i%statesPerPoll == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	for position := len(m.Leaves) - 1; position >= 0; position-- {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		after = c.merge(position, widths[position], after, top)
	}
	return c, nil
}

// mergedState says that a state behaves like another, at an added cost.
type mergedState struct {
	id   int32
	cost Cost
}

// merge renames the states before a position so that those with the same future are one.
func (c *Chain) merge(position, width int, after []mergedState, top Cost) []mergedState {
	before := slices.Repeat([]mergedState{{cost: Infinite}}, width)
	ids := map[string]int32{}
	var kept, moves []Step
	var key []byte
	for steps := c.Steps[position]; len(steps) > 0; {
		from, least := steps[0].From, Infinite
		moves = moves[:0]
		for ; len(steps) > 0 && steps[0].From == from; steps = steps[1:] {
			to := after[steps[0].To]
			if cost := steps[0].Cost + to.cost; cost < top {
				moves = append(moves, Step{int32(len(ids)), steps[0].Leaf, to.id, cost})
				least = min(least, cost)
			}
		}
		if len(moves) == 0 {
			continue
		}
		if position == 0 {
			least = 0 // Nothing before could take the cost.
		}
		slices.SortFunc(moves, func(a, b Step) int {
			return cmp.Or(cmp.Compare(a.Leaf, b.Leaf), cmp.Compare(a.To, b.To), cmp.Compare(a.Cost, b.Cost))
		})
		moves = slices.CompactFunc(moves, func(a, b Step) bool { return a.Leaf == b.Leaf && a.To == b.To })
		key = key[:0]
		for i := range moves {
			moves[i].Cost -= least
			for _, field := range [...]int64{int64(moves[i].Leaf), int64(moves[i].To), moves[i].Cost} {
				key = binary.AppendVarint(key, field)
			}
		}
		id, known := ids[string(key)]
		if !known {
			id = int32(len(ids))
			ids[string(key)], kept = id, append(kept, moves...)
		}
		before[from] = mergedState{id, least}
	}
	c.Steps[position] = kept
	return before
}

// Width returns the number of states before a position, which may be the one past the last.
func (c *Chain) Width(position int) int {
	if position == len(c.Steps) || len(c.Steps[position]) == 0 {
		return 1
	}
	steps := c.Steps[position]
	return int(steps[len(steps)-1].From) + 1
}

// Graph returns the chain as a filtering DAG, with a node for the rest of the runs from each state.
func (c *Chain) Graph() *Graph {
	n := len(c.Steps)
	g := NewGraph(n)
	states := make([]int32, n+1)
	states[n] = Nothing
	for position := range n {
		states[position] = int32(len(g.Nodes))
		for range c.Width(position) {
			g.AddMin(position, n-1)
		}
	}
	g.Root = states[0]
	for position, steps := range c.Steps {
		leaves := int32(len(g.Nodes))
		for i := range c.Leaves[position] {
			g.AddLeaf(position, &c.Leaves[position][i])
		}
		for _, s := range steps {
			g.Sums = append(g.Sums, Sum{states[position] + s.From, leaves + s.Leaf, states[position+1] + s.To, s.Cost})
		}
	}
	return g
}
