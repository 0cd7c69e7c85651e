package smt

import (
	"context"
	"time"

	"github.com/argogo-solver/argogo/internal/search"
)

// allowance limits search by its effort, so that the output repeats itself. Time is the last resort, for
// a propagation that moves bounds for ever. Nil sets no limit.
type allowance struct {
	watch search.Watch
	// end is zero if time does not count.
	end time.Time
}

// A glance comes before the longer attempt at a proof. The last allowance is for a search that has no time
// limit, and may have no end.
const (
	glanceEffort, glanceTime = 10_000_000, time.Second
	lastEffort, lastTime     = 1_000_000_000, 30 * time.Second
)

func (s *session) allow(effort int64, limit time.Duration) *allowance {
	a := &allowance{watch: search.Watch{EffortLimit: effort}}
	// Work without a watchdog is not to be given up. On a cluster that would cancel a job, and lose what it has done.
	if s.job.Watchdog != nil {
		a.end = time.Now().Add(limit)
	}
	return a
}

func (a *allowance) solve(ctx context.Context, backend search.Backend, r search.Request) (search.Result, error) {
	if a != nil {
		if r.Watch = &a.watch; !a.end.IsZero() {
			backend = limited{backend, time.Until(a.end)}
		}
	}
	return backend.Solve(ctx, r)
}

func (a *allowance) spent() bool {
	return a != nil && (a.watch.Standing().Effort >= a.watch.EffortLimit || !a.end.IsZero() && time.Now().After(a.end))
}
