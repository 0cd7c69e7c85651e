package search

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
	"github.com/argogo-solver/argogo/theory/csp"
)

// keeper states many atoms at once while its guard is assumed. As assumptions of their own they would take a round
// of propagation each.
type keeper struct {
	guard sat.Lit
	atoms []literals.Atom
	// blamed marks the atoms that conflict analysis has come back to.
	blamed []bool
}

// keep returns a keeper of literals and equalities. It returns to the root.
func (c *call) keep(atoms []literals.Atom) *keeper {
	c.engine.ToRoot()
	k := &keeper{guard: c.core.NewDependentVars(1).Lit(), atoms: atoms, blamed: make([]bool, len(atoms))}
	c.engine.Post(k, k.guard)
	c.ownEffort += 2 * int64(len(atoms))
	return k
}

// discard switches a keeper off for good.
func (c *call) discard(k *keeper) {
	c.core.AddClause(k.guard.Not())
	k.atoms, k.blamed = nil, nil
}

// Attach implements csp.Handler.
func (*keeper) Attach(s *csp.Setup) { s.SetPriority(csp.Constant) }

// Propagate implements csp.Handler.
func (k *keeper) Propagate(p *csp.Pruner) bool {
	for i, a := range k.atoms {
		if why := p.Lazy(uint32(i)); a.Op == literals.IsLit && !p.SetLit(a.Lit, why) || a.Op != literals.IsLit && !p.Fix(a.Var, a.Value, why) {
			return false
		}
	}
	return true
}

// Explain implements csp.Handler. The guard is all the reason.
func (k *keeper) Explain(_ *csp.Explainer, _ literals.Atom, payload uint32) { k.blamed[payload] = true }

// guideBy makes a solution from elsewhere guide the engine. Finding it again, unlike copying it, gives values to
// the engine's own variables too. It calls then while the engine holds it.
func (c *call) guideBy(values []int64, assumed []sat.Lit, then func()) {
	defer c.pauseStrategy()()
	// A proof knows nothing of keepers.
	if c.compiler.Proof != nil {
		if c.aimAt(values); c.search(assumed, hintConflicts) == found {
			then()
		}
		return
	}
	var atoms []literals.Atom
	for v, value := range values {
		if !c.compiler.Plan.Domain(model.Var(v)).Fixed() {
			atoms = append(atoms, c.compiler.Atom(model.Atom{Var: model.Var(v), Op: model.Eq, Value: value}))
		}
	}
	k := c.keep(atoms)
	defer c.discard(k)
	if c.search(append(slices.Clone(assumed), k.guard), hintConflicts) == found {
		then()
	}
}
