package lp

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/num/number"
	"github.com/argogo-solver/argogo/internal/proof"
	"github.com/argogo-solver/argogo/internal/proof/justify"
	"github.com/argogo-solver/argogo/internal/proof/pb"
)

// Most rows are never part of a reason, so a proof derives each only once it is.

// The sides of a row.
const (
	Upper = iota
	Lower
)

// Derivation derives the sides of a row in a proof.
type Derivation struct {
	derive func(side int) *pb.Row
	rows   [2]*pb.Row
}

// Deriving returns the derivation that calls derive at most once for each side. That may return nil for a side
// that the bounds imply.
func Deriving(derive func(side int) *pb.Row) *Derivation { return &Derivation{derive: derive} }

// Side returns the proof's row for one side. No lemma may be in hand, unless it has been asked for before.
func (d *Derivation) Side(side int) *pb.Row {
	if d.rows[side] == nil {
		if d.rows[side] = d.derive(side); d.rows[1-side] != nil && d.rows[side] != nil {
			d.derive = nil
		}
	}
	return d.rows[side]
}

// Times returns the side that adds a multiple of the row's sum, which is the upper for a positive factor.
func (d *Derivation) Times(factor number.Int) pb.Multiple {
	if factor.Sign() < 0 {
		return pb.Multiple{Factor: factor.Neg(), Row: d.Side(Lower)}
	}
	return pb.Multiple{Factor: factor, Row: d.Side(Upper)}
}

// Terms tells a proof what columns mean.
type Terms struct {
	*proof.Log
	// Column returns a column, and the offset that has been taken from it.
	Column func(j int32) (Column, int64)
}

// Add adds a multiple of a column to a sum.
func (t Terms) Add(s pb.Sum, coef int64, j int32) pb.Sum {
	c, offset := t.Column(j)
	if s.Constant = s.Constant.Sub(number.Of(coef).Mul(number.Of(offset))); c.IsLit {
		return s.PlusLit(coef, t.Lit(c.Lit))
	}
	return s.Plus(coef, t.Int(c.Var))
}

// Dense returns the sum with a coefficient for each column.
func (t Terms) Dense(coefs []int64) (s pb.Sum) {
	for j, coef := range coefs {
		if coef != 0 {
			s = t.Add(s, coef, int32(j))
		}
	}
	return s
}

// Side returns the sum that is at most 0 if one side of a row holds.
func (t Terms) Side(r *Row, side int) (s pb.Sum) {
	for k, j := range r.Columns {
		s = t.Add(s, r.Coefs[k], j)
	}
	if side == Lower {
		return s.Minus(r.Lo).Neg()
	}
	return s.Minus(r.Hi)
}

// Follow makes a row follow from others, given the bounds at the root: they differ by fixed columns, by rounding, or
// by Tighten. The row must not change afterwards.
func (t Terms) Follow(r *Row, sources func(side int) []*pb.Row) {
	row := *r
	r.Proof = Deriving(func(side int) *pb.Row {
		rows := slices.DeleteFunc(sources(side), func(r *pb.Row) bool { return r == nil })
		return t.Implied(&justify.Scope{Rows: rows}, t.Side(&row, side))
	})
}

// Same returns, for Follow, the same side of this row.
func (d *Derivation) Same(side int) []*pb.Row { return []*pb.Row{d.Side(side)} }
