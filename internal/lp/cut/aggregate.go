package cut

import (
	"math"
	"slices"

	"github.com/argogo-solver/argogo/internal/lp"
	"github.com/argogo-solver/argogo/internal/num/exact"
)

// maxAggregated is the most rows in one sum. Flow through a few periods or nodes takes two for each.
const maxAggregated = 6

// Knapsacks rounds and covers each row that is nearly tight. If that gives nothing, it adds tight rows
// that cancel a general integer far from its bounds, and tries again (Marchand and Wolsey, 2001).
func (s *Separator) Knapsacks(rows []*lp.Row, budget int64) {
	end := s.Work + budget
	slacks := make([]float64, len(rows))
	tightRows := map[int32][]int{}
	for i, r := range rows {
		s.Work += 2 * int64(len(r.Columns))
		if slacks[i] = -r.Violation(s.Values) / r.Norm(); slacks[i] > tolerance {
			continue
		}
		for _, j := range r.Columns {
			if s.isLoose(j) {
				tightRows[j] = append(tightRows[j], i)
			}
		}
	}
	const nearlyTight = 0.1
	for i := 0; i < len(rows) && s.Work < end; i++ {
		if slacks[i] > nearlyTight {
			continue
		}
		multiples := []Multiple{{rows[i], 1}}
		for s.combine(multiples) && !s.cutBase(multiples) && len(multiples) < maxAggregated {
			if multiples = s.cancelLoosest(multiples, rows, tightRows); multiples == nil {
				break
			}
		}
	}
}

func (s *Separator) isLoose(j int32) bool { return s.Hi[j]-s.Lo[j] > 1 && s.room(j) > tolerance }

// cutBase tries both directions of the base, and reports whether it found a cut.
func (s *Separator) cutBase(multiples []Multiple) (found bool) {
	items := s.base.items
	if !slices.ContainsFunc(items, func(t item) bool { return exact.Abs(t.coef) > 1 }) ||
		!slices.ContainsFunc(items, func(t item) bool { return t.row == nil && IsFractional(t.value) }) {
		return false
	}
	saved := inequality{items: slices.Clone(items), limit: s.base.limit}
	row := multiples[0].Row
	activity := row.Activity(s.Values)
	for _, upper := range [2]bool{true, false} {
		nearer := 2*activity > float64(row.Lo)+float64(row.Hi)
		if len(multiples) == 1 && row.Lo < row.Hi && upper != nearer {
			continue
		}
		for i, method := range [2]func() bool{s.roundBase, s.coverBase} {
			if i > 0 && s.Proof != nil {
				break
			}
			s.base = inequality{items: append(s.base.items[:0], saved.items...), limit: saved.limit}
			if !upper {
				s.base.negate()
			}
			found = method() || found
		}
	}
	return found
}

// cancelLoosest adds a row that cancels a loose column of the base. It returns nil if there is none.
func (s *Separator) cancelLoosest(multiples []Multiple, rows []*lp.Row, tightRows map[int32][]int) []Multiple {
	var chosen *lp.Row
	var column int32
	best := 0.0
	for _, t := range s.base.items {
		if t.row != nil || !s.isLoose(t.column) {
			continue
		}
		for _, i := range tightRows[t.column] {
			// Short rows, such as variable bounds, bring in the least.
			score := s.room(t.column) * math.Abs(float64(t.coef)) / float64(len(rows[i].Columns))
			if score > best && !slices.ContainsFunc(multiples, func(m Multiple) bool { return m.Row == rows[i] }) {
				chosen, column, best = rows[i], t.column, score
			}
		}
	}
	if chosen == nil {
		return nil
	}
	var have int64
	for _, m := range multiples {
		if k := slices.Index(m.Row.Columns, column); k >= 0 {
			have += m.Multiplier * m.Row.Coefs[k]
		}
	}
	other := chosen.Coefs[slices.Index(chosen.Columns, column)]
	common := exact.GCD(have, other)
	for i := range multiples {
		if multiples[i].Multiplier = exact.ClampedMul(multiples[i].Multiplier, exact.Abs(other)/common, maxCoef); exact.Abs(multiples[i].Multiplier) == maxCoef {
			return nil
		}
	}
	return append(multiples, Multiple{chosen, -have / common * (other / exact.Abs(other))})
}
