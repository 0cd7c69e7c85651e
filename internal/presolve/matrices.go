package presolve

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/exact"
	"github.com/argogo-solver/argogo/internal/technique"
)

// MatrixLookup says that Result = Rows[At[0]-First[0]][At[1]-First[1]]. The three variables differ, and the
// domains of the two coordinates lie within the matrix. Look-ups in one matrix share its Rows.
type MatrixLookup struct {
	At     [2]model.Var
	First  [2]int64
	Rows   [][]int64
	Result model.Var
}

// Kind implements model.Body.
func (MatrixLookup) Kind() string { return "element" }

// AppendVars implements model.Body.
func (c MatrixLookup) AppendVars(to []model.Var) []model.Var {
	return append(to, c.At[0], c.At[1], c.Result)
}

// Holds implements model.Body.
func (c MatrixLookup) Holds(values []int64) bool {
	return c.Rows[values[c.At[0]]-c.First[0]][values[c.At[1]]-c.First[1]] == values[c.Result]
}

const (
	// maxLiteralCells is the largest constant matrix for which a literal for each cell and look-up pays.
	maxLiteralCells = 256
	// maxMatrixCells bounds the cells of all matrices, and so their memory, at about 170 MB.
	maxMatrixCells = 1 << 22
)

// matrixKey tells apart the matrices that an array can hold. The cell in row i and column j is
// the array's entry corner + i*steps[0] + j*steps[1].
type matrixKey struct {
	array        *model.Var
	length       int
	corner       int64
	steps, sizes [2]int64
}

// findMatrices lets an element of a large constant array, whose index is a sum of two coordinates, read those
// directly. The sum stays, to give the index its value.
func (p *Plan) findMatrices() {
	if !p.uses(technique.Holes) {
		return
	}
	sums := p.indexSums()
	matrices, budget := map[matrixKey][][]int64{}, int64(maxMatrixCells)
	for i := 0; i < len(p.Items) && len(sums) > 0 && !p.stopped(); i++ {
		c, element := p.Items[i].Body.(model.Element)
		if !element || p.Items[i].If != model.True {
			continue
		}
		lookup, key, ok := p.asMatrixLookup(c, sums[p.Find(c.Index)])
		if !ok {
			continue
		}
		rows, known := matrices[key]
		if cells := key.sizes[0] * key.sizes[1]; !known && cells <= budget {
			rows, budget = p.constantRows(c.Array, key), budget-cells
			matrices[key] = rows
		}
		if lookup.Rows = rows; rows != nil {
			p.Items[i].Body = lookup
			p.Applied |= technique.Holes
		}
	}
}

// indexSums returns, for each index of an element, an equation that defines it by two other variables.
func (p *Plan) indexSums() map[model.Var]model.Linear {
	readers, sums := p.indexReaders(), map[model.Var]model.Linear{}
	for i := 0; i < len(p.Items) && len(readers) > 0; i++ {
		if sum, linear := p.Items[i].Body.(model.Linear); linear && p.Items[i].If == model.True && len(sum.Terms) == 3 && p.isSmallEquation(sum) {
			if at := p.indexTerm(sum, readers); at >= 0 {
				sums[sum.Terms[at].Var] = sum
			}
		}
	}
	return sums
}

// asMatrixLookup fills in all but the rows, if the coordinates span a large matrix within the array.
func (p *Plan) asMatrixLookup(c model.Element, sum model.Linear) (lookup MatrixLookup, key matrixKey, ok bool) {
	at := slices.IndexFunc(sum.Terms, func(t model.Term) bool { return t.Var == p.Find(c.Index) })
	if at < 0 || len(c.Array) == 0 || exact.Abs(c.First) > maxIndexNumber {
		return lookup, key, false
	}
	sign := sum.Terms[at].Coef
	lookup.Result, key = p.Find(c.Result), matrixKey{array: &c.Array[0], length: len(c.Array), corner: sign*sum.Rhs - c.First}
	var below, above int64
	for axis, t := range slices.Delete(slices.Clone(sum.Terms), at, at+1) {
		d, step := p.Domain(t.Var), -sign*t.Coef
		lookup.At[axis], lookup.First[axis] = t.Var, d.Min()
		key.corner, key.steps[axis], key.sizes[axis] = key.corner+step*d.Min(), step, d.Max()-d.Min()+1
		below, above = below+min(step*(d.Max()-d.Min()), 0), above+max(step*(d.Max()-d.Min()), 0)
	}
	return lookup, key, p.Domain(lookup.At[0]).Size()*p.Domain(lookup.At[1]).Size() > maxLiteralCells &&
		key.corner+below >= 0 && key.corner+above < int64(len(c.Array)) && !slices.Contains(lookup.At[:], lookup.Result)
}

// constantRows returns nil if a cell is a variable.
func (p *Plan) constantRows(array []model.Var, key matrixKey) [][]int64 {
	cells := make([]int64, 0, key.sizes[0]*key.sizes[1])
	for i := range key.sizes[0] {
		for j := range key.sizes[1] {
			d := p.Domain(array[key.corner+i*key.steps[0]+j*key.steps[1]])
			if !d.Fixed() {
				return nil
			}
			cells = append(cells, d.Min())
		}
	}
	return slices.Collect(slices.Chunk(cells, int(key.sizes[1])))
}
