package presolve

import (
	"math/bits"
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/exact"
	"github.com/argogo-solver/argogo/internal/num/interval"
)

// narrow is restrict that reports whether the domain lost a value.
func (p *Plan) narrow(v model.Var, to model.Domain) bool {
	before := p.Domain(v)
	return p.restrict(v, to) && !slices.Equal(before, p.Domain(v))
}

// confine narrows a variable to a hull.
func (p *Plan) confine(v model.Var, hull interval.Interval) bool {
	return p.narrow(v, model.Enclosing(hull))
}

// within narrows a variable to -most..most.
func (p *Plan) within(v model.Var, most interval.End) bool {
	return p.confine(v, interval.Interval{Lo: most.Neg(), Hi: most})
}

func (p *Plan) tightenAbs(c model.Abs) bool {
	changed := p.confine(c.Result, p.hull(c.X).Abs())
	return p.within(c.X, p.hull(c.Result).Magnitude()) || changed
}

func (p *Plan) tightenExtremum(c model.Extremum) bool {
	if len(c.Vars) == 0 {
		return p.narrow(c.Result, nil)
	}
	// A result is at least each operand of a maximum, and at most each of a minimum.
	extreme, limit := interval.Interval.Max, interval.Interval.Min
	if !c.Max {
		extreme, limit = limit, extreme
	}
	hull := p.hull(c.Vars[0])
	for _, v := range c.Vars[1:] {
		hull = extreme(hull, p.hull(v))
	}
	changed := p.confine(c.Result, hull)
	operands := model.Enclosing(limit(interval.All(), p.hull(c.Result)))
	for _, v := range c.Vars {
		changed = p.narrow(v, operands) || changed
	}
	return changed
}

func (p *Plan) tightenProduct(c model.Product) bool {
	if p.Find(c.X) == p.Find(c.Y) {
		changed := p.confine(c.Result, p.hull(c.X).Square())
		return p.tightenBase(c.X, 2, c.Result) || changed
	}
	changed := p.confine(c.Result, p.hull(c.X).Mul(p.hull(c.Y)))
	for _, pair := range [2][2]model.Var{{c.X, c.Y}, {c.Y, c.X}} {
		if other, result := p.Domain(pair[1]), p.Domain(c.Result); !other.Contains(0) || !result.Contains(0) {
			changed = p.narrow(pair[0], DivisionHull(result, other, false, false)) || changed
		}
	}
	return changed
}

func (p *Plan) tightenBase(base model.Var, exponent int64, power model.Var) bool {
	most, bounded := p.hull(power).Magnitude().Within(model.MaxValue)
	return bounded && p.within(base, interval.At(exact.Root(most, exponent)))
}

func (p *Plan) tightenPower(c model.Power) bool {
	changed := p.confine(c.Result, p.hull(c.X).Pow(p.hull(c.Y)))
	least := p.Domain(c.Y).Min()
	return least > 0 && p.tightenBase(c.X, least, c.Result) || changed
}

func (p *Plan) tightenDivision(c model.Division) bool {
	changed := p.narrow(c.Result, DivisionHull(p.Domain(c.X), p.Domain(c.Y), c.Remainder, c.Euclidean))
	dividends := p.hull(c.Result).Add(interval.Between(-1, 1)).Mul(p.hull(c.Y))
	return !c.Remainder && p.within(c.X, dividends.Magnitude()) || changed
}

// tightenElement gives the result the very values of constant entries, and the hull of others.
func (p *Plan) tightenElement(c model.Element) bool {
	result, lo, hi := p.Domain(c.Result), model.Infinity, -model.Infinity
	var indices, constants []int64
	// A large array has few distinct constants, so most repeats are caught here and need no sorting.
	var recent []int64
	reach := p.Domain(c.Index).Intersect(c.Indices())
	if reach.Size() > maxLiteralCells {
		recent = slices.Repeat([]int64{model.Infinity}, 1<<bits.Len64(uint64(reach.Size()/4)))
	}
	for i := range reach.All {
		switch entry := p.Domain(c.Array[i-c.First]); {
		case entry.Fixed() && recent != nil && recent[entry.Min()&int64(len(recent)-1)] == entry.Min():
			indices = append(indices, i)
		case entry.Fixed() && result.Contains(entry.Min()):
			if indices, constants = append(indices, i), append(constants, entry.Min()); recent != nil {
				recent[entry.Min()&int64(len(recent)-1)] = entry.Min()
			}
		case !entry.Fixed() && entry.Min() <= result.Max() && result.Min() <= entry.Max():
			indices, lo, hi = append(indices, i), min(lo, entry.Min()), max(hi, entry.Max())
		}
	}
	changed := p.narrow(c.Index, model.Values(indices...))
	return p.narrow(c.Result, model.Values(constants...).Union(model.Range(lo, hi))) || changed
}

// tightenTable leaves domains that are narrow, or sparse already, to the compiler.
func (p *Plan) tightenTable(c model.Table) (changed bool) {
	for j, v := range c.Vars {
		if d := p.Domain(v); !p.hasWidthUpTo(v, smallWidth) && (len(d) == 1 || d.Size() > int64(len(c.Rows))) {
			changed = p.narrow(v, p.columnValues(c, j)) || changed
		}
	}
	return changed
}

// tableColumn names a column of rows that several tables may share.
type tableColumn struct {
	first              *[]int64
	rows, width, place int
}

func (p *Plan) columnValues(c model.Table, place int) model.Domain {
	if len(c.Rows) == 0 {
		return nil
	}
	column := tableColumn{&c.Rows[0], len(c.Rows), len(c.Vars), place}
	if d, known := p.columns[column]; known {
		return d
	}
	values := make([]int64, 0, len(c.Rows))
	for _, row := range c.Rows {
		if len(row) == len(c.Vars) && -model.MaxValue <= row[place] && row[place] <= model.MaxValue {
			values = append(values, row[place])
		}
	}
	slices.Sort(values)
	p.columns[column] = model.Values(slices.Compact(values)...)
	return p.columns[column]
}
