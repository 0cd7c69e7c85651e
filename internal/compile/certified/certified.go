// Package certified posts global constraints and functions under a proof. It uses the filters that have a
// justification, and posts the rest as the rows by which the proof's formula states them.
package certified

import (
	"github.com/argogo-solver/argogo/internal/compile/function"
	"github.com/argogo-solver/argogo/internal/filter/circuit"
	"github.com/argogo-solver/argogo/internal/filter/schedule"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/proof/justify"
	"github.com/argogo-solver/argogo/internal/proof/opb"
	"github.com/argogo-solver/argogo/internal/proof/pb"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

// Poster ties the formula's flags and auxiliary integers to the engine.
type Poster struct {
	*function.Poster
	// flags is indexed by pb.Lit.Var, and auxiliaries by pb.Int.Index.
	flags       map[int]sat.Lit
	auxiliaries map[int]literals.Var
	binaries    map[sat.Lit]literals.Var
	// enforced has the flags, and their negations, that imply their definitions in the engine.
	enforced map[pb.Lit]bool
}

// Post reports whether the constraint in hand is one of this package's, and then posts it. It leaves to the usual
// poster the bodies whose filters are all justified.
func (c *Poster) Post(given model.Constraint, usual func(model.Body, sat.Lit)) bool {
	scope := c.Proof.Scope()
	parts, isGlobal := scope.Parts.(*opb.Global)
	if !isGlobal {
		return false
	}
	if c.Engine.ToRoot(); c.flags == nil {
		c.flags, c.auxiliaries, c.binaries, c.enforced = map[int]sat.Lit{}, map[int]literals.Var{}, map[sat.Lit]literals.Var{}, map[pb.Lit]bool{}
	}
	guard, rest := c.Lit(given.If), 0
	for _, filtered := range parts.Filtered {
		c.postRows(scope.Rows[rest:filtered[0]])
		rest = filtered[1]
	}
	if c.postRows(scope.Rows[rest:]); given.Iff {
		c.postRows(parts.Negation)
	}
	if parts.Product != nil {
		c.postProduct(parts.Product)
	}
	if c.Core.IsFalse(guard) {
		return true
	}
	if d := parts.Distinct; d != nil {
		leave := c.Proof.Within(&justify.Scope{Rows: d.Rows, Parts: d.Takers})
		c.PostModelAllDifferent(model.Views(d.Vars), guard)
		leave()
	}
	switch b := given.Body.(type) {
	case model.Element, model.Table, model.Extremum, model.Abs:
		usual(b, guard)
	case model.Cumulative:
		c.postProfile(parts.Profile, guard)
	case model.Circuit:
		if parts.Tour != nil {
			c.Engine.Post(circuit.Paths(circuit.Graph{Next: c.Vars(b.Next), First: b.First}), guard)
		}
	case model.Routes:
		c.postSubtours(parts.Tour, guard)
	}
	return true
}

func (c *Poster) postProduct(p *opb.Product) {
	x, y := c.variable(p.X), c.variable(p.Y)
	if x == y && c.Domains.Min(x) < 0 && c.Domains.Max(x) > 0 {
		// Presolve has merged the factors, and the formula lacks the magnitude that the filter of a square needs.
		c.postRows(p.Rows)
	} else if guard := c.allOf(c.conditions(p.If)); !c.Core.IsFalse(guard) {
		c.PostProduct(x, y, c.variable(p.Z), guard)
	}
}

func (c *Poster) postProfile(p *opb.Profile, guard sat.Lit) {
	if p == nil {
		return
	}
	var tasks []schedule.Task
	for _, t := range p.Tasks {
		task := schedule.Task{Start: c.variable(t.Start), Duration: c.variable(t.Duration), Demand: c.variable(t.Demand)}
		if c.Domains.Max(task.Duration) > 0 && c.Domains.Max(task.Demand) > 0 {
			tasks = append(tasks, task)
		}
	}
	if len(tasks) > 1 {
		c.Engine.Post(schedule.TimeTable(tasks, c.variable(p.Capacity)), guard)
	}
}

func (c *Poster) postSubtours(t *opb.Tour, guard sat.Lit) {
	if t == nil {
		return
	}
	network := circuit.Network{Depot: t.Depot}
	for from, node := range t.Nodes {
		c.enforce(node.Visited)
		network.Loops = append(network.Loops, c.enforce(node.Visited.Not()))
		for _, a := range node.Leaving {
			if l := c.literal(a.Lit); a.To != from && !c.Core.IsFalse(l) {
				network.Arcs = append(network.Arcs, circuit.Arc{From: int32(from), To: int32(a.To), Lit: l, Taken: c.binary(l)})
			}
		}
	}
	c.Engine.Post(circuit.Subtours(network), guard)
}
