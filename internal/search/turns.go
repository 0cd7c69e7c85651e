package search

import (
	"github.com/argogo-solver/argogo/internal/search/share"
	"github.com/argogo-solver/argogo/internal/technique"
)

// All kinds of search take turns under one scheduler, on each thread alike. A kind has a prior share of the
// effort, which follows what it earns: better solutions, or progress toward a proof.

// The kinds of search.
const (
	learningArm = iota
	treeArm
	neighbourhoodsArm
	coresArm
	walkArm
	depthArm
	jumpArm
	arms
)

const (
	leastTurn = 20_000
	// turnsPerDoubling sets the length of a turn by the effort so far.
	turnsPerDoubling = 12
	// loadEffort is about what compiling takes for each variable of each constraint.
	loadEffort = 60
	// settlingEffort is what the learning search and the tree get to themselves, since most questions need no more.
	settlingEffort = 3_000_000
)

// effort counts work in units of about ten nanoseconds, but repeatably. The weights are a least-squares fit
// over many kinds of model, and are mostly right within a factor of two.
func (s *Solver) effort() int64 {
	counts := s.core.Stats()
	effort := counts.Conflicts*400 + counts.Decisions*50 + counts.Propagations*4 + s.engine.Work()*6 + s.ownEffort
	if s.lp != nil {
		effort += s.lp.Work / workPerEffort
	}
	return effort
}

// startTurns admits the searches for a first solution. An enumeration needs the engine itself to find it.
func (c *call) startTurns(enumerates bool) {
	for range arms {
		c.turns.Add(share.Prior{}).Retire()
	}
	c.admit(learningArm, share.Prior{Floor: 1, First: 1, Ceiling: 3})
	walkDelay := 300_000 + loadEffort*c.compiler.Size()
	if c.uses(technique.Walk) && c.stats.Solutions == 0 && len(c.assumed) == 0 && c.compiler.HasOutline() {
		c.admit(walkArm, share.Prior{Floor: 0.05, First: 1, Ceiling: 3, Delay: walkDelay})
		c.admit(depthArm, share.Prior{Floor: 0.2, First: 4, Ceiling: 10, Delay: walkDelay})
	} else if c.uses(technique.Jump) && c.options.Strategy != FollowStrategy && !enumerates {
		c.admit(jumpArm, share.Prior{Floor: 0.05, First: 0.5, Ceiling: 1, Delay: settlingEffort + jumpSetUpEffort*c.compiler.Size()})
	}
}

// admitImprovers admits the searches for a better solution.
func (s *stage) admitImprovers() {
	s.turns.Arm(walkArm).Retire()
	s.turns.Arm(depthArm).Retire()
	if s.options.Strategy == FollowStrategy {
		return
	}
	if s.uses(technique.Neighbourhoods) {
		p := share.Prior{Floor: 0.4, First: 1, Ceiling: 8, Delay: settlingEffort + loadEffort*s.compiler.Size()}
		if s.options.Role == neighbourhoodRole {
			p.Floor, p.First, p.Ceiling, p.Delay = 8, 8, 16, 0
		}
		s.admit(neighbourhoodsArm, p)
	}
	if s.index > 0 {
		s.jumping = jumping{}
	}
	if s.uses(technique.Jump) {
		s.admit(jumpArm, share.Prior{Floor: 0.06, First: 0.4, Ceiling: 8, Delay: max(settlingEffort+jumpSetUpEffort*s.compiler.Size()-(s.effort()-s.effortBefore), 0)})
	}
	if s.uses(technique.Cores) {
		s.admit(coresArm, share.Prior{Floor: 0.02, First: 0.2, Ceiling: 4, Delay: settlingEffort + loadEffort*s.compiler.Size()})
	}
}

func (c *call) admit(arm int, p share.Prior) {
	if c.eager {
		p.Delay = 0
	}
	c.turns.Restart(arm, p)
}

// takeTurn runs the search that is owed the most.
func (c *call) takeTurn() {
	arm, s := c.turns.Next(), c.stage
	if c.core.Interrupted() || c.core.Refuted() {
		// That one draws the conclusion.
		arm = learningArm
	}
	var best int64
	start, outlook := c.effort(), share.Unpromising
	if s != nil {
		if best = s.best; arm != neighbourhoodsArm && arm != jumpArm {
			if s.rejoin(); !s.open() {
				return
			}
		}
	}
	switch end := c.effort() + c.turnLength(arm); arm {
	case learningArm:
		c.learn(end)
	case treeArm:
		outlook = c.growTree(end)
	case neighbourhoodsArm:
		s.searchNeighbourhoods(end)
	case coresArm:
		outlook = s.searchCores(end)
	case walkArm, depthArm:
		outlook = c.walk(arm, end)
	case jumpArm:
		outlook = c.jump(end)
	}
	turn := share.Turn{Spent: c.effort() - start, Outlook: outlook}
	if s != nil {
		turn.Gain = float64(best) - float64(s.best)
	}
	c.turns.Record(arm, turn)
	c.reportProgress()
	c.checkConflictLimit()
}

func (c *call) turnLength(arm int) int64 {
	if c.eager {
		return 1
	}
	length := float64(c.effort()-c.effortBefore)/turnsPerDoubling + float64(relaxationEffort*c.compiler.Size())
	if arm == learningArm && c.effort() == c.effortBefore {
		return int64(length) + leastTurn/4
	}
	return max(int64(length*min(3*c.turns.Fraction(c.turns.Arm(arm)), 1)), leastTurn)
}

func (c *call) learn(end int64) {
	if c.stage == nil {
		c.learnTowardFirst(end)
	} else {
		c.stage.learn(end)
	}
}
