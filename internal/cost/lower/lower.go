// Package lower turns the cost functions of a model into a network of tables and filters.
package lower

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/argogo-solver/argogo/internal/cost/filter"
	"github.com/argogo-solver/argogo/internal/cost/network"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/technique"
)

// Cost is an amount of cost in the network's units.
type Cost = filter.Cost

const (
	// MaxValues bounds a domain, for each value has a cost of its own in each function.
	MaxValues = 1 << 20
	// maxCells bounds the machine words that a compiled network takes, to about 1 GB.
	maxCells = 1 << 27
	// cellsPerStep is what a step of a filtering DAG takes while it is built.
	cellsPerStep = 16
	// Costs are multiplied by up to maxScale so that fractions of them can be moved, as long as
	// that keeps them below scaledTop, which leaves weights room to drift.
	maxScale  = 1 << 10
	scaledTop = 1 << 46
)

// Options say how to lower.
type Options struct {
	Global technique.Global
	// Eliminate removes needless choices, and variables with few neighbours. Only cheapest assignments survive it.
	Eliminate bool
}

// Compiled is a lowered network, and the way back to the model.
type Compiled struct {
	Problem network.Problem
	// Vars describes the problem's variables.
	Vars []Variable
	// Capped says that the allowed totals span too much, and that the problem leaves out the dearest.
	Capped bool

	offset, scale int64
	all           []Variable
	// kept has the index in all of each of the problem's variables.
	kept    []int
	buckets []bucket
}

// Variable is a variable of the model, or one that lowering added.
type Variable struct {
	// Var is Added for a variable that is not in the model.
	Var model.Var
	// Values is in ascending order.
	Values []int64
	// anchor is the model's variable that this one stands before in the order of variables.
	anchor int
}

// Added marks a Variable that is not in the model.
const Added model.Var = -1

// Total returns the model's total for a cost of the network, which must be a multiple of its step.
func (c *Compiled) Total(cost Cost) int64 { return cost/c.scale + c.offset }

// Cutoff returns the network's cost for a total of the model, kept within the problem's range.
func (c *Compiled) Cutoff(total int64) Cost {
	return min(max(total-c.offset, 0), filter.MaxCost/c.scale) * c.scale
}

// Decode writes an assignment of the problem's variables into the model's values.
func (c *Compiled) Decode(assignment []int32, values []int64) {
	all := make([]int32, len(c.all))
	for i, id := range c.kept {
		all[id] = assignment[i]
	}
	for _, b := range slices.Backward(c.buckets) {
		b.restore(all)
	}
	for id, v := range c.all {
		if v.Var != Added {
			values[v.Var] = v.Values[all[id]]
		}
	}
}

type lowering struct {
	*Compiled
	ctx    context.Context
	global technique.Global
	ids    map[model.Var]int
	// top is the least cost that is too much, and step divides all costs met so far.
	top, step Cost
	cells     int

	constant  Cost
	unary     [][]Cost
	tables    tableSet
	shared    map[sharedKey][]Cost
	sums      []*sum
	sumByKey  map[string]*sum
	graphs    []graphFunction
	functions []network.Function
}

// Compile lowers a network whose variables have domains that are not empty. Only totals up to the
// end of Total's domain are kept. The error is the context's or a *model.Refusal.
func Compile(ctx context.Context, vars []model.Variable, body model.CostNetwork, o Options) (*Compiled, error) {
	lo, hi := body.Range(vars)
	l := &lowering{
		Compiled: &Compiled{offset: lo, scale: 1}, ctx: ctx, global: o.Global, ids: map[model.Var]int{},
		shared: map[sharedKey][]Cost{}, sumByKey: map[string]*sum{}, cells: maxCells,
	}
	span := max(min(hi, vars[body.Total].Domain.Max())-lo+1, 0)
	l.Capped, l.top = span > filter.MaxCost, min(span, filter.MaxCost)
	for l.scale < maxScale && l.top < scaledTop {
		l.scale, l.top = 2*l.scale, 2*l.top
	}
	if err := l.addVariables(vars, body); err != nil {
		return nil, l.refuse(body.Kind(), err)
	}
	for _, f := range body.Functions {
		if err := cmp.Or(l.add(f, vars), ctx.Err()); err != nil {
			return nil, l.refuse(f.Kind(), err)
		}
	}
	for _, s := range l.sums {
		if err := cmp.Or(l.buildSum(s), ctx.Err()); err != nil {
			return nil, l.refuse(model.CostSum{}.Kind(), err)
		}
	}
	if o.Eliminate {
		l.harden()
		l.eliminate()
	}
	if err := cmp.Or(l.finishTables(), l.finishGraphs()); err != nil {
		return nil, l.refuse(model.CostTable{}.Kind(), err)
	}
	l.assemble()
	return l.Compiled, nil
}

func (l *lowering) refuse(kind string, err error) error {
	if errors.Is(err, l.ctx.Err()) {
		return err
	}
	return &model.Refusal{Constraint: -1, Kind: kind, Cause: err.Error()}
}

