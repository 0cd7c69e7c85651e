package jump

import (
	"math"

	"github.com/argogo-solver/argogo/internal/local/network"
)

// annealing keeps a random move unless it is worse by more than a random threshold (simulated annealing).
// Violations are allowed at a price, which is steered so that the search keeps returning to solutions.
type annealing struct {
	// temperature is in units of the objective. It is steered so that the share of the moves that
	// lose and are kept falls along a schedule, which needs no knowledge of the objective's scale.
	temperature    float64
	trials, losses int
	// typicalLoss is the size of a move's effect on the objective.
	typicalLoss float64
}

const trialsPerSteer = 32
const chainWhileCheap = 0.9
const chainWhileDear = 0.4
const mendTries = 2
const objectiveGrowth = 0.01
const weightGrowth = 0.02
const persistOdds = 4
const hotShare = 0.02
const coldShare = 0.0005
const weightFloor = 0.1

func (s *Search) startAnnealing() {
	s.resetWeights()
	s.temperature = s.typicalLoss / 16
}

// measureLosses tries some moves to set typicalLoss.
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

func (s *Search) anneal() {
	n := s.net
	s.steps++
	s.floor = -network.Far
	n.Nanos += 4 * drawNanos
	if s.trials++; s.trials%trialsPerSteer == 0 {
		s.steerWeights()
	}
	if s.trials%1024 == 0 {
		s.steerTemperature()
	}
	threshold := s.temperature * s.objectiveWeight * s.random.ExpFloat64()
	var w network.Wish
	switch way := s.random.IntN(8); {
	case way < 3 && len(n.Violated) > 0:
		w = s.repair()
	case way < 5:
		w = s.improvement()
	default:
		w = s.anyChange()
	}
	step, found := s.plan(w)
	if !found || s.isHopeless(threshold) {
		return
	}
	s.apply(s.planned)
	s.made = append(s.made, s.planned...)
	if step.Cell != network.None && s.oneIn(persistOdds) {
		s.persist(step)
	}
	for s.energy() > threshold {
		goesOn := chainWhileCheap
		if s.loss() > threshold {
			goesOn = chainWhileDear
		}
		if s.random.Float64() > goesOn || !s.mend(mendTries, threshold) {
			s.abandon()
			return
		}
	}
	if s.energy() > tiny {
		s.losses++
	}
	s.commit()
}

// isHopeless reports whether a planned link that keeps a permutation whole costs too much by itself,
// so that it need not be tried.
func (s *Search) isHopeless(threshold float64) bool {
	if !s.net.Separable || len(s.planned) < 2 || len(s.net.Violated) > 0 {
		return false
	}
	var loss float64
	for _, e := range s.planned {
		d := &s.net.Decisions[e.decision]
		loss += d.Cost(e.value) - d.Cost(e.old)
	}
	s.net.Nanos += 4 * int64(len(s.planned))
	return loss*s.objectiveWeight > threshold
}

func (s *Search) steerWeights() {
	n := s.net
	heaviest := s.objectiveWeight * s.typicalLoss
	if len(n.Violated) == 0 {
		s.objectiveWeight *= 1 + objectiveGrowth
	}
	for _, row := range n.Violated {
		// A row that is always violated must not drown all others.
		const mostOverObjective = 1e4
		weight := min(n.Weight(row)*(1+weightGrowth), mostOverObjective*s.objectiveWeight*s.typicalLoss)
		n.SetWeight(row, max(weight, weightFloor*s.objectiveWeight*s.temperature))
	}
	n.Nanos += drawNanos * int64(len(n.Violated))
	if heaviest > 1e3 {
		s.scaleWeights(1 / heaviest)
	}
}

func (s *Search) steerTemperature() {
	wanted := 1024 * hotShare * math.Pow(coldShare/hotShare, s.progress())
	s.temperature *= 1 + 0.1*max(-1, (wanted-float64(s.losses))/max(wanted, 1))
	s.temperature, s.losses = max(s.typicalLoss*1e-4, min(s.temperature, s.typicalLoss*2)), 0
}
