package model

// Circuit says that the successors form one cycle through all nodes. Node First+i has the successor
// Next[i]. As in MiniZinc no node follows itself, so one node has no circuit, and no nodes have one.
//
// With Subcircuit, a node that follows itself is left out, and the others, if any, form one cycle.
type Circuit struct {
	Next       []Var
	First      int64
	Subcircuit bool
}

// Kind implements Body.
func (c Circuit) Kind() string {
	if c.Subcircuit {
		return "subcircuit"
	}
	return "circuit"
}

// AppendVars implements Body.
func (c Circuit) AppendVars(to []Var) []Var { return append(to, c.Next...) }

// Holds implements Body.
func (c Circuit) Holds(values []int64) bool {
	var start, inside int64
	for i, v := range c.Next {
		switch next := values[v] - c.First; {
		case next < 0 || next >= int64(len(c.Next)):
			return false
		case next != int64(i):
			start = int64(i)
			inside++
		case !c.Subcircuit:
			return false
		}
	}
	node := start
	for steps := int64(1); steps <= inside; steps++ {
		if node = values[c.Next[node]] - c.First; node == start {
			return steps == inside
		}
	}
	return inside == 0
}

// Inverse says that F and G are inverse functions: F[i] = FirstG+j exactly when G[j] = FirstF+i.
// FirstF and FirstG are the indices of their first entries. It fails if their lengths differ.
type Inverse struct {
	F, G           []Var
	FirstF, FirstG int64
}

// Kind implements Body.
func (Inverse) Kind() string { return "inverse" }

// AppendVars implements Body.
func (c Inverse) AppendVars(to []Var) []Var { return append(append(to, c.F...), c.G...) }

// Holds implements Body.
func (c Inverse) Holds(values []int64) bool {
	for i, v := range c.F {
		j := values[v] - c.FirstG
		if j < 0 || j >= int64(len(c.G)) || values[c.G[j]]-c.FirstF != int64(i) {
			return false
		}
	}
	return len(c.F) == len(c.G)
}
