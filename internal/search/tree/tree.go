// Package tree is branch and cut on a linear relaxation, with the learning engine as its propagator.
//
// A node is a list of assumptions. Search takes the open node with the least bound and plunges from it.
// It runs in turns beside the engine's own search, and is complete by itself.
package tree

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/argogo-solver/argogo/internal/lp"
	"github.com/argogo-solver/argogo/internal/lp/relax"
	"github.com/argogo-solver/argogo/internal/technique"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
	"github.com/argogo-solver/argogo/theory/csp"
)

// Host is the search that a tree works for.
type Host interface {
	// Base returns the assumptions of the question. Each result implies the earlier ones.
	Base() []sat.Lit
	// Complete runs the engine's own search under assumptions, which tries the wishes first. It takes in a
	// solution if it finds one, and Base then demands a better one.
	Complete(assumptions []sat.Lit, wishes []literals.Atom, conflicts int64) sat.Status
	// Effort counts all work so far, the relaxation's included.
	Effort() int64
	// Done reports whether nothing more is wanted.
	Done() bool
}

// Setting is what a tree works with.
type Setting struct {
	Host    Host
	Engine  *csp.Engine
	Handler *relax.Handler
	Program *lp.Program
	// Disabled switches techniques off.
	Disabled technique.Set
	Random   *rand.Rand
	// WorkPerEffort converts the host's effort to the relaxation's work.
	WorkPerEffort int64
}

// common is shared by a tree and those of its subprograms.
type common struct {
	Setting
	core    *sat.Solver
	domains *literals.Domains
	costs   pseudoCosts
	// incumbent has the best solution's value for each of the program's columns, or is nil.
	incumbent []int64
	solutions int
	// firstWork is the handler's work before this search.
	firstWork   int64
	solvedNodes int64
}

// Tree is a search that can be paused between any two nodes.
type Tree struct {
	*common
	relaxation *relax.Relaxation
	// guard, unless it is sat.True, restricts the tree to a subprogram.
	guard sat.Lit

	open openNodes
	// plunge has the node in hand on top, and below it the siblings on the way there.
	plunge []*node
	path   path
	root   rootState
	// closed is the share of the space that is done, if each branching halves it.
	closed float64
	// reviewed is the cost's maximum when the base was last brought up to date.
	reviewed    int64
	provenBound bound

	upkeep     upkeep
	heuristics heuristics
}

// New returns a tree that has done nothing yet.
func New(s Setting) *Tree {
	c := &common{Setting: s, firstWork: s.Handler.Work, core: s.Engine.Core(), domains: s.Engine.Domains(), costs: newPseudoCosts(len(s.Program.Columns))}
	return c.newTree(sat.True)
}

func (c *common) newTree(guard sat.Lit) *Tree {
	return &Tree{common: c, guard: guard, plunge: []*node{{}}}
}

// Relaxation returns the tree's relaxation once its root has been solved, and nil before.
func (t *Tree) Relaxation() *relax.Relaxation {
	if !t.root.done {
		return nil
	}
	return t.relaxation
}

// Observe takes in a better solution.
func (t *Tree) Observe(valueOf func(lp.Column) int64) {
	t.incumbent, t.solutions = t.incumbent[:0], t.solutions+1
	for _, c := range t.Program.Columns {
		t.incumbent = append(t.incumbent, valueOf(c))
	}
}

// Exhausted reports whether it is proven that the base has no solution.
func (t *Tree) Exhausted() bool { return len(t.plunge) == 0 && len(t.open) == 0 }

// Closed estimates the share of the search that is done, from 0 to 1.
func (t *Tree) Closed() float64 { return t.closed }

// Bound returns a proven least cost of the base's solutions, if there is one. The tree must not be exhausted.
func (t *Tree) Bound() (int64, bool) {
	if t.proof() != nil {
		return t.provenBound.value, t.provenBound.known
	}
	least := bound{value: math.MaxInt64, known: true}
	for _, n := range slices.Concat(t.plunge, t.open[:min(len(t.open), 1)]) {
		if n.bound.less(least) {
			least = n.bound
		}
	}
	return least.value, least.known
}

func (t *Tree) stopped() bool { return t.Exhausted() || t.Host.Done() || t.core.Interrupted() }

func (t *Tree) uses(x technique.Set) bool { return !t.Disabled.Has(x) }

// Run searches for about the given effort.
func (t *Tree) Run(effort int64) {
	t.path.forget()
	for end := t.Host.Effort() + effort; !t.stopped() && t.Host.Effort() < end; {
		// Every step counts for something, so that a turn always ends.
		const stepWork = 500
		t.Handler.Work += stepWork
		switch work := max(end-t.Host.Effort(), minTurn) * t.WorkPerEffort; {
		case t.needsReview():
			t.review()
		case t.runHeuristic():
		case !t.root.done:
			t.workOnRoot(work)
		case len(t.plunge) > 0:
			t.workOnNode(work)
		default:
			t.plunge = append(t.plunge, t.open.pop())
		}
	}
}

// minTurn is the least effort that is worth starting the simplex for.
const minTurn = 20_000

// giveUpBase ends the search, because its base has no solution.
func (t *Tree) giveUpBase() { t.plunge, t.open, t.closed = nil, nil, 1 }
