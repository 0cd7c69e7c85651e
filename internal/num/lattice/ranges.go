package lattice

import (
	"math"
	"slices"

	"github.com/argogo-solver/argogo/internal/num/exact"
)

// Ranges returns bounds on each multiple t[j] that hold for all points within the variables' bounds.
//
// The dual vector of Basis[j], scaled and rounded to integers q, gives the exact equation
// q.(x-Origin) = sum(q.Basis[k] * t[k]), in which t[j] outweighs the others.
func (l *Lattice) Ranges() (lo, hi []int64, ok bool) {
	count := len(l.Basis)
	lo, hi = make([]int64, count), make([]int64, count)
	own, others, largest := make([]int64, count), make([]int64, count), int64(0)
	for j, q := range l.RoundedDuals() {
		for i, coef := range q {
			a, b := coef*(l.lo[i]-l.Origin[i]), coef*(l.hi[i]-l.Origin[i])
			lo[j], hi[j] = lo[j]+min(a, b), hi[j]+max(a, b)
		}
		for k, b := range l.Basis {
			if effect := dot(q, b); k == j {
				own[j] = effect
			} else {
				others[j] = min(others[j]+exact.Abs(effect), 1<<61)
			}
		}
		if own[j] <= 2*others[j] {
			return nil, nil, false
		}
		largest = max(largest, max(-lo[j], hi[j])/(own[j]-others[j]))
	}
	for j := range count {
		spread, fits := exact.Mul(others[j], largest)
		if !fits || spread > 1<<61 {
			return nil, nil, false
		}
		lo[j], hi[j] = exact.CeilDiv(lo[j]-spread, own[j]), exact.FloorDiv(hi[j]+spread, own[j])
	}
	return lo, hi, true
}

// RoundedDuals returns the vectors q of Ranges.
func (l *Lattice) RoundedDuals() [][]int64 {
	count := len(l.Basis)
	duals, rounded := make([][]float64, count), make([][]int64, count)
	for j := count - 1; j >= 0; j-- {
		dual := slices.Clone(l.orthogonal[j])
		for i := range dual {
			dual[i] *= l.weights[i] / l.norms[j]
		}
		for k := j + 1; k < count; k++ {
			along := 0.0
			for i, b := range l.Basis[k] {
				along += dual[i] * float64(b)
			}
			for i, d := range duals[k] {
				dual[i] -= along * d
			}
		}
		duals[j], rounded[j] = dual, make([]int64, len(dual))
		scale := maxEntry / 2 / max(slices.Max(dual), -slices.Min(dual))
		for i, d := range dual {
			if scaled := math.Round(d * scale); math.Abs(scaled) <= maxEntry {
				rounded[j][i] = int64(scaled)
			}
		}
	}
	return rounded
}
