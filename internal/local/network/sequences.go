package network

import (
	"cmp"

	"github.com/argogo-solver/argogo/internal/model"
)

// nearestRow counts the cells that differ from the closest row of a table.
type nearestRow struct {
	sampler
	cells  []Cell
	rows   [][]int64
	values []int64
	row    []int64
}

// measure, while it samples, passes over the rows that would change a cell that has moved or is fixed.
func (g *nearestRow) measure(n *Network) int64 {
	for i, c := range g.cells {
		g.values[i] = n.Value(c)
	}
	least := len(g.cells) + 1
	for _, row := range g.rows {
		differ, i := 0, 0
		for ; i < len(row) && differ <= least; i++ {
			if row[i] != g.values[i] {
				if differ++; g.on && (n.Moved(g.cells[i]) || !n.hulls[g.cells[i]].holds(row[i])) {
					differ += len(row) + 1
				}
			}
		}
		if n.Nanos += scanNanos * int64(i+1); differ == 0 {
			return 0
		} else if differ < least {
			least, g.seen = differ, 0
		}
		if differ == least && g.takes(n) {
			g.row = row
		}
	}
	return int64(least)
}

func (g *nearestRow) trace(n *Network, w Wish) Wish {
	if w.Accepts(0) && g.draw(n, g) {
		if i := n.search(len(g.row), len(g.row), func(i int) bool { return g.row[i] != g.values[i] }); i >= 0 {
			return Exactly(g.cells[i], g.row[i])
		}
	}
	return noWish
}

// misreadings runs an automaton, and counts the symbols that it must replace to go on toward acceptance.
type misreadings struct {
	sampler
	model.Regular
	cells []Cell
	// toAccept is the least number of symbols that lead from each state to an accepting one.
	toAccept  []int
	at, state int
}

func newMisreadings(c model.Regular, cells []Cell) *misreadings {
	g := &misreadings{Regular: c, cells: cells, toAccept: make([]int, len(c.Next))}
	sources := make([][]int, len(c.Next))
	var reached []int
	for state, row := range c.Next {
		if g.toAccept[state] = len(cells) + len(c.Next); c.Accepting[state] {
			g.toAccept[state], reached = 0, append(reached, state)
		}
		for _, next := range row {
			if next != model.NoState {
				sources[next] = append(sources[next], state)
			}
		}
	}
	for ; len(reached) > 0; reached = reached[1:] {
		for _, state := range sources[reached[0]] {
			if steps := g.toAccept[reached[0]] + 1; steps < g.toAccept[state] {
				g.toAccept[state], reached = steps, append(reached, state)
			}
		}
	}
	return g
}

func (g *misreadings) viable(next, at int) bool {
	return next != model.NoState && g.toAccept[next] < len(g.cells)-at
}

func (g *misreadings) measure(n *Network) (faults int64) {
	state := g.Start
	n.Nanos += linkNanos * int64(len(g.cells))
	for at, c := range g.cells {
		row := g.Next[state]
		if symbol := uint64(n.Value(c) - g.FirstSymbol); symbol < uint64(len(row)) && g.viable(row[symbol], at) {
			state = row[symbol]
			continue
		}
		if faults++; g.takes(n) {
			g.at, g.state = at, state
		}
		for _, next := range row {
			if n.Nanos += scanNanos; g.viable(next, at) {
				state = next
				break
			}
		}
	}
	return faults + bit(!g.Accepting[state])
}

func (g *misreadings) trace(n *Network, w Wish) Wish {
	if !w.Accepts(0) || !g.draw(n, g) {
		return noWish
	}
	row := g.Next[g.state]
	symbol := n.search(len(row), len(row), func(i int) bool { return g.viable(row[i], g.at) })
	if symbol >= 0 && !n.Moved(g.cells[g.at]) && !n.oneIn(3) {
		return Exactly(g.cells[g.at], g.FirstSymbol+int64(symbol))
	}
	// The cause may lie earlier, and mostly not far.
	return n.Another(g.cells[g.at-n.random.IntN(1+n.random.IntN(g.at+1))])
}

// disorder is 1 if one sequence does not come before another.
type disorder struct {
	x, y   []Cell
	strict bool
}

func (g *disorder) firstDifference(n *Network) (at int) {
	for at < min(len(g.x), len(g.y)) && n.Value(g.x[at]) == n.Value(g.y[at]) {
		at++
	}
	n.Nanos += linkNanos * int64(at+1)
	return at
}

func (g *disorder) measure(n *Network) int64 {
	order := cmp.Compare(len(g.x), len(g.y))
	if at := g.firstDifference(n); at < min(len(g.x), len(g.y)) {
		order = cmp.Compare(n.Value(g.x[at]), n.Value(g.y[at]))
	}
	return bit(order > 0 || order == 0 && g.strict)
}

func (g *disorder) trace(n *Network, w Wish) Wish {
	last := min(g.firstDifference(n), len(g.x)-1, len(g.y)-1)
	if last < 0 || !w.Accepts(0) {
		return noWish
	}
	at := min(last, n.random.IntN(2*last+1))
	x, y := g.x[at], g.y[at]
	if n.oneIn(2) {
		return AtMost(x, min(n.Value(x)-1, n.Value(y)))
	}
	return atLeast(y, max(n.Value(y)+1, n.Value(x)))
}

// earlyValues counts the cells that take a value of a chain before the value's forerunner has occurred.
type earlyValues struct {
	sampler
	cells []Cell
	chain []int64
	// places lists the positions of each value in the chain.
	places     map[int64][]int
	occurred   []bool
	at, needed int
}

func (g *earlyValues) measure(n *Network) (faults int64) {
	clear(g.occurred)
	n.Nanos += changeNanos * int64(len(g.cells))
	for at, c := range g.cells {
		places := g.places[n.Value(c)]
		for _, place := range places {
			if place > 0 && !g.occurred[place-1] {
				if faults++; g.takes(n) {
					g.at, g.needed = at, place-1
				}
				break
			}
		}
		for _, place := range places {
			g.occurred[place] = true
		}
	}
	return faults
}

func (g *earlyValues) trace(n *Network, w Wish) Wish {
	if !w.Accepts(0) || !g.draw(n, g) {
		return noWish
	}
	if n.oneIn(2) {
		return n.Another(g.cells[g.at])
	}
	return Exactly(g.cells[n.random.IntN(g.at+1)], g.chain[g.needed])
}
