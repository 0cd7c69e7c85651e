package systems

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/compile/sums"
)

// isRepeat reports whether two equations are the same, perhaps with all signs changed.
func isRepeat(a, b sums.Equation) bool {
	return a.Total == b.Total && slices.Equal(a.Terms, b.Terms) || a.Total == -b.Total && slices.Equal(a.Terms, sums.NegatedTerms(b.Terms))
}

// binds reports whether two or more equations are left without those that only give values to variables of
// their own. Reducing a basis is costly, and with fewer it finds little.
func (c *Poster) binds(s system) bool {
	uses := map[int]int{}
	var left []sums.Equation
	for _, e := range s.equations {
		if slices.ContainsFunc(left, func(earlier sums.Equation) bool { return isRepeat(e, earlier) }) {
			continue
		}
		left = append(left, e)
		for _, t := range e.Terms {
			uses[t.Var.Index()]++
		}
	}
	for before := 0; before != len(left); {
		before = len(left)
		left = slices.DeleteFunc(left, func(e sums.Equation) bool {
			var all, own float64
			for _, t := range e.Terms {
				width := float64(t.Coef) * float64(c.Domains.Max(t.Var)-c.Domains.Min(t.Var))
				if all += width; t.Coef == 1 && uses[t.Var.Index()] == 1 {
					own += width
				}
			}
			const leastCover = 0.9
			if own < leastCover*(all-own) || own > maxNamingWidth {
				return false
			}
			for _, t := range e.Terms {
				uses[t.Var.Index()]--
			}
			return true
		})
	}
	return len(left) > 1
}

// maxNamingWidth is the width beyond which a variable's bounds say too little of how it is used.
const maxNamingWidth = 1 << 20
