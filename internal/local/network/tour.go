package network

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
)

// Tour is an unconditional circuit, or a set of routes, stated by successors.
type Tour struct {
	// Next[i] is the successor of the node First+i.
	Next  []Cell
	First int64
	// Group is the alldifferent over Next, whose holders are the predecessors.
	Group Cell
	// Surplus counts the cycles that are too many.
	Surplus Cell
	// Depot says that any number of routes pass through node 0, whose entry of Next means nothing.
	Depot bool
}

// subtours counts the cycles, loops aside, that are too many.
type subtours struct {
	Tour
	// cycle numbers the walk that reached each node.
	cycle []int32
}

func (g *subtours) measure(n *Network) (cycles int64) {
	clear(g.cycle)
	n.Nanos += linkNanos * int64(len(g.Next))
	if g.Depot {
		g.cycle[0] = -1
	}
	for start := range g.Next {
		node, last, walk := uint64(start), uint64(start), int32(start+1)
		for node < uint64(len(g.Next)) && g.cycle[node] == 0 {
			g.cycle[node], last, node = walk, node, uint64(n.Value(g.Next[node])-g.First)
		}
		cycles += bit(node < uint64(len(g.Next)) && g.cycle[node] == walk && node != last)
	}
	return max(cycles-bit(!g.Depot), 0)
}

// trace leads a node into another cycle.
func (g *subtours) trace(n *Network, w Wish) Wish {
	g.measure(n)
	from := n.random.IntN(len(g.Next))
	to := n.search(len(g.Next), len(g.Next), func(i int) bool { return g.cycle[i] != g.cycle[from] })
	if to < 0 || !w.Accepts(0) {
		return noWish
	}
	return Exactly(g.Next[from], g.First+int64(to))
}

func (b *builder) circuit(c model.Circuit) {
	t := Tour{Next: b.cells(c.Next), First: b.number(c.First)}
	for i, next := range t.Next {
		b.demandIn(next, t.First, t.First+int64(len(t.Next))-1)
		if !c.Subcircuit {
			b.forbid(next, t.First+int64(i))
		}
	}
	b.tour(t)
}

// forbid demands that a cell not have a value. A decision just loses it from its domain.
func (b *builder) forbid(c Cell, value int64) {
	if i := b.DecisionOf(c); i >= 0 && !b.soft && b.Decisions[i].Domain.Size() > 2 {
		b.Decisions[i].Domain = b.Decisions[i].Domain.Intersect(model.Range(value, value).Complement())
	} else {
		b.demand(condition{form: single(c), interval: interval{value, value}, not: true})
	}
}

func (b *builder) tour(t Tour) {
	if len(t.Next) == 0 {
		return
	}
	var except model.Domain
	if t.Depot {
		except = model.Range(0, 0)
	}
	t.Group = b.repeats(t.Next, except)
	b.demandZero(t.Group)
	t.Surplus = b.measured(&subtours{t, make([]int32, len(t.Next))}, int64(len(t.Next)), t.Next)
	b.demandZero(t.Surplus)
	if !b.soft && b.nodes[t.Group].kind == distinct {
		b.Tours = append(b.Tours, t)
	}
}

// routes states the degrees as sums. A node's successor is its choice if it has one, and else a sum too.
func (b *builder) routes(c model.Routes, choices []int32) {
	if c.Nodes > len(c.Arcs)+1 {
		b.demandZero(b.constant(1))
		return
	}
	nodes := max(c.Nodes, 0)
	entering, leaving, ends := make([]form, nodes), make([]form, nodes), make([]form, nodes)
	for _, a := range c.Arcs {
		if !c.Admits(a) {
			b.demandZero(b.literal(a.Lit))
			continue
		}
		b.addLiteral(&entering[a.To], 1, a.Lit)
		b.addLiteral(&leaving[a.From], 1, a.Lit)
		b.addLiteral(&ends[a.From], int64(a.To), a.Lit)
	}
	t := Tour{Next: make([]Cell, nodes), Depot: c.Several}
	for node := range t.Next {
		if c.IsDepot(int32(node)) {
			t.Next[node] = b.constant(0)
			continue
		}
		b.demand(condition{form: entering[node], interval: interval{1, 1}})
		b.demand(condition{form: leaving[node], interval: interval{1, 1}})
		if choices != nil {
			t.Next[node] = b.choices[choices[node]]
		} else {
			t.Next[node] = b.clamped(b.total(ends[node]), interval{0, int64(nodes - 1)})
		}
	}
	b.tour(t)
}

// position returns the index at which an element's array, the successors of a circuit, has its fixed result.
func (b *builder) position(item int32) Cell {
	c := b.plan.Items[item].Body.(model.Element)
	next, sought := b.cells(c.Array), b.plan.Domain(c.Result).Min()
	all, key := b.hullOf(next), tableKey{&c.Array[0], len(c.Array)}
	if all.hi-all.lo > tableRoom(len(next)) {
		all = interval{sought, sought}
	}
	if b.positions[key][sought] == 0 {
		b.positions[key] = map[int64]Cell{}
		names := slices.Collect(model.Range(all.lo, all.hi).Union(model.Range(sought, sought)).All)
		for i, cell := range b.loads(next, func(i int) int64 { return int64(i + 1) }, names, false) {
			b.positions[key][names[i]] = cell
		}
	}
	b.stated[item] = true
	ordinal := b.positions[key][sought]
	b.demandIn(ordinal, 1, Far)
	return b.total(form{links(ordinal), b.number(c.First) - 1})
}

// departures makes each arc out of the depot true when no other arc enters its end.
func (b *builder) departures(c model.Routes) {
	entering := make([]form, c.Nodes)
	for _, a := range c.Arcs {
		if c.Admits(a) && a.From != 0 {
			b.addLiteral(&entering[a.To], 1, a.Lit)
		}
	}
	for _, a := range c.Arcs {
		if l := b.plan.Literal(a.Lit); a.From == 0 && b.cellOf[l.Var()] == None {
			b.cellOf[l.Var()] = b.test(condition{form: entering[a.To], not: l.Negated()})
		}
	}
}
