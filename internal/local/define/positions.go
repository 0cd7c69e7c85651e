package define

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
)

// findPositions defines each index that must pick a given constant from the successors of a circuit,
// which is how a model states predecessors.
func (p *Plan) findPositions() {
	circuitOf := map[model.Var][]model.Var{}
	for _, body := range p.hard {
		if c, is := body.(model.Circuit); is && len(c.Next) > 0 {
			circuitOf[p.Find(c.Next[0])] = c.Next
		}
	}
	if len(circuitOf) == 0 {
		return
	}
	// read marks the variables of the arrays that positions are read from.
	read := make([]bool, len(p.Rules))
	for item, body := range p.hard {
		c, is := body.(model.Element)
		if !is || len(c.Array) == 0 || !p.Domain(c.Result).Fixed() {
			continue
		}
		index, next := p.Find(c.Index), circuitOf[p.Find(c.Array[0])]
		if read[index] || !p.isOpen(index) || !slices.EqualFunc(next, c.Array, func(a, b model.Var) bool {
			return p.Find(a) == p.Find(b) && p.Find(a) != index && p.Rules[p.Find(a)].Kind != Position
		}) {
			continue
		}
		for _, v := range c.Array {
			read[p.Find(v)] = true
		}
		p.define(index, Position, item)
	}
}
