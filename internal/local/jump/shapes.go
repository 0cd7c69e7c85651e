package jump

import "github.com/argogo-solver/argogo/internal/local/network"

// shape is what else a link changes when it gives a decision a new value.
type shape uint8

const (
	// alone changes nothing else.
	alone shape = iota
	// swap gives the old value to a decision that has the new one.
	swap
	// shiftValues moves the values between the old and the new by one, as when they are positions in a sequence.
	shiftValues
	// shiftSlots and reverseSlots take the variables of an alldifferent as the positions of a sequence.
	shiftSlots
	reverseSlots
	shapes
)

// bandit draws shapes by what each has gained for its cost.
type bandit struct{ gains, costs [shapes]float64 }

// draw returns one of the shapes below a limit.
func (b *bandit) draw(limit shape, uniform float64) shape {
	var rates [shapes]float64
	var sum float64
	for i := range limit {
		rates[i] = (b.gains[i] + 1) / (b.costs[i] + 100)
		sum += rates[i]
	}
	const exploration = 0.02
	uniform *= sum * (1 + exploration*float64(limit))
	for i := range limit {
		if uniform -= rates[i] + exploration*sum; uniform < 0 {
			return i
		}
	}
	return alone
}

// charge adds to a shape's cost. What lies long ago fades.
func (b *bandit) charge(s shape, cost float64) {
	const memory = 100_000
	if b.costs[s] += cost; b.costs[s] > memory {
		b.costs[s], b.gains[s] = b.costs[s]/2, b.gains[s]/2
	}
}

// planShape plans a link that gives a decision a value.
func (s *Search) planShape(d *network.Decision, value int64) bool {
	limit := shapes
	if d.Group == network.None {
		limit = shiftValues
	}
	form, first := alone, len(s.made) == 0
	if first {
		form = s.shapes.draw(limit, s.random.Float64())
		s.net.Nanos += 2 * drawNanos
	} else if d.Group != network.None && !s.oneIn(4) {
		form = swap
	}
	if !s.propose(d.Cell, value) {
		return false
	}
	whole := true
	if d.Group != network.None {
		whole = s.planInGroup(d, value, form)
	} else if form == swap {
		whole = s.planSwap(d, value)
	}
	if s.planned[0].shape = form; first {
		s.shapes.charge(form, float64(len(s.planned)+1))
	}
	return whole
}

// planSwap looks at a few decisions, near and far, for one that has the value.
func (s *Search) planSwap(d *network.Decision, value int64) bool {
	const tries = 8
	all, own := s.net.Decisions, int64(s.planned[0].decision)
	for range tries {
		s.net.Nanos += drawNanos
		count := int64(len(all))
		other := &all[(own+count+(2*s.random.Int64N(2)-1)*s.skewed(count))%count]
		if other.Nominal == d.Nominal && s.net.Value(other.Cell) == value {
			return s.propose(other.Cell, s.net.Value(d.Cell))
		}
	}
	return false
}

// longestShift bounds the number of decisions that one link moves along.
const longestShift = 200

func (s *Search) planInGroup(d *network.Decision, value int64, form shape) bool {
	n, old := s.net, s.net.Value(d.Cell)
	far, holder := n.Holder(d.Group, value)
	near, _ := n.Holder(d.Group, old)
	switch {
	case form == alone || holder == network.None || n.Moved(holder):
		return true
	case form == swap:
		s.propose(holder, old)
		return true
	case form == shiftValues:
		step := direction(value, old)
		for v := value; v != old && holder != network.None; _, holder = n.Holder(d.Group, v) {
			if v += step; len(s.planned) > longestShift || !s.propose(holder, v) {
				return false
			}
		}
		return true
	case near < 0 || max(far-near, near-far) > longestShift:
		return false
	}
	step := int(direction(int64(near), int64(far)))
	for slot := near + step; slot != far+step; slot += step {
		source := slot - step
		if form == reverseSlots {
			source = near + far - slot
		}
		if !s.propose(n.Member(d.Group, slot), n.Value(n.Member(d.Group, source))) {
			return false
		}
	}
	return true
}

func direction(from, to int64) int64 {
	if from < to {
		return 1
	}
	return -1
}
