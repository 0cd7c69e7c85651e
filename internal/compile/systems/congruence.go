package systems

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/compile/sums"
	"github.com/argogo-solver/argogo/internal/num/lattice"
	"github.com/argogo-solver/argogo/internal/technique"
)

// CheckCongruences refutes the model if its unconditional equations contradict each other over the
// rationals, in parity or modulo 3. It costs about as much as loading, so search calls it once a
// problem has proved hard. It returns to the root.
func (c *Poster) CheckCongruences() {
	if !c.Uses(technique.Congruences) || len(c.Equations) < 2 || len(c.Equations) == c.checked {
		return
	}
	c.checked = len(c.Equations)
	c.Engine.ToRoot()
	c.refuteModulo(c.Equations, largePrime, 2, 3)
}

const largePrime = 1<<31 - 1

func (c *Poster) modulo(e sums.Equation, prime int64) lattice.Sparse {
	row := lattice.Sparse{Coefs: make(map[int]int64, len(e.Terms)), Total: e.Total % prime}
	for _, t := range e.Terms {
		switch coef := t.Coef % prime; {
		case c.Domains.IsFixed(t.Var):
			row.Total = (row.Total - coef*(c.Domains.Min(t.Var)%prime)) % prime
		case t.Var.Negated():
			row.Coefs[t.Var.Index()] -= coef
		default:
			row.Coefs[t.Var.Index()] += coef
		}
	}
	return row
}

// refuteModulo refutes the model if the equations contradict each other modulo one of the primes.
func (c *Poster) refuteModulo(equations []sums.Equation, primes ...int64) {
	for _, prime := range primes {
		rows := make([]lattice.Sparse, len(equations))
		for i, e := range equations {
			if c.Core.Interrupted() {
				return
			}
			rows[i] = c.modulo(e, prime)
		}
		multipliers := lattice.Contradiction(rows, prime, c.Core.Interrupted)
		if multipliers == nil {
			continue
		}
		if c.Proof != nil {
			var used []sums.Equation
			for i, m := range multipliers {
				if m != 0 {
					used = append(used, equations[i])
				}
			}
			c.Proof.Indivisible(c.proved(used), slices.DeleteFunc(multipliers, func(m int64) bool { return m == 0 }))
		}
		c.Core.AddClause()
		return
	}
}
