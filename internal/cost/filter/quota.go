package filter

// Quota is a convex cost on a count, which must stay within Floor and Ceiling. Each unit below Min
// costs Shortage and each above Max costs Excess; with Pairs, the k-th unit above costs k times Excess.
type Quota struct {
	Floor, Min, Max, Ceiling int64
	Shortage, Excess         Cost
	Pairs                    bool
}

// Cost returns the cost of a count.
func (q *Quota) Cost(count int64) Cost {
	over := max(0, count-q.Max)
	if q.Pairs {
		over = over * (over + 1) / 2
	}
	return Repeat(q.Shortage, max(0, q.Min-count)) + Repeat(q.Excess, over)
}

// rise returns what one more unit costs.
func (q *Quota) rise(count int64) Cost {
	switch {
	case count >= q.Ceiling:
		return Infinite
	case count < q.Min:
		return -q.Shortage
	case count < q.Max:
		return 0
	case q.Pairs:
		if cost := Repeat(q.Excess, count-q.Max+1); cost <= MaxCost {
			return cost
		}
		return Infinite
	}
	return q.Excess
}

// fall returns what one unit less costs.
func (q *Quota) fall(count int64) Cost {
	if count <= q.Floor {
		return Infinite
	}
	return -q.rise(count - 1)
}
