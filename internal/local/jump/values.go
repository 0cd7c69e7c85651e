package jump

import (
	"math/bits"

	"github.com/argogo-solver/argogo/internal/local/network"
)

// drawNanos is the cost of a random choice and of what goes with it.
const drawNanos = 12

func (s *Search) oneIn(count int) bool { return s.random.IntN(count) == 0 }

// skewed returns a number below a positive limit. Each order of magnitude is as likely as the next.
func (s *Search) skewed(limit int64) int64 {
	return s.random.Int64N(min(limit, 2<<s.random.IntN(bits.Len64(uint64(limit)))))
}

// between returns a value of the domain near a random one from lo to hi.
func (s *Search) between(d *network.Decision, lo, hi int64) int64 {
	return network.Nearest(d.Domain, lo+s.random.Int64N(hi-lo+1))
}

// cheap returns a random value, of which the cheaper are the likelier.
func (s *Search) cheap(d *network.Decision) int64 {
	const few = 8
	if size := int64(len(d.Cheapest)); s.oneIn(4) {
		return d.Cheapest[s.skewed(size)]
	}
	return d.Cheapest[s.skewed(min(int64(len(d.Cheapest)), few))]
}

// valueFor returns a new value for a decision that grants the wish, or at least comes nearer to it.
func (s *Search) valueFor(d *network.Decision, w network.Wish) (value int64, found bool) {
	now, lo, hi := s.net.Value(d.Cell), d.Domain.Min(), d.Domain.Max()
	s.net.Nanos += drawNanos
	if hi-lo == 1 {
		return lo + hi - now, true
	}
	if !w.Leave {
		if lo, hi = min(max(w.Lo, lo), hi), max(min(w.Hi, hi), lo); lo >= hi {
			value = network.Nearest(d.Domain, lo)
			return value, value != now
		}
	}
	const tries = 4
	for range tries {
		s.net.Nanos += 2 * drawNanos
		if d.Nominal && (w.Leave || s.oneIn(2)) {
			value = s.anyName(d, lo, hi)
		} else {
			value = s.nearQuantity(d, w, lo, hi)
		}
		if value != now && w.Accepts(value) {
			return value, true
		}
	}
	return value, value != now
}

// anyName favours the values that the move has vacated, which makes swaps and rotations, and cheap ones.
func (s *Search) anyName(d *network.Decision, lo, hi int64) int64 {
	if len(s.made) > 0 && s.oneIn(2) {
		vacated := s.made[0].old
		if s.oneIn(3) {
			vacated = s.made[s.random.IntN(len(s.made))].old
		}
		if d.Allows(vacated) {
			return vacated
		}
	}
	if d.Cheapest != nil {
		return s.cheap(d)
	}
	return s.between(d, lo, hi)
}

// nearQuantity mostly returns the nearest value that grants a wish, and else one some way beyond it.
func (s *Search) nearQuantity(d *network.Decision, w network.Wish, lo, hi int64) int64 {
	now := s.net.Value(d.Cell)
	rises := now < lo
	if w.Leave {
		if rises = w.Lo <= lo || w.Hi < hi && s.oneIn(2); rises {
			lo = min(w.Hi+1, hi)
		} else {
			hi = w.Lo - 1
		}
	}
	var beyond int64
	if w.Leave && w.Lo == w.Hi || s.oneIn(5) {
		beyond = s.skewed(hi - lo + 1)
	}
	if rises {
		return network.Nearest(d.Domain, lo+beyond)
	}
	return network.Nearest(d.Domain, hi-beyond)
}
