package network

func (n *Network) Variables() []int64 {
	values := make([]int64, len(n.cellOf))
	for v, c := range n.cellOf {
		values[v] = n.Value(c)
	}
	return values
}

func (n *Network) Values() []int64 {
	values := make([]int64, len(n.nodes))
	for c := range values {
		values[c] = n.nodes[c].value
	}
	return values
}

func (n *Network) Decided() []int64 {
	values := make([]int64, len(n.Decisions))
	for i, d := range n.Decisions {
		values[i] = n.Value(d.Cell)
	}
	return values
}

func (n *Network) WeightedViolation() (sum float64) {
	for _, row := range n.Rows {
		if v := n.Violation(row); v > 0 {
			sum += n.nodes[row].weight * (float64(v) + n.nodes[row].toll)
		}
	}
	return sum
}

// OutsideHull returns a cell whose value is beyond its hull, or None.
func (n *Network) OutsideHull() Cell {
	for c, hull := range n.hulls {
		if !hull.holds(n.nodes[c].value) {
			return Cell(c)
		}
	}
	return None
}
