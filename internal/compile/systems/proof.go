package systems

import (
	"github.com/argogo-solver/argogo/internal/compile/sums"
	"github.com/argogo-solver/argogo/internal/num/lattice"
	"github.com/argogo-solver/argogo/internal/num/number"
	"github.com/argogo-solver/argogo/internal/proof/justify"
	"github.com/argogo-solver/argogo/internal/proof/pb"
)

// proved returns the proof's rows for equations.
func (c *Poster) proved(equations []sums.Equation) (rows []justify.Equation) {
	for _, e := range equations {
		rows = append(rows, c.Proof.Equation(e.Source, e.Terms, e.Total))
	}
	return rows
}

// latticeProof gives the multiples of a lattice their meaning. Each is a whole combination of the system's
// variables, so all that is said of them is a linear combination of its equations.
type latticeProof struct {
	multiples []pb.Int
	// ranges bounds the multiples, and links has the scope that ties each variable to them.
	ranges *justify.Scope
	links  []*justify.Scope
}

// proveLattice returns nil if the numbers grow too large.
func (c *Poster) proveLattice(s system, solutions *lattice.Lattice) *latticeProof {
	inverse, fits := solutions.Inverse()
	if !fits {
		return nil
	}
	p, proved := c.Proof, &latticeProof{ranges: &justify.Scope{}}
	equations := c.proved(s.equations)
	for _, e := range s.equations {
		equations = append(equations, p.Fixed(e.Terms)...)
	}
	along := func(weights []int64) (sum pb.Sum) {
		for i, x := range s.vars {
			if weights[i] != 0 {
				sum = sum.Plus(weights[i], p.Int(x)).Minus(weights[i] * solutions.Origin[i])
			}
		}
		return sum
	}
	for _, weights := range inverse {
		multiple, fits := p.Total(along(weights))
		if !fits {
			return nil
		}
		if proved.multiples = append(proved.multiples, multiple); p.Parts(multiple) != nil {
			equations = append(equations, justify.Equation(p.Parts(multiple)))
		}
	}
	span := justify.NewSpan(equations)
	derive := func(weights []int64) []*pb.Row {
		sum := along(weights)
		for j, vector := range solutions.Basis {
			var effect number.Int
			for i, w := range weights {
				effect = effect.Sub(number.Of(w).Mul(number.Of(vector[i])))
			}
			sum.Terms = append(sum.Terms, pb.Term{Coef: effect, X: proved.multiples[j]})
		}
		rows, ok := span.Derive(p.Prover, sum)
		fits = fits && ok
		return rows[:]
	}
	for _, dual := range solutions.RoundedDuals() {
		proved.ranges.Rows = append(proved.ranges.Rows, derive(dual)...)
	}
	for i := range s.vars {
		unit := make([]int64, len(s.vars))
		unit[i] = 1
		proved.links = append(proved.links, &justify.Scope{Rows: derive(unit)})
	}
	if !fits {
		return nil
	}
	return proved
}
