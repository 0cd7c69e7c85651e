package lookup

import (
	"cmp"
	"slices"

	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/theory/csp"
)

// Grid is a matrix of constants, prepared once for all the look-ups in it. A line is a row, on axis 0,
// or a column, on axis 1.
type Grid struct {
	// lines has, for each axis and line, its cells by ascending value.
	lines [2][][]gridCell
	// lost is scratch space for Explain: the columns that the reason has named.
	lost []bool
	rows [][]int64
}

// gridCell is a value and its place within a line.
type gridCell struct {
	value int64
	place int32
}

// NewGrid takes one or more rows of equal length.
func NewGrid(rows [][]int64) *Grid {
	g := &Grid{rows: rows, lost: make([]bool, len(rows[0]))}
	g.lines = [2][][]gridCell{make([][]gridCell, len(rows)), make([][]gridCell, len(rows[0]))}
	for i, row := range rows {
		for j, value := range row {
			g.lines[0][i] = append(g.lines[0][i], gridCell{value, int32(j)})
			g.lines[1][j] = append(g.lines[1][j], gridCell{value, int32(i)})
		}
	}
	for _, line := range slices.Concat(g.lines[:]...) {
		slices.SortStableFunc(line, func(a, b gridCell) int { return cmp.Compare(a.value, b.value) })
	}
	return g
}

// nth returns the k-th least cell of a line or, on side 1, the k-th greatest with its value negated.
func nth(line []gridCell, k int, side literals.Var) gridCell {
	if side == 0 {
		return line[k]
	}
	cell := line[len(line)-1-k]
	return gridCell{-cell.value, cell.place}
}

// Lookup returns the filter for result = rows[at[0]-first[0]][at[1]-first[1]], which needs no literal for
// a cell. It keeps the result between the least and the greatest cell that is left, and once one coordinate
// is fixed it removes the values of the other that miss the result. The three variables must differ, and
// the coordinates lie within the grid.
func (g *Grid) Lookup(at [2]literals.Var, first [2]int64, result literals.Var) csp.Handler {
	return &matrix{Grid: g, at: at, first: first, result: result}
}

type matrix struct {
	*Grid
	at     [2]literals.Var
	first  [2]int64
	result literals.Var
	// supports are hints: the row and column of a cell that reaches the result's minimum, and one for its maximum.
	supports [2][2]int32
}

// boundPayload marks a bound of the result. The payload of a removed value is the fixed axis.
const boundPayload = 2

func (h *matrix) Attach(s *csp.Setup) {
	s.Watch(h.at[0], literals.Shrunk)
	s.Watch(h.at[1], literals.Shrunk)
	s.Watch(h.result, literals.Shrunk)
}

func (h *matrix) value(axis int, place int32) int64 { return h.first[axis] + int64(place) }

func (h *matrix) Propagate(p *csp.Pruner) bool {
	for axis, x := range h.at {
		if !p.IsFixed(x) {
			continue
		}
		other, line := h.at[1-axis], p.Min(x)-h.first[axis]
		for v := p.Min(other); v <= p.Max(other); v = p.Next(other, v) {
			if !p.Contains(h.result, h.cell(axis, line, v)) && !p.Remove(other, v, p.Lazy(uint32(axis))) {
				return false
			}
		}
	}
	return h.raiseResult(p, 0) && h.raiseResult(p, 1)
}

// cell returns what a line holds where the other coordinate has the value v.
func (h *matrix) cell(axis int, line, v int64) int64 {
	if axis == 0 {
		return h.rows[line][v-h.first[1]]
	}
	return h.rows[v-h.first[0]][line]
}

// raiseResult takes 0 for the minimum and 1 for the maximum, which is the minimum of the negation.
func (h *matrix) raiseResult(p *csp.Pruner, side literals.Var) bool {
	result, support := h.result^side, &h.supports[side]
	known := h.rows[support[0]][support[1]] * (1 - 2*int64(side))
	if known <= p.Min(result) && p.Contains(h.at[0], h.value(0, support[0])) && p.Contains(h.at[1], h.value(1, support[1])) {
		return true
	}
	axis, least := 0, literals.Infinity
	if p.IsFixed(h.at[1]) {
		axis = 1
	}
	x, other := h.at[axis], h.at[1-axis]
	for v := p.Min(x); v <= p.Max(x) && least > p.Min(result); v = p.Next(x, v) {
		line := h.lines[axis][v-h.first[axis]]
		for k := 0; k < len(line) && nth(line, k, side).value < least; k++ {
			if cell := nth(line, k, side); p.Contains(other, h.value(1-axis, cell.place)) {
				least, support[axis], support[1-axis] = cell.value, int32(v-h.first[axis]), cell.place
			}
		}
	}
	return p.SetMin(result, least, p.Lazy(boundPayload))
}

func (h *matrix) Explain(e *csp.Explainer, a literals.Atom, payload uint32) {
	if payload != boundPayload {
		x := h.at[payload]
		e.Equal(x, e.Min(x))
		switch cell := h.cell(int(payload), e.Min(x)-h.first[payload], a.Value); {
		case cell > e.Max(h.result):
			e.AtMost(h.result, cell-1)
		case cell < e.Min(h.result):
			e.AtLeast(h.result, cell+1)
		default:
			e.NotEqual(h.result, cell)
		}
		return
	}
	for axis, x := range h.at {
		if e.IsFixed(x) {
			h.explainLine(e, axis, a.Var^h.result, a.Value)
			return
		}
	}
	h.explainGrid(e, a.Var^h.result, a.Value)
}

// explainLine says why the line that an axis is fixed to has no cell left below the bound.
func (h *matrix) explainLine(e *csp.Explainer, axis int, side literals.Var, bound int64) {
	const maxNamed = 4
	x, other := h.at[axis], h.at[1-axis]
	e.Equal(x, e.Min(x))
	line := h.lines[axis][e.Min(x)-h.first[axis]]
	if e.IsFixed(other) && len(line) > maxNamed && nth(line, maxNamed, side).value < bound {
		e.Equal(other, e.Min(other))
		return
	}
	for k := 0; k < len(line) && nth(line, k, side).value < bound; k++ {
		e.NotEqual(other, h.value(1-axis, nth(line, k, side).place))
	}
}

// explainGrid covers the cells below the bound by lost lines: columns for the rows that are left, and
// then the lost rows that those columns do not cover.
func (h *matrix) explainGrid(e *csp.Explainer, side literals.Var, bound int64) {
	clear(h.lost)
	for _, left := range [2]bool{true, false} {
		for i, line := range h.lines[0] {
			row := h.value(0, int32(i))
			if e.Contains(h.at[0], row) != left {
				continue
			}
			for k := 0; k < len(line) && nth(line, k, side).value < bound; k++ {
				j := nth(line, k, side).place
				if h.lost[j] {
					continue
				}
				if !left {
					e.NotEqual(h.at[0], row)
					break
				}
				h.lost[j] = true
				e.NotEqual(h.at[1], h.value(1, j))
			}
		}
	}
}
