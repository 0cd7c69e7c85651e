package search

import "github.com/argogo-solver/argogo/internal/model"

// Part is a piece of the search space, as a path in a binary tree. It holds the cube at the path's
// end and, for each open step, the branch that the path did not take. The empty Part is everything.
type Part []Step

// Step is a branch of a Part.
type Step struct {
	Atom model.Atom
	Open bool
}

// PartOf returns the part that holds one cube.
func PartOf(cube []model.Atom) Part {
	p := make(Part, len(cube))
	for i, a := range cube {
		p[i].Atom = a
	}
	return p
}

// Cube returns the cube at the path's end.
func (p Part) Cube() []model.Atom {
	cube := make([]model.Atom, len(p))
	for i, s := range p {
		cube[i] = s.Atom
	}
	return cube
}

// Next returns the part without the cube at its end, and false if nothing is left.
func (p Part) Next() (Part, bool) {
	for i := len(p) - 1; i >= 0; i-- {
		if p[i].Open {
			return append(p[:i:i], Step{Atom: p[i].Atom.Not()}), true
		}
	}
	return nil, false
}

// Peel takes off the open branch that is nearest the root. It returns false if there is none.
func (p Part) Peel() (branch, rest Part, ok bool) {
	for i, s := range p {
		if s.Open {
			branch, _ = p[:i+1].Next()
			rest = append(append(p[:i:i], Step{Atom: s.Atom}), p[i+1:]...)
			return branch, rest, true
		}
	}
	return nil, p, false
}

// yields reports whether an enumeration is asked to hand back what it has not visited.
func (c *call) yields() bool {
	c.result.Yielded = c.yield != nil && c.yield()
	return c.result.Yielded
}

// handBack ends a walk whose path leads to a branch that is wholly unvisited.
func (w *enumeration) handBack() {
	for _, s := range w.steps {
		w.result.Rest = append(w.result.Rest, Step{Atom: s.atom, Open: !s.flipped})
	}
	if w.result.Stop == NotStopped {
		w.result.Stop = Interrupted
	}
}
