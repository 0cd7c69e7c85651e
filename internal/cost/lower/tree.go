package lower

import (
	"github.com/argogo-solver/argogo/internal/cost/filter"
	"github.com/argogo-solver/argogo/internal/model"
)

func (l *lowering) addTree(f model.CostTree) error {
	scope := l.scope(f.Parents)
	parents := make([][]int32, len(scope))
	for i, id := range scope {
		for _, value := range l.all[id].Values {
			if value < 0 || value >= int64(len(scope)) {
				value = -1
			}
			parents[i] = append(parents[i], int32(value))
		}
	}
	l.addFilter(scope, filter.NewTree(parents))
	return nil
}
