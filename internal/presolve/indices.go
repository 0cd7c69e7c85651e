package presolve

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/exact"
	"github.com/argogo-solver/argogo/internal/technique"
)

// Flattening turns m[i,j] into an element whose index is a sum of i and j. The sum passes on bounds
// alone, so a lost row or column would stay among the cells. Tables between the index and each of
// its coordinates pass on every value.

const (
	// maxIndexCells is the largest matrix whose cells get literals of their own.
	maxIndexCells = 4096
	// maxIndexNumber keeps the arithmetic of an index far from overflow.
	maxIndexNumber = 1 << 24
	// maxIndexRows bounds the rows of all such tables, and so their clauses' memory, at about 200 MB.
	maxIndexRows = 1 << 21
)

func (p *Plan) linkIndices() {
	if !p.uses(technique.Holes) {
		return
	}
	readers, budget := p.indexReaders(), maxIndexRows
	for i, count := 0, len(p.Items); i < count && len(readers) > 0 && budget > 0 && !p.stopped(); i++ {
		item := p.Items[i]
		sum, linear := item.Body.(model.Linear)
		if !linear || item.If != model.True || !p.isSmallEquation(sum) {
			continue
		}
		at := p.indexTerm(sum, readers)
		if at < 0 {
			continue
		}
		if size := p.tabulate(sum, at, readers[sum.Terms[at].Var]); size > 0 {
			budget -= size
			delete(readers, sum.Terms[at].Var)
			continue
		}
		tables := p.coordinateTables(sum, at)
		if tables != nil {
			p.Items[i].Body = nil
		}
		for _, table := range tables {
			item.Body, budget = table, budget-len(table.Rows)
			p.Items = append(p.Items, item)
			p.Applied |= technique.Holes
		}
	}
}

// indexReaders returns, for each variable that indexes elements, the places of those.
func (p *Plan) indexReaders() map[model.Var][]int {
	readers := map[model.Var][]int{}
	for i, item := range p.Items {
		if c, element := item.Body.(model.Element); element {
			readers[p.Find(c.Index)] = append(readers[p.Find(c.Index)], i)
		}
	}
	return readers
}

func (p *Plan) isSmallEquation(sum model.Linear) bool {
	const maxDimensions = 4
	return sum.Op == model.Eq && len(sum.Terms) > 1 && len(sum.Terms) <= maxDimensions+1 && exact.Abs(sum.Rhs) <= maxIndexNumber &&
		!slices.ContainsFunc(sum.Terms, func(t model.Term) bool {
			return exact.Abs(t.Coef) > maxIndexNumber || extent(p.Domain(t.Var)) > maxIndexNumber
		})
}

// indexTerm returns the place of the index that a sum defines, or -1. A mere shift is none.
func (p *Plan) indexTerm(sum model.Linear, readers map[model.Var][]int) int {
	at := -1
	for i, t := range sum.Terms {
		if readers[t.Var] != nil && exact.Abs(t.Coef) == 1 && (at < 0 || p.Domain(t.Var).Size() > p.Domain(sum.Terms[at].Var).Size()) {
			at = i
		}
	}
	if !slices.ContainsFunc(sum.Terms, func(t model.Term) bool { return exact.Abs(t.Coef) > 1 }) {
		return -1
	}
	return at
}

// coordinateTables returns a table for each other term of the sum, which together say what the sum
// does. It returns nil if there are too many cells, or if two of them have the same index.
func (p *Plan) coordinateTables(sum model.Linear, at int) []model.Table {
	var tables []model.Table
	for _, t := range slices.Delete(slices.Clone(sum.Terms), at, at+1) {
		tables = append(tables, model.Table{Vars: []model.Var{sum.Terms[at].Var, t.Var}})
	}
	taken := map[int64]bool{}
	if !p.forEachCell(sum, at, func(index int64, cell []int64) bool {
		for k := range tables {
			tables[k].Rows = append(tables[k].Rows, []int64{index, cell[k]})
		}
		repeated := taken[index]
		taken[index] = true
		return !repeated
	}) {
		return nil
	}
	return tables
}

// cellCount returns the number of combinations of the terms other than the index, or more than
// maxIndexCells if it is.
func (p *Plan) cellCount(sum model.Linear, at int) int64 {
	cells := int64(1)
	for k, t := range sum.Terms {
		if k != at && cells <= maxIndexCells {
			cells *= p.Domain(t.Var).Size()
		}
	}
	return cells
}

// forEachCell passes each combination of the other terms' values, with the index that the sum gives it, while
// visit returns true. It reports whether it has passed them all, which it does not try if they are too many.
func (p *Plan) forEachCell(sum model.Linear, at int, visit func(index int64, cell []int64) bool) bool {
	coordinates := slices.Delete(slices.Clone(sum.Terms), at, at+1)
	cell := make([]int64, len(coordinates))
	var extend func(k int, rest int64) bool
	extend = func(k int, rest int64) bool {
		if k == len(coordinates) {
			return visit(rest*sum.Terms[at].Coef, cell)
		}
		for cell[k] = range p.Domain(coordinates[k].Var).All {
			if !extend(k+1, rest-coordinates[k].Coef*cell[k]) {
				return false
			}
		}
		return true
	}
	return p.cellCount(sum, at) <= maxIndexCells && extend(0, sum.Rhs)
}
