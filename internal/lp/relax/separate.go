package relax

import (
	"cmp"
	"slices"

	"github.com/argogo-solver/argogo/internal/lp"
	"github.com/argogo-solver/argogo/internal/lp/cut"
)

const (
	maxRoundCuts  = 200
	maxGomoryCuts = 15
)

// startRound points the separator at the solution, with nothing found yet.
func (r *Relaxation) startRound() *cut.Separator {
	s := &r.separator
	s.Box, s.Values, s.Found = r.Base, append(s.Values[:0], r.Values()...), s.Found[:0]
	if s.Work, s.MaxTerms = 0, 0; r.Proof() != nil {
		s.Proof = new(r.terms())
	}
	return s
}

// Separate adds cuts against the solution, and returns their number. A thorough round, which must be at the
// base, also probes and rounds rows of the tableau.
func (r *Relaxation) Separate(thorough bool) int {
	s := r.startRound()
	r.separateStructure()
	var rows, all []*lp.Row
	for _, e := range r.active {
		if all = append(all, &e.Row); e.kind != cutRow {
			rows = append(rows, &e.Row)
		}
	}
	budget := 200*r.Size() + 200_000
	s.Knapsacks(rows, budget)
	if thorough {
		s.MaxTerms = 100 + len(r.Columns)/7
		r.separateTableau(s.Work + budget)
		if s.ZeroHalf(all); s.Proof == nil {
			r.separateImplied(budget)
		}
	}
	r.Work += s.Work
	return r.adopt(s.Found)
}

// separateTableau takes the rows whose column is far from an integer for the length of the row.
func (r *Relaxation) separateTableau(end int64) {
	type candidate struct {
		column int
		score  float64
	}
	s := &r.separator
	var candidates []candidate
	for j, v := range s.Values {
		const minFraction = 0.01
		if f := v - float64(int64(v)); f > minFraction && f < 1-minFraction && r.simplex.IsBasic(j) {
			candidates = append(candidates, candidate{j, f * (1 - f) / r.simplex.EdgeWeight(j)})
		}
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(b.score, a.score) })
	var rows []*lp.Row
	for _, c := range candidates[:min(len(candidates), maxGomoryCuts)] {
		if s.Work > end {
			return
		}
		indices, multipliers := r.simplex.TableauRow(c.column)
		rows = rows[:0]
		for _, i := range indices {
			rows = append(rows, &r.active[i].Row)
		}
		s.Gomory(rows, r.distort(multipliers))
	}
}

// SeparateStructure adds the cuts of the program's structure alone, which an integral solution can violate too.
func (r *Relaxation) SeparateStructure() int {
	s := r.startRound()
	r.separateStructure()
	return r.adopt(s.Found)
}

// separateStructure works in the program's columns, since that is what the structure names.
func (r *Relaxation) separateStructure() {
	p, own := r.program, &r.separator
	if len(p.Tours)+len(p.Distinct)+len(p.Resources) == 0 {
		return
	}
	s := cut.Separator{Box: lp.Box{Lo: slices.Clone(r.offsets), Hi: slices.Clone(r.offsets)}, Values: make([]float64, len(r.offsets))}
	for source, offset := range r.offsets {
		if s.Values[source] = float64(offset); r.places[source] != gone {
			j := r.places[source]
			s.Lo[source], s.Hi[source], s.Values[source] = offset+r.Base.Lo[j], offset+r.Base.Hi[j], float64(offset)+own.Values[j]
		}
	}
	if log := r.Proof(); log != nil {
		s.Proof = &lp.Terms{Log: log, Column: func(j int32) (lp.Column, int64) { return p.Columns[j], 0 }}
	}
	for _, t := range p.Tours {
		s.Subtours(t)
	}
	for _, d := range p.Distinct {
		s.LeastSums(d)
	}
	for _, resource := range p.Resources {
		s.Energy(resource)
	}
	r.Work += s.Work + 5*int64(len(r.offsets))
	for _, c := range s.Found {
		if row, matters := r.translate(&c.Row, nil); matters && c.Lo <= c.Hi {
			own.Offer(row)
		}
	}
}
