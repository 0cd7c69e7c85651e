package search

import (
	"github.com/argogo-solver/argogo/internal/lp"
	"github.com/argogo-solver/argogo/internal/search/share"
)

const (
	leastTreeShare, mostTreeShare = 0.02, 24
	// faithful is the fidelity from which a model counts as an integer program.
	faithful = 0.9
	// trustedEffort is what the tree may spend before it must keep pace with the other searches.
	trustedEffort = 3_000_000
)

// treeDelay returns the effort after which the relaxation is built.
func (c *call) treeDelay() (delay int64, worthwhile bool) {
	// Without an objective there is less to gain. Filters mostly do better on more than sums and clauses, and a
	// turn of the tree costs the learning search its place.
	const satisfyingFactor, filtersFirst = 50, 200_000_000
	delay = relaxationEffort * c.compiler.Size()
	switch {
	case c.options.Role == RelaxationRole:
		return 0, true
	case len(c.relaxed.goals) > 0:
		return leastTurn/4 + delay, true
	case c.compiler.IsArithmetic():
		return leastTurn/4 + satisfyingFactor*delay, true
	}
	return filtersFirst + satisfyingFactor*delay, !c.compiler.IsDistinctSums()
}

// treePrior follows from how faithful the relaxation is to the model.
func treePrior(p *lp.Program, role int) share.Prior {
	switch {
	case role == RelaxationRole:
		return share.Prior{Floor: 2, First: mostTreeShare, Ceiling: mostTreeShare}
	case p.Objective != nil && p.Fidelity >= faithful:
		return share.Prior{Floor: 1.5, First: 8, Ceiling: mostTreeShare}
	case p.Objective != nil:
		return share.Prior{Floor: leastTreeShare, First: max(p.Fidelity*p.Fidelity*p.Fidelity, 0.05), Ceiling: 3}
	case p.Fidelity >= faithful:
		return share.Prior{Floor: 0.1, First: 1, Ceiling: 2}
	}
	return share.Prior{Floor: leastTreeShare, First: leastTreeShare, Ceiling: 2}
}

// standing is how far a search has come. Without a solution, lower and best are equal.
type standing struct {
	effort      int64
	lower, best float64
	closed      float64
}

func (c *call) standing() standing {
	now := standing{effort: c.effort(), closed: c.relaxed.tree.Closed()}
	if s := c.stage; s != nil {
		now.lower, now.best = float64(s.lower), float64(s.best)
	}
	return now
}

// pace returns the share of the gap, and of the tree, that each unit of effort has closed since an earlier standing.
func (s standing) pace(earlier standing, withSolutions bool) float64 {
	progress := max(s.closed-earlier.closed, 0)
	if gap := earlier.best - earlier.lower; gap > 0 {
		if progress += (s.lower - earlier.lower) / gap; withSolutions {
			progress += (earlier.best - s.best) / gap
		}
	}
	return progress / float64(max(s.effort-earlier.effort, 1))
}

// treeOutlook judges a turn. It is promising if, at its pace, the search would soon end, and the other searches
// were no quicker before it.
func (c *call) treeOutlook(before standing, rooted bool) share.Outlook {
	r, after := &c.relaxed, c.standing()
	// On a relaxation that is not faithful, the tree's solutions are the work of the engine's own search.
	pace, rival := after.pace(before, r.program.Fidelity >= faithful), before.pace(r.latest, true)
	trusted := r.spent < trustedEffort
	r.latest, r.spent = after, r.spent+after.effort-before.effort
	const horizon = 20
	switch {
	case pace*horizon*float64(after.effort-c.effortBefore) >= 1 && (trusted || pace >= rival):
		return share.Promising
	case rooted || !trusted && c.turns.Arm(treeArm).Share() > 1:
		return share.Unpromising
	}
	return share.Unclear
}
