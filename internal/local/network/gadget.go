package network

import (
	"math/bits"

	"github.com/argogo-solver/argogo/internal/base/ranking"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/exact"
)

// gadget is a function that is computed anew whenever an input changes. Most measure a violation.
type gadget interface {
	measure(n *Network) int64
	// trace returns a wish on an input that serves a wish on the gadget, or noWish to have any input change.
	trace(n *Network, w Wish) Wish
}

// mostViolation caps what one conflict adds to a gadget's violation, so that no total overflows.
const mostViolation = 1 << 24

// resort renews the keys of a list that was sorted by the old ones, and sorts it again.
func (n *Network) resort(list []ranking.Entry, key func(index int32) int64) {
	changed := 0
	for i, e := range list {
		if list[i].Key = key(e.Index); list[i].Key != e.Key {
			changed++
		}
	}
	if changed > 0 {
		ranking.Sort(list)
	}
	n.Nanos += int64(len(list) * (linkNanos + min(changed, bits.Len(uint(len(list))))))
}

// sampler draws one of the conflicts that a gadget meets while it measures.
type sampler struct {
	on   bool
	seen int
}

func (s *sampler) takes(n *Network) bool {
	if !s.on {
		return false
	}
	s.seen++
	n.Nanos += linkNanos
	return n.oneIn(s.seen)
}

// draw measures with the sampler on, and reports whether there was a conflict.
func (s *sampler) draw(n *Network, g gadget) bool {
	*s = sampler{on: true}
	g.measure(n)
	s.on = false
	return s.seen > 0
}

// Nearest returns the value of a domain that is closest to v.
func Nearest(d model.Domain, v int64) int64 {
	lo, hi := 0, len(d)-1
	for lo < hi {
		if middle := (lo + hi) / 2; d[middle].Max < v {
			lo = middle + 1
		} else {
			hi = middle
		}
	}
	if lo > 0 && v-d[lo-1].Max < d[lo].Min-v {
		return d[lo-1].Max
	}
	return interval{d[lo].Min, d[lo].Max}.clamp(v)
}

// stray is 1 if a cell is outside a set with holes.
type stray struct {
	cell Cell
	set  model.Domain
}

func (g *stray) measure(n *Network) int64 {
	n.Nanos += changeNanos
	return bit(Nearest(g.set, n.Value(g.cell)) != n.Value(g.cell))
}

func (g *stray) trace(n *Network, w Wish) Wish {
	if !w.Accepts(0) {
		return noWish
	}
	if n.oneIn(2) {
		return Exactly(g.cell, Nearest(g.set, n.Value(g.cell)))
	}
	part := g.set[n.random.IntN(len(g.set))]
	return Wish{Cell: g.cell, Lo: part.Min, Hi: part.Max}
}

// formula is a function of two cells that gives no hint of which to change.
type formula struct {
	x, y Cell
	of   func(x, y int64) int64
}

func (g *formula) measure(n *Network) int64 {
	n.Nanos += queueNanos
	return g.of(n.Value(g.x), n.Value(g.y))
}

func (*formula) trace(*Network, Wish) Wish { return noWish }

// opaque evaluates a body or a cost function of the model itself, on values within the domains.
type opaque struct {
	vars    []model.Var
	cells   []Cell
	domains []model.Variable
	// values is indexed by variable, and shared by all such gadgets.
	values []int64
	of     func(values []int64) int64
	nanos  int64
}

func (g *opaque) measure(n *Network) int64 {
	n.Nanos += g.nanos
	for i, v := range g.vars {
		g.values[v] = Nearest(g.domains[v].Domain, n.Value(g.cells[i]))
	}
	return g.of(g.values)
}

func (*opaque) trace(*Network, Wish) Wish { return noWish }

func divide(c model.Division) func(x, y int64) int64 {
	return func(x, y int64) int64 {
		if y == 0 {
			return 0
		}
		quotient := x / y
		if c.Euclidean && y > 0 {
			quotient = exact.FloorDiv(x, y)
		} else if c.Euclidean {
			quotient = exact.CeilDiv(x, y)
		}
		if c.Remainder {
			return x - quotient*y
		}
		return quotient
	}
}

func power(x, y int64) int64 {
	if y < 0 && exact.Abs(x) != 1 {
		return 0
	}
	return exact.ClampedPow(x, exact.Abs(y), saturated)
}

func penalty(p model.Penalty) func(x, _ int64) int64 {
	return func(x, _ int64) int64 {
		var greatest int64
		for i, l := range p.Lines {
			if v := exact.Product(l.Slope, x).Add(exact.From(l.Offset)).Clamp(largest); i == 0 || v > greatest {
				greatest = v
			}
		}
		return exact.ClampedMul(exact.ClampedPow(greatest, p.Power, largest), p.Weight, largest)
	}
}
