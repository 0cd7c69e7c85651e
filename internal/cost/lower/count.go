package lower

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/cost/filter"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/technique"
)

// maxFlowSweep is reached by an alldifferent on about 40 open variables.
const maxFlowSweep = 1 << 16

// counting is a function of how often each value is taken.
type counting struct {
	vars []model.Var
	// negative is the number of variables, at the end, that count as -1.
	negative int
	// usual is the quota of the values that have none of their own.
	usual  filter.Quota
	quotas map[int64]filter.Quota
	// change is the price of counting a variable for another value.
	change Cost
}

func (l *lowering) addAllDifferent(f model.CostAllDifferent) error {
	usual := filter.Quota{Max: 1, Excess: l.cost(f.Weight), Pairs: f.Pairs}
	return l.addCounting(counting{vars: f.Vars, usual: usual, change: filter.Infinite})
}

func (l *lowering) addSame(f model.CostSame) error {
	fewest := -int64(len(f.Right))
	usual := filter.Quota{Floor: fewest, Min: fewest, Excess: l.cost(f.Weight)}
	return l.addCounting(counting{vars: f.AppendVars(nil), negative: len(f.Right), usual: usual, change: filter.Infinite})
}

func (l *lowering) addCardinality(f model.CostCardinality) error {
	n := int64(len(f.Vars))
	c := counting{vars: f.Vars, usual: filter.Quota{Max: n}, quotas: map[int64]filter.Quota{}, change: filter.Infinite}
	var wanted int64
	for _, q := range f.Quotas {
		wanted += min(q.Min, n)
	}
	for _, q := range f.Quotas {
		quota := filter.Quota{Min: min(q.Min, n), Max: min(q.Max, n), Shortage: l.cost(q.Shortage), Excess: l.cost(q.Excess)}
		l.constant = filter.Add(l.constant, filter.Repeat(quota.Shortage, q.Min-quota.Min))
		switch {
		case f.Larger && wanted >= n:
			quota.Excess = 0 // Each variable in excess is then missing elsewhere.
		case f.Larger:
			c.change, quota.Shortage, quota.Excess = quota.Excess, filter.Infinite, filter.Infinite
		}
		c.quotas[q.Value] = quota
	}
	return l.addCounting(c)
}

func (l *lowering) addCounting(c counting) error {
	var values []int64
	for value := range c.quotas {
		values = append(values, value)
	}
	for _, v := range c.vars {
		values = append(values, l.all[l.ids[v]].Values...)
	}
	slices.Sort(values)
	values = slices.Compact(values)
	quotas := make([]filter.Quota, len(values))
	for i, value := range values {
		quota, own := c.quotas[value]
		if !own {
			quota = c.usual
		}
		quota.Ceiling = int64(len(c.vars))
		quotas[i] = quota
	}
	// The price of a change ties the values together, so it has no form but a flow.
	if c.change >= filter.Huge && (l.global == technique.DAG || l.global == technique.Network || len(c.vars) <= 2) {
		return l.addCounts(c, values, quotas)
	}
	return l.addFlow(c, values, quotas)
}

func (l *lowering) addFlow(c counting, values []int64, quotas []filter.Quota) error {
	if err := l.spend(len(c.vars) * len(values)); err != nil {
		return err
	}
	scope := l.scope(c.vars)
	slices.Sort(scope[:len(scope)-c.negative])
	slices.Sort(scope[len(scope)-c.negative:])
	nodes := make([][]int32, len(scope))
	for i, id := range scope {
		for _, value := range l.all[id].Values {
			node, _ := slices.BinarySearch(values, value)
			nodes[i] = append(nodes[i], int32(node))
		}
	}
	if n := int64(len(scope)); c.change < filter.Huge {
		quotas = append(quotas, filter.Quota{Max: n, Ceiling: n}) // A value that has room for all that change.
	}
	flow := filter.NewFlow(nodes, c.negative, quotas, c.change)
	if l.global == technique.AutoGlobal {
		flow.MaxSweep = maxFlowSweep
	}
	l.addFilter(scope, flow)
	return nil
}

// addCounts adds a sum for each value.
func (l *lowering) addCounts(c counting, values []int64, quotas []filter.Quota) error {
	for k, q := range quotas {
		if err := l.ctx.Err(); err != nil {
			return err
		}
		for _, charge := range [...]filter.Charge{
			{Allowed: model.Range(q.Min, model.Infinity), Growth: model.LinearGrowth, Weight: q.Shortage},
			{Allowed: model.Range(-model.Infinity, q.Max), Growth: model.LinearGrowth, Pairs: q.Pairs, Weight: q.Excess},
		} {
			if charge.Weight == 0 {
				continue
			}
			t, err := l.countOf(c, values[k])
			if err != nil {
				return err
			}
			l.addCharge(t, charge)
		}
	}
	return nil
}

func (l *lowering) countOf(c counting, counted int64) (terms, error) {
	t := terms{}
	for i, v := range c.vars {
		id := l.ids[v]
		a, found := l.index(id, counted)
		if !found {
			continue
		}
		if err := l.spend(3 * l.size(id)); err != nil {
			return nil, err
		}
		if t[id] == nil {
			t[id] = make([]int64, l.size(id))
		}
		if i < len(c.vars)-c.negative {
			t[id][a]++
		} else {
			t[id][a]--
		}
	}
	return t, nil
}
