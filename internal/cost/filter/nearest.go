package filter

// reached is a node that a search has found a way to.
type reached struct {
	distance Cost
	node     int32
}

// nearestFirst is a binary heap. Unlike container/heap, it allocates nothing for each entry.
type nearestFirst []reached

func (h *nearestFirst) push(r reached) {
	*h = append(*h, r)
	heap, i := *h, len(*h)-1
	for ; i > 0 && heap[(i-1)/2].distance > r.distance; i = (i - 1) / 2 {
		heap[i] = heap[(i-1)/2]
	}
	heap[i] = r
}

func (h *nearestFirst) pop() reached {
	heap := *h
	nearest, last, i := heap[0], heap[len(heap)-1], 0
	for child := 1; child < len(heap)-1; child = 2*i + 1 {
		if heap[child+1].distance < heap[child].distance {
			child++
		}
		if heap[child].distance >= last.distance {
			break
		}
		heap[i], i = heap[child], child
	}
	heap[i], *h = last, heap[:len(heap)-1]
	return nearest
}
