package count

import (
	"math"
	"slices"

	"github.com/argogo-solver/argogo/explain"
	"github.com/argogo-solver/argogo/internal/compile/sums"
	"github.com/argogo-solver/argogo/internal/filter/packing"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/bins"
	"github.com/argogo-solver/argogo/internal/num/exact"
	"github.com/argogo-solver/argogo/sat"
)

// PostBinPacking posts a sum for each load, and one of all loads.
func (c *Poster) PostBinPacking(body model.BinPacking, guard sat.Lit) {
	bins, fits := c.binsOf(body)
	if !fits {
		return
	}
	var total exact.Int128
	for i, v := range body.Bins {
		c.PostMember(c.Var(v), bins, guard)
		total = total.Add(exact.From(body.Sizes[i]))
	}
	c.leanToFirstFit(body)
	var loads []explain.Term
	for bin, v := range body.Loads {
		c.postLoad(body, bin, model.Eq, guard)
		loads = append(loads, sums.Term(1, c.Var(v)))
	}
	if total, fits := total.Int64(); fits && total != math.MinInt64 {
		c.PostLinear(loads, model.Eq, total, guard)
	}
	c.postPackingFilters(body, guard)
}

// postPackingFilters adds the reasoning about whole items, unless a size is negative or a number huge.
func (c *Poster) postPackingFilters(body model.BinPacking, guard sat.Lit) {
	if slices.ContainsFunc(body.Sizes, func(size int64) bool { return size < 0 || size > bins.MaxSize }) ||
		slices.ContainsFunc(body.Loads, func(v model.Var) bool { return c.Extent(c.Var(v)) > bins.MaxSize }) {
		return
	}
	bins := make([]packing.Bin, len(body.Loads))
	for b, load := range body.Loads {
		bins[b].Load = c.Var(load)
		for i, v := range body.Bins {
			if inside := c.Takes(v, body.First+int64(b)); inside != sat.False && body.Sizes[i] > 0 {
				bins[b].Places = append(bins[b].Places, packing.Place{Item: int32(i), Size: body.Sizes[i], Lit: inside})
			}
		}
		c.Engine.Post(c.OptionalGlobal(packing.Knapsack(bins[b]), 0), guard)
	}
	c.Engine.Post(c.OptionalGlobal(packing.Shortage(bins, body.Sizes), 0), guard)
}

// PostNotBinPacking requires an item outside the bins, or a wrong load.
func (c *Poster) PostNotBinPacking(body model.BinPacking, guard sat.Lit) {
	bins, fits := c.binsOf(body)
	if !fits {
		return
	}
	faults := litsFor(body.Bins, func(v model.Var) sat.Lit { return c.TakesOneOf(v, bins).Not() })
	for bin := range body.Loads {
		wrong := c.NewLit()
		c.postLoad(body, bin, model.Ne, wrong)
		faults = append(faults, wrong)
	}
	c.Clause(guard, faults...)
}

func (c *Poster) binsOf(body model.BinPacking) (bins model.Domain, fits bool) {
	if slices.Contains(body.Sizes, math.MinInt64) {
		c.Refuse("a size overflows 64 bits")
		return nil, false
	}
	return c.IndexRange(body.First, len(body.Loads))
}

// postLoad relates the size of what lies in a bin to its load.
func (c *Poster) postLoad(body model.BinPacking, bin int, op model.Op, guard sat.Lit) {
	terms := []explain.Term{sums.Term(-1, c.Var(body.Loads[bin]))}
	for i, v := range body.Bins {
		if inside := c.Takes(v, body.First+int64(bin)); inside != sat.False {
			terms = append(terms, sums.Term(body.Sizes[i], c.NewBinary(inside)))
		}
	}
	c.PostLinear(terms, op, 0, guard)
}
