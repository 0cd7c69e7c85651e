package serial

import (
	"slices"
	"sort"

	"github.com/argogo-solver/argogo/internal/local/network"
)

// resource holds what the tasks placed so far take of it.
type resource struct {
	network.Resource
	// fixtures are the uses whose starts the generator does not decide.
	fixtures []use
	capacity int64
	// steps is the load over time. The first begins at the dawn of time, and the last has no load.
	steps []step
	// booked lists the uses placed so far, if there are set-up times.
	booked []booking
}

type step struct {
	from, load int64
	// ender is a task that ends where the step begins.
	ender int32
}

type booking struct {
	end            int64
	position, task int32
}

// lookBack is how many steps before the last a task may be put, which keeps a schedule's time linear.
const lookBack = 512

func (r *resource) clear(capacity int64) {
	r.capacity, r.steps, r.booked = capacity, append(r.steps[:0], step{from: -2 * network.Far, ender: -1}), r.booked[:0]
}

// at returns the index of the step that holds a time.
func (r *resource) at(time int64) int {
	if last := len(r.steps) - 1; r.steps[last].from <= time {
		return last
	}
	return sort.Search(len(r.steps), func(i int) bool { return r.steps[i].from > time }) - 1
}

// earliest returns the first time from ready on at which a use fits, the task that it then waits for, and the effort.
func (r *resource) earliest(u *use, ready int64, backward bool) (time int64, blocker int32, looks int) {
	time, blocker = ready, -1
	if r.Setups != nil {
		for _, b := range r.booked {
			setup := r.Setups[b.position][u.position]
			if backward {
				setup = r.Setups[u.position][b.position]
			}
			if free := b.end + max(setup, 0); free > time {
				time, blocker = free, b.task
			}
		}
		return time, blocker, len(r.booked)
	}
	if u.duration <= 0 {
		return time, blocker, 0
	}
	first := r.at(time)
	if oldest := len(r.steps) - lookBack; first < oldest {
		first, time = oldest, r.steps[oldest].from
	}
	i, room := first, max(r.capacity-u.demand, 0)
	for ; i+1 < len(r.steps) && r.steps[i].from < time+u.duration; i++ {
		if r.steps[i].load > room {
			time, blocker = r.steps[i+1].from, r.steps[i+1].ender
		}
	}
	return time, blocker, i - first
}

func (r *resource) book(u *use, time int64, task int32) {
	if r.Setups != nil {
		r.booked = append(r.booked, booking{time + u.duration, u.position, task})
	} else if u.duration > 0 {
		first := r.cut(time)
		last := r.cut(time + u.duration)
		for i := first; i < last; i++ {
			r.steps[i].load += u.demand
		}
		r.steps[last].ender = task
	}
}

// cut returns the index of a step that begins at the time.
func (r *resource) cut(time int64) int {
	i := r.at(time)
	if r.steps[i].from < time {
		i++
		r.steps = slices.Insert(r.steps, i, step{time, r.steps[i-1].load, -1})
	}
	return i
}
