package fused

// reached is a node with the length of a path to it.
type reached struct {
	play int64
	node int32
}

// frontier is a binary heap that yields the shortest path first. container/heap would allocate.
type frontier []reached

func (f *frontier) push(r reached) {
	heap := append(*f, r)
	at := len(heap) - 1
	for ; at > 0 && heap[(at-1)/2].play > r.play; at = (at - 1) / 2 {
		heap[at] = heap[(at-1)/2]
	}
	heap[at], *f = r, heap
}

func (f *frontier) pop() reached {
	heap, size := *f, len(*f)-1
	top, moved, at := heap[0], heap[size], 0
	for child := 1; child < size; at, child = child, 2*child+1 {
		if child+1 < size && heap[child+1].play < heap[child].play {
			child++
		}
		if moved.play <= heap[child].play {
			break
		}
		heap[at] = heap[child]
	}
	heap[at], *f = moved, heap[:size]
	return top
}
