package cut

import (
	"math"

	"github.com/argogo-solver/argogo/internal/lp"
)

// A sum of rows is an equation once each row's own sum is an integer variable within the row's range.
// Rounding and lifting take it as an inequality over items that start at 0.

// Multiple is a row times an integer.
type Multiple struct {
	Row        *lp.Row
	Multiplier int64
}

// inequality says that the sum of coef * item is at most limit.
type inequality struct {
	items []item
	limit int64
	// negated says that it is the opposite of the sum of rows.
	negated bool
}

// item is the distance of a column, or of a row's sum, from one of its ends.
type item struct {
	coef, width int64
	value       float64
	// row is nil for a column.
	row     *lp.Row
	column  int32
	fromTop bool
}

// complement measures the item from its other end, and returns what that takes from the limit.
func (t *item) complement() int64 {
	t.coef, t.value, t.fromTop = -t.coef, float64(t.width)-t.value, !t.fromTop
	return -t.coef * t.width
}

// combine makes s.base the sum of the multiples, with each item measured from its nearer end.
// It returns false if that could overflow.
func (s *Separator) combine(multiples []Multiple) bool {
	size := 0.0
	for _, m := range multiples {
		size += math.Abs(float64(m.Multiplier)) * (2*m.Row.MagnitudeWithin(s.Box) + math.Abs(float64(m.Row.Lo)) + math.Abs(float64(m.Row.Hi)))
		s.Work += 4 * int64(len(m.Row.Columns))
	}
	if size > maxCombination {
		return false
	}
	s.base, s.multiples = inequality{items: s.base.items[:0]}, multiples
	for _, m := range multiples {
		s.sum.AddRow(m.Row, m.Multiplier)
		if m.Row.Lo == m.Row.Hi {
			s.base.limit += m.Multiplier * m.Row.Lo
		} else {
			s.addItem(item{coef: -m.Multiplier, value: m.Row.Activity(s.Values), row: m.Row}, m.Row.Lo, m.Row.Hi)
		}
	}
	for _, j := range s.sum.Columns() {
		s.addItem(item{coef: s.sum.Coef(j), value: s.Values[j], column: j}, s.Lo[j], s.Hi[j])
	}
	s.sum.Clear()
	return true
}

func (s *Separator) addItem(t item, lo, hi int64) {
	s.base.limit -= t.coef * lo
	if t.width, t.value = hi-lo, t.value-float64(lo); t.coef == 0 || t.width <= 0 {
		return
	}
	if 2*t.value > float64(t.width) {
		s.base.limit -= t.complement()
	}
	s.base.items = append(s.base.items, t)
}

// negate turns the base around, which is allowed because it is an equation.
func (b *inequality) negate() {
	b.limit, b.negated = -b.limit, !b.negated
	for i := range b.items {
		b.items[i].coef = -b.items[i].coef
	}
}

// offerItems offers "the sum of coefs[i] * item i of the base is at most limit", written in columns.
func (s *Separator) offerItems(coefs []int64, limit int64) bool {
	size, terms := math.Abs(float64(limit)), 0
	for i, t := range s.base.items {
		switch {
		case coefs[i] == 0:
		case t.row != nil:
			size += math.Abs(float64(coefs[i])) * (t.row.MagnitudeWithin(s.Box) + float64(max(t.row.Hi, -t.row.Lo)))
		default:
			size += math.Abs(float64(coefs[i])) * float64(max(s.Hi[t.column], -s.Lo[t.column]))
			terms++
		}
	}
	if size > maxCombination || s.MaxTerms > 0 && terms > 2*s.MaxTerms {
		return false
	}
	for i, t := range s.base.items {
		if coefs[i] != 0 {
			limit += s.addToResult(t, coefs[i])
		}
	}
	row := s.result.TakeRow(0, limit)
	return (s.MaxTerms == 0 || len(row.Columns) <= s.MaxTerms) && s.Offer(row)
}

// addToResult adds coef * item, and returns what that adds to the limit.
func (s *Separator) addToResult(t item, coef int64) int64 {
	if t.fromTop {
		coef = -coef
	}
	var lo, hi int64
	if t.row != nil {
		s.result.AddRow(t.row, coef)
		s.Work += 2 * int64(len(t.row.Columns))
		lo, hi = t.row.Lo, t.row.Hi
	} else {
		s.result.Add(t.column, coef)
		lo, hi = s.Lo[t.column], s.Hi[t.column]
	}
	if t.fromTop {
		return coef * hi
	}
	return coef * lo
}
