package jump

import (
	"math"

	"github.com/argogo-solver/argogo/internal/local/network"
)

// edit changes one decision.
type edit struct {
	decision   int
	old, value int64
	// shape is that of the link that the edit begins.
	shape shape
}

// mover builds compound moves.
type mover struct {
	// made is the move under way, planned its next link, and favourite the best next link so far.
	made, planned, favourite []edit
	// A move's energy is its penalty, plus objectiveWeight times what it adds to the objective above floor.
	objectiveWeight float64
	floor           int64
	// base is the objective at the latest commit.
	base int64
	// A decision is tabu until the count of steps reaches its entry of restsUntil.
	restsUntil []int64
	steps      int64
	shapes     bandit
}

// spreadShare is the weight of network.Spread against the objective itself.
const spreadShare = 0.5

func (s *Search) loss() float64 {
	loss := float64(max(s.cost(), s.floor) - max(s.base, s.floor))
	if s.base > s.floor {
		loss += spreadShare * s.net.Spread
	}
	return s.objectiveWeight * loss
}

func (s *Search) energy() float64 { return s.net.Penalty + s.loss() }

// plan finds one link that serves a wish: a new value for a decision, with what keeps its permutation or
// its tour whole. It also returns the step of network.Trace.
func (s *Search) plan(w network.Wish) (step network.Wish, found bool) {
	n := s.net
	s.planned = s.planned[:0]
	if w, step = n.Trace(w); w.Cell == network.None {
		return step, false
	}
	i := n.DecisionOf(w.Cell)
	if driver := n.Decisions[i].Driver; driver != network.None && !s.oneIn(16) {
		// What a tour carries is best changed by changing the tour.
		if w, _ = n.Trace(n.Another(driver)); w.Cell == network.None {
			return step, false
		}
		i = n.DecisionOf(w.Cell)
	}
	d := &n.Decisions[i]
	if s.restsUntil[i] > s.steps {
		return step, false
	}
	value, found := s.valueFor(d, w)
	if !found {
		return step, false
	}
	if d.Tour >= 0 && s.keepsTour(d) {
		return step, s.planTour(&n.Tours[d.Tour], int64(d.Node), value, w.Leave) && len(s.planned) > 0
	}
	return step, s.planShape(d, value)
}

// propose adds a change to the planned link, and reports whether the cell can have the value.
func (s *Search) propose(c network.Cell, value int64) bool {
	s.net.Nanos += drawNanos
	i, old := s.net.DecisionOf(c), s.net.Value(c)
	if old == value || i < 0 || !s.net.Decisions[i].Allows(value) {
		return old == value
	}
	s.planned = append(s.planned, edit{decision: i, old: old, value: value})
	return true
}

func (s *Search) apply(edits []edit) {
	since := s.net.Mark()
	s.set(edits)
	s.follow(since, edits)
}

func (s *Search) set(edits []edit) {
	for _, e := range edits {
		s.net.Set(s.net.Decisions[e.decision].Cell, e.value)
	}
	s.net.Settle()
}

func (s *Search) follow(since network.Mark, edits []edit) {
	s.net.Follow(since, s.net.Decisions[edits[0].decision].Cell)
}

func (s *Search) abandon() {
	s.net.Undo(network.Mark{})
	s.made = s.made[:0]
}

// extend adds to the move the best of some links that serve a wish, or the first that brings its energy down to enough.
func (s *Search) extend(w network.Wish, tries int, enough float64) (step network.Wish, found bool) {
	mark, least := s.net.Mark(), math.Inf(1)
	for misses := 0; tries > 0 && misses < 3; {
		ownStep, planned := s.plan(w)
		if !planned {
			misses++
			continue
		}
		s.apply(s.planned)
		energy := s.energy()
		if tries--; energy <= enough || energy < least && (tries == 0 || s.net.Nanos >= s.deadline) {
			s.made = append(s.made, s.planned...)
			return ownStep, true
		}
		if energy < least {
			least, step, s.favourite, s.planned = energy, ownStep, s.planned, s.favourite
		}
		s.net.Undo(mark)
	}
	if math.IsInf(least, 1) {
		return step, false
	}
	s.apply(s.favourite)
	s.made = append(s.made, s.favourite...)
	return step, true
}

// persist goes on with a step that the move's first link has not achieved, such as to empty a bin.
func (s *Search) persist(step network.Wish) {
	const mostLinks, tries = 16, 4
	for range mostLinks {
		if step.Cell == network.None || s.net.Moved(step.Cell) || s.net.Nanos >= s.deadline {
			return
		}
		if _, found := s.extend(step, tries, math.Inf(-1)); !found {
			return
		}
	}
}

// mend adds a link that repairs a row that the move has hurt, and reports whether it did.
func (s *Search) mend(enough float64) bool {
	const tries = 2
	row := s.net.Hurt()
	if row == network.None || s.net.Nanos >= s.deadline {
		return false
	}
	_, found := s.extend(s.net.Repair(row), tries, enough)
	return found
}

// repair wishes for a random violated row to hold.
func (s *Search) repair() network.Wish {
	return s.net.Repair(s.net.Violated[s.random.IntN(len(s.net.Violated))])
}

// improvement wishes for the objective to fall, by little or much.
func (s *Search) improvement() network.Wish {
	room := max(s.cost()-s.net.Floor(s.net.Objective), 1)
	return network.AtMost(s.net.Objective, s.cost()-1-s.skewed(room))
}

// anyChange wishes for a random decision to change.
func (s *Search) anyChange() network.Wish {
	return s.net.Another(s.net.Decisions[s.random.IntN(len(s.net.Decisions))].Cell)
}
