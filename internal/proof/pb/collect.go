package pb

import "math"

// Search on a wide integer keeps naming new thresholds. Those that only passing constraints and forgotten
// clauses have named are deleted again, so that neither we nor the checker fill up with them.

// collector finds the thresholds that no constraint has.
type collector struct {
	// holds counts, for each variable, the clauses that Hold has taken. It is negative for one that stays for good.
	holds []int32
	// touched has the thresholds that have been asked for since they were last pinned or let go.
	touched []Lit
	// defined counts the thresholds that have a definition, and nextCollection is the count at which to look.
	defined, nextCollection int
	unused                  []Lit
}

func (f *Formula) touch(l Lit) {
	if f.holds[l.Var()] >= 0 {
		f.touched = append(f.touched, l)
	}
}

func (f *Formula) pinTouched() {
	for _, l := range f.touched {
		f.holds[l.Var()] = math.MinInt32 / 2
	}
	f.touched = f.touched[:0]
}

// BeginPassing starts steps whose literals nobody remembers, except by Hold or in a constraint that is kept.
func (f *Formula) BeginPassing() { f.pinTouched() }

// EndPassing ends such steps.
func (f *Formula) EndPassing() { f.touched = f.touched[:0] }

// Hold derives a clause as Lemma does. It stays, and so do its literals, until it is released.
func (f *Formula) Hold(clause []Lit) ID {
	id := f.Lemma(clause...)
	if id != 0 {
		f.passings = f.passings[:len(f.passings)-1]
		for _, l := range clause {
			f.holds[l.Var()]++
		}
	}
	return id
}

// Release lets a clause pass that Hold or Keep has taken.
func (f *Formula) Release(id ID, clause []Lit) {
	for _, l := range clause {
		f.holds[l.Var()]--
	}
	f.Drop(id)
}

// collect drops the unused thresholds, once there are many. The passing constraints must be deleted with them.
func (f *Formula) collect() {
	const least = 2000
	if f.defined < f.nextCollection+least {
		return
	}
	f.pinTouched()
	for i := range f.ints {
		if n := &f.ints[i]; !n.ordered {
			f.collectIn(n)
		}
	}
	f.nextCollection = f.defined + f.defined/4
}

func (f *Formula) collectIn(n *integer) {
	all, broken := n.thresholds, false
	n.thresholds = all[:0]
	for _, t := range all {
		if f.holds[t.lit.Var()] == 0 {
			f.Drop(t.rows[0])
			f.Drop(t.rows[1])
			f.Drop(t.link)
			f.unused, f.defined, broken = append(f.unused, t.lit), f.defined-1, true
			continue
		}
		if n.thresholds = append(n.thresholds, t); broken {
			f.link(n, len(n.thresholds)-1)
		}
		broken = false
	}
}

// Crowded returns the integers of bits that have a threshold for many of their values. The checker is far quicker
// if those are Ordered.
func (f *Formula) Crowded() map[int]bool {
	const mostValues = 4096
	crowded := map[int]bool{}
	for i, n := range f.ints {
		if size := n.domain.Size(); !n.ordered && n.parts == nil && size <= mostValues && 4*int64(len(n.thresholds)) >= size {
			crowded[i] = true
		}
	}
	return crowded
}
