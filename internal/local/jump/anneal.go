package jump

import (
	"math"

	"github.com/argogo-solver/argogo/internal/local/network"
)

// annealing keeps a random move unless it is worse by more than a random threshold (simulated annealing).
// Violations are allowed at a price, which is steered so that the search keeps returning to solutions.
type annealing struct {
	// temperature is in units of the objective. It is steered so that the share of the trials that lose and
	// are kept falls from hotShare to coldShare in a round, which needs no knowledge of the objective's scale.
	temperature, hotShare float64
	trials, losses        int
	// astray counts the checks in a row that have found a violation.
	astray int
	// typicalLoss is the size of a move's effect on the objective.
	typicalLoss float64
}

const (
	coldShare       = 0.0005
	trialsPerWeight = 32
	trialsPerHeat   = 256
)

func (s *Search) startAnnealing() {
	s.hotShare = [...]float64{0.08, 0.02, 0.005, 0.02}[s.turns[byAnnealing]%4]
	s.astray, s.temperature = 0, s.typicalLoss/16
}

// measureLosses tries some moves, and sets typicalLoss to the geometric mean of their effects.
func (s *Search) measureLosses() {
	const samples = 32
	var sum, count float64
	for i := 0; i < samples && (i < 2 || s.net.Nanos < s.deadline); i++ {
		w := s.anyChange()
		if i%2 == 0 {
			w = s.improvement()
		}
		if step, found := s.extend(w, 1, 0); found {
			if s.persist(step); s.cost() != s.base {
				sum, count = sum+math.Log(math.Abs(float64(s.cost()-s.base))), count+1
			}
		}
		s.abandon()
	}
	s.typicalLoss = math.Exp(sum / max(count, 1))
}

// anneal makes one trial. Before the first solution, it ignores the objective.
func (s *Search) anneal() {
	n := s.net
	s.steps++
	if s.floor = -network.Far; s.bestCost == unsolved {
		s.floor = network.Far
	}
	n.Nanos += 4 * drawNanos
	if s.trials++; s.trials%trialsPerWeight == 0 {
		s.steerWeights()
	}
	if s.trials%trialsPerHeat == 0 {
		s.steerTemperature()
	}
	threshold := s.temperature * s.objectiveWeight * s.random.ExpFloat64()
	if !s.openTrial(threshold) {
		s.abandon()
		return
	}
	for s.energy() > threshold {
		// A chain that only owes a repair is worth more patience than one that has lost on the objective too.
		goesOn := 0.9
		if s.loss() > threshold {
			goesOn = 0.5
		}
		if s.random.Float64() > goesOn || !s.mend(threshold) {
			s.abandon()
			return
		}
	}
	if s.energy() > tiny {
		s.losses++
	}
	s.commit()
}

// openTrial makes a trial's first link, and reports whether the trial is worth going on with.
func (s *Search) openTrial(threshold float64) bool {
	n := s.net
	var w network.Wish
	switch way := s.random.IntN(8); {
	case way < 3 && len(n.Violated) > 0:
		w = s.repair()
	case way < 5 && s.optimises() && s.cost() > s.floor:
		w = s.improvement()
	default:
		w = s.anyChange()
	}
	step, found := s.plan(w)
	// A link that keeps a permutation whole and costs too much by itself is seldom saved by what follows.
	filters := len(s.planned) > 1 && (len(n.Violated) == 0 || s.bestCost != unsolved && !s.oneIn(4))
	if !found || filters && n.Separable && s.plannedLoss() > threshold {
		return false
	}
	if s.set(s.planned); filters && n.Decisions[s.planned[0].decision].Tour >= 0 && s.loss() > threshold {
		return false
	}
	s.follow(network.Mark{}, s.planned)
	s.made = append(s.made, s.planned...)
	if step.Cell != network.None && s.oneIn(4) {
		s.persist(step)
	}
	return true
}

// plannedLoss returns the loss of the planned link, if the objective is separable.
func (s *Search) plannedLoss() (loss float64) {
	for _, e := range s.planned {
		d := &s.net.Decisions[e.decision]
		loss += d.Cost(e.value) - d.Cost(e.old)
	}
	s.net.Nanos += 4 * int64(len(s.planned))
	return loss * s.objectiveWeight
}

// steerWeights makes the violated rows heavier. The objective gains weight at a solution, and loses it
// ever faster while there is none.
func (s *Search) steerWeights() {
	const growth, decayPerCheck, mostDecay = 0.01, 0.0001, 0.02
	// The weights stay within these factors of the objective's, and that within the second of 1.
	const mostOverObjective, mostDrift = 1e4, 1e3
	n := s.net
	heat, unit := s.temperature*s.objectiveWeight, s.typicalLoss*s.objectiveWeight
	for _, row := range n.Violated {
		if s.bestCost == unsolved {
			n.SetWeight(row, n.Weight(row)+2*growth*heat)
		} else {
			n.SetWeight(row, max(min(n.Weight(row)*(1+growth), mostOverObjective*unit), heat/10))
		}
	}
	n.Nanos += drawNanos * int64(len(n.Violated))
	if len(n.Violated) == 0 {
		s.objectiveWeight, s.astray = s.objectiveWeight*(1+growth), 0
	} else if s.astray++; s.bestCost != unsolved {
		s.objectiveWeight *= 1 - min(decayPerCheck*float64(s.astray), mostDecay)
	}
	if unit > mostDrift || unit < 1/mostDrift {
		s.scaleWeights(1 / unit)
	}
}

func (s *Search) steerTemperature() {
	wanted := trialsPerHeat * s.hotShare * math.Pow(coldShare/s.hotShare, s.progress())
	s.temperature *= 1 + 0.1*max(-1, (wanted-float64(s.losses))/max(wanted, 1))
	if s.bestCost == unsolved {
		// With the objective out of play, its weight takes over the steering, free of the limits below.
		s.objectiveWeight *= s.temperature / s.typicalLoss
		s.temperature = s.typicalLoss
	}
	s.temperature, s.losses = max(s.typicalLoss*1e-4, min(s.temperature, s.typicalLoss*2)), 0
}
