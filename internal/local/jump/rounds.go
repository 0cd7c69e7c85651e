package jump

// method is a way to decide which moves to keep.
type method uint8

const (
	byAnnealing method = iota
	byWeights
	byLists
	methods
)

// rounds gives the methods turns. Turns grow longer, and faster for a method that improves the solution.
type rounds struct {
	method method
	round  int
	// lengths are in nanoseconds. The present round lasts from the effort opened to closes.
	lengths        [methods]int64
	opened, closes int64
	// costBefore is bestCost when the round opened.
	costBefore int64
}

// progress returns the share of the round that has passed.
func (s *Search) progress() float64 {
	return float64(s.net.Nanos-s.opened) / float64(s.closes-s.opened)
}

func (s *Search) step() {
	if s.net.Nanos >= s.closes || s.costBefore == unsolved && s.bestCost != unsolved {
		s.nextRound()
	}
	switch s.method {
	case byAnnealing:
		s.anneal()
	case byWeights:
		s.weigh()
	default:
		s.relist()
	}
}

const firstRoundNanos = 20_000_000
const firstRoundNanosPerCell = 2_000

func (s *Search) nextRound() {
	n := s.net
	first := int64(firstRoundNanos) + int64(firstRoundNanosPerCell)*int64(n.Size())
	if s.round++; s.bestCost == unsolved {
		s.method, s.lengths[byWeights] = byWeights, first+s.lengths[byWeights]*5/4
	} else if s.costBefore == unsolved || s.round == 1 {
		s.method, s.lengths = byAnnealing, [methods]int64{first, first / 2}
	} else {
		s.passTurn()
	}
	s.measureLosses()
	s.opened, s.closes, s.costBefore = n.Nanos, n.Nanos+s.lengths[s.method], s.bestCost
	if s.method != byWeights {
		s.startAnnealing()
	} else {
		s.startWeighing()
	}
}

// passTurn rewards the method whose round has ended, and hands the best solution to the next.
func (s *Search) passTurn() {
	const longest = 1 << 40
	length := &s.lengths[s.method]
	// Annealing needs ever slower cooling to get further, so its rounds grow even while they fail.
	if s.bestCost < s.costBefore || s.method == byAnnealing {
		*length = min(*length*2, longest)
	} else {
		*length = max(*length/2, s.lengths[byAnnealing]/8)
	}
	s.method = (s.method + 1) % methods
	for i, d := range s.net.Decisions {
		s.net.Set(d.Cell, s.best.value(d.Cell))
		s.restsUntil[i] = 0
	}
	s.net.Settle()
	s.commit()
}
