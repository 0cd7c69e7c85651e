package sat

// Search alternates between a focused mode, which restarts as soon as the glue of new clauses rises
// (Audemard and Simon, 2012), and a stable mode, which restarts on Luby's schedule (Oh, 2015).

const (
	firstModeConflicts = 1000
	stableRestartUnit  = 64
	minRestartGap      = 25
	focusedDecay       = 0.92
	stableDecay        = 0.95
	restartMargin      = 1.1
	rephaseUnit        = 1000
	fastGlueWindow     = 33
	slowGlueWindow     = 10000
)

type schedule struct {
	stable bool
	// manual leaves restarts to the caller.
	manual bool
	// forgetful keeps few learned clauses.
	forgetful                bool
	switches, rephasings     int64
	nextSwitch, nextRephase  int64
	nextReduce, sinceRestart int64
	// slowReductions counts those that were not forgetful.
	slowReductions float64
	// lubyIndex and lubyValue step through Luby's sequence by Knuth's reluctant doubling.
	lubyIndex, lubyValue int64
	samples              float64
	fastGlue, slowGlue   float64
}

func (c *schedule) start() {
	*c = schedule{nextSwitch: firstModeConflicts, nextRephase: rephaseUnit, nextReduce: leastReduceGap, lubyIndex: 1, lubyValue: 1}
}

func (c *schedule) recordGlue(glue int) {
	c.sinceRestart++
	c.samples++
	c.fastGlue += (float64(glue) - c.fastGlue) / min(c.samples, fastGlueWindow)
	c.slowGlue += (float64(glue) - c.slowGlue) / min(c.samples, slowGlueWindow)
}

func (c *schedule) decay() float64 {
	if c.stable {
		return stableDecay
	}
	return focusedDecay
}

func (c *schedule) restartDue() bool {
	switch {
	case c.manual:
		return false
	case c.stable:
		return c.sinceRestart >= stableRestartUnit*c.lubyValue
	}
	return c.sinceRestart >= minRestartGap && c.fastGlue > restartMargin*c.slowGlue
}

// SetRestarts switches the solver's own restarts and rephasing on or off. They start out on.
func (s *Solver) SetRestarts(on bool) { s.schedule.manual = !on }

// Stable reports whether search is in its stable mode.
func (s *Solver) Stable() bool { return s.schedule.stable }

func (s *Solver) restart() {
	c := &s.schedule
	s.stats.Restarts++
	c.sinceRestart = 0
	if c.stable {
		if c.lubyIndex&-c.lubyIndex == c.lubyValue {
			c.lubyIndex, c.lubyValue = c.lubyIndex+1, 1
		} else {
			c.lubyValue *= 2
		}
	}
	s.Backtrack(s.reusableLevel())
}

// reusableLevel returns how many decisions a restart would only repeat (van der Tak et al., 2011).
func (s *Solver) reusableLevel() int {
	level := min(len(s.assumptions), s.Level())
	next := s.order.entries[s.mostActiveVar()].activity
	for level < s.Level() && s.order.entries[s.trail[s.levelStarts[level]].Var()].activity > next {
		level++
	}
	return level
}

// maintain does whatever is due between a propagation and the next decision.
func (s *Solver) maintain() {
	c, conflicts := &s.schedule, s.stats.Conflicts
	if conflicts >= c.nextReduce {
		s.reduce()
	}
	if c.manual {
		return
	}
	if conflicts >= c.nextSwitch {
		c.switches++
		round := c.switches/2 + 1
		c.nextSwitch = conflicts + firstModeConflicts*round*round
		c.stable, c.lubyIndex, c.lubyValue = !c.stable, 1, 1
		s.phases.targetLength = 0
		s.restart()
	}
	if conflicts >= c.nextRephase {
		c.rephasings++
		c.nextRephase = conflicts + rephaseUnit*(c.rephasings+1)
		s.Backtrack(0)
		s.rephase(c.rephasings)
	}
	if c.restartDue() {
		s.restart()
	}
}
