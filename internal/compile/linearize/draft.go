package linearize

import (
	"math"
	"slices"

	"github.com/argogo-solver/argogo/internal/lp"
	"github.com/argogo-solver/argogo/sat"
)

// draft is the sum that the next row will be about.
type draft struct {
	sum      lp.Sum
	constant int64
	// size bounds every number in the sum. Once it is too great, nothing more is added.
	size float64
}

func (l *linearizer) add(v value, coef int64) {
	d := &l.draft
	if d.size += math.Abs(float64(coef)) * float64(max(v.hi, -v.lo, 1)); v.unfit {
		d.size = math.Inf(1)
	}
	if d.size > lp.MaxMagnitude {
		return
	}
	if d.constant += coef * v.offset; v.sign != 0 {
		d.sum.Add(v.column, coef*v.sign)
	}
}

// take returns the draft as a row that says nothing yet, with its constant, and starts a new one.
func (l *linearizer) take() (row lp.Row, constant int64, fits bool) {
	d := &l.draft
	row, constant, fits = d.sum.TakeRow(0, 0), d.constant, d.size <= lp.MaxMagnitude
	d.constant, d.size = 0, 0
	row.Lo, row.Hi = row.Range(l.box)
	return row, constant, fits
}

// span is the range that a row allows. Sums stay within lp.MaxMagnitude, so ends beyond that exclude nothing.
type span struct{ lo, hi int64 }

func upTo(hi int64) span   { return span{math.MinInt64, hi} }
func from(lo int64) span   { return span{lo, math.MaxInt64} }
func exactly(v int64) span { return span{v, v} }

func (l *linearizer) equal(rhs int64, guard sat.Lit) bool {
	return l.require(exactly(rhs), guard, false)
}

// require says that the draft lies in a span while the guard is true, and reports whether that fits a row.
func (l *linearizer) require(s span, guard sat.Lit, lazy bool) bool {
	row, constant, fits := l.take()
	if !fits || l.Core.IsFalse(guard) {
		return fits
	}
	const far = 4 * lp.MaxMagnitude
	least, most := row.Lo, row.Hi
	lo := min(max(max(s.lo, -far)-constant, least), most+1)
	hi := max(min(min(s.hi, far)-constant, most), least-1)
	if l.Core.IsTrue(guard) {
		row.Lo, row.Hi = lo, hi
		l.keep(row, lazy)
		return true
	}
	if hi < most {
		l.keepGuarded(row, guard, most-hi, upTo(most))
	}
	if lo > least {
		l.keepGuarded(row, guard, least-lo, from(least))
	}
	return true
}

// keepGuarded adds a multiple of the guard that uses up the room which the row has without it ("big M").
func (l *linearizer) keepGuarded(row lp.Row, guard sat.Lit, room int64, s span) {
	for k, j := range row.Columns {
		l.add(value{column: j, sign: 1, lo: l.box.Lo[j], hi: l.box.Hi[j]}, row.Coefs[k])
	}
	l.add(l.literal(guard), room)
	l.require(s, sat.True, true)
}

func (l *linearizer) keep(row lp.Row, lazy bool) {
	if least, most := row.Range(l.box); row.Lo <= least && row.Hi >= most || l.Proof != nil && !l.derives(&row) {
		return
	}
	row.Columns, row.Coefs = slices.Clip(row.Columns), slices.Clip(row.Coefs)
	if l.entries += len(row.Columns) + 2; lazy {
		l.program.Lazy = append(l.program.Lazy, row)
	} else {
		l.program.Rows = append(l.program.Rows, row)
	}
}
