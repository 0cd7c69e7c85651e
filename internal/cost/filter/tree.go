package filter

// Tree filters the hard rule that each position names its parent in one tree. It forbids the values
// that close a cycle of chosen parents, or make a second root.
type Tree struct {
	// parents has the position that each value of each position names, or -1.
	parents [][]int32

	weights [][]Cost
	least   []Cost
	// chosen has the parent of each position with one value left, or -1.
	chosen []int32
	// top has the position at the end of each position's chosen ancestors.
	top   []int32
	roots int
	total Cost
	last  int
}

// NewTree returns the filter in which a value of a position names parents[position][value].
func NewTree(parents [][]int32) *Tree {
	n := len(parents)
	return &Tree{parents: parents, least: make([]Cost, n), chosen: make([]int32, n), top: make([]int32, n)}
}

// State implements Filter.
func (*Tree) State() []int64 { return nil }

// Effort implements Filter.
func (t *Tree) Effort() int { return 2 * len(t.parents) * len(t.parents) }

// Start implements Filter.
func (t *Tree) Start(weights [][]Cost, _ []int64, _ Cost) {
	t.weights, t.total, t.roots, t.last = weights, 0, 0, -1
	for i := range weights {
		t.weigh(i)
		choices := 0
		for value, w := range weights[i] {
			if parent := t.parents[i][value]; w < Huge && parent >= 0 {
				t.chosen[i] = parent
				choices++
			}
		}
		if choices != 1 {
			t.chosen[i] = -1
		} else if t.chosen[i] == int32(i) {
			t.roots++
		}
	}
	if t.roots > 1 || !t.findTops() {
		t.total = Infinite
	}
}

// findTops reports false if the chosen parents form a cycle.
func (t *Tree) findTops() bool {
	for i := range t.top {
		at := int32(i)
		for steps := 0; t.chosen[at] >= 0 && t.chosen[at] != at; steps++ {
			if steps == len(t.top) {
				return false
			}
			at = t.chosen[at]
		}
		t.top[i] = at
	}
	return true
}

func (t *Tree) weigh(position int) {
	least := Infinite
	for value, w := range t.weights[position] {
		if t.parents[position][value] >= 0 {
			least = min(least, w)
		}
	}
	t.least[position] = least
	t.total = min(t.total+least, Infinite)
}

// Marginals implements Filter.
func (t *Tree) Marginals(position int, out []Cost) {
	if t.last >= 0 && t.total < Huge {
		t.total -= t.least[t.last]
		t.weigh(t.last)
	}
	t.last = position
	fill(out, Infinite)
	if t.total >= Huge {
		return
	}
	self := int32(position)
	for value, parent := range t.parents[position] {
		if parent >= 0 && (t.chosen[self] >= 0 || parent == self && t.roots == 0 || t.top[parent] != self) {
			out[value] = t.total - t.least[position] + t.weights[position][value]
		}
	}
}
