package search

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/compile/linearize"
	"github.com/argogo-solver/argogo/internal/lp"
	"github.com/argogo-solver/argogo/internal/lp/relax"
	"github.com/argogo-solver/argogo/internal/search/share"
	"github.com/argogo-solver/argogo/internal/search/tree"
	"github.com/argogo-solver/argogo/internal/technique"
	"github.com/argogo-solver/argogo/sat"
)

// Branch and cut on the linear relaxation is one of the searches that take turns.

const (
	// workPerEffort is how many entries the simplex touches in one unit of effort.
	workPerEffort = 6
	// relaxationEffort is about what building the relaxation takes for each variable of each constraint.
	relaxationEffort = 4
	// assistingShare is the tree's share from which the learning search solves the relaxation too.
	assistingShare = 4
)

// relaxed is the state of branch and cut within one call, or one stage of it.
type relaxed struct {
	on      bool
	goals   []linearize.Goal
	tree    *tree.Tree
	program *lp.Program
	// spent is the effort of all its turns, and observed the number of solutions that it has been shown.
	spent, observed int64
	// latest is the standing after its latest turn.
	latest standing
	// held has the engine's variables in the best solution.
	held []int64
}

func (c *call) startRelaxed(goals []linearize.Goal) {
	c.relaxed = relaxed{goals: goals, held: c.relaxed.held}
	c.turns.Arm(treeArm).Retire()
	if delay, worthwhile := c.treeDelay(); worthwhile && c.uses(technique.Relaxation) {
		c.relaxed.on = true
		c.turns.Restart(treeArm, share.Prior{Floor: 1, First: 1, Ceiling: 1, Delay: delay})
	}
}

// searchUntil is search that also pauses when the effort reaches the end.
func (c *call) searchUntil(assumptions []sat.Lit, budget, end int64) outcome {
	c.alarm = max(end, 1)
	defer func() { c.alarm = 0 }()
	if r := &c.relaxed; r.on && r.tree != nil && c.turns.Arm(treeArm).Share() >= assistingShare {
		c.lp.Assist(r.tree.Relaxation(), len(assumptions), workPerEffort*(end-c.effort())/2)
		defer c.lp.Assist(nil, 0, 0)
	}
	return c.search(assumptions, budget)
}

// plantTree builds the relaxation, if there is one.
func (c *call) plantTree() {
	r := &c.relaxed
	if c.core.Propagate(nil) == sat.Unsatisfiable || c.core.Interrupted() {
		return
	}
	if r.program = c.compiler.Linearize(r.goals); len(r.program.Rows)+len(r.program.Lazy) == 0 {
		c.turns.Arm(treeArm).Retire()
		r.on = false
		return
	}
	if c.lp == nil {
		c.lp = relax.NewHandler(c.engine)
		c.lp.Noise = c.noise
		c.lp.Prove(c.compiler.Proof)
	}
	r.tree, r.observed = tree.New(tree.Setting{
		Host: treeHost{c}, Engine: c.engine, Handler: c.lp, Program: r.program,
		Disabled: c.options.Disabled, Random: c.random, WorkPerEffort: workPerEffort,
	}), 0
	c.turns.Restart(treeArm, treePrior(r.program, c.options.Role))
}

// forbid keeps for later calls that some assumptions cannot all hold.
func (c *call) forbid(assumed []sat.Lit) {
	clause := make([]sat.Lit, len(assumed))
	for i, l := range assumed {
		clause[i] = l.Not()
	}
	if len(clause) > 0 {
		c.core.AddClause(clause...)
	}
}

// growTree is a turn of the tree.
func (c *call) growTree(end int64) share.Outlook {
	r, start := &c.relaxed, c.effort()
	if r.tree == nil {
		if c.plantTree(); r.tree == nil {
			return share.Unclear
		}
		end = start + int64(c.turns.Arm(treeArm).Share()*float64(relaxationEffort*c.compiler.Size()))
	}
	defer c.pauseStrategy()()
	c.showIncumbent()
	before, rooted := c.standing(), r.tree.Relaxation() != nil
	r.tree.Run(max(end-start, leastTurn))
	switch s := c.stage; {
	case !r.on:
		c.turns.Arm(treeArm).Retire()
	case s != nil && r.tree.Exhausted():
		s.lower = s.best
	case s != nil:
		if bound, known := r.tree.Bound(); known {
			s.lower = max(s.lower, bound)
		}
	case r.tree.Exhausted() && c.result.Values == nil && c.err == nil:
		// The tree does not keep track of which assumptions it needed.
		c.verdict, c.result.Status, c.result.Core = refuted, Infeasible, slices.Clone(c.request.Assume)
		c.forbid(c.assumed)
	}
	return c.treeOutlook(before, rooted)
}
