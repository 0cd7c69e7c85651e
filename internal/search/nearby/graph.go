package nearby

import (
	"container/heap"
	"math"

	"github.com/argogo-solver/argogo/internal/model"
)

// graph joins each constraint to its open variables, in flat lists.
type graph struct {
	// The variables of constraint i are members[scopes[i]:scopes[i+1]], and likewise the other way.
	members      []model.Var
	scopes       []int32
	uses, starts []int32
	// visits[i] equals visit once constraint i has been reached in this exploration.
	visits []uint32
	visit  uint32
	// wanted marks the variables that an exploration counts.
	wanted []uint32
}

func newGraph(m *model.Model) graph {
	g := graph{scopes: make([]int32, 1, len(m.Constraints)+1), starts: make([]int32, len(m.Vars)+2)}
	g.visits, g.wanted = make([]uint32, len(m.Constraints)), make([]uint32, len(m.Vars))
	var scope []model.Var
	for _, c := range m.Constraints {
		scope = c.Body.AppendVars(append(scope[:0], c.If.Var()))
		for _, v := range scope {
			if !m.Vars[v].Domain.Fixed() {
				g.members = append(g.members, v)
				g.starts[v+2]++
			}
		}
		g.scopes = append(g.scopes, int32(len(g.members)))
	}
	for v := 2; v < len(g.starts); v++ {
		g.starts[v] += g.starts[v-1]
	}
	g.uses = make([]int32, len(g.members))
	for i := range int32(len(m.Constraints)) {
		for _, v := range g.scopeOf(i) {
			g.uses[g.starts[v+1]] = i
			g.starts[v+1]++
		}
	}
	return g
}

func (g *graph) scopeOf(i int32) []model.Var { return g.members[g.scopes[i]:g.scopes[i+1]] }

func (g *graph) constraintsOf(v model.Var) []int32 { return g.uses[g.starts[v]:g.starts[v+1]] }

// reach is a variable on the frontier of an exploration.
type reach struct {
	distance float32
	v        model.Var
}

type frontier []reach

func (f frontier) Len() int           { return len(f) }
func (f frontier) Less(i, j int) bool { return f[i].distance < f[j].distance }
func (f frontier) Swap(i, j int)      { f[i], f[j] = f[j], f[i] }

// Push and Pop carry nothing, since the entries go through the slice itself without being boxed.
func (f *frontier) Push(any) {}
func (f *frontier) Pop() any { return nil }

// explore sets the distances from the starts by Dijkstra's method with random lengths, until it has reached
// count of the wanted variables. A large constraint, or a variable that is in many, makes a long step.
func (c *Chooser) explore(starts, wanted []model.Var, count int, values []int64, linked bool) {
	g := &c.graph
	g.visit++
	for v := range c.distance {
		c.distance[v] = math.MaxFloat32
	}
	for _, v := range wanted {
		g.wanted[v] = g.visit
	}
	c.Work += int64(len(c.distance) / 8)
	var open frontier
	offer := func(v model.Var, distance float32) {
		if distance < c.distance[v] {
			c.distance[v], open = distance, append(open, reach{distance, v})
			heap.Push(&open, nil)
		}
	}
	for _, v := range starts {
		offer(v, 0)
	}
	for len(open) > 0 && count > 0 {
		heap.Pop(&open)
		at := open[len(open)-1]
		if open = open[:len(open)-1]; at.distance > c.distance[at.v] {
			continue
		}
		if g.wanted[at.v] == g.visit {
			count--
		}
		uses := g.constraintsOf(at.v)
		c.Work += 10 + int64(len(uses))
		for _, i := range uses {
			if linked && c.followChoice(i, at, values, offer) || g.visits[i] == g.visit {
				continue
			}
			g.visits[i] = g.visit
			scope := g.scopeOf(i)
			step := float32(math.Sqrt(float64(len(scope)*len(uses)))) * (0.1 + c.random.Float32())
			for _, v := range scope {
				length := step * (0.5 + c.random.Float32())
				if linked && values[v] == 0 && isBoolean(c.domainOf(v)) {
					length *= unchosenLength
				}
				offer(v, at.distance+length)
			}
			c.Work += 4 * int64(len(scope))
		}
	}
}

// unchosenLength is how much further a Boolean lies if it is false.
const unchosenLength = 8

// followChoice offers the variables that a constraint's choice in the solution links to one that was reached.
// It reports whether the constraint is of a kind that makes choices.
func (c *Chooser) followChoice(i int32, at reach, values []int64, offer func(model.Var, float32)) bool {
	follow := func(to []model.Var, index int64) {
		if index >= 0 && index < int64(len(to)) && !c.domainOf(to[index]).Fixed() {
			offer(to[index], at.distance+1+c.random.Float32())
		}
	}
	switch b := c.model.Constraints[i].Body.(type) {
	case model.Circuit:
		follow(b.Next, values[at.v]-b.First)
	case model.Element:
		if chosen := values[b.Index] - b.First; at.v == b.Index || at.v == b.Result || chosen >= 0 && chosen < int64(len(b.Array)) && b.Array[chosen] == at.v {
			follow(b.Array, chosen)
			follow([]model.Var{b.Index}, 0)
			follow([]model.Var{b.Result}, 0)
		}
	default:
		return false
	}
	return true
}
