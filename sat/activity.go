package sat

// Search branches on the variable that was most active in recent conflicts (VSIDS).

// activityLimit leaves float64 room for many more bumps before it overflows.
const activityLimit = 1e150

// jitter is the random part of an activity, relative to one bump.
const jitter = 1e-3

type activityHeap struct {
	entries []heapEntry
	// heap counts from 1, so that place 0 means "absent".
	heap      []Var
	increment float64
}

type heapEntry struct {
	activity float64
	place    int32
}

func (h *activityHeap) insert(v Var) {
	if len(h.heap) == 0 {
		h.heap = append(h.heap, 0)
	}
	h.heap = append(h.heap, v)
	h.up(v, len(h.heap)-1)
}

func (h *activityHeap) up(v Var, place int) {
	activity := h.entries[v].activity
	for place > 1 {
		parent := h.heap[place/2]
		if h.entries[parent].activity >= activity {
			break
		}
		h.put(parent, place)
		place /= 2
	}
	h.put(v, place)
}

func (h *activityHeap) down(v Var, place int) {
	heap, entries := h.heap, h.entries
	activity := entries[v].activity
	for child := 2 * place; child < len(heap); child = 2 * place {
		if child+1 < len(heap) && entries[heap[child+1]].activity > entries[heap[child]].activity {
			child++
		}
		if entries[heap[child]].activity <= activity {
			break
		}
		h.put(heap[child], place)
		place = child
	}
	h.put(v, place)
}

func (h *activityHeap) put(v Var, place int) {
	h.heap[place] = v
	h.entries[v].place = int32(place)
}

func (h *activityHeap) remove(v Var) {
	place, last := int(h.entries[v].place), h.heap[len(h.heap)-1]
	h.heap = h.heap[:len(h.heap)-1]
	h.entries[v].place = 0
	if last != v {
		h.down(last, place)
		h.up(last, int(h.entries[last].place))
	}
}

func (h *activityHeap) forget(v Var) {
	if h.entries[v].place != 0 {
		h.remove(v)
	}
	h.entries[v].activity = 0
}

func (h *activityHeap) decay(factor float64) {
	if h.increment /= factor; h.increment > activityLimit {
		for i := range h.entries {
			h.entries[i].activity /= activityLimit
		}
		h.increment /= activityLimit
	}
}

// bump raises an assigned variable's activity.
func (s *Solver) bump(v Var) {
	entry := &s.order.entries[v]
	if entry.activity == 0 {
		// The seed breaks ties, and so gives each seed a search of its own.
		s.flags[v] |= branchable
		entry.activity = jitter * s.order.increment * s.random.Float64()
	}
	entry.activity += s.order.increment
	if entry.place > 1 {
		s.order.up(v, int(entry.place))
	}
}

// mostActiveVar returns 0 if every variable in the heap is assigned.
func (s *Solver) mostActiveVar() Var {
	for len(s.order.heap) > 1 {
		v := s.order.heap[1]
		if s.IsOpen(v.Lit()) {
			return v
		}
		s.order.remove(v)
	}
	return 0
}

// MostActive returns the unassigned variable to branch on, in its preferred phase, or True if the
// only unassigned variables are dependent ones that no conflict has touched.
func (s *Solver) MostActive() Lit {
	if v := s.mostActiveVar(); v != 0 {
		return s.preferred(v)
	}
	return True
}

// Shuffle reorders variables of nearly equal activity at random, for a different search.
func (s *Solver) Shuffle() {
	for v := range s.order.entries {
		if entry := &s.order.entries[v]; entry.place != 0 {
			entry.activity += jitter * s.order.increment * s.random.Float64()
			s.order.up(Var(v), int(entry.place))
		}
	}
}
