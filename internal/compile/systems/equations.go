package systems

import (
	"context"
	"math"
	"slices"

	"github.com/argogo-solver/argogo/explain"
	"github.com/argogo-solver/argogo/handlers"
	"github.com/argogo-solver/argogo/internal/compile/sums"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/lattice"
	"github.com/argogo-solver/argogo/internal/proof"
	"github.com/argogo-solver/argogo/internal/proof/pb"
	"github.com/argogo-solver/argogo/internal/technique"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

// Reformulate adds what follows, for integers alone, from the equations that it has not seen.
func (c *Poster) Reformulate(ctx context.Context) {
	plain, guarded := c.Equations[c.reformulated:], c.Guarded[c.seenGuarded:]
	c.reformulated, c.seenGuarded = len(c.Equations), len(c.Guarded)
	if c.Core.Refuted() || len(plain)+len(guarded) == 0 {
		return
	}
	c.Engine.ToRoot()
	// A proof has no meaning for the multiples of these congruences.
	if c.Uses(technique.Congruences) && c.Proof == nil {
		c.relateRemainders(ctx, plain, guarded)
	}
	if !c.Uses(technique.Lattice) {
		return
	}
	for _, s := range c.smallSystems(plain) {
		if ctx.Err() == nil && c.binds(s) {
			c.restate(s)
		}
	}
}

// system is equations that are connected by their variables.
type system struct {
	vars      []literals.Var
	equations []sums.Equation
}

// smallSystems groups equations, and leaves out the systems that have too many variables to reduce.
func (c *Poster) smallSystems(equations []sums.Equation) []system {
	leader := map[int]int{}
	find := func(i int) int {
		for next, joined := leader[i]; joined; next, joined = leader[i] {
			if further, more := leader[next]; more {
				leader[i] = further
			}
			i = next
		}
		return i
	}
	firstOpen := func(e sums.Equation) int {
		return slices.IndexFunc(e.Terms, func(t explain.Term) bool { return !c.Domains.IsFixed(t.Var) })
	}
	for _, e := range equations {
		first := firstOpen(e)
		for _, t := range e.Terms[first+1:] {
			if !c.Domains.IsFixed(t.Var) {
				if a, b := find(e.Terms[first].Var.Index()), find(t.Var.Index()); a != b {
					leader[b] = a
				}
			}
		}
	}
	var systems []system
	places := map[int]int{}
	for _, e := range equations {
		first := firstOpen(e)
		if first < 0 {
			continue
		}
		root := find(e.Terms[first].Var.Index())
		if _, known := places[root]; !known {
			places[root], systems = len(systems), append(systems, system{})
		}
		s := &systems[places[root]]
		s.equations = append(s.equations, e)
		for _, t := range e.Terms {
			if len(s.vars) <= lattice.MaxVars && !c.Domains.IsFixed(t.Var) && !slices.Contains(s.vars, t.Var&^1) {
				s.vars = append(s.vars, t.Var&^1)
			}
		}
	}
	return slices.DeleteFunc(systems, func(s system) bool { return len(s.vars) > lattice.MaxVars || len(s.equations) < 2 })
}

// restate states the solutions of a system as a lattice, and adds its multiples as variables to
// branch on first, if they have fewer combinations than any choice of the system's own variables.
func (c *Poster) restate(s system) {
	c.Engine.ToRoot()
	lo, hi := make([]int64, len(s.vars)), make([]int64, len(s.vars))
	widths := make([]float64, len(s.vars))
	for i, x := range s.vars {
		lo[i], hi[i] = c.Domains.Min(x), c.Domains.Max(x)
		widths[i] = math.Log2(float64(hi[i] - lo[i] + 1))
	}
	rows, fits := c.rowsOf(s)
	if !fits {
		return
	}
	solutions, outcome := lattice.Solve(rows, lo, hi)
	if outcome == lattice.NoSolution && c.Proof != nil {
		c.refuteModulo(s.equations, largePrime, 2, 3, 5, 7, 11, 13)
	} else if outcome == lattice.NoSolution {
		c.Core.AddClause()
	}
	if outcome != lattice.Solved {
		return
	}
	least, most, bounded := solutions.Ranges()
	if !bounded {
		return
	}
	slices.Sort(widths)
	savedBits, empty := 0.0, false
	for j := range least {
		empty = empty || least[j] > most[j]
		savedBits += widths[j] - math.Log2(float64(most[j]-least[j]+1))
	}
	if !empty && savedBits <= 0 && len(least) > 0 {
		return
	}
	var proved *latticeProof
	if c.Proof != nil {
		if proved = c.proveLattice(s, solutions); proved == nil {
			return
		}
		defer c.Proof.Within(proved.ranges)()
	}
	if empty {
		c.Core.AddClause()
	} else {
		c.postLattice(s.vars, solutions, least, most, proved)
	}
}

func (c *Poster) rowsOf(s system) (rows []lattice.Equation, fits bool) {
	for _, e := range s.equations {
		if !handlers.IsNarrow(c.Domains, e.Terms, e.Total) {
			return nil, false
		}
		row := lattice.Equation{Coefs: make([]int64, len(s.vars)), Total: e.Total}
		for _, t := range e.Terms {
			switch i := slices.Index(s.vars, t.Var&^1); {
			case i < 0:
				row.Total -= t.Coef * c.Domains.Min(t.Var)
			case t.Var.Negated():
				row.Coefs[i] -= t.Coef
			default:
				row.Coefs[i] += t.Coef
			}
		}
		rows = append(rows, row)
	}
	return rows, true
}

func (c *Poster) postLattice(vars []literals.Var, solutions *lattice.Lattice, least, most []int64, proved *latticeProof) {
	c.Applied |= technique.Lattice
	multiples := make([]literals.Var, len(least))
	// The last vectors are the longest, and their multiples the fewest.
	for j := len(multiples) - 1; j >= 0; j-- {
		multiples[j] = c.NewVarFor(model.Range(least[j], most[j]), false, func(*proof.Log) pb.Int { return proved.multiples[j] })
		c.Engine.Prefer(multiples[j], 0)
		c.Engine.BranchEarly(multiples[j])
	}
	for i, x := range vars {
		terms := []explain.Term{sums.Term(1, x)}
		for j, vector := range solutions.Basis {
			if vector[i] != 0 {
				terms = append(terms, sums.Term(-vector[i], multiples[j]))
			}
		}
		if proved != nil {
			c.Proof.Within(proved.links[i])
		}
		c.PostLinear(terms, model.Le, solutions.Origin[i], sat.True)
		c.PostLinear(terms, model.Ge, solutions.Origin[i], sat.True)
	}
}
