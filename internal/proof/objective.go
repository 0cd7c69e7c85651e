package proof

import (
	"cmp"
	"fmt"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/number"
	"github.com/argogo-solver/argogo/internal/proof/justify"
	"github.com/argogo-solver/argogo/internal/proof/pb"
)

// objective is the state of optimising. The formula minimises cost + offset.
type objective struct {
	cost   pb.Int
	offset number.Int
	// best is the cost of the best solution, if one is known.
	best  int64
	known bool
	// constant, if it is set, is an objective that a given formula has even if the model has none.
	constant *number.Int
	// link, if it is set, says that the cost is at least the terms of the search by cores.
	link *pb.Row
	// relaxedBound, if it is set, derives the relaxation's bound.
	relaxedBound func() *justify.Scope
}

func (l *Log) startObjective() error {
	sum := l.encoding.Objective
	l.offset, sum.Constant = sum.Constant, number.Int{}
	var fits bool
	if l.cost, fits = l.Total(sum); !fits {
		return &model.Refusal{Constraint: -1, Kind: "objective", Cause: "its value could overflow 62 bits"}
	}
	return nil
}

// Cost returns the objective without its constant, negated if it is to be maximised.
func (l *Log) Cost() pb.Int { return l.cost }

// EnterCost is Enter for what follows from the objective's definition, and from the solutions so far.
func (l *Log) EnterCost() { l.current = origin{scope: l.costScope(), source: -1} }

func (l *Log) costScope() *justify.Scope { return &justify.Scope{Rows: l.Defining(l.cost)} }

// Solved shows the checker a solution, if it is the first or better than the last. The Log may be nil.
func (l *Log) Solved(values []int64) {
	if l == nil {
		return
	}
	optimising, cost := len(l.model.Objectives) > 0, int64(0)
	if optimising {
		cost = l.costOf(number.Of(l.model.Objectives[0].Expr.Eval(values).Int64()))
	}
	if l.known && cost >= l.best {
		return
	}
	var lits []pb.Lit
	for v, value := range values {
		lits = l.AppendValue(lits, l.ModelInt(model.Var(v)), value)
	}
	l.best, l.known = cost, true
	if id := l.Solution(lits, optimising); optimising {
		better := &pb.Row{Sum: l.Normal(pb.Sum{}.Plus(1, l.cost).Minus(cost - 1)), ID: id}
		l.state(&origin{scope: &justify.Scope{Rows: []*pb.Row{better}}, source: -1}, l.Le(l.cost, cost-1))
	}
}

func (l *Log) costOf(objective number.Int) int64 {
	if l.model.Objectives[0].Maximize {
		objective = objective.Neg()
	}
	cost, _ := objective.Sub(l.offset).Int64()
	return cost
}

// Outcome is what a search claims.
type Outcome struct {
	Infeasible bool
	// Bound, if it is not nil, is a value of the objective that no solution beats.
	Bound *int64
}

// Finish ends the proof. It returns an error of the files, or ErrIncomplete.
func (l *Log) Finish(o Outcome) error {
	if l.catchUp(); l.IsRefuted() {
		l.Lemma()
	}
	claim, optimising := "NONE", len(l.model.Objectives) > 0
	switch {
	case o.Infeasible:
		if l.Lemma(); optimising || l.constant != nil {
			claim = "BOUNDS INF INF"
		} else {
			claim = "UNSAT"
		}
	case optimising:
		claim = l.claimBounds(o.Bound)
	case l.constant != nil && l.known:
		claim = fmt.Sprintf("BOUNDS %v : %d %v", l.constant, l.Tautology(), l.constant)
	case l.known:
		claim = "SAT"
	}
	return cmp.Or(l.Conclude(claim), l.err)
}

func (l *Log) claimBounds(bound *int64) string {
	least, upper := l.Least(l.cost), "INF"
	if bound != nil {
		least = max(least, l.costOf(number.Of(*bound)))
	}
	if l.known {
		upper = number.Of(l.best).Add(l.offset).String()
	}
	scope := l.costScope()
	if l.link != nil {
		scope.Rows = append([]*pb.Row{l.link}, scope.Rows...)
	}
	if l.relaxedBound != nil {
		scope.Justifier = l.relaxedBound().Justifier
	}
	fact := l.prove(&origin{scope: scope, source: -1}, []pb.Lit{l.Ge(l.cost, least)}, justify.Stated)
	pol := l.Pol()
	if least <= -l.Least(l.cost.Neg()) {
		pol.Add(l.Bound(l.cost, least))
	}
	reached := pol.AddTimes(number.Max(l.Excess(l.Normal(pb.Sum{}.Plus(-1, l.cost).PlusConstant(least))), number.Of(1)), fact).Done()
	if reached == 0 {
		reached = l.Tautology()
	}
	return fmt.Sprintf("BOUNDS %v : %d %s", number.Of(least).Add(l.offset), reached, upper)
}
