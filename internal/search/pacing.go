package search

import (
	"math"
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/search/share"
	"github.com/argogo-solver/argogo/internal/technique"
	"github.com/argogo-solver/argogo/sat"
	"github.com/argogo-solver/argogo/theory/csp"
)

// The learning search runs in spells, counted in conflicts: first on the hints, and then on the model's strategy, on
// the engine's own branching, or on simple rules, whichever is owed the most.

const (
	// sliceConflicts is how often search pauses to report progress.
	sliceConflicts = 200
	alarmConflicts = 5
	hintConflicts  = 50
	ruledSpell     = 100
	ownSpell       = 300
	endless        = sat.Unlimited / 2
)

// The ways to branch, in the order of their first spells.
const (
	byStrategy = iota
	byActivity
	bySimpleRule
)

type pacing struct {
	strategy *strategy
	// obeyed says that the strategy never gives way to the engine's own branching.
	obeyed bool
	ways   *share.Scheduler
	// way is that of the present spell, which has spent and gained so much.
	way                                  int
	spent                                int64
	gain                                 float64
	spells, simpleSpells, strategySpells int64
	// spellEnd is the conflict count at which the next spell starts.
	spellEnd int64
}

func (c *call) startPacing() {
	p := &c.pacing
	*p = pacing{}
	guessed, ruled := false, share.Prior{Floor: 0.3, First: 1, Ceiling: 2}
	if c.options.Strategy != IgnoreStrategy && len(c.model.Strategy.Branchings) > 0 {
		p.strategy, p.obeyed = c.newStrategy(c.model.Strategy.Branchings), c.options.Strategy == FollowStrategy
	} else if inputs := c.compiler.Plan.Inputs; len(inputs) > 0 {
		p.strategy = c.newStrategy([]model.Branching{{Vars: inputs}})
	} else if vars := c.distinctVars(); len(vars) > 0 {
		p.strategy = c.newStrategy([]model.Branching{{Vars: vars, Pick: model.DomWDeg, Split: savedValue}})
		// It is only a guess, which is right at once or not at all.
		guessed, ruled.Floor, ruled.First = true, 0.05, 0.1
	}
	if p.strategy != nil && !p.obeyed {
		p.ways = &share.Scheduler{}
		p.ways.Add(ruled)
		p.ways.Add(share.Prior{Floor: 1, First: 1, Ceiling: 2})
		if !guessed {
			p.ways.Add(share.Prior{Floor: 0.02, First: 0.1, Ceiling: 1})
		}
	}
	if len(c.model.Hints) > 0 {
		c.followHints(c.newHinter(c.model.Hints))
	}
}

// distinctVars returns the variables of the alldifferents, where branching on the smallest domain is worth spells
// of its own: without an objective, and on few enough for each decision to look at all.
func (c *call) distinctVars() (vars []model.Var) {
	const mostMembers = 2000
	if len(c.model.Objectives) > 0 || c.calls > 1 || c.compiler.Applied.Has(technique.Lattice) || !c.uses(technique.SmallestDomain) {
		return nil
	}
	for _, item := range c.compiler.Plan.Items {
		if body, distinct := item.Body.(model.AllDifferent); distinct && item.If == model.True {
			vars = body.AppendVars(vars)
		}
	}
	if len(vars) > mostMembers {
		return nil
	}
	slices.Sort(vars)
	return slices.DeleteFunc(slices.Compact(vars), func(v model.Var) bool {
		d := c.compiler.Plan.Domain(v)
		return d.Fixed() || d.Size() > mostMembers
	})
}

func (c *call) followHints(h *hinter) { c.branchBy(h, hintConflicts) }

// branchBy starts a spell of a brancher ahead of the engine's own.
func (c *call) branchBy(b csp.Brancher, conflicts int64) {
	c.engine.SetBrancher(b)
	c.pacing.spellEnd = c.core.Stats().Conflicts + conflicts
}

func (c *call) dropHints() {
	c.engine.SetBrancher(nil)
	c.pacing.spellEnd = 0
}

