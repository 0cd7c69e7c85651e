package relax

import (
	"math"

	"github.com/argogo-solver/argogo/internal/lp/simplex"
	"github.com/argogo-solver/argogo/internal/num/exact"
)

// Outcome is how solving a relaxation ended.
type Outcome uint8

const (
	// Solved means that Values is optimal, as far as floating point can tell.
	Solved Outcome = iota
	// Refuted means an exact proof that the current bounds hold no solution within the cost's maximum.
	Refuted
	// Unfinished means that the work ran out. Solve can go on.
	Unfinished
	// Failed means that the simplex's answer could not be confirmed.
	Failed
)

// slice is the work between two looks at the engine's interrupt: a few milliseconds.
const slice = 2_000_000

// follow gives the simplex the engine's bounds, and notes whether its solution may have changed.
func (r *Relaxation) follow() {
	var values []float64
	if !r.stale {
		values = r.simplex.Values()
	}
	for j := range r.Columns {
		c := &r.Columns[j]
		lo, hi := c.Bounds(r.domains)
		lo, hi = max(lo-c.Offset, r.Base.Lo[j]), min(hi-c.Offset, r.Base.Hi[j])
		if lo == r.Now.Lo[j] && hi == r.Now.Hi[j] {
			continue
		}
		const tolerance = 1e-6
		r.stale = r.stale || lo < r.Now.Lo[j] || hi > r.Now.Hi[j] || values[j] < float64(lo)-tolerance || values[j] > float64(hi)+tolerance
		r.Now.Lo[j], r.Now.Hi[j] = lo, hi
		r.simplex.SetBounds(j, float64(lo), float64(hi))
	}
	r.Work += 2 * int64(len(r.Columns))
}

// Stale reports whether the engine's bounds have left the last solution behind.
func (r *Relaxation) Stale() bool {
	r.follow()
	return r.stale
}

// Cutoff returns the greatest sum of Costs that the cost's maximum allows.
func (r *Relaxation) Cutoff() int64 {
	if o := r.program.Objective; o != nil {
		return r.cutoffAt(r.domains.Max(o.Cost))
	}
	return int64(r.costMagnitude)
}

func (r *Relaxation) cutoffAt(cost int64) int64 {
	most := int64(r.costMagnitude)
	return max(min(exact.FloorDiv(cost-r.constant, r.step), most), -most-1)
}

func (r *Relaxation) limits(work int64) simplex.Limits {
	// The margin leaves the exact derivation room for the rounding of multipliers.
	const margin, relativeMargin = 1e-3, 1e-8
	cutoff := float64(r.Cutoff())
	return simplex.Limits{Work: work, Cutoff: cutoff + margin + relativeMargin*math.Abs(cutoff), HasCutoff: true}
}

func (r *Relaxation) run(l simplex.Limits) simplex.Status {
	before := r.simplex.Work()
	status := r.simplex.Solve(l)
	r.Work += r.simplex.Work() - before + 200
	return status
}

// Solve solves the relaxation at the engine's bounds, within about the given work.
func (r *Relaxation) Solve(work int64) Outcome {
	r.follow()
	r.latest.valid = false
	for end := r.Work + work; ; {
		r.status = r.run(r.limits(max(min(end-r.Work, slice), 1)))
		if r.status != simplex.OutOfWork || r.Work >= end || r.core.Interrupted() {
			break
		}
	}
	r.stale = r.status != simplex.Optimal
	switch r.status {
	case simplex.OutOfWork:
		return Unfinished
	case simplex.Infeasible:
		r.certify(r.simplex.Ray(), false)
	case simplex.Optimal, simplex.CutOff:
		r.certify(r.simplex.Duals(), true)
	}
	switch {
	case r.latest.refutes():
		return Refuted
	case r.stale:
		return Failed
	}
	return Solved
}

// Values returns the solution after Solved, by column. It is good until the next change.
func (r *Relaxation) Values() []float64 { return r.distort(r.simplex.Values()) }

// Cost returns the cost of the solution in floating point, or a little more than the cutoff if there is none.
func (r *Relaxation) Cost() float64 { return r.costAfter(r.status) }

func (r *Relaxation) costAfter(status simplex.Status) float64 {
	sum := float64(r.Cutoff()) + 1
	if status == simplex.Infeasible && r.Cutoff() >= int64(r.costMagnitude) {
		return math.Inf(1)
	} else if status != simplex.Infeasible {
		sum = min(sum, r.simplex.Objective())
	}
	return float64(r.constant) + float64(r.step)*sum
}

// Price returns the size of a column's reduced cost in the solution, in floating point.
func (r *Relaxation) Price(j int) float64 { return math.Abs(r.simplex.ReducedCost(j)) }

// RootPrice returns the size of a column's reduced cost in the certificate of KeepAsRoot, in some unit.
func (r *Relaxation) RootPrice(j int) float64 {
	if !r.root.valid {
		return 0
	}
	return math.Abs(float64(r.root.reduced[j]))
}

// Bound returns a proven least cost within the bounds of the last Solve, if it gave one.
func (r *Relaxation) Bound() (int64, bool) {
	if c := &r.latest; c.valid && c.scale > 0 {
		return r.constant - r.step*exact.FloorDiv(-c.lowest, c.scale), true
	}
	return 0, false
}

// StartTrials must precede a series of calls to Try on one solution.
func (r *Relaxation) StartTrials() {
	r.simplex.Save()
	r.Work += r.trialWork()
}

func (r *Relaxation) trialWork() int64 { return 2*int64(len(r.Columns)) + 10*int64(len(r.active)) }

// Try estimates, by a few pivots, the Cost if a column had other bounds (strong branching), and whether
// they hold no solution.
func (r *Relaxation) Try(j int, lo, hi int64, pivots int) (cost float64, refuted bool) {
	defer r.simplex.Restore()
	r.Work += r.trialWork()
	r.simplex.SetBounds(j, float64(lo), float64(hi))
	l := r.limits(slice)
	l.Pivots = pivots
	status := r.run(l)
	return r.costAfter(status), status == simplex.Infeasible || status == simplex.CutOff
}
