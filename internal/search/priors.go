package search

import (
	"github.com/argogo-solver/argogo/internal/search/share"
	"github.com/argogo-solver/argogo/internal/technique"
)

// What each kind of search gets before it has earned anything, beside the learning search's share of 1. The tree's
// is in treeshare.go.

const (
	// loadEffort is about what compiling takes for each variable of each constraint.
	loadEffort = 35
	// settlingEffort is what the learning search and the tree get to themselves, since most questions need no more.
	settlingEffort = 3_000_000
)

// setUpEffort is the delay of a search that reads the whole model anew.
func (c *call) setUpEffort() int64 { return settlingEffort + loadEffort*c.compiler.Size() }

// startTurns admits the searches for a first solution. An enumeration needs the engine itself to find it.
func (c *call) startTurns(enumerates bool) {
	for range arms {
		c.turns.Add(share.Prior{}).Retire()
	}
	c.admit(learningArm, share.Prior{Floor: 1, First: 1, Ceiling: 3})
	switch setUp := c.setUpEffort(); {
	case c.uses(technique.Walk) && c.stats.Solutions == 0 && len(c.assumed) == 0 && c.compiler.HasOutline():
		delay := settlingEffort/10 + loadEffort*c.compiler.Size()
		c.admit(walkArm, share.Prior{Floor: 0.05, First: 1, Ceiling: 3, Delay: delay})
		c.admit(depthArm, share.Prior{Floor: 0.2, First: 4, Ceiling: 10, Delay: delay})
	case c.uses(technique.Jump) && !enumerates && !c.obeysStrategy():
		c.admit(jumpArm, c.forRole(share.Prior{Floor: 0.08, First: 1, Ceiling: 1, Delay: setUp, Trial: setUp}))
	}
}

// admitImprovers admits the searches for a better solution.
func (s *stage) admitImprovers() {
	for _, arm := range []int{walkArm, depthArm, jumpArm} {
		s.turns.Arm(arm).Retire()
	}
	if s.obeysStrategy() {
		return
	}
	setUp := s.setUpEffort()
	if s.index > 0 {
		s.jumping = jumping{}
	}
	if s.uses(technique.Jump) {
		delay := max(setUp-(s.effort()-s.effortBefore), 0)
		s.admit(jumpArm, s.forRole(share.Prior{Floor: 0.08, First: 1, Ceiling: 12, Delay: delay, Trial: 3 * setUp}))
	}
	if s.uses(technique.Neighbourhoods) {
		s.admit(neighbourhoodsArm, s.forRole(share.Prior{Floor: 0.7, First: 1.2, Ceiling: 12, Delay: setUp}))
	}
	if s.uses(technique.Cores) && s.options.Role != improvingRole {
		s.admit(coresArm, share.Prior{Floor: 0.02, First: 0.2, Ceiling: 4, Delay: setUp})
	}
}

func (c *call) obeysStrategy() bool {
	return c.options.Strategy == FollowStrategy && len(c.model.Strategy.Branchings) > 0
}

// forRole raises the prior of a search that only finds solutions, on the thread that is there for those.
func (c *call) forRole(p share.Prior) share.Prior {
	const factor = 10
	if c.options.Role == improvingRole {
		p.Floor, p.First, p.Ceiling, p.Delay = factor*p.Floor, factor*p.First, factor*p.Ceiling, p.Delay/factor
	}
	return p
}

func (c *call) admit(arm int, p share.Prior) {
	if c.eager {
		p.Delay = 0
	}
	c.turns.Restart(arm, p)
}
