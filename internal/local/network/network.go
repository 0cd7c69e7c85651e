// Package network evaluates a model incrementally, for local search.
//
// The model becomes an acyclic network of cells. A cell is a decision or a function of earlier cells
// (an invariant). A row is a cell that must stay within a range, and its violation is its distance from
// that range. A move sets some decisions and recomputes only what changes; then it is committed or undone.
package network

import (
	"math/rand/v2"

	"github.com/argogo-solver/argogo/internal/model"
)

// Cell is an index into the network. A cell's inputs have lower indices.
type Cell int32

// None stands for no cell.
const None Cell = -1

// Far exceeds the magnitude of every value, and leaves room to subtract two of them.
const Far int64 = 1 << 61

type kind uint8

// The kinds up to steps are functions of a weighted sum of their inputs, which is kept in node.sum.
const (
	total   kind = iota // the sum itself
	within              // 1 if it is in lo..hi
	outside             // 1 if it is not
	excess              // its distance from lo..hi
	parity              // its lowest bit
	steps               // it divided by arg, rounded up, and brought into lo..hi

	load     // what the tally in cell arg puts into bin lo
	tally    // spreads its inputs' sizes over loads
	distinct // how many inputs repeat an earlier one
	equal    // 1 if the input is lo
	lookup   // the entry of table arg at the input minus lo
	element  // the input after the first that the first minus lo picks
	maximum
	minimum
	product
	measured // what gadget arg says
	decision
	constant
)

// node is the part of a cell that a move reads and writes.
type node struct {
	value, sum  int64
	lo, hi, arg int64
	// least and most are the range of a row.
	least, most int64
	// weight is the price of one unit of violation, and toll that of being violated at all, in such units.
	weight, toll float64
	outs, ins    span
	// atoms is an index into Network.atoms, or -1.
	atoms int32
	kind  kind
	// direct cells are recomputed at once, since no order of changes can waste work on them.
	direct, row, queued bool
	// moved is set from a change until it is committed or undone.
	moved bool
	// bent cells have an entry of Network.bends.
	bent bool
}

type span struct{ from, to int32 }

// link is an input of a cell or, turned round, an output. term is the input's index in Network.ins.
type link struct {
	cell Cell
	term int32
	coef int64
}

// interval is the integers from lo to hi.
type interval struct{ lo, hi int64 }

func (in interval) holds(v int64) bool { return in.lo <= v && v <= in.hi }

func (in interval) distance(v int64) int64 { return max(in.lo-v, 0) + max(v-in.hi, 0) }

func (in interval) clamp(v int64) int64 { return max(in.lo, min(v, in.hi)) }

// atomTable finds the cell that tests an input for one value, so that a change wakes only two of them.
type atomTable struct {
	first int64
	cells []Cell
}

func (t *atomTable) at(v int64) Cell {
	if i := uint64(v - t.first); i < uint64(len(t.cells)) {
		return t.cells[i]
	}
	return None
}

// Network is a model with a value for each cell.
type Network struct {
	// Decisions are the cells that a move may set.
	Decisions []Decision
	// Objective is the cell to minimise.
	Objective Cell
	// Separable says that the objective is the sum of the decisions' Costs and a constant.
	Separable bool
	// Rows lists the cells that can be violated, and Violated those that were at the latest commit.
	Rows, Violated []Cell
	Tours          []Tour
	Resources      []Resource
	// Penalty is what the weighted violation has gained since the latest commit.
	Penalty float64
	// Spread is the same for the price of filling bins only in part, in units of the objective.
	Spread float64
	// Nanos counts effort in nanoseconds of a typical machine, but repeatably.
	Nanos int64

	nodes     []node
	ins, outs []link
	// hulls bound the cells' values, and offsets are the constants of their sums.
	hulls   []interval
	offsets []int64
	// slopes estimate what the objective gains when a cell gains 1.
	slopes []float64
	bends  []bend
	// cellOf is indexed by the model's variables.
	cellOf   []Cell
	atoms    []atomTable
	tables   [][]int64
	gadgets  []gadget
	tallies  []bins
	counters []counter
	options  []option

	carriers carriers

	journal
	queue []Cell
	// place is each row's index in Violated, or -1.
	place   []int32
	movable [2]termSets
	random  *rand.Rand
}

// Size returns the number of cells.
func (n *Network) Size() int { return len(n.nodes) }

// Links returns the number of inputs of all cells.
func (n *Network) Links() int { return len(n.ins) }

// Value returns a cell's present value.
func (n *Network) Value(c Cell) int64 { return n.nodes[c].value }

// Moved reports whether the move under way has changed the cell.
func (n *Network) Moved(c Cell) bool { return n.nodes[c].moved }

// CellOf returns the cell that holds a variable's value.
func (n *Network) CellOf(v model.Var) Cell { return n.cellOf[v] }

// Violation returns how far a row is from its range.
func (n *Network) Violation(row Cell) int64 {
	c := &n.nodes[row]
	return interval{c.least, c.most}.distance(c.value)
}

// Weight returns a row's weight.
func (n *Network) Weight(row Cell) float64 {
	return n.nodes[row].weight * n.nodes[row].toll / tollShare
}

// SetWeight changes a row's weight, between moves. At equal weights, a typical step costs the same in each row.
func (n *Network) SetWeight(row Cell, weight float64) {
	n.nodes[row].weight = weight * tollShare / n.nodes[row].toll
}

// Slope estimates what the objective gains when the cell gains 1.
func (n *Network) Slope(c Cell) float64 { return n.slopes[c] }

// Floor returns a lower bound on a cell.
func (n *Network) Floor(c Cell) int64 { return n.hulls[c].lo }

func (n *Network) inputs(c Cell) []link { return n.ins[n.nodes[c].ins.from:n.nodes[c].ins.to] }

func (n *Network) outputs(c Cell) []link { return n.outs[n.nodes[c].outs.from:n.nodes[c].outs.to] }

// Fixed reports whether a cell can have only one value.
func (n *Network) Fixed(c Cell) bool { return n.hulls[c].lo == n.hulls[c].hi }
