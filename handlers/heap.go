package handlers

import "math/bits"

// indexHeap yields its least index first. Indices below 64 sit in one word, the rest in a binary heap.
type indexHeap struct {
	low  uint64
	high []int32
}

func (h *indexHeap) push(index int32) {
	if index < 64 {
		h.low |= 1 << index
	} else {
		h.pushHigh(index)
	}
}

// peek returns -1 if the heap is empty.
func (h *indexHeap) peek() int32 {
	switch {
	case h.low != 0:
		return int32(bits.TrailingZeros64(h.low))
	case len(h.high) > 0:
		return h.high[0]
	}
	return -1
}

func (h *indexHeap) pop() int32 {
	if h.low == 0 {
		return h.popHigh()
	}
	index := int32(bits.TrailingZeros64(h.low))
	h.low &= h.low - 1
	return index
}

func (h *indexHeap) pushHigh(index int32) {
	h.high = append(h.high, index)
	for at := len(h.high) - 1; at > 0 && h.high[(at-1)/2] > index; at = (at - 1) / 2 {
		h.high[at], h.high[(at-1)/2] = h.high[(at-1)/2], index
	}
}

func (h *indexHeap) popHigh() int32 {
	least, last := h.high[0], len(h.high)-1
	h.high[0], h.high = h.high[last], h.high[:last]
	for at, child := 0, 1; child < last; at, child = child, 2*child+1 {
		if child+1 < last && h.high[child+1] < h.high[child] {
			child++
		}
		if h.high[at] <= h.high[child] {
			break
		}
		h.high[at], h.high[child] = h.high[child], h.high[at]
	}
	return least
}
