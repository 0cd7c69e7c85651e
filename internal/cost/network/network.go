// Package network raises the lower bound of a cost function network by moving costs.
//
// The cost of an assignment is the bound, plus a unary cost for each variable, plus the cost of each
// function. Projections and extensions move costs between these three and keep every part from going
// negative, so the sum never changes and the bound stays true. Values that reach the cutoff are removed.
package network

import (
	"context"
	"errors"
	"slices"

	"github.com/argogo-solver/argogo/internal/cost/filter"
	"github.com/argogo-solver/argogo/internal/technique"
)

// Cost is an amount of cost.
type Cost = filter.Cost

const infinite = filter.Infinite

// ErrOverflow says that the costs moved through one function no longer fit in a machine word.
var ErrOverflow = errors.New("the costs are too large to be moved without overflow")

// Problem is a network with no negative cost. Its variables and their values count from 0, and the
// directional consistencies move costs towards variable 0.
type Problem struct {
	Constant  Cost
	Unary     [][]Cost
	Binaries  []Binary
	Functions []Function
	// Step divides the cost of every assignment.
	Step Cost
	// Cutoff is the least cost that is not allowed, and at most filter.MaxCost.
	Cutoff Cost
}

// Binary is a table with a row for each value of X. It is never modified.
type Binary struct {
	X, Y  int
	Costs []Cost
}

// Function is a function of distinct variables.
type Function struct {
	Scope  []int
	Filter filter.Filter
}

// Network is a Problem under search. It owns the problem's filters.
type Network struct {
	vars []variable
	// functions has the binary ones first, then large ones in the order of their first variables.
	functions []function
	large     []function
	rules     rules

	bound, cutoff, step Cost
	// prunedAt is the slack at which all unary costs were last checked.
	prunedAt Cost
	// open holds the variables that may still have a choice, in front of the others.
	open []*variable

	trail
	agenda
	// current is the function that moved costs last.
	current *function
	failed  bool
	// everywhere says that binary functions take part in diffusion.
	everywhere bool

	ctx                context.Context
	err                error
	effort, nextPollAt int64
	revisions          int64

	scratch
}

type variable struct {
	// The block holds the unary costs, infinite for removed values.
	block
	id int
	// live lists the values that are left, in front of the others.
	live []int32
	// worst is at least each live value's cost.
	worst Cost
	// support is a value of cost 0, and where possible one with a full support in each function.
	support int32

	arcs []arc
	uses []use
	// degree counts the variable's functions that are not retired, largeDegree those that are not
	// binary, and weight adds up their weights.
	degree, largeDegree int
	weight              int64
	eliminated          bool
	// raisedBy is the function that alone put the variable among the raised, and need not hear of it.
	raisedBy *function
	// claim marks the variable as taken during one search for an existential support.
	claim int64
}

// use is a position in a large function.
type use struct {
	f        *function
	position int
}

type function struct {
	// The block holds the weights, and then the filter's state.
	block
	id      int
	scope   []*variable
	weights [][]Cost
	state   []int64
	filter  filter.Filter
	// table is set for a binary function.
	table []Cost
	// order lists the positions by ascending variable.
	order []int
	// maxWeight is the share of filter.MaxWeights that one position may use.
	maxWeight Cost
	// conflicts is the function's weight in the choice of variables.
	conflicts int64
	// A retired function has nothing more to say: it costs 0 whatever is chosen.
	retired bool
}

// scratch holds buffers that are reused.
type scratch struct {
	// marginals, totals and gaps have room for the largest domain.
	marginals, totals []Cost
	gaps              []gap
	// trial and trialWeights are a copy of one function's block.
	trial        []Cost
	trialWeights [][]Cost
	claim        int64
}

// New returns the network of a problem. Its first propagation must be Start.
func New(p *Problem, consistency technique.Consistency) *Network {
	n := &Network{
		vars: make([]variable, len(p.Unary)), rules: rulesOf(consistency),
		bound: p.Constant, cutoff: p.Cutoff, step: p.Step, prunedAt: infinite,
		functions: make([]function, len(p.Binaries)+len(p.Functions)),
	}
	n.large = n.functions[len(p.Binaries):]
	n.agenda = newAgenda(len(n.vars), len(n.large))
	widest := 0
	for i, costs := range p.Unary {
		x := &n.vars[i]
		x.id, x.costs, x.live = i, slices.Clone(costs), make([]int32, len(costs))
		for a := range x.live {
			x.live[a] = int32(a)
		}
		n.open, widest = append(n.open, x), max(widest, len(costs))
	}
	n.marginals, n.totals, n.gaps = make([]Cost, widest), make([]Cost, widest), make([]gap, widest)
	for i, b := range p.Binaries {
		n.addBinary(&n.functions[i], b)
	}
	byFirstVariable := func(a, b Function) int { return slices.Min(a.Scope) - slices.Min(b.Scope) }
	for i, f := range slices.SortedStableFunc(slices.Values(p.Functions), byFirstVariable) {
		n.addLarge(i, f)
	}
	return n
}

