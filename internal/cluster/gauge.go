package cluster

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
)

// gauge is a variable that rises or falls with an objective. A bound on the objective is then an atom
// of a cube, which every backend understands.
type gauge struct {
	variable model.Var
	// value gives the variable's value in a solution that does not have it.
	value model.Expr
	// better compares the variable in a better solution with its value in a worse one.
	better model.Op
}

// addGauges returns a gauge for each objective. It adds variables, but not to m's old slices.
func addGauges(m *model.Model) []gauge {
	m.Vars, m.Constraints = slices.Clip(m.Vars), slices.Clip(m.Constraints)
	gauges := make([]gauge, len(m.Objectives))
	for i, o := range m.Objectives {
		g, terms, rises := &gauges[i], o.Expr.Terms, o.Maximize
		if len(terms) == 1 && terms[0].Coef != 0 {
			g.variable, rises = terms[0].Var, rises == (terms[0].Coef > 0)
			g.value.Terms = []model.Term{{Coef: 1, Var: g.variable}}
		} else {
			g.variable, g.value.Terms = m.NewVar("", model.Integers()), terms
			m.Add(model.Linear{Terms: append(slices.Clip(terms), model.Term{Coef: -1, Var: g.variable}), Op: model.Eq})
		}
		if g.better = model.Lt; rises {
			g.better = model.Gt
		}
	}
	return gauges
}

// reaching returns the atom for "as good as this solution", or for "better" if strictly is set.
func (g gauge) reaching(values []int64, strictly bool) model.Atom {
	a := model.Atom{Var: g.variable, Op: g.better, Value: g.value.Eval(values).Int64()}
	if !strictly {
		a.Op = a.Op.Mirror().Not()
	}
	return a
}