func (l *lowering) add(f model.CostFunction, vars []model.Variable) error {
	scope := f.AppendVars(nil)
	floor, _ := f.Range(vars)
	if len(scope) == 0 {
		l.constant = filter.Add(l.constant, l.above(f.Cost(nil), floor))
		return nil
	}
	for _, v := range scope {
		if err := l.spend(len(l.all[l.ids[v]].Values)); err != nil {
			return err
		}
	}
	switch f := f.(type) {
	case model.CostTable:
		return l.addTable(f, floor)
	case model.CostSum:
		return l.addSoftSum(f)
	case model.CostAutomaton:
		return l.addAutomaton(f)
	case model.CostGrammar:
		return l.addGrammar(f)
	case model.CostExtremum:
		return l.addExtremum(f)
	case model.CostAllDifferent:
		return l.addAllDifferent(f)
	case model.CostCardinality:
		return l.addCardinality(f)
	case model.CostSame:
		return l.addSame(f)
	case model.CostTree:
		return l.addTree(f)
	}
	return errors.New("the solver does not know this function")
}

func (l *lowering) addVariables(vars []model.Variable, body model.CostNetwork) error {
	var used []model.Var
	for _, f := range body.Functions {
		used = f.AppendVars(used)
	}
	slices.Sort(used)
	// Equal domains share their values, which lets tables over them be shared too.
	valuesOf := map[string][]int64{}
	for _, v := range slices.Compact(used) {
		domain := vars[v].Domain
		if domain.Size() > MaxValues {
			return fmt.Errorf("one of its variables has more than %d values: %v", MaxValues, model.Range(domain.Min(), domain.Max()))
		}
		if err := l.spend(3 * int(domain.Size())); err != nil {
			return err
		}
		key := domain.String()
		if valuesOf[key] == nil {
			valuesOf[key] = slices.Collect(domain.All)
		}
		l.ids[v] = l.addVariable(Variable{Var: v, Values: valuesOf[key], anchor: len(l.all)})
	}
	return nil
}

func (l *lowering) addVariable(v Variable) int {
	l.all, l.unary = append(l.all, v), append(l.unary, make([]Cost, len(v.Values)))
	return len(l.all) - 1
}

// addHidden adds a variable with so many values, just before another in the order of variables.
func (l *lowering) addHidden(values, before int) int {
	return l.addVariable(Variable{Var: Added, Values: make([]int64, values), anchor: l.all[before].anchor})
}

// scope returns distinct variables for a list that may repeat some: a repeat becomes an equal copy.
func (l *lowering) scope(vars []model.Var) []int {
	scope, seen := make([]int, len(vars)), make(map[int]bool, len(vars))
	for i, v := range vars {
		id := l.ids[v]
		if scope[i] = id; seen[id] {
			scope[i] = l.addVariable(Variable{Var: Added, Values: l.all[id].Values, anchor: id})
			l.addEquality(id, scope[i])
		}
		seen[id] = true
	}
	return scope
}

func (l *lowering) size(id int) int { return len(l.all[id].Values) }

// index returns the index of a value in a variable's domain.
func (l *lowering) index(id int, value int64) (int32, bool) {
	values := l.all[id].Values
	if i := uint64(value - values[0]); i < uint64(len(values)) && values[i] == value {
		return int32(i), true
	}
	i, found := slices.BinarySearch(values, value)
	return int32(i), found
}

// cost converts a cost of the model that is not negative.
func (l *lowering) cost(c int64) Cost { return l.above(c, 0) }

// above converts the part of a cost that lies above a floor.
func (l *lowering) above(c, floor int64) Cost {
	if c >= model.Forbidden || c-floor >= l.top/l.scale {
		return filter.Infinite
	}
	cost := (c - floor) * l.scale
	for rest := cost; l.step != l.scale && rest != 0; {
		l.step, rest = rest, l.step%rest
	}
	return cost
}

// spend takes memory from the budget. Work goes with memory, so it also looks at the context.
func (l *lowering) spend(cells int) error {
	if l.cells -= cells; l.cells < 0 {
		return filter.ErrTooLarge
	}
	return l.ctx.Err()
}

// assemble numbers the variables that are left in their order, and fills in the problem.
func (l *lowering) assemble() {
	for id := range l.all {
		if l.unary[id] != nil {
			l.kept = append(l.kept, id)
		}
	}
	slices.SortStableFunc(l.kept, func(a, b int) int {
		u, v := l.all[a], l.all[b]
		return cmp.Or(cmp.Compare(u.anchor, v.anchor), cmp.Compare(u.Var, v.Var))
	})
	p := &l.Problem
	p.Constant, p.Cutoff, p.Step = min(l.constant, l.top), l.top, max(l.step, l.scale)
	renamed := make([]int, len(l.all))
	for i, id := range l.kept {
		renamed[id] = i
		l.Vars, p.Unary = append(l.Vars, l.all[id]), append(p.Unary, l.unary[id])
	}
	for t := range l.tables.all {
		p.Binaries = append(p.Binaries, network.Binary{X: renamed[t.scope[0]], Y: renamed[t.scope[1]], Costs: t.costs})
	}
	for _, f := range l.functions {
		scope := make([]int, len(f.Scope))
		for i, id := range f.Scope {
			scope[i] = renamed[id]
		}
		p.Functions = append(p.Functions, network.Function{Scope: scope, Filter: f.Filter})
	}
}
