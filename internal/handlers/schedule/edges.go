package schedule

import (
	"github.com/argogo-solver/argogo/internal/ranking"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/theory/csp"
)

// EdgeFinder returns the overload check and edge finding for a machine, in O(n log n)
// (Vilím, 2004): a job that cannot be done by a set's deadline together with it comes after all of it.
// Backward, it finds the jobs that come first.
func EdgeFinder(jobs []Job, backward bool) csp.Handler {
	n := len(jobs)
	return &edgeFinder{
		timeline: newTimeline(jobs, backward), tree: newThetaTree(n),
		byDeadline: ranking.Identity(n), place: make([]int, n),
	}
}

type edgeFinder struct {
	csp.Eager
	timeline
	tree thetaTree
	// byDeadline lists the jobs by descending latest end.
	byDeadline []ranking.Entry
	// place is each job's place in byEarliest, and among the leaves.
	place []int
}

func (h *edgeFinder) Attach(s *csp.Setup) {
	s.SetPriority(csp.Costly)
	h.watch(s, literals.BoundMoved)
}

func (h *edgeFinder) Propagate(p *csp.Pruner) bool {
	h.plant(p.Domains)
	root := &h.tree[1]
	for _, last := range h.byDeadline {
		s, deadline := h.spans[last.Index], -last.Key
		if s.duration == 0 {
			continue
		}
		if root.end > deadline {
			return h.overload(p, deadline)
		}
		for root.grayEnd > deadline {
			place := h.tree.culprit()
			if root.end > h.byEarliest[place].Key && !h.putLast(p, place, deadline) {
				return false
			}
			h.tree.set(place, absentLeaf())
		}
		h.tree.set(h.place[last.Index], grayLeaf(s))
	}
	return true
}

// plant makes each job that has a duration white.
func (h *edgeFinder) plant(d *literals.Domains) {
	h.measure(d)
	leaves := h.tree.leaves()
	for k, job := range h.byEarliest {
		h.place[job.Index], leaves[k] = k, absentLeaf()
		if s := h.spans[job.Index]; s.duration > 0 {
			leaves[k] = whiteLeaf(s)
		}
		h.byDeadline[k].Key = -h.spans[h.byDeadline[k].Index].latestEnd()
	}
	h.tree.rebuild()
	ranking.Sort(h.byDeadline)
}

// crowd finds the fewest white jobs, those from some place on, that cannot be done by the deadline
// together with extra work. The place is at most last. It returns the place, and when they are done.
func (h *edgeFinder) crowd(last int, extra, deadline int64) (first int, done int64) {
	leaves, work := h.tree.leaves(), extra
	for first = len(h.jobs) - 1; ; first-- {
		work += leaves[first].work
		if done = h.byEarliest[first].Key + work; first <= last && work > 0 && done > deadline {
			return first, done
		}
	}
}

func (h *edgeFinder) overload(p *csp.Pruner, deadline int64) bool {
	first, done := h.crowd(len(h.jobs), 0, deadline)
	why, leaves := p.Why(), h.tree.leaves()
	for k := first; k < len(h.jobs); k++ {
		if leaves[k].work > 0 {
			h.startsFrom(why, h.byEarliest[k].Index, h.byEarliest[first].Key)
			h.endsBy(why, h.byEarliest[k].Index, done-1)
		}
	}
	return p.Fail(why.Reason())
}

// putLast starts the gray job at a place after the white ones. One crowd shows that it comes last, and
// another how long that takes.
func (h *edgeFinder) putLast(p *csp.Pruner, place int, deadline int64) bool {
	job := h.byEarliest[place].Index
	ordering, done := h.crowd(place, h.spans[job].duration, deadline)
	timing, start := h.crowd(len(h.jobs), 0, h.tree[1].end-1)
	why, leaves := p.Why(), h.tree.leaves()
	h.startsFrom(why, job, h.byEarliest[ordering].Key)
	from := min(ordering, timing)
	for k := from; k < len(h.jobs); k++ {
		if k == max(ordering, timing) {
			from = k
		}
		if leaves[k].work > 0 {
			h.startsFrom(why, h.byEarliest[k].Index, h.byEarliest[from].Key)
			h.endsBy(why, h.byEarliest[k].Index, done-1)
		}
	}
	return h.delay(p, job, start, why)
}
