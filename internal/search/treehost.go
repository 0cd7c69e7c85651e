package search

import (
	"github.com/argogo-solver/argogo/internal/lp"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

// holdSolution must be called while the engine holds a better solution.
func (c *call) holdSolution() {
	r, d := &c.relaxed, c.engine.Domains()
	c.engine.SetGuided(true)
	r.held = r.held[:0]
	for i := 0; r.on && i < d.NumVars(); i++ {
		r.held = append(r.held, d.Min(literals.VarAt(i)))
	}
}

// showIncumbent tells the tree of the best solution, if it is new.
func (c *call) showIncumbent() {
	r := &c.relaxed
	if len(r.held) == 0 || r.observed == c.stats.Solutions {
		return
	}
	r.observed = c.stats.Solutions
	r.tree.Observe(func(column lp.Column) int64 {
		a := literals.Atom{Var: column.Var}
		if column.IsLit {
			a = c.engine.Domains().Meaning(column.Lit)
		}
		var value int64
		if a.Op != literals.IsLit && a.Var.Index() < len(r.held) {
			value = r.held[a.Var.Index()]
		}
		switch {
		case !column.IsLit:
			return value
		case a.Op == literals.IsLit && c.engine.InGuide(column.Lit), a.Op == literals.Ge && value >= a.Value, a.Op == literals.Eq && value == a.Value:
			return 1
		}
		return 0
	})
}

// treeHost is a call as its tree sees it.
type treeHost struct{ c *call }

func (h treeHost) Effort() int64 { return h.c.effort() }

func (h treeHost) Base() []sat.Lit {
	if s := h.c.stage; s != nil {
		return s.current
	}
	return h.c.assumed
}

func (h treeHost) Done() bool {
	h.c.reportProgress()
	h.c.checkConflictLimit()
	if s := h.c.stage; s != nil {
		return !s.open()
	}
	return h.c.result.Values != nil || h.c.err != nil || !h.c.relaxed.on
}

func (h treeHost) Complete(assumptions []sat.Lit, wishes []literals.Atom, conflicts int64) sat.Status {
	c := h.c
	c.followHints(&hinter{solver: c.Solver, wishes: wishes})
	defer c.dropHints()
	switch c.search(assumptions, conflicts) {
	case found:
		if s := c.stage; s != nil {
			s.improve()
		} else {
			c.accept()
		}
		c.showIncumbent()
		return sat.Satisfiable
	case refuted:
		return sat.Unsatisfiable
	case refutedInRange:
		// The tree could never close this node.
		c.relaxed.on = false
	}
	return sat.Unknown
}