// run is sat.Solver.Solve with pauses.
func (c *call) run(assumptions []sat.Lit, budget int64) sat.Status {
	start := c.core.Stats().Conflicts
	for {
		c.trade()
		now, effort := c.core.Stats().Conflicts, c.effort()
		if now >= c.pacing.spellEnd {
			c.nextSpell(len(assumptions))
		}
		status := c.core.Solve(assumptions, min(c.slice(), c.pacing.spellEnd-now, budget-(now-start)))
		c.pacing.spent += c.effort() - effort
		if c.reportProgress(); status == sat.Unknown {
			c.checkConflictLimit()
		}
		if status != sat.Unknown || c.core.Interrupted() || c.core.Stats().Conflicts-start >= budget || c.yields() ||
			c.alarm != 0 && c.effort() >= c.alarm {
			return status
		}
	}
}

// slice returns the conflicts until the next pause, which are few while an alarm is set.
func (c *call) slice() int64 {
	if c.alarm != 0 {
		return alarmConflicts
	}
	return sliceConflicts
}

func (c *call) checkConflictLimit() {
	c.reportToWatch()
	if limit := c.options.ConflictLimit; limit > 0 && c.Stats().Conflicts-c.conflictsBefore >= limit {
		c.core.Interrupt(true)
	}
}

func (c *call) nextSpell(assumed int) {
	p := &c.pacing
	p.spells++
	rule, length := p.strategy, int64(endless)
	switch {
	case p.obeyed:
		length = restartLength(c.model.Strategy.Restart, p.spells)
	case p.ways != nil:
		if p.spent > 0 {
			turn := share.Turn{Spent: p.spent, Gain: p.gain}
			if c.result.Values == nil && p.way == byStrategy {
				turn.Outlook = share.Unclear
			}
			p.ways.Record(p.way, turn)
		}
		switch p.way, p.spent, p.gain, length = p.ways.Next(), 0, 0, ruledSpell; p.way {
		case byActivity:
			rule, length = nil, ownSpell
		case byStrategy:
			// Some strategies need long runs to reach a solution.
			p.strategySpells++
			length *= luby(p.strategySpells)
		case bySimpleRule:
			rule = c.simpleRule(p.simpleSpells)
			p.simpleSpells++
		}
	}
	c.core.Backtrack(assumed)
	c.core.SetRestarts(rule == nil)
	if c.branchBy(nil, length); rule != nil {
		rule.Backtrack(-1)
		c.engine.SetBrancher(rule)
	}
}

// simpleRule returns the nth of some textbook rules on the strategy's variables. Each solves some problems outright.
func (c *call) simpleRule(n int64) *strategy {
	picks := [...]model.VarChoice{model.InputOrder, model.FirstFail, model.Smallest, model.DomWDeg}
	splits := [...]model.ValueChoice{model.MinValueFirst, model.MaxValueFirst, model.RandomValue}
	rules := slices.Clone(c.pacing.strategy.rules)
	for i := range rules {
		rules[i].Pick, rules[i].Split = picks[n%int64(len(picks))], splits[n%int64(len(splits))]
	}
	return c.newStrategy(rules)
}

// pauseStrategy leaves all decisions to the engine until the function that it returns is called.
func (c *call) pauseStrategy() (resume func()) {
	paused := c.pacing
	c.pacing = pacing{}
	return func() {
		c.pacing = paused
		c.pacing.spellEnd = 0
	}
}

// restartLength returns the conflicts that a schedule allows its nth run, counted from 1.
func restartLength(r model.Restart, n int64) int64 {
	const never = sat.Unlimited / 4
	factor := 1.0
	switch r.Kind {
	case model.DefaultRestarts, model.NoRestarts:
		return never
	case model.LinearRestarts:
		factor = float64(n)
	case model.GeometricRestarts:
		factor = math.Pow(max(r.Base, 1), float64(n-1))
	case model.LubyRestarts:
		factor = float64(luby(n))
	}
	return int64(min(factor*float64(max(r.Scale, 1)), never))
}

func luby(n int64) int64 {
	for size := int64(1); ; size = 2*size + 1 {
		if n == size {
			return (size + 1) / 2
		}
		if n < size {
			return luby(n - size/2)
		}
	}
}
