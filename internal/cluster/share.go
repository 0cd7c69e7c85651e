package cluster

import (
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/search"
)

// shareOf returns the fraction of all assignments that lie in a part, whatever the constraints say.
// It measures progress, so it need not be exact.
func shareOf(vars []model.Variable, part search.Part) float64 {
	narrowed := map[model.Var]model.Domain{}
	onPath, beside := 1.0, 0.0
	for _, step := range part {
		v := step.Atom.Var
		if v < 0 || int(v) >= len(vars) {
			continue
		}
		before, known := narrowed[v]
		if !known {
			before = vars[v].Domain
		}
		narrowed[v] = before.Intersect(step.Atom.Domain())
		kept := 0.5
		if before.Bounded() {
			kept = float64(narrowed[v].Size()) / float64(max(before.Size(), 1))
		}
		if step.Open {
			beside += onPath * (1 - kept)
		}
		onPath *= kept
	}
	return onPath + beside
}
