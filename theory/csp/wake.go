package csp

import (
	"slices"

	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

const (
	noTag    = -1
	guardTag = -2
)

type watcher struct {
	handler, tag int32
	events       literals.Event
}

type varWatchers struct {
	watchers []watcher
	// events is the union over the watchers.
	events literals.Event
}

type litLink struct {
	watcher
	next int32
}

func (e *Engine) watchLit(l sat.Lit, w watcher) {
	if int(l) >= len(e.litWatchers) {
		e.litWatchers = slices.Grow(e.litWatchers, int(l)+1)[:l+1]
	}
	e.litLinks = append(e.litLinks, litLink{w, e.litWatchers[l]})
	e.litWatchers[l] = int32(len(e.litLinks) - 1)
}

// queue is first in, first out. A handler waits in it at most once.
type queue struct {
	waiting []int32
	head    int
}

func (q *queue) pop() int32 {
	id := q.waiting[q.head]
	// Moving the rest down now and then keeps a long run of propagation from growing the slice.
	if q.head++; q.head == len(q.waiting) || q.head > 1024 && 2*q.head > len(q.waiting) {
		q.waiting, q.head = q.waiting[:copy(q.waiting, q.waiting[q.head:])], 0
	}
	return id
}

func (e *Engine) enqueue(id int32) {
	if s := &e.slots[id]; !s.queued {
		s.queued = true
		q := &e.queues[s.priority]
		q.waiting = append(q.waiting, id)
	}
}

func (e *Engine) dequeue() int32 {
	for i := range e.queues {
		if q := &e.queues[i]; len(q.waiting) > 0 {
			id := q.pop()
			e.slots[id].queued = false
			return id
		}
	}
	return noHandler
}

// wake queues the handlers that care for what has changed since the last call.
func (e *Engine) wake() {
	trail := e.sat.Trail()
	if heads := e.litWatchers; len(heads) > 0 {
		for _, l := range trail[e.noticed:] {
			if int(l) >= len(heads) {
				continue
			}
			for i := heads[l]; i != 0; i = e.litLinks[i].next {
				e.scanned += 3
				w := e.litLinks[i].watcher
				if w.tag == guardTag {
					e.slots[w.handler].fresh = true
				}
				e.enqueue(w.handler)
			}
		}
	}
	e.noticed = len(trail)
	for index, events := e.store.NextChanged(); events != 0; index, events = e.store.NextChanged() {
		if list := &e.varWatchers[index]; list.events&events != 0 {
			e.wakeWatchers(list.watchers, events)
		}
	}
}

func (e *Engine) wakeWatchers(watchers []watcher, events literals.Event) {
	e.scanned += int64(len(watchers))
	for _, w := range watchers {
		if w.events&events == 0 {
			continue
		}
		s := &e.slots[w.handler]
		if s.queued && w.tag < 0 || w.handler == e.running && s.idempotent {
			continue
		}
		if s.guard != sat.True && !e.sat.IsTrue(s.guard) {
			if !s.refutes || e.sat.IsFalse(s.guard) {
				continue
			}
		} else if w.tag >= 0 && !e.listeners[w.handler].Notify(int(w.tag)) {
			continue
		}
		e.enqueue(w.handler)
	}
}
