package justify

// valueMap maps values to indices. It is an array for those near the first that it gets, and is cleared at once.
type valueMap struct {
	base    int64
	near    []stamped
	far     map[int64]int
	version uint64
}

type stamped struct {
	version uint64
	index   int
}

// reset empties the map, and makes room for about count values near a given one.
func (m *valueMap) reset(around int64, count int) {
	if m.near == nil {
		m.base, m.near, m.far = around-int64(2*count), make([]stamped, 4*count), map[int64]int{}
	}
	if m.version++; len(m.far) > 0 {
		clear(m.far)
	}
}

func (m *valueMap) get(value int64) (index int, found bool) {
	if at := uint64(value - m.base); at < uint64(len(m.near)) {
		return m.near[at].index, m.near[at].version == m.version
	}
	index, found = m.far[value]
	return index, found
}

func (m *valueMap) set(value int64, index int) {
	if at := uint64(value - m.base); at < uint64(len(m.near)) {
		m.near[at] = stamped{m.version, index}
	} else {
		m.far[value] = index
	}
}
