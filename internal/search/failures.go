package search

import (
	"github.com/argogo-solver/argogo/internal/base/grow"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

// failures counts, by the index of a variable, the learned clauses that were chiefly about it.
type failures []int64

func (f failures) of(x literals.Var) int64 {
	if x.Index() < len(f) {
		return f[x.Index()]
	}
	return 0
}

// learned sees each clause that the engine learns.
func (c *call) learned(clause []sat.Lit) {
	const effortPerLiteral = 15
	c.ownEffort += effortPerLiteral * int64(len(clause))
	d := c.engine.Domains()
	if a := d.Meaning(clause[0]); a.Op != literals.IsLit {
		c.failures = grow.By(c.failures, d.NumVars()-len(c.failures))
		c.failures[a.Var.Index()]++
	}
	if c.request.Link != nil {
		c.export(clause)
	}
}
