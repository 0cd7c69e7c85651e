package nearby

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
)

// Point is a solution and its cost. It is never modified.
type Point struct {
	Values []int64
	Cost   int64
}

// Pool holds the solution whose neighbourhoods are searched, the best one, and a few more at which search has
// come to rest. When gains cease it lets the current one wander: first at the same cost, then uphill.
type Pool struct {
	current, best *Point
	rested        []*Point
	// stalled counts the neighbourhoods since the current solution last improved, and stale since the best did.
	stalled, stale int
	// stuck grows while attempts to wander lead nowhere.
	stuck int
	// usualGain is the size of a recent improvement.
	usualGain float64
}

const (
	poolSize = 6
	// After so many neighbourhoods without a gain, the current solution moves sideways, and later uphill.
	sidewaysAfter, uphillAfter = 3, 25
	// uphillGains is the mean rise, in usual gains.
	uphillGains = 4
)

// Current returns the solution to search around.
func (p *Pool) Current() *Point { return p.current }

// Best returns nil until the first move.
func (p *Pool) Best() *Point { return p.best }

// MoveTo makes a solution the current one.
func (p *Pool) MoveTo(to *Point) {
	if p.best == nil || to.Cost < p.best.Cost {
		p.stale, p.stalled = 0, 0
	}
	if p.current = to; p.best == nil || to.Cost <= p.best.Cost {
		p.best = to
	}
}

// Other returns the values of a good solution other than the current one, or nil.
func (p *Pool) Other(random *rand.Rand) []int64 {
	if len(p.rested) == 0 {
		return nil
	}
	return p.rested[random.IntN(len(p.rested))].Values
}

// Patience is how much longer than at first a neighbourhood should be searched.
func (p *Pool) Patience() float64 { return 1 + math.Sqrt(float64(p.stale))/5 }

// Review takes the gain of a neighbourhood, and says whether to wander from it, and by how much the cost may rise.
func (p *Pool) Review(gain float64, random *rand.Rand) (slack int64, wander bool) {
	if p.stale++; gain > 0 {
		const weight = 0.3
		if p.stalled = 0; p.usualGain == 0 {
			p.usualGain = gain
		}
		p.usualGain = math.Pow(p.usualGain, 1-weight) * math.Pow(gain, weight)
		return 0, false
	}
	if p.stalled++; p.stalled < uphillAfter {
		return 0, p.stalled >= sidewaysAfter && random.IntN(1+p.stuck) == 0
	}
	p.rest()
	reach := max(p.usualGain, 1) * uphillGains
	if float64(p.current.Cost)-float64(p.best.Cost) > reach*random.ExpFloat64() {
		p.current, p.stalled = p.best, p.stalled/2
		return 0, false
	}
	p.stalled = 0
	return int64(min(math.Ceil(reach*random.ExpFloat64()), float64(model.MaxValue/2))), true
}

// Wandered takes note of whether an attempt to wander has led to another solution.
func (p *Pool) Wandered(moved bool) {
	const mostStuck = 10
	if p.stuck = min(p.stuck+1, mostStuck); moved {
		p.stuck /= 3
	}
}

// rest keeps the current solution in place of one of the same cost, or else of the worst.
func (p *Pool) rest() {
	p.rested = slices.DeleteFunc(p.rested, func(q *Point) bool { return q.Cost == p.current.Cost })
	at := slices.IndexFunc(append(slices.Clip(p.rested), p.current), func(q *Point) bool { return q.Cost >= p.current.Cost })
	p.rested = slices.Insert(p.rested, at, p.current)
	p.rested = p.rested[:min(len(p.rested), poolSize)]
}
