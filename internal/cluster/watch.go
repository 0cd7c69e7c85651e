package cluster

import (
	"context"
	"errors"
	"sync/atomic"
	"time"

	"github.com/argogo-solver/argogo/internal/search"
)

// Pace says when a cube is cut. Cutting loses some of what search has learned, so it waits for demand.
type Pace struct {
	// Glance is how long a cube runs before its worker first looks for idle workers and a new bound.
	Glance time.Duration
	// Turn is how long it runs when no worker is idle. That bounds the work that a crash loses, and
	// the wait of other jobs.
	Turn time.Duration
}

// DefaultPace keeps the cost of a cube at a small share of its time.
func DefaultPace() Pace { return Pace{Glance: 50 * time.Millisecond, Turn: 30 * time.Second} }

const (
	// The pause between glances is the cube's age over glancesPerAge, up to maxGlancePause.
	glancesPerAge  = 25
	maxGlancePause = time.Second
	// maxGlanceRate bounds the glances in a second of all workers together, however many they are.
	maxGlanceRate = 1000
	maxPieces     = 32
	// maxHold is how long enumerated solutions wait before they are sent.
	maxHold = time.Second
)

// watch talks to the server while a backend works on a cube.
type watch struct {
	*session
	started time.Time
	// rival is the incumbent that the backend is out to beat.
	rival search.Solution
	// whole says that the cube cannot be cut.
	whole bool
	// holding says that there are solutions to send.
	holding atomic.Bool
	// pieces is 0 until the cube is to be cut, and then into how many.
	pieces atomic.Int64
}

func (s *session) newWatch() *watch { return &watch{session: s, started: time.Now()} }

// during runs a call, and ends its context when there is something better to do. An enumeration is not
// ended for a cut: it yields when it sees pieces. Until during returns, the call must leave the job alone.
func (w *watch) during(ctx context.Context, call func(context.Context) error) (err error) {
	w.pieces.Store(0)
	calling, stop := context.WithCancel(ctx)
	watched := make(chan error, 1)
	go func() { watched <- w.run(calling, stop) }()
	defer func() {
		stop()
		if fault := <-watched; err == nil {
			err = errors.Join(ctx.Err(), fault)
		}
	}()
	return call(calling)
}

func (w *watch) run(ctx context.Context, stop context.CancelFunc) error {
	for pause(ctx, w.nextGlance()) {
		if err := w.glance(ctx); err != nil && ctx.Err() == nil {
			stop()
			return err
		}
		if !w.Enumerate && (w.pieces.Load() > 0 || w.overtaken()) {
			stop()
		}
	}
	return nil
}

func (w *watch) nextGlance() time.Duration {
	byAge := min(time.Since(w.started)/glancesPerAge, maxGlancePause)
	return max(w.pace.Glance, byAge, time.Duration(w.crowd)*time.Second/maxGlanceRate)
}

// overtaken reports whether another worker has found what the backend is looking for.
func (w *watch) overtaken() bool {
	return w.improves(w.shared, w.rival) && w.improves(w.shared, w.ownBest())
}

func (w *watch) glance(ctx context.Context) error {
	if err := w.shareBest(ctx); err != nil {
		return err
	}
	age := time.Since(w.started)
	if w.holding.Load() && age >= maxHold || age >= w.pace.Turn && !w.whole {
		w.pieces.Store(2)
	}
	if w.whole {
		return nil
	}
	asking, cancel := context.WithTimeout(ctx, firstTimeout)
	defer cancel()
	// Without an answer there is no reason to cut.
	workers, _ := w.load(asking)
	if w.crowd = workers.busy; workers.idle > workers.queued {
		// There are twice as many pieces as idle hands, since their sizes differ widely. For one hand
		// that is an open branch and the rest, which adds no work.
		w.pieces.Store(int64(min(2*workers.idle, maxPieces)))
	}
	return nil
}
