package search

import (
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

// hinter decides each hinted value that is still possible, once.
type hinter struct {
	solver *Solver
	wishes []literals.Atom
}

func (s *Solver) newHinter(hints []model.Hint) *hinter {
	h := &hinter{solver: s}
	for _, hint := range hints {
		wish := s.compiler.Atom(model.Atom{Var: hint.Var, Op: model.Eq, Value: hint.Value})
		if wish.Op == literals.IsLit {
			s.core.Prefer(wish.Lit)
		} else {
			s.engine.Prefer(wish.Var, max(-model.MaxValue, min(wish.Value, model.MaxValue)))
		}
		h.wishes = append(h.wishes, wish)
	}
	return h
}

// aimAt makes the next descent head for a solution.
func (c *call) aimAt(values []int64) {
	hints := make([]model.Hint, len(values))
	for v, value := range values {
		hints[v] = model.Hint{Var: model.Var(v), Value: value}
	}
	c.engine.ToRoot()
	c.followHints(c.newHinter(hints))
}

func (h *hinter) Next() sat.Lit {
	d := h.solver.engine.Domains()
	for len(h.wishes) > 0 {
		wish := h.wishes[0]
		h.wishes = h.wishes[1:]
		if isOpen(d, wish) {
			return h.solver.engine.BranchLit(wish)
		}
	}
	return sat.True
}

func (*hinter) Backtrack(int) {}

// isOpen reports whether a literal or an equality is neither true nor false yet.
func isOpen(d *literals.Domains, a literals.Atom) bool {
	if a.Op == literals.IsLit {
		return !d.IsTrue(a.Lit) && !d.IsFalse(a.Lit)
	}
	return !d.IsFixed(a.Var) && d.Contains(a.Var, a.Value)
}
