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
	// astray counts the checks in a row that have found a violation.
	astray int
	// typicalLoss is the size of a move's effect on the objective.
	typicalLoss float64
}

const objectiveDecay = 0.0001
const lostAfter = 100
const lostShare = 4
const mostDecay = 0.02
const seekGrowth = 0.002
const repairWays = 3
const improveWays = 5
const trialsPerSteer = 32
const chainWhileCheap = 0.9
const chainWhileDear = 0.4
const mendTries = 2
const objectiveGrowth = 0.01
const weightGrowth = 0.01
const persistOdds = 4
const hotShare = 0.02
const coldShare = 0.0005
const weightFloor = 0.1

func (s *Search) startAnnealing() {
	s.astray = 0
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
	if s.bestCost == unsolved {
		s.floor = network.Far
	}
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
	case way < repairWays && len(n.Violated) > 0:
		w = s.repair()
	case way < improveWays && s.optimises() && s.cost() > s.floor:
		w = s.improvement()
	default:
		w = s.anyChange()
	}
	step, found := s.plan(w)
	// A link that keeps a permutation whole and costs too much by itself is seldom saved by what follows.
	filters := len(s.planned) > 1 && (len(n.Violated) == 0 || s.bestCost != unsolved && !s.oneIn(4))
	if !found || filters && n.Separable && s.plannedLoss() > threshold {
		return
	}
	s.set(s.planned)
	if filters && s.net.Decisions[s.planned[0].decision].Tour >= 0 && s.loss() > threshold {
		s.abandon()
		return
	}
	s.follow(network.Mark{}, s.planned)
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

func (s *Search) steerWeights() {
	n := s.net
	if s.bestCost == unsolved {
		s.stress()
		return
	}
	heaviest := s.objectiveWeight * s.typicalLoss
	if len(n.Violated) == 0 {
		s.objectiveWeight, s.astray = s.objectiveWeight*(1+objectiveGrowth), 0
	} else {
		s.astray++
		s.objectiveWeight *= 1 - min(objectiveDecay*float64(s.astray), mostDecay)
	}
	for _, row := range n.Violated {
		// A row that is always violated must not drown all others.
		const mostOverObjective = 1e4
		weight := min(n.Weight(row)*(1+weightGrowth), mostOverObjective*s.objectiveWeight*s.typicalLoss)
		n.SetWeight(row, max(weight, weightFloor*s.objectiveWeight*s.temperature))
	}
	n.Nanos += drawNanos * int64(len(n.Violated))
	if s.astray > lostAfter+len(n.Decisions)/lostShare {
		s.returnToBest()
		s.astray = 0
	}
	if heaviest > 1e3 || heaviest < 1e-3 {
		s.scaleWeights(1 / heaviest)
	}
}

// stress makes the violated rows heavier, while there is no solution to weigh them against.
func (s *Search) stress() {
	n := s.net
	for _, row := range n.Violated {
		n.SetWeight(row, n.Weight(row)+seekGrowth*10*s.temperature*s.objectiveWeight)
	}
	n.Nanos += drawNanos * int64(len(n.Violated))
	if heat := s.temperature * s.objectiveWeight; heat > 1e3 {
		s.scaleWeights(1 / heat)
	}
}

func (s *Search) steerTemperature() {
	wanted := 1024 * hotShare * math.Pow(coldShare/hotShare, s.progress())
	s.temperature *= 1 + 0.1*max(-1, (wanted-float64(s.losses))/max(wanted, 1))
	if s.bestCost == unsolved {
		s.objectiveWeight, s.temperature = max(s.objectiveWeight*s.temperature, 1e-3)/s.typicalLoss, s.typicalLoss
	}
	s.temperature, s.losses = max(s.typicalLoss*1e-4, min(s.temperature, s.typicalLoss*2)), 0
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
