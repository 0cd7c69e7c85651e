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
	// turns counts each method's rounds, and lengths has the length of its next one, in nanoseconds.
	turns, lengths [methods]int64
	// The present round lasts from the effort opened to closes.
	opened, closes int64
	// costBefore is bestCost when the round opened.
	costBefore int64
}

// progress returns the share of the round that has passed.
func (s *Search) progress() float64 {
	return float64(s.net.Nanos-s.opened) / float64(s.closes-s.opened)
}

func (s *Search) step() {
	// Priority lists start every task early, which is of no use at all to some objectives.
	stalls := s.method == byLists && s.bestCost == s.costBefore && s.progress() > 1.0/3
	if s.net.Nanos >= s.closes || stalls || s.costBefore == unsolved && s.bestCost != unsolved {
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

func (s *Search) nextRound() {
	if s.closes == 0 || s.costBefore == unsolved && s.bestCost != unsolved {
		s.firstTurn()
	} else {
		s.passTurn()
	}
	s.measureLosses()
	s.opened, s.closes, s.costBefore = s.net.Nanos, s.net.Nanos+s.lengths[s.method], s.bestCost
	s.resetWeights()
	if s.turns[s.method]++; s.method == byWeights {
		s.startWeighing()
	} else {
		s.startAnnealing()
	}
}

// firstTurn begins the search for a first solution, or that for better ones.
func (s *Search) firstTurn() {
	const smallCells, nanosPerSmallCell, nanosPerCell = 300, 100_000, 2_000
	cells := int64(s.net.Size())
	length := nanosPerSmallCell*min(cells, smallCells) + nanosPerCell*cells
	s.method, s.lengths = byAnnealing, [methods]int64{length, length / 2, length}
	if s.bestCost == unsolved {
		s.method, s.lengths = byWeights, [methods]int64{length, 2 * length, length / 4}
	} else if s.schedule != nil {
		s.method, s.lengths[byLists] = byLists, 3*length
	}
}

// passTurn rewards the method whose round has ended, and hands the best solution to the next.
func (s *Search) passTurn() {
	const longest = 1 << 40
	switch length := &s.lengths[s.method]; {
	case s.bestCost == unsolved:
		*length = min(*length*3/2, longest)
	case s.bestCost < s.costBefore:
		*length = min(*length*5/2, longest)
	case s.method == byAnnealing:
		// Annealing needs ever slower cooling to get further, so its rounds grow even while they fail.
		*length = min(*length*3/2, longest)
	default:
		*length = max(*length/2, s.lengths[byAnnealing]/8)
	}
	if s.method = (s.method + 1) % methods; s.method == byLists && s.schedule == nil {
		s.method = byAnnealing
	}
	if clear(s.restsUntil); s.bestCost != unsolved {
		s.setBest()
		s.commit()
	}
}

// setBest makes a move to the best solution.
func (s *Search) setBest() {
	s.net.Nanos += 2 * int64(len(s.net.Decisions))
	for _, d := range s.net.Decisions {
		s.net.Set(d.Cell, s.best.value(d.Cell))
	}
	s.net.Settle()
}
