package count

import (
	"cmp"
	"math"
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/bins"
)

// leanToFirstFit makes search start from the packing that puts each item, the largest first, into the first
// bin with room. Left alone, search learns next to nothing when the last items do not fit.
func (c *Poster) leanToFirstFit(body model.BinPacking) {
	if slices.ContainsFunc(body.Sizes, func(size int64) bool { return size < 0 || size > bins.MaxSize }) {
		return
	}
	places, loads := c.Vars(body.Bins), c.Vars(body.Loads)
	items, filled := make([]int, len(places)), make([]int64, len(loads))
	for i := range items {
		items[i] = i
	}
	urgency := func(i int) int64 {
		if c.Domains.IsFixed(places[i]) {
			return math.MaxInt64
		}
		return body.Sizes[i]
	}
	slices.SortStableFunc(items, func(a, b int) int { return cmp.Compare(urgency(b), urgency(a)) })
	for _, i := range items {
		for bin, load := range loads {
			if filled[bin]+body.Sizes[i] <= c.Domains.Max(load) && c.Domains.Contains(places[i], body.First+int64(bin)) {
				filled[bin] += body.Sizes[i]
				c.Lean(places[i], body.First+int64(bin))
				break
			}
		}
	}
	for bin, load := range loads {
		c.Lean(load, filled[bin])
	}
}
