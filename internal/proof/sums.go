package proof

import (
	"cmp"

	"github.com/argogo-solver/argogo/explain"
	"github.com/argogo-solver/argogo/handlers"
	"github.com/argogo-solver/argogo/internal/proof/justify"
	"github.com/argogo-solver/argogo/internal/proof/opb"
	"github.com/argogo-solver/argogo/internal/proof/pb"
	"github.com/argogo-solver/argogo/sat"
)

// Distinct returns the justifier of an alldifferent that follows from the current scope.
func (l *Log) Distinct(views []handlers.View, guard sat.Lit) *justify.Distinct {
	own := make([]justify.View, len(views))
	for i, v := range views {
		own[i] = justify.View{X: l.Int(v.Var), Scale: v.Scale, Offset: v.Offset}
	}
	stated, _ := l.Scope().Parts.(*opb.Takers)
	d := l.NewDistinct(own, l.Lit(guard), stated)
	if scope := l.scopeOf(l.current.source); scope != nil && scope.Last == nil {
		scope.Last = d.Justify
	}
	return d
}

// Part returns a part of a sum, given its alldifferent and whether it has the negations of that one's views.
func (l *Log) Part(part handlers.Part, d *justify.Distinct, mirrored bool) justify.Part {
	own := justify.Part{Distinct: d, Mirrored: mirrored}
	for i, t := range part.Terms {
		own.Members = append(own.Members, justify.View{X: l.Int(t.Var), Scale: 1, Offset: part.Offsets[i]})
	}
	return own
}

// WithinSum is Within for a filter of sum(terms) <= limit. That row is derived from the current scope when it is
// first needed, unless the scope has nothing else to look through.
func (l *Log) WithinSum(terms []explain.Term, limit int64, guard sat.Lit, parts []justify.Part) (leave func()) {
	outer, sum, condition := l.current, l.Sum(terms, limit), l.Lit(guard)
	scope := l.Scope()
	l.current.narrow = func() *justify.Scope {
		if len(parts) == 0 && l.IsPlain(scope) {
			return scope
		}
		row := l.Derive(scope, sum, condition)
		if row == nil {
			return scope
		}
		narrowed := &justify.Scope{Rows: []*pb.Row{row}}
		if len(parts) > 0 {
			narrowed.Justifier = justify.ImprovedSum(row, parts)
		}
		return narrowed
	}
	return func() { l.current = outer }
}

// Parity returns the meaning of "an odd number of the first literals is true", for the exclusive or in hand.
func (l *Log) Parity(count int) pb.Lit {
	odd, _ := l.Scope().Parts.(opb.Parities)
	if count >= len(odd) {
		l.fail(l.current.source, "a parity has no meaning")
		return pb.False
	}
	return odd[count]
}

// derive returns a lasting row that follows from an origin. If it finds no derivation, it notes that.
func (l *Log) derive(o *origin, sum pb.Sum, conditions ...pb.Lit) *pb.Row {
	row := l.Derive(cmp.Or(o.scope, &justify.Scope{}), sum, conditions...)
	if row == nil {
		l.fail(o.source, "a sum was not justified")
		row = &pb.Row{If: conditions, Sum: l.Normal(sum), ID: l.Keep(l.Propagates(sum, conditions...))}
	}
	return row
}
