package jump

import (
	"math"

	"github.com/argogo-solver/argogo/internal/local/network"
)

// weighing takes the best of a sample of moves. Where none helps, the violated rows gain weight,
// and so does the objective while it is above its bound.
type weighing struct {
	chosen []edit
	// increment is what a weight gains. It grows by a factor each time, so that old gains fade.
	increment, growth float64
}

const (
	// A step tries this many moves, or a third of them if one helps. After hurryNanos, any that helps will do.
	samples    = 12
	hurryNanos = 20_000
	// chainChance is that of each further link, and uphillChance that of taking the best move when it is a loss.
	chainChance  = 0.5
	uphillChance = 0.02
	// objectiveShare is how fast the objective gains weight, relative to a row.
	objectiveShare = 0.1
)

func (s *Search) startWeighing() {
	s.increment, s.growth = 1, [...]float64{1.02, 1.0002, 1.002, 1.0}[s.turns[byWeights]%4]
}

func (s *Search) resetWeights() {
	for _, row := range s.net.Rows {
		s.net.SetWeight(row, 1)
	}
	s.net.Nanos += drawNanos * int64(len(s.net.Rows))
	s.objectiveWeight = 0.3 / s.typicalLoss
}

func (s *Search) weigh() {
	n := s.net
	s.steps++
	s.floor = s.bound
	least := math.Inf(1)
	for sample, hurry := 0, n.Nanos+hurryNanos; sample < samples && n.Nanos < s.deadline; sample++ {
		if least < 0 && (sample >= samples/3 || n.Nanos > hurry) {
			break
		}
		var w network.Wish
		if len(n.Violated) == 0 || s.cost() > s.bound && s.oneIn(len(n.Violated)+1) {
			w = s.improvement()
		} else {
			w = s.repair()
		}
		step, found := s.extend(w, 1, 0)
		for links := 0; found; links++ {
			if energy := s.energy(); energy < least {
				least, s.chosen = energy, append(s.chosen[:0], s.made...)
			}
			if links == 0 && step.Cell != network.None && !n.Moved(step.Cell) {
				s.persist(step)
			} else {
				found = s.random.Float64() < chainChance && s.mend(min(least, 0)-tiny)
			}
		}
		s.abandon()
	}
	if least > -tiny {
		s.raiseWeights()
	}
	if least < tiny || !math.IsInf(least, 1) && s.random.Float64() < uphillChance {
		s.apply(s.chosen)
		s.made = append(s.made, s.chosen...)
		for _, e := range s.chosen {
			s.restsUntil[e.decision] = s.steps + 2 + s.random.Int64N(3)
		}
		s.commit()
	}
}

// tiny is an energy that may be the error of rounding alone.
const tiny = 1e-7

func (s *Search) raiseWeights() {
	n := s.net
	for _, row := range n.Violated {
		n.SetWeight(row, n.Weight(row)+s.increment)
	}
	n.Nanos += drawNanos * int64(len(n.Violated)+1)
	if s.cost() > s.bound {
		s.objectiveWeight += objectiveShare * s.increment / s.typicalLoss
	}
	const largestIncrement = 1e4
	if s.increment *= s.growth; s.increment > largestIncrement {
		s.scaleWeights(1 / s.increment)
		s.increment = 1
	}
}

// scaleWeights multiplies all weights by a factor, and keeps them from vanishing.
func (s *Search) scaleWeights(factor float64) {
	const lightest = 1e-3
	for _, row := range s.net.Rows {
		s.net.SetWeight(row, max(s.net.Weight(row)*factor, lightest))
	}
	s.objectiveWeight = max(s.objectiveWeight*factor, lightest*lightest/s.typicalLoss)
	s.net.Nanos += drawNanos * int64(len(s.net.Rows))
}
