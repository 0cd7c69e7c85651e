package search

import "github.com/argogo-solver/argogo/internal/model"

// startApart gives each role but the default a starting point of its own, so that the members of a
// portfolio do not begin with the same conflicts.
func (c *call) startApart() {
	if c.options.Role == 0 {
		return
	}
	c.core.Shuffle()
	var start []model.Hint
	for v := range model.Var(len(c.model.Vars)) {
		lo, hi := c.compiler.Bounds(v)
		if lo >= hi || lo < -model.MaxValue || hi > model.MaxValue {
			continue
		}
		switch c.options.Role % 3 {
		case 1:
			start = append(start, model.Hint{Var: v, Value: lo + c.random.Int64N(hi-lo+1)})
		case 2:
			start = append(start, model.Hint{Var: v, Value: hi})
		}
	}
	// Making the hinter sets the phases, which is all that is wanted.
	c.newHinter(start)
}
