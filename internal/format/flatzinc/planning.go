package flatzinc

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
)

// planningBuiltins returns the predicates that MiniZinc's standard library has no global for.
func planningBuiltins() map[string]builtin {
	return map[string]builtin{
		"argogo_machine":   {arity: 4, body: machineWithSetups},
		"argogo_routes":    {arity: 5, body: routesOverArcs},
		"argogo_reservoir": {arity: 5, body: reservoir},
	}
}

// machineWithSetups takes the starts, durations and presences, and the rows of set-up times laid end to end, or none.
func machineWithSetups(c *call) model.Body {
	body, cells := model.Machine{Starts: c.variables(0), Durations: c.variables(1), Present: c.lits(2)}, c.integers(3)
	n := len(body.Starts)
	if c.sameLength(0, 1, 2) && len(cells) > 0 && c.require(len(cells) == n*n, "the set-up times must fill a row for each task") {
		body.Setups = slices.Collect(slices.Chunk(cells, n))
	}
	return body
}

// routesOverArcs takes the number of nodes, the two ends and the Boolean of each arc, and whether node 0 is a depot.
func routesOverArcs(c *call) model.Body {
	nodes, from, to, taken := c.integer(0), c.integers(1), c.integers(2), c.lits(3)
	if !c.sameLength(1, 2, 3) || !c.require(nodes >= 0 && nodes <= 2*int64(len(from))+2, "most of the nodes must have an arc") {
		return nil
	}
	body := model.Routes{Nodes: int(nodes), Several: c.integer(4) != 0}
	for i, l := range taken {
		if !c.require(min(from[i], to[i]) >= 0 && max(from[i], to[i]) < nodes, "each arc must join two nodes, which count from 0") {
			return nil
		}
		body.Arcs = append(body.Arcs, model.Arc{From: int32(from[i]), To: int32(to[i]), Lit: l})
	}
	return body
}

func reservoir(c *call) model.Body {
	body := model.Reservoir{Times: c.variables(0), Changes: c.integers(1), Active: c.lits(2), Min: c.integer(3), Max: c.integer(4)}
	c.sameLength(0, 1, 2)
	return body
}
