package handlers

import "github.com/argogo-solver/argogo/literals"

// Gains compares the improved filters with the standard one, as table 3 of Banković (2016) does.
type Gains struct {
	// Of Moved bounds, Tighter were tighter than the standard filter's, by Total values in all.
	Moved, Tighter, Total int64
}

func (g *Gains) compare(h *improvedSum, d *literals.Domains, slack int64) {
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
		g.count(d.Max(t.Var), least+standard/t.Coef, least+slack/t.Coef)
	}
	for k := range h.parts {
		part := &h.parts[k]
		for _, s := range part.slots {
			t := part.terms[s.term]
			g.count(d.Max(t.Var)+t.offset, t.least+standard/t.Coef, part.bound(s, slack))
		}
	}
}

func (g *Gains) count(current, standard, improved int64) {
	if improved >= current {
		return
	}
	g.Moved++
	if improved < standard {
		g.Tighter++
		g.Total += standard - improved
	}
}
