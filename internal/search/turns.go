package search

import (
	"github.com/argogo-solver/argogo/internal/search/share"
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
