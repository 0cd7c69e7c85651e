package linearize

import (
	"math"
	"slices"

	"github.com/argogo-solver/argogo/internal/lp"
	"github.com/argogo-solver/argogo/sat"
)

func (l *linearizer) addGoals(goals []Goal) {
	for i, g := range goals {
		for _, t := range g.Expr.Terms {
			if g.Maximize {
				l.add(l.variable(t.Var).negated(), t.Coef)
			} else {
				l.add(l.variable(t.Var), t.Coef)
			}
		}
		if i < len(goals)-1 {
			l.add(l.engineVar(g.Cost), -1)
			l.require(upTo(0), sat.True, false)
		} else if row, constant, fits := l.take(); fits {
			l.program.Objective = &lp.Objective{Cost: g.Cost, Coefs: make([]int64, len(l.program.Columns)), Constant: constant}
			for k, j := range row.Columns {
				l.program.Objective.Coefs[j] = row.Coefs[k]
			}
			if l.Proof != nil {
				l.deriveObjective()
			}
		}
	}
}

// eliminateDefined removes each integer column that only one equation mentions, with the coefficient 1 or -1.
// Flattening hides an objective's sum behind such columns, and the simplex is far quicker on the sum itself.
func (l *linearizer) eliminateDefined() {
	p := &l.program
	if p.Objective == nil {
		return
	}
	p.Objective.Coefs = append(p.Objective.Coefs, make([]int64, len(p.Columns)-len(p.Objective.Coefs))...)
	// Where a column stands in one row, the sum of its rows' indices is that index.
	uses, rowSums := l.pinnedColumns(), make([]int, len(p.Columns))
	for i, row := range p.Rows {
		for _, j := range row.Columns {
			uses[j], rowSums[j] = uses[j]+1, rowSums[j]+i
		}
	}
	var queue []int32
	for j := range int32(len(p.Columns)) {
		queue = append(queue, j)
	}
	size := (&lp.Row{Columns: queue, Coefs: p.Objective.Coefs}).Magnitude(l.box)
	retired := make([]bool, len(p.Rows))
	for ; len(queue) > 0; queue = queue[1:] {
		j := queue[0]
		if uses[j] != 1 || p.Columns[j].IsLit {
			continue
		}
		row, cost := &p.Rows[rowSums[j]], p.Objective.Coefs[j]
		k := slices.Index(row.Columns, j)
		growth := 2 * math.Abs(float64(cost)) * row.Magnitude(l.box)
		if row.Lo != row.Hi || max(row.Coefs[k], -row.Coefs[k]) != 1 || size+growth > lp.MaxMagnitude {
			continue
		}
		size += growth
		binds := l.eliminate(row, k)
		if retired[rowSums[j]] = !binds || cost != 0; binds && cost != 0 {
			p.Lazy = append(p.Lazy, *row)
		}
		for _, other := range row.Columns {
			if !binds {
				uses[other], rowSums[other], queue = uses[other]-1, rowSums[other]-rowSums[j], append(queue, other)
			}
		}
		uses[j] = 0
	}
	kept := p.Rows[:0]
	for i, row := range p.Rows {
		if !retired[i] {
			kept = append(kept, row)
		}
	}
	p.Rows = kept
}

// pinnedColumns counts two uses for each column that a lazy row or a structure names, so that it stays.
func (l *linearizer) pinnedColumns() []int {
	uses := make([]int, len(l.program.Columns))
	pin := func(columns ...int32) {
		for _, j := range columns {
			uses[j] = 2
		}
	}
	for _, row := range l.program.Lazy {
		pin(row.Columns...)
	}
	for _, d := range l.program.Distinct {
		pin(d.Columns...)
	}
	for _, r := range l.program.Resources {
		for _, t := range r.Tasks {
			pin(t.Start, t.Duration, t.Demand)
		}
	}
	return uses
}

// eliminate moves the cost of an equation's kth column to the others, and leaves the row as the range that
// the column's bounds allow them. It reports whether that range is worth a row.
func (l *linearizer) eliminate(row *lp.Row, k int) (binds bool) {
	o, j, sign, total := l.program.Objective, row.Columns[k], row.Coefs[k], row.Lo
	factor := o.Coefs[j] * sign
	for i, other := range row.Columns {
		o.Coefs[other] -= factor * row.Coefs[i]
	}
	o.Constant += factor * total
	isCost := l.program.Columns[j].Var == o.Cost&^1
	l.program.Columns[j] = lp.Column{Lit: sat.False, IsLit: true}
	row.Columns, row.Coefs = slices.Delete(row.Columns, k, k+1), slices.Delete(row.Coefs, k, k+1)
	least, most := row.Range(l.box)
	a, b := total-sign*l.declared.Lo[j], total-sign*l.declared.Hi[j]
	row.Lo, row.Hi = max(min(a, b), least), min(max(a, b), most)
	if l.Proof != nil {
		l.deriveEliminated(row, -factor)
	}
	// A bound on the objective itself would only make the simplex degenerate.
	return !isCost && (row.Lo > least || row.Hi < most)
}
