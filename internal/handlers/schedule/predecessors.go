package schedule

import (
	"math"

	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
	"github.com/argogo-solver/argogo/theory/csp"
)

// Predecessors returns a filter for a machine: a job starts once all those known to come
// before it can be done. Backward, it bounds ends by successors. The literal before[i][j] implies that
// job i ends by the start of job j, and is sat.False where i is j.
//
// Bounds decide those literals, so this does all that detectable precedences do (Vilím, 2004), and also
// uses the orders that search chose.
func Predecessors(jobs []Job, before [][]sat.Lit, backward bool) csp.Handler {
	h := &predecessors{timeline: newTimeline(jobs, backward), ahead: before}
	if !backward {
		h.ahead = make([][]sat.Lit, len(jobs))
		for _, row := range before {
			for j, l := range row {
				h.ahead[j] = append(h.ahead[j], l)
			}
		}
	}
	return h
}

type predecessors struct {
	csp.Eager
	timeline
	// ahead[i][j] says that j comes before i on the timeline.
	ahead [][]sat.Lit
}

func (h *predecessors) Attach(s *csp.Setup) {
	s.SetPriority(csp.Quadratic)
	h.watch(s, literals.MinRaised)
	for _, row := range h.ahead {
		for _, l := range row {
			if !s.IsFalse(l) && !s.IsTrue(l) {
				s.WatchLit(l)
			}
		}
	}
}

func (h *predecessors) Propagate(p *csp.Pruner) bool {
	h.measure(p.Domains)
	for k, job := range h.byEarliest {
		// A predecessor starts earlier, once the pairs have been filtered.
		earlier, ahead := h.byEarliest[:k], h.ahead[job.Index]
		done, first := int64(math.MinInt64), 0
		for place, other := range earlier {
			if p.IsTrue(ahead[other.Index]) {
				if other.Key >= done {
					done, first = other.Key, place
				}
				done += h.spans[other.Index].duration
			}
		}
		if done <= job.Key {
			continue
		}
		why := p.Why()
		for _, other := range earlier[first:] {
			if l := ahead[other.Index]; p.IsTrue(l) && h.spans[other.Index].duration > 0 {
				why.Lit(l)
				h.startsFrom(why, other.Index, earlier[first].Key)
			}
		}
		if !h.delay(p, job.Index, done, why) {
			return false
		}
	}
	return true
}
