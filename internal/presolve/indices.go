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
	isIndex, budget := p.indices(), maxIndexRows
	for i, count := 0, len(p.Items); i < count && len(isIndex) > 0 && budget > 0 && !p.stopped(); i++ {
		item := p.Items[i]
		sum, linear := item.Body.(model.Linear)
		if !linear || item.If != model.True || !p.isSmallEquation(sum) {
			continue
		}
		at := p.indexTerm(sum, isIndex)
		if at < 0 {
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

// indices returns the variables that index an element.
func (p *Plan) indices() map[model.Var]bool {
	isIndex := map[model.Var]bool{}
	for _, item := range p.Items {
		if c, element := item.Body.(model.Element); element {
			isIndex[p.Find(c.Index)] = true
		}
	}
	return isIndex
}

func (p *Plan) isSmallEquation(sum model.Linear) bool {
	const maxDimensions = 4
	return sum.Op == model.Eq && len(sum.Terms) > 1 && len(sum.Terms) <= maxDimensions+1 && exact.Abs(sum.Rhs) <= maxIndexNumber &&
		!slices.ContainsFunc(sum.Terms, func(t model.Term) bool {
			return exact.Abs(t.Coef) > maxIndexNumber || extent(p.Domain(t.Var)) > maxIndexNumber
		})
}

// indexTerm returns the place of the index that a sum defines, or -1. A mere shift is none.
func (p *Plan) indexTerm(sum model.Linear, isIndex map[model.Var]bool) int {
	at := -1
	for i, t := range sum.Terms {
		if isIndex[t.Var] && exact.Abs(t.Coef) == 1 && (at < 0 || p.Domain(t.Var).Size() > p.Domain(sum.Terms[at].Var).Size()) {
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
	index, coordinates := sum.Terms[at], slices.Delete(slices.Clone(sum.Terms), at, at+1)
	tables, cells := make([]model.Table, len(coordinates)), int64(1)
	for k, t := range coordinates {
		if cells *= p.Domain(t.Var).Size(); cells > maxIndexCells {
			return nil
		}
		tables[k].Vars = []model.Var{index.Var, t.Var}
	}
	taken, cell := make(map[int64]bool, cells), make([]int64, len(coordinates))
	var visit func(k int, rest int64) bool
	visit = func(k int, rest int64) bool {
		if k < len(coordinates) {
			for cell[k] = range p.Domain(coordinates[k].Var).All {
				if !visit(k+1, rest-coordinates[k].Coef*cell[k]) {
					return false
				}
			}
			return true
		}
		value := rest * index.Coef
		if taken[value] {
			return false
		}
		taken[value] = true
		for k := range tables {
			tables[k].Rows = append(tables[k].Rows, []int64{value, cell[k]})
		}
		return true
	}
	if !visit(0, sum.Rhs) {
		return nil
	}
	return tables
}
