// Package cut separates cutting planes: rows that every integer solution satisfies and a given fractional
// point does not. The point only steers the choice. Each cut is derived in exact integers.
package cut

import (
	"math"

	"github.com/argogo-solver/argogo/internal/lp"
)

const (
	// tolerance is the distance from a bound or an integer that counts as none.
	tolerance = 1e-6
	// minEfficacy is the least distance from the point at which a cut is worth a row.
	minEfficacy = 1e-4
	// maxCoef keeps cuts from spoiling the simplex's numerics.
	maxCoef = 1 << 24
	// maxCombination bounds the magnitude of a sum of rows, with room to shift its variables.
	maxCombination = 1 << 58
)

// Cut is a violated row.
type Cut struct {
	lp.Row
	// Efficacy is the Euclidean distance by which it cuts the point off.
	Efficacy float64
}

// Separator looks for cuts that hold within a box.
type Separator struct {
	lp.Box
	// Values is the point to cut off.
	Values []float64
	// MaxTerms, if it is not 0, is the length of the longest cut that is wanted from rounding.
	MaxTerms int
	// Found collects the cuts.
	Found []Cut
	// Work counts the entries touched.
	Work int64
	// Proof, if it is set, limits the cuts to those from rounding and against subtours, and gives each a derivation.
	Proof *lp.Terms

	sum, result lp.Sum
	base        inequality
	rounded     []int64
	lifter      lifter
	divisors    []int64
	// multiples is what the base was made of, and rounding how the cut in hand was. Both serve a proof.
	multiples []Multiple
	rounding  *rounding
}

// Offer keeps "the row's sum is at most its Hi" if that is violated enough, and reports whether it did.
func (s *Separator) Offer(row lp.Row) bool {
	s.Work += 4 * int64(len(row.Columns))
	raw := row.Proof
	if s.Proof != nil && raw == nil {
		raw = s.rounding.derivation(row)
	}
	if row.Lo = math.MinInt64; !row.Tighten(s.Box) || len(row.Columns) == 0 {
		return false
	}
	for _, a := range row.Coefs {
		if max(a, -a) > maxCoef {
			return false
		}
	}
	efficacy := row.Violation(s.Values) / row.Norm()
	if efficacy >= minEfficacy {
		if s.Proof != nil {
			s.Proof.Follow(&row, raw.Same)
		}
		s.Found = append(s.Found, Cut{row, efficacy})
	}
	return efficacy >= minEfficacy
}

// offerResult offers "s.result is at most limit".
func (s *Separator) offerResult(limit int64) bool { return s.Offer(s.result.TakeRow(0, limit)) }

// room returns the distance of a column's value from its nearer bound.
func (s *Separator) room(j int32) float64 {
	return min(s.Values[j]-float64(s.Lo[j]), float64(s.Hi[j])-s.Values[j])
}

// IsFractional reports whether a value is no integer.
func IsFractional(v float64) bool { return math.Abs(v-math.RoundToEven(v)) > tolerance }