func (n *Network) attach(f *function, scope []int, fl filter.Filter) {
	f.filter, f.conflicts, f.maxWeight = fl, 1, filter.MaxWeights/Cost(len(scope))
	size := 0
	for _, id := range scope {
		f.scope = append(f.scope, &n.vars[id])
		size += len(n.vars[id].costs)
	}
	f.costs = append(make([]Cost, size), fl.State()...)
	f.weights, f.state = f.split(f.costs, nil)
	f.count(1)
}

// split cuts a copy of the function's block into weights and state.
func (f *function) split(block []Cost, weights [][]Cost) ([][]Cost, []int64) {
	for _, x := range f.scope {
		weights, block = append(weights, block[:len(x.costs)]), block[len(x.costs):]
	}
	return weights, block
}

// count adds the function to the degrees of its variables, or takes it out.
func (f *function) count(sign int) {
	for _, x := range f.scope {
		x.degree += sign
		x.weight += int64(sign) * f.conflicts
		if f.table == nil {
			x.largeDegree += sign
		}
	}
}

func (n *Network) addLarge(id int, of Function) {
	f := &n.large[id]
	f.id = id
	n.attach(f, of.Scope, of.Filter)
	for position, x := range f.scope {
		x.uses = append(x.uses, use{f, position})
		f.order = append(f.order, position)
	}
	slices.SortFunc(f.order, func(i, j int) int { return f.scope[i].id - f.scope[j].id })
}

// Bound returns the least cost that an assignment can have.
func (n *Network) Bound() Cost { return (n.bound + n.step - 1) / n.step * n.step }

// Tighten forbids the assignments that cost cutoff or more, until Pop undoes it.
func (n *Network) Tighten(cutoff Cost) {
	// The dearest cost still allowed is a multiple of the step, and all fractions above it are out.
	if cutoff > 0 {
		cutoff = (cutoff-1)/n.step*n.step + 1
	}
	n.cutoff = min(n.cutoff, cutoff)
}

// Slack returns how far the bound is from the cutoff.
func (n *Network) Slack() Cost { return n.cutoff - n.bound }

// Live returns the values that a variable has left, in no order. The slice changes with the network.
func (n *Network) Live(x int) []int32 { return n.vars[x].live }

// Unary returns the cost of each value of a variable, at least filter.Huge for a removed one.
func (n *Network) Unary(x int) []Cost { return n.vars[x].costs }

// Support returns the value of a variable that looks cheapest.
func (n *Network) Support(x int) int32 { return n.vars[x].support }

// Weight returns how many conflicts the functions that bind a variable have had, plus their number.
func (n *Network) Weight(x int) int64 { return n.vars[x].weight }

// IsOpen reports whether a variable has yet to be chosen.
func (n *Network) IsOpen(x int) bool { return n.vars[x].isOpen() }

func (x *variable) isOpen() bool { return len(x.live) > 1 && !x.eliminated }

// Open yields the variables that have yet to be chosen.
func (n *Network) Open(yield func(int) bool) {
	n.dropClosed()
	for _, x := range n.open {
		if !yield(x.id) {
			return
		}
	}
}

func (n *Network) dropClosed() {
	n.effort += int64(len(n.open))
	for i := len(n.open) - 1; i >= 0; i-- {
		if last := len(n.open) - 1; !n.open[i].isOpen() {
			n.open[i], n.open[last] = n.open[last], n.open[i]
			n.open = n.open[:last]
		}
	}
}

// Keep removes the values of a variable that are not wanted.
func (n *Network) Keep(id int, wanted func(value int32) bool) {
	x := &n.vars[id]
	if n.failed || !slices.ContainsFunc(x.live, func(a int32) bool { return !wanted(a) }) {
		return
	}
	n.saveVariable(x)
	raised := false
	for _, a := range x.live {
		if !wanted(a) {
			raised = raised || x.costs[a] == 0
			x.costs[a] = infinite
		}
	}
	n.current = nil
	n.settle(x, raised)
}

// Assignment writes the value of each variable, once none is open.
func (n *Network) Assignment(values []int32) {
	for i := range n.vars {
		values[i] = n.vars[i].live[0]
	}
	for _, c := range slices.Backward(n.eliminations) {
		values[c.x.id] = c.cheapestWith(values[c.y.id])
	}
}

// Effort estimates the steps taken so far. Unlike a clock, it is the same in every run.
func (n *Network) Effort() int64 { return n.effort }

// Revisions counts how often a function was asked to move costs.
func (n *Network) Revisions() int64 { return n.revisions }

// Err returns why the last failure proves nothing: ErrOverflow or the context's error.
func (n *Network) Err() error { return n.err }

func (n *Network) abort(err error) { n.err, n.failed = err, true }

// poll looks at the context about once a millisecond, and reports whether to go on.
func (n *Network) poll() bool {
	const effortBetweenPolls = 1 << 18
	if n.effort >= n.nextPollAt {
		n.nextPollAt = n.effort + effortBetweenPolls
		if err := n.ctx.Err(); err != nil {
			n.abort(err)
		}
	}
	return !n.failed
}
