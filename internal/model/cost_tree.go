package model

// CostTree is free if the variables form one tree, and else Forbidden. The value of each is the
// position in Parents of its parent, and the root is its own parent.
type CostTree struct{ Parents []Var }

// Kind implements CostFunction.
func (CostTree) Kind() string { return "spanning tree" }

// AppendVars implements CostFunction.
func (c CostTree) AppendVars(to []Var) []Var { return append(to, c.Parents...) }

// Cost implements CostFunction.
func (c CostTree) Cost(values []int64) int64 {
	children := make([][]int, len(c.Parents))
	var reached []int
	for i, v := range c.Parents {
		switch parent := values[v]; {
		case parent < 0 || parent >= int64(len(c.Parents)):
			return Forbidden
		case parent == int64(i):
			reached = []int{i}
		default:
			children[parent] = append(children[parent], i)
		}
	}
	for i := 0; i < len(reached); i++ {
		reached = append(reached, children[reached[i]]...)
	}
	if len(reached) < len(c.Parents) {
		return Forbidden
	}
	return 0
}

// Range implements CostFunction.
func (CostTree) Range([]Variable) (lo, hi int64) { return 0, 0 }
