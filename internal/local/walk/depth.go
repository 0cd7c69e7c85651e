package walk

import (
	"math/rand/v2"
	"slices"
)

// On a small tight puzzle, learned clauses prune little and cost much. A depth-first search that copies its bit
// sets, and keeps no reasons, visits some thirty times as many nodes in the same time.

const (
	// maxDiverVars bounds the state that each node copies.
	maxDiverVars = 128
	// The search restarts after so many failures, and each time allows restartGrowth times more.
	firstRestart, restartGrowth = 100, 4
)

// Diver is that search. It only finds solutions: when it has none left, it says nothing.
type Diver struct {
	*narrower
	random *rand.Rand
	// states has the domains at each open choice, one after another.
	states                []valueSet
	choices               []choice
	failures, nextRestart int64
	root                  []valueSet
	done                  bool
	// share is the present node's part of the space. closed is what this run has ruled out, and mostClosed any run.
	share, closed, mostClosed float64
}

// choice is a value that was given to a variable, and is yet to be taken from it.
type choice struct {
	x     int
	value int64
	// rest is the share of the space that the other values have.
	rest float64
}

// NewDiver returns nil if the problem is too large, or its values too spread.
func NewDiver(p *Problem, random *rand.Rand) *Diver {
	n := newNarrower(p)
	if n == nil {
		return nil
	}
	d := &Diver{narrower: n, random: random, nextRestart: firstRestart, share: 1}
	d.done = !n.narrow()
	d.root = slices.Clone(n.domains)
	return d
}

// Done reports whether it has searched everything in vain.
func (d *Diver) Done() bool { return d.done }

// Closed estimates how much of the space it has been through, from 0 to 1.
func (d *Diver) Closed() float64 { return d.mostClosed }

// Value returns the value of a variable in the solution.
func (d *Diver) Value(x int32) int64 { return d.domains[x].min() + d.base }

// Run searches until it has a solution, or has done about the given work, in units of about ten nanoseconds.
func (d *Diver) Run(work int64) (solved bool) {
	for end := d.work + work; !d.done && d.work < end; {
		x := d.pick()
		if x < 0 {
			return true
		}
		own := d.share / float64(d.domains[x].size())
		c := choice{x, d.valueFor(x), d.share - own}
		d.share = own
		d.choices, d.states = append(d.choices, c), append(d.states, d.domains...)
		for ok := d.restrict(x, single(c.value)) && d.narrow(); !ok && !d.done; {
			ok = d.backtrack()
		}
	}
	return false
}

// backtrack takes the other branch of the latest choice, or restarts, and reports whether that is consistent.
func (d *Diver) backtrack() bool {
	last := len(d.choices) - 1
	if d.done = last < 0; d.done {
		return false
	}
	d.closed += d.share
	d.mostClosed = max(d.mostClosed, d.closed)
	if d.failures++; d.failures >= d.nextRestart {
		d.nextRestart, d.choices, d.states = d.nextRestart*restartGrowth, d.choices[:0], d.states[:0]
		d.share, d.closed = 1, 0
		d.reset(d.root)
		return true
	}
	c, at := d.choices[last], last*len(d.domains)
	d.reset(d.states[at:])
	d.choices, d.states, d.share = d.choices[:last], d.states[:at], c.rest
	return d.restrict(c.x, d.domains[c.x].without(single(c.value))) && d.narrow()
}

// pick returns the open variable with the fewest values for the pull of its sums, or -1. A sum pulls harder the
// fewer open variables it has. Weighing it by its failures too only made the search longer.
func (d *Diver) pick() int {
	for i := range d.sums {
		s, open := &d.sums[i], 0
		for _, t := range s.terms {
			open += min(d.domains[t.Var].size()-1, 1)
		}
		s.pull = 1 / float32(max(open, 1))
	}
	best, least := -1, float32(0)
	for x, values := range d.domains {
		if size := values.size(); size > 1 {
			pull := float32(1e-6)
			for _, use := range d.vars[x].rows {
				pull += d.sums[use.row].pull
			}
			if rank := float32(size) / pull; best < 0 || rank < least {
				best, least = x, rank
			}
		}
	}
	d.work += int64(len(d.domains))
	return best
}

func (d *Diver) valueFor(x int) int64 {
	values := d.domains[x]
	for range d.random.IntN(values.size()) {
		values = values.rest()
	}
	return values.min()
}
