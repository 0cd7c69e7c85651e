package handlers

import (
	"cmp"
	"slices"

	"github.com/argogo-solver/argogo/explain"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/theory/csp"
)

// longSum is sum with a running slack, so that a call costs what changed and what it can prune.
type longSum struct {
	sum
	// ranges is how far each term could rise at the root. It descends.
	ranges []int64
	// counted+i is the minimum of term i that slack accounts for. Terms before firstOpen are fixed.
	slack, counted, firstOpen csp.Cell
	changed                   changeList
}

func newLongSum(d *literals.Domains, base sum) *longSum {
	rise := func(t explain.Term) int64 { return t.Coef * (d.Max(t.Var) - d.Min(t.Var)) }
	base.terms = slices.Clone(base.terms)
	slices.SortStableFunc(base.terms, func(a, b explain.Term) int { return cmp.Compare(rise(b), rise(a)) })
	h := &longSum{sum: base, changed: newChangeList(len(base.terms))}
	for _, t := range base.terms {
		h.ranges = append(h.ranges, rise(t))
	}
	return h
}

func (h *longSum) Attach(s *csp.Setup) {
	s.Idempotent()
	h.slack, h.counted, h.firstOpen = s.NewCells(1, h.limit), s.NewCells(len(h.terms), 0), s.NewCells(1, 0)
	for i, t := range h.terms {
		s.Listen(t.Var, literals.MinRaised, i)
	}
}

func (h *longSum) Notify(tag int) bool {
	h.changed.add(tag)
	return true
}

func (h *longSum) Propagate(p *csp.Pruner) bool {
	if p.Fresh() {
		h.changed.addAll()
	}
	slack := p.Get(h.slack)
	for i := h.changed.pop(); i >= 0; i = h.changed.pop() {
		t, cell := h.terms[i], h.counted+csp.Cell(i)
		if least, counted := p.Min(t.Var), p.Get(cell); least != counted {
			slack -= t.Coef * (least - counted)
			p.Set(cell, least)
		}
	}
	p.Set(h.slack, slack)
	if slack < 0 {
		return p.Fail(p.Lazy(wholeSum))
	}
	first := int(p.Get(h.firstOpen))
	open := first
	for i := first; i < len(h.terms) && h.ranges[i] > slack; i++ {
		h.cap(p, i, slack)
		if i == open && p.IsFixed(h.terms[i].Var) {
			open++
		}
	}
	if open > first {
		p.Set(h.firstOpen, int64(open))
	}
	return true
}
