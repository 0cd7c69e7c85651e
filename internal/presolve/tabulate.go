package presolve

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/technique"
)

// tabulate replaces the elements that read an index by one table of its coordinates and their results, which
// needs no literal for a cell. It does so if the cells are many, and the entries constants of few values.
// The sum stays, to give the index its value. It returns the size of the table, or 0 if it has made none.
func (p *Plan) tabulate(sum model.Linear, at int, readers []int) (size int) {
	const maxResultValues = 64
	var table model.Table
	for _, t := range slices.Delete(slices.Clone(sum.Terms), at, at+1) {
		table.Vars = append(table.Vars, t.Var)
	}
	var elements []model.Element
	for _, i := range readers {
		c, element := p.Items[i].Body.(model.Element)
		if !element || p.Items[i].If != model.True || p.Domain(c.Result).Size() > maxResultValues {
			return 0
		}
		elements, table.Vars = append(elements, c), append(table.Vars, c.Result)
	}
	indices := p.Domain(sum.Terms[at].Var)
	if p.cellCount(sum, at) <= maxLiteralCells || !p.forEachCell(sum, at, func(index int64, cell []int64) bool {
		row := append(make([]int64, 0, len(table.Vars)), cell...)
		for _, c := range elements {
			if !indices.Contains(index) || !c.Indices().Contains(index) {
				return true
			}
			entry := p.Domain(c.Array[index-c.First])
			if !entry.Fixed() {
				return false
			}
			row = append(row, entry.Min())
		}
		table.Rows = append(table.Rows, row)
		return true
	}) {
		return 0
	}
	for _, i := range readers {
		p.Items[i].Body = nil
	}
	p.Items[readers[0]].Body, p.Applied = table, p.Applied|technique.Holes
	return len(table.Rows) + 1
}
