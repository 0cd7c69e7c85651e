package handlers

import (
	"cmp"
	"slices"
)

// keyed is an index with the key to sort it by.
type keyed struct {
	key   int64
	index int32
}

func identityOrder(size int) []keyed {
	order := make([]keyed, size)
	for i := range order {
		order[i].index = int32(i)
	}
	return order
}

// resort sorts by ascending key. The order survives between calls, so few entries move and insertion
// is quickest; when many do, it falls back to O(n log n).
func resort(order []keyed) {
	moves := 8 * len(order)
	for i := 1; i < len(order); i++ {
		entry, j := order[i], i
		for ; j > 0 && order[j-1].key > entry.key; j-- {
			order[j] = order[j-1]
		}
		order[j] = entry
		if moves -= i - j; moves < 0 {
			slices.SortFunc(order, func(a, b keyed) int { return cmp.Compare(a.key, b.key) })
			return
		}
	}
}
