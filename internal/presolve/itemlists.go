package presolve

import "github.com/argogo-solver/argogo/internal/model"

// itemLists holds a list of indices for each variable, in two flat slices.
type itemLists struct {
	// heads and next are places in links plus one, or 0 at the end.
	heads []int32
	links []itemLink
}

type itemLink struct{ item, next int32 }

func newItemLists(vars int) itemLists { return itemLists{heads: make([]int32, vars)} }

func (l *itemLists) add(v model.Var, item int32) {
	l.links = append(l.links, itemLink{item, l.heads[v]})
	l.heads[v] = int32(len(l.links))
}

func (l itemLists) has(v model.Var) bool { return l.heads[v] != 0 }

// of yields a variable's list, the latest first.
func (l itemLists) of(v model.Var) func(func(int32) bool) {
	return func(yield func(int32) bool) {
		for at := l.heads[v]; at != 0 && yield(l.links[at-1].item); at = l.links[at-1].next {
		}
	}
}
