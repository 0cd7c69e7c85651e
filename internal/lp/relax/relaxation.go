// Package relax solves a linear relaxation at the engine's current bounds.
//
// Floating point only suggests. Each bound, conflict and fixing comes from an integer combination of rows
// that is worked out exactly (see certificate), so a numerical failure costs time and never an answer.
package relax

import (
	"math"
	"slices"

	"github.com/argogo-solver/argogo/internal/lp"
	"github.com/argogo-solver/argogo/internal/lp/cut"
	"github.com/argogo-solver/argogo/internal/lp/simplex"
	"github.com/argogo-solver/argogo/internal/num/exact"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

// Column is one of the program's columns, less an offset that makes it start at 0.
type Column struct {
	lp.Column
	// Source is its index in the program.
	Source int32
	Offset int64
}

// AtLeast returns the statement that the column is at least v.
func (c Column) AtLeast(v int64) literals.Atom { return c.Column.AtLeast(v + c.Offset) }

// AtMost returns the statement that the column is at most v.
func (c Column) AtMost(v int64) literals.Atom { return c.Column.AtMost(v + c.Offset) }

// Equal returns the statement that the column is v.
func (c Column) Equal(v int64) literals.Atom {
	switch {
	case !c.IsLit:
		return literals.Atom{Var: c.Var, Op: literals.Eq, Value: v + c.Offset}
	case v > 0:
		return c.AtLeast(1)
	}
	return c.AtMost(0)
}

// Relaxation is a program without the columns that were fixed when it was made.
type Relaxation struct {
	*Handler
	program *lp.Program
	Columns []Column
	// Base holds, as do all rows, while the literals in given are true. Now is what the simplex has.
	Base, Now lp.Box
	given     []sat.Lit
	// places has the column for each of the program's, or gone. offsets has its offset, or its value if gone.
	places  []int32
	offsets []int64

	// The cost is at least constant + step * the sum of Costs.
	Costs          []int64
	constant, step int64
	costMagnitude  float64

	simplex      *simplex.Solver
	status       simplex.Status
	stale        bool
	active, pool []*entry
	poolSize     int64

	latest, root certificate
	separator    cut.Separator
	implications implications
	cutoffRow    limit
}

const gone = -1

// Relax returns the relaxation of a program at the engine's current bounds, which the given literals imply.
func (h *Handler) Relax(p *lp.Program, given []sat.Lit) *Relaxation {
	whole := &Relaxation{Handler: h, program: p, step: 1, offsets: make([]int64, len(p.Columns))}
	for j, c := range p.Columns {
		whole.Columns = append(whole.Columns, Column{Column: c, Source: int32(j)})
	}
	if whole.Costs = make([]int64, len(p.Columns)); p.Objective != nil {
		whole.Costs, whole.constant = p.Objective.Coefs, p.Objective.Constant
	}
	for _, row := range p.Rows {
		whole.active = append(whole.active, &entry{Row: row, kind: modelRow})
	}
	for _, row := range p.Lazy {
		whole.pool = append(whole.pool, &entry{Row: row, kind: lazyRow})
	}
	return whole.Restricted(given)
}

// Restricted returns a relaxation without the columns that are fixed now. The given literals must imply the
// current bounds, and those that r was given.
func (r *Relaxation) Restricted(given []sat.Lit) *Relaxation {
	n := &Relaxation{
		Handler: r.Handler, program: r.program, given: slices.Clone(given), simplex: simplex.New(), stale: true,
		places: slices.Repeat([]int32{gone}, len(r.offsets)), offsets: slices.Clone(r.offsets), constant: r.constant,
	}
	for j, c := range r.Columns {
		lo, hi := c.Bounds(r.domains)
		n.constant += r.step * r.Costs[j] * (lo - c.Offset)
		if c.Offset, n.offsets[c.Source] = lo, lo; lo < hi {
			n.places[c.Source] = int32(len(n.Columns))
			n.Columns, n.Base.Hi, n.Costs = append(n.Columns, c), append(n.Base.Hi, hi-lo), append(n.Costs, r.step*r.Costs[j])
			n.step = exact.GCD(n.step, r.step*r.Costs[j])
		}
	}
	n.step, n.Base.Lo = max(n.step, 1), make([]int64, len(n.Columns))
	n.Now = lp.Box{Lo: slices.Clone(n.Base.Lo), Hi: slices.Clone(n.Base.Hi)}
	for j := range n.Costs {
		n.Costs[j] /= n.step
		n.costMagnitude += math.Abs(float64(n.Costs[j])) * float64(n.Base.Hi[j])
		n.simplex.AddColumn(float64(n.Costs[j]), 0, float64(n.Base.Hi[j]))
	}
	for i, e := range slices.Concat(r.active, r.pool) {
		isActive := i < len(r.active)
		if !isActive && e.kind == cutRow {
			continue
		}
		if row, matters := n.translate(&e.Row, r.Columns); matters && isActive {
			n.activate(n.newEntry(row, e.kind))
		} else if matters {
			n.shelve(n.newEntry(row, e.kind))
		}
	}
	r.Work += 40*int64(len(r.Columns)) + int64(len(r.offsets))
	return n
}

// translate writes in r's columns a row over others, or over the program's if from is nil.
// It returns false for a row that excludes nothing.
func (r *Relaxation) translate(given *lp.Row, from []Column) (lp.Row, bool) {
	row := lp.Row{Lo: given.Lo, Hi: given.Hi}
	for k, j := range given.Columns {
		source, offset := j, int64(0)
		if from != nil {
			source, offset = from[j].Source, from[j].Offset
		}
		shift := given.Coefs[k] * (r.offsets[source] - offset)
		if row.Lo, row.Hi = row.Lo-shift, row.Hi-shift; r.places[source] != gone {
			row.Columns, row.Coefs = append(row.Columns, r.places[source]), append(row.Coefs, given.Coefs[k])
		}
	}
	r.Work += 4*int64(len(given.Columns)) + 30*int64(len(row.Columns))
	matters := row.Tighten(r.Base)
	if matters && r.Proof() != nil {
		r.terms().Follow(&row, given.Proof.Same)
	}
	return row, matters
}

// Rebase takes the current bounds for good. The given literals must imply them, and the earlier ones.
// It returns the share of the columns that are fixed.
func (r *Relaxation) Rebase(given []sat.Lit) (fixedShare float64) {
	r.follow()
	r.given = append(r.given[:0], given...)
	copy(r.Base.Lo, r.Now.Lo)
	copy(r.Base.Hi, r.Now.Hi)
	fixed := 0
	for j, lo := range r.Base.Lo {
		if lo == r.Base.Hi[j] {
			fixed++
		}
	}
	return float64(fixed) / float64(max(len(r.Columns), 1))
}

// Size returns the number of entries that the simplex works on.
func (r *Relaxation) Size() int64 {
	size := int64(len(r.Columns))
	for _, e := range r.active {
		size += int64(len(e.Columns))
	}
	return size
}
