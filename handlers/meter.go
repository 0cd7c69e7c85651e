package handlers

import (
	"time"

	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/theory/csp"
)

// Meter measures linear filters, as tables 2 and 3 of Banković (2016) do. A handler without one pays
// nothing.
type Meter struct {
	time                            time.Duration
	computed, improved, improvement int64
}

// Time returns the time spent in the filters given to Timed.
func (m *Meter) Time() time.Duration { return m.time }

// Bounds returns how many bounds the improved filters moved, how many of those were tighter than
// the standard filter's, and by how much in all.
func (m *Meter) Bounds() (computed, improved, improvement int64) {
	return m.computed, m.improved, m.improvement
}

// Timed returns a linear filter that adds its running time to the meter. A nil meter changes nothing.
func (m *Meter) Timed(h csp.Handler) csp.Handler {
	if m == nil {
		return h
	}
	return &timed{h, m}
}

type timed struct {
	csp.Handler
	meter *Meter
}

func (h *timed) Propagate(p *csp.Pruner) bool {
	start := time.Now()
	ok := h.Handler.Propagate(p)
	h.meter.time += time.Since(start)
	return ok
}

func (h *timed) Refute(p *csp.Pruner) {
	if refuter, ok := h.Handler.(csp.Refuter); ok {
		refuter.Refute(p)
	}
}

func (h *timed) Notify(tag int) bool { return h.Handler.(csp.Listener).Notify(tag) }

func (m *Meter) compare(h *improvedSum, d *literals.Domains, slack int64) {
	standard := h.limit
	for _, t := range h.loose {
		standard -= t.Coef * d.Min(t.Var)
	}
	for _, part := range h.parts {
		for _, t := range part.terms {
			standard -= t.Coef * t.least
		}
	}
	for _, t := range h.loose {
		least := d.Min(t.Var)
		m.count(d.Max(t.Var), least+standard/t.Coef, least+slack/t.Coef)
	}
	for k := range h.parts {
		part := &h.parts[k]
		for _, s := range part.slots {
			t := part.terms[s.term]
			m.count(d.Max(t.Var)+t.offset, t.least+standard/t.Coef, part.bound(s, slack))
		}
	}
}

func (m *Meter) count(current, standard, improved int64) {
	if improved >= current {
		return
	}
	m.computed++
	if improved < standard {
		m.improved++
		m.improvement += standard - improved
	}
}
