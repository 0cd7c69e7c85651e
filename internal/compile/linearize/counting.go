package linearize

import (
	"maps"
	"slices"

	"github.com/argogo-solver/argogo/internal/lp"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/sat"
)

func (l *linearizer) count(vars []model.Var, set model.Domain, result model.Var, guard sat.Lit) float64 {
	if slices.ContainsFunc(vars, func(v model.Var) bool { return l.fewValues(v) == nil }) {
		return omitted
	}
	for _, v := range vars {
		for w := range l.fewValues(v).Intersect(set).All {
			l.add(l.takes(v, w), 1)
		}
	}
	l.add(l.variable(result), -1)
	l.equal(0, guard)
	return tight
}

func (l *linearizer) cardinality(b model.GlobalCardinality, guard sat.Lit) float64 {
	fidelity := tight
	for i := 0; i < len(b.Cover) && l.entries < maxEntries; i++ {
		fidelity = min(fidelity, l.count(b.Vars, model.Range(b.Cover[i], b.Cover[i]), b.Counts[i], guard))
	}
	return fidelity
}

// maxEncodedValues is how many literals an alldifferent may add to a program just for its own rows.
const maxEncodedValues = 10_000

// maxDistinctEntries bounds the rows of all alldifferents, of which a dense graph of disequalities makes thousands.
const maxDistinctEntries = 200_000

// allDifferent lets each value be taken once among the variables whose literals have columns. Those that
// have a column themselves get cuts, and in an optimisation their literals too, if those are few.
func (l *linearizer) allDifferent(views []model.View, optimising bool) float64 {
	var group lp.Distinct
	var encoded, plain []model.View
	var extra int64
	for _, view := range views {
		values := l.fewValues(view.Var)
		if !fitsProduct(view.Scale, 1<<20) || !fitsProduct(view.Offset, 1) || values != nil && !fitsProduct(view.Scale, max(values.Max(), -values.Min())) {
			continue
		}
		if values.Fixed() || l.IsBoolean(view.Var) {
			encoded = append(encoded, view)
			continue
		}
		column, hasColumn := l.byVar[l.Var(view.Var)]
		if hasColumn && view.Scale == 1 {
			group.Columns, group.Offsets = append(group.Columns, column), append(group.Offsets, view.Offset)
		}
		if e := l.encodings[l.Var(view.Var)]; values != nil && e != nil && len(e.equalities) > 0 {
			encoded = append(encoded, view)
		} else if values != nil {
			plain, extra = append(plain, view), extra+values.Size()
		}
	}
	if len(group.Columns) > 1 {
		l.program.Distinct = append(l.program.Distinct, group)
	}
	if optimising && extra <= maxEncodedValues && len(group.Columns)+len(encoded) > 0 {
		encoded = append(encoded, plain...)
	}
	if l.distinctEntries > maxDistinctEntries {
		return omitted
	}
	before := l.entries
	l.takenOnce(encoded)
	if l.distinctEntries += l.entries - before; len(encoded) == len(views) && len(group.Columns) == 0 {
		return tight
	}
	return loose
}

func (l *linearizer) allDifferentExcept(b model.AllDifferentExcept) float64 {
	var counted model.Domain
	for _, v := range b.Vars {
		if l.fewValues(v) == nil {
			return omitted
		}
		counted = counted.Union(l.fewValues(v))
	}
	for w := range counted.Intersect(b.Except.Complement()).All {
		if l.entries >= maxEntries {
			return loose
		}
		for _, v := range b.Vars {
			if l.fewValues(v).Contains(w) {
				l.add(l.takes(v, w), 1)
			}
		}
		l.require(upTo(1), sat.True, false)
	}
	return tight
}

// takenOnce takes views whose variables have few values. If those are as many as the views, each is taken.
func (l *linearizer) takenOnce(views []model.View) {
	takers := map[int64][]value{}
	for _, view := range views {
		for w := range l.fewValues(view.Var).All {
			at := view.Scale*w + view.Offset
			takers[at] = append(takers[at], l.takes(view.Var, w))
		}
	}
	allowed := upTo(1)
	if len(takers) == len(views) {
		allowed = exactly(1)
	}
	for _, at := range slices.Sorted(maps.Keys(takers)) {
		for _, taker := range takers[at] {
			l.add(taker, 1)
		}
		l.require(allowed, sat.True, false)
	}
}

// weighDistinct gives each alldifferent the weights that the objective and the rows have on its columns.
func (l *linearizer) weighDistinct() {
	type place struct{ group, index int }
	p, places := &l.program, map[int32][]place{}
	for g, d := range p.Distinct {
		for k, j := range d.Columns {
			places[j] = append(places[j], place{g, k})
		}
	}
	const maxWeightings = 32
	for i := 0; i < len(p.Rows) && len(places) > 0; i++ {
		weights, members := map[int][]int64{}, map[int]int{}
		for k, j := range p.Rows[i].Columns {
			for _, at := range places[j] {
				if d := &p.Distinct[at.group]; len(d.Weights) < maxWeightings {
					if weights[at.group] == nil {
						weights[at.group] = make([]int64, len(d.Columns))
					}
					weights[at.group][at.index] = max(p.Rows[i].Coefs[k], -p.Rows[i].Coefs[k])
					members[at.group]++
				}
			}
		}
		for g, w := range weights {
			if members[g] > 1 {
				p.Distinct[g].Weights = append(p.Distinct[g].Weights, w)
			}
		}
	}
}
