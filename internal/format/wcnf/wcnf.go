// Package wcnf reads MaxSAT problems in WCNF, with and without a header, and answers as the MaxSAT
// Evaluation asks.
package wcnf

import (
	"bufio"
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/argogo-solver/argogo/internal/format/dimacs"
	"github.com/argogo-solver/argogo/internal/format/grid"
	"github.com/argogo-solver/argogo/internal/format/job"
	"github.com/argogo-solver/argogo/internal/format/linear"
	"github.com/argogo-solver/argogo/internal/format/scaling"
	"github.com/argogo-solver/argogo/internal/format/source"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/ratio"
)

// Run solves a file and prints its o, s and v lines.
func Run(ctx context.Context, file *source.File, j job.Job) error {
	if j.Grid {
		return dimacs.ErrNoNames
	}
	f, err := parse(file)
	if err != nil {
		return err
	}
	problem, err := f.lower(file)
	if err != nil {
		return err
	}
	if j.Proof != nil {
		j.ReferOrNote(f.given(file, problem))
	}
	style := linear.Competition()
	if !f.old {
		style.Values = printBits
	}
	return problem.Run(ctx, j, style)
}

func printBits(out *bufio.Writer, cells []grid.Cell) {
	_, _ = out.WriteString("v ")
	for _, c := range cells {
		_, _ = out.WriteString(c.Value)
	}
	_ = out.WriteByte('\n')
}

// lower builds a model whose variables have the file's numbers.
func (f *formula) lower(file *source.File) (*linear.Problem, error) {
	mentions := 0
	for _, c := range f.clauses {
		mentions += len(c.literals)
	}
	if f.variables-mentions > dimacs.MaxUnused {
		return nil, file.Errorf(0, "more variables than the limit of %d stand in no clause", dimacs.MaxUnused)
	}
	m := model.New()
	problem := &linear.Problem{File: file, Model: m, Evaluate: f.cost}
	for v := 1; v <= f.variables; v++ {
		problem.Shown = append(problem.Shown, linear.Shown{Var: m.NewBool(strconv.Itoa(v)).Var(), Step: ratio.Of(1)})
	}
	var cost scaling.Sum
	var constant ratio.Ratio
	for _, c := range f.clauses {
		lits := make([]model.Lit, len(c.literals))
		for i, literal := range c.literals {
			if lits[i] = model.Var(max(literal, -literal)).Lit(); literal < 0 {
				lits[i] = lits[i].Not()
			}
		}
		switch {
		case c.hard:
			problem.State(linear.Item{Offset: int(c.offset)}, func() { m.Add(model.Or{Lits: lits}) })
		case c.weight.Is(0):
		case len(lits) == 0:
			constant = constant.Add(c.weight)
		case len(lits) > 1:
			broken := m.NewBool("")
			m.AddIff(broken.Not(), model.Or{Lits: lits})
			cost = append(cost, scaling.Multiple{Coef: c.weight, Var: broken.Var()})
		case lits[0].Negated():
			cost = append(cost, scaling.Multiple{Coef: c.weight, Var: lits[0].Var()})
		default:
			cost, constant = append(cost, scaling.Multiple{Coef: c.weight.Neg(), Var: lits[0].Var()}), constant.Add(c.weight)
		}
	}
	var err error
	if problem.Scale, err = cost.Optimise(m, constant, false); err != nil {
		return nil, file.Errorf(0, "the sum of the weights is refused: %v", err)
	}
	return problem, nil
}

// cost checks the hard clauses, and returns the weight of the soft ones that are broken.
func (f *formula) cost(values []int64) (total ratio.Ratio, err error) {
	for i, c := range f.clauses {
		if slices.ContainsFunc(c.literals, func(l int32) bool { return (values[max(l, -l)] == 1) == (l > 0) }) {
			continue
		}
		if c.hard {
			return total, fmt.Errorf("internal error: the solution breaks clause %d", i+1)
		}
		total = total.Add(c.weight)
	}
	return total, nil
}
