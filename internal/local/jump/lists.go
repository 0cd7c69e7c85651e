package jump

import (
	"github.com/argogo-solver/argogo/internal/local/network"
	"github.com/argogo-solver/argogo/internal/local/serial"
)

// listing searches among the schedules that serial generation makes. A move changes a task's priority
// or another decision, and then all tasks are placed anew.
type listing struct {
	// schedule is nil if the model has no resources.
	schedule *serial.Generator
	// passes counts the moves without and with justification, and wins those that gained.
	passes, wins [2]float64
}

// startSchedule replaces the starts by a greedy schedule, unless the caller gave them or it is no better.
func (s *Search) startSchedule() {
	if s.schedule == nil || len(s.net.Violated) == 0 {
		return
	}
	g := s.schedule
	g.Read()
	given := 0
	for _, t := range g.Tasks {
		if s.given[t.Decision] {
			given++
		}
	}
	if 2*given < len(g.Tasks) {
		g.PreferUrgent()
	}
	g.Forward()
	if s.applySchedule(); s.net.Penalty < 0 {
		s.commit()
	} else {
		s.abandon()
	}
}

// applySchedule sets the generated starts, and returns how much later they are on average.
func (s *Search) applySchedule() (delay float64) {
	for _, t := range s.schedule.Tasks {
		c := s.net.Decisions[t.Decision].Cell
		delay += float64(t.Start - s.net.Value(c))
		s.net.Set(c, t.Start)
	}
	s.net.Settle()
	return delay / float64(len(s.schedule.Tasks))
}

const (
	// delayShare weighs the tasks' mean start against the objective.
	delayShare = 0.3
	// listHeat is the temperature at the start of a round, in typical losses.
	listHeat = 0.02
)

// perturbList changes a mode or another decision, or some priorities.
func (s *Search) perturbList() {
	g := s.schedule
	t := &g.Tasks[s.criticalTask()]
	switch way := s.random.IntN(4); {
	case way < 2 && len(t.Modes) > 0:
		s.extend(s.net.Another(t.Modes[s.random.IntN(len(t.Modes))]), 1, 0)
		g.Read()
	case way == 2 && len(g.Tasks) < len(s.net.Decisions) && s.oneIn(2):
		s.extend(s.anyChange(), 1, 0)
		g.Read()
	case way < 3 && t.Blocker >= 0:
		g.Read()
		t.Priority = g.Tasks[t.Blocker].Priority - 1
	default:
		g.Read()
		for range 1 + s.random.IntN(3) {
			t.Priority += (2*s.random.Int64N(2) - 1) * (1 + s.skewed(min(max(t.Length, 1), 1<<40)*16))
			t = &g.Tasks[s.random.IntN(len(g.Tasks))]
		}
	}
}

func (s *Search) relist() {
	g := s.schedule
	s.steps++
	s.floor = -network.Far
	s.perturbList()
	g.Forward()
	// Justification about doubles the cost of a move.
	justifies, plain, justified := 0, (s.wins[0]+1)/(s.passes[0]+10), (s.wins[1]+1)/(s.passes[1]+10)/2
	if s.random.Float64()*(plain+justified) < justified {
		justifies = 1
		g.Justify()
	}
	// Among schedules of one cost, those that are earlier throughout leave more room to improve.
	energy := s.applySchedule()*delayShare*s.objectiveWeight + s.energy()
	if s.passes[justifies]++; s.energy() < -tiny {
		s.wins[justifies]++
	}
	if energy <= listHeat*(1-s.progress())*s.typicalLoss*s.objectiveWeight*s.random.ExpFloat64() {
		s.commit()
	} else {
		s.abandon()
	}
	if s.steps%8 == 0 {
		s.steerWeights()
	}
}

// criticalTask returns a task that the objective or a violated row waits for, directly or through others.
func (s *Search) criticalTask() int32 {
	g, w := s.schedule, s.improvement()
	if len(s.net.Violated) > 0 {
		w = s.repair()
	}
	w, _ = s.net.Trace(w)
	last := g.TaskOf(w.Cell)
	if last < 0 || s.oneIn(4) {
		return s.random.Int32N(int32(len(g.Tasks)))
	}
	chosen := last
	for length := 1; last >= 0 && length <= len(g.Tasks); last, length = g.Tasks[last].Blocker, length+1 {
		if s.net.Nanos += drawNanos; s.oneIn(length) {
			chosen = last
		}
	}
	return chosen
}
