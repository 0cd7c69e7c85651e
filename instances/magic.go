package instances

import "github.com/argogo-solver/argogo/internal/puzzle"

// magic gives cells of a random magic square. As in CSPLib's set, the seeds come in blocks of 20
// with 10 and with 50 draws for every 81 cells, and a cell may be drawn twice.
func magic(r request) (*puzzle.Puzzle, []int) {
	draws := 10
	if (r.seed-1)/20%2 == 1 {
		draws = 50
	}
	p, square := puzzle.MagicSquare(r.size), randomMagicSquare(r)
	for range draws * len(square) / 81 {
		cell := r.rng.IntN(len(square))
		p.AddSum(square[cell], cell)
	}
	return p, square
}

// draftSquare is a permutation on its way to being magic.
type draftSquare struct {
	n int
	// value has each cell's value, and cell each value's cell.
	value, cell []int
	// excess has each line's sum less the magic sum: rows, columns, then the two diagonals.
	excess []int
	// fault is the sum of the excesses' magnitudes.
	fault int
}

// randomMagicSquare swaps values until every line is right. A constructed square would have a
// regularity that a solver could profit from.
func randomMagicSquare(r request) []int {
	n := r.size
	s := draftSquare{n: n, value: r.rng.Perm(n * n), cell: make([]int, n*n+1), excess: make([]int, 2*n+2)}
	for line := range s.excess {
		s.shiftLine(line, -n*(n*n+1)/2)
	}
	for cell := range s.value {
		s.value[cell]++
		s.cell[s.value[cell]] = cell
		s.shiftCell(cell, s.value[cell])
	}
	for s.fault > 0 {
		a := r.rng.IntN(n * n)
		wanted := s.value[a] + r.between(-2, 2)
		if r.rng.IntN(2) == 0 {
			wanted = r.between(1, n*n)
		}
		if wanted < 1 || wanted > n*n {
			continue
		}
		b, before := s.cell[wanted], s.fault
		s.swap(a, b)
		// A step uphill is rarer in a larger square, which has more such steps to offer.
		for rise := s.fault - before; rise > 0; rise -= 2 {
			if r.rng.IntN(n) > 0 {
				s.swap(a, b)
				break
			}
		}
	}
	return s.value
}

func (s *draftSquare) swap(a, b int) {
	s.shiftCell(a, s.value[b]-s.value[a])
	s.shiftCell(b, s.value[a]-s.value[b])
	s.value[a], s.value[b] = s.value[b], s.value[a]
	s.cell[s.value[a]], s.cell[s.value[b]] = a, b
}

func (s *draftSquare) shiftCell(cell, by int) {
	row, column := cell/s.n, cell%s.n
	s.shiftLine(row, by)
	s.shiftLine(s.n+column, by)
	if row == column {
		s.shiftLine(2*s.n, by)
	}
	if row+column == s.n-1 {
		s.shiftLine(2*s.n+1, by)
	}
}

func (s *draftSquare) shiftLine(line, by int) {
	before, after := s.excess[line], s.excess[line]+by
	s.excess[line] = after
	s.fault += max(after, -after) - max(before, -before)
}
