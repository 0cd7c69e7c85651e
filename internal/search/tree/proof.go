package tree

import (
	"github.com/argogo-solver/argogo/internal/proof"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

// Under a proof, only the engine closes a node, since its analysis justifies the bounds that the relaxation has
// leant on. The proof then joins closed siblings, up to the root.

// proof returns the log, or nil if the tree needs none.
func (t *Tree) proof() *proof.Log {
	if t.guard != sat.True {
		return nil
	}
	return t.Handler.Log()
}

// confirms reports whether the relaxation's refutation of the node in hand counts. If the engine does not
// agree at once, it has learned something, and the node can be tried again.
func (t *Tree) confirms() bool { return t.proof() == nil || !t.relaxation.Enforce(t.path.lits) }

func (t *Tree) proveClosed(n *node) {
	var atoms []literals.Atom
	for at := n; at.parent != nil; at = at.parent {
		atoms = append(atoms, at.atom)
	}
	closed := t.proof().Close(atoms)
	for n = n.parent; n != nil; n, atoms = n.parent, atoms[1:] {
		if n.closedChild == nil {
			n.closedChild = closed
			return
		}
		closed = t.proof().Close(atoms[1:], closed, n.closedChild)
	}
}

// proveRootBound keeps the bound of the relaxation at the root, which is the only one that a proof can claim.
func (t *Tree) proveRootBound() {
	if value, known := t.relaxation.Bound(); t.Program.Objective != nil && t.provenBound.less(bound{value, known}) {
		t.provenBound = bound{value, known}
		t.relaxation.OfferBound(value)
	}
}
