package proof

import (
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/proof/justify"
	"github.com/argogo-solver/argogo/internal/proof/pb"
)

// Restricted is told that presolve narrows a variable by a constraint.
func (l *Log) Restricted(source int32, v model.Var, to model.Domain) {
	l.confine(&origin{scope: l.scopeOf(source), source: source}, l.ModelInt(v), to)
	l.Sweep(maxPassing)
}

// Merged is told that presolve puts a view, whose scale is 1 or -1, in the place of a variable, by a constraint.
func (l *Log) Merged(source int32, v model.Var, view model.View) {
	o, x, y := &origin{scope: l.scopeOf(source), source: source}, l.ModelInt(v), l.ModelInt(view.Var)
	if view.Scale < 0 {
		y = y.Neg()
	}
	gap := pb.Sum{}.Plus(1, y).PlusConstant(view.Offset).Plus(-1, x)
	rows := [2]*pb.Row{l.derive(o, gap), l.derive(o, gap.Neg())}
	l.Alias(x, rows)
	// Unit propagation takes a value across an equation of bits, but not into thresholds.
	o.scope = &justify.Scope{Rows: rows[:]}
	link := func(value int64) {
		a, b := l.Ge(x, value), l.Ge(y, value-view.Offset)
		l.prove(o, []pb.Lit{a.Not(), b}, justify.Lasting)
		l.prove(o, []pb.Lit{a, b.Not()}, justify.Lasting)
		if l.Domain(x).Size() == 2 && l.Domain(y).Size() == 2 {
			l.Equate(a, b)
		}
	}
	if l.IsOrdered(x) {
		for value := range l.Domain(x).All {
			link(value)
		}
	} else if l.IsOrdered(y) {
		for value := range l.Domain(y).All {
			link(value + view.Offset)
			link(value + view.Offset + 1)
		}
	}
}
