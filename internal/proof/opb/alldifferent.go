package opb

import (
	"maps"
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/proof/pb"
)

// Takers is an alldifferent that is stated value by value.
type Takers struct {
	// Lits has, for each value, the literals by which the views take it, and Rows allows at most one of them.
	Lits map[int64][]pb.Lit
	Rows map[int64]*pb.Row
	// Views are those of the model, and Ints their variables.
	Views []model.View
	Ints  []pb.Int
	// Guard is the condition of the rows.
	Guard pb.Lit
}

// AllDifferent demands that each value is taken at most once or, if the values are many, that each two views
// differ. Then it returns nil.
func (e *Encoder) AllDifferent(views []model.View) *Takers {
	if slices.ContainsFunc(views, func(v model.View) bool { return !e.hasFewValues(v, len(views)) }) {
		for i, a := range views {
			for _, b := range views[:i] {
				e.Compare(pb.Sum{}.Plus(a.Scale, e.Int(a.Var)).Plus(b.Scale, e.Int(b.Var).Neg()).PlusConstant(a.Offset).Minus(b.Offset), model.Ne)
			}
		}
		return nil
	}
	takers := &Takers{Lits: map[int64][]pb.Lit{}, Rows: map[int64]*pb.Row{}, Views: views, Guard: e.Guard}
	for _, view := range views {
		x := e.Int(view.Var)
		takers.Ints = append(takers.Ints, x)
		for v := range e.Domain(x).All {
			value := view.Scale*v + view.Offset
			takers.Lits[value] = append(takers.Lits[value], e.Eq(x, v))
		}
	}
	for _, value := range slices.Sorted(maps.Keys(takers.Lits)) {
		if lits := takers.Lits[value]; len(lits) > 1 {
			takers.Rows[value] = e.Demand(pb.Count(lits...).Minus(1))
		}
	}
	return takers
}

// hasFewValues reports whether a view's values fit a word, and cost no more than its pairs with the others.
func (e *Encoder) hasFewValues(v model.View, others int) bool {
	const small = 1 << 30
	d := e.Domain(e.Int(v.Var))
	return d.Size() <= e.OrderLimit+2*int64(others) && min(v.Scale, v.Offset, d.Min()) >= -small && max(v.Scale, v.Offset, d.Max()) <= small
}
