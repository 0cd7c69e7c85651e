package network

import "github.com/argogo-solver/argogo/internal/num/exact"

// Term is Coef times a cell.
type Term struct {
	Cell Cell
	Coef int64
}

// Sum is a short sum of cells that are no sums themselves, and a constant.
type Sum struct {
	Terms  []Term
	Offset int64
}

// Unfold writes sign times a cell as a Sum. It fails if that is long or has large numbers.
func (n *Network) Unfold(c Cell, sign int64) (sum Sum, short bool) {
	const mostCells, largestCoef = 32, 1 << 20
	pending := []Term{{c, sign}}
	for i := 0; i < len(pending); i++ {
		t, hull := pending[i], n.hulls[pending[i].Cell]
		size := max(-hull.lo, hull.hi, exact.Abs(n.offsets[t.Cell]))
		if exact.ClampedMul(exact.Abs(t.Coef), size, Far) > largest/mostCells {
			return Sum{}, false
		}
		switch {
		case n.Fixed(t.Cell):
			sum.Offset += t.Coef * hull.lo
		case !n.nodes[t.Cell].isLinear():
			sum.Terms = append(sum.Terms, t)
		case len(pending)+len(n.inputs(t.Cell)) > mostCells || exact.Abs(t.Coef) > largestCoef:
			return Sum{}, false
		default:
			sum.Offset += t.Coef * n.offsets[t.Cell]
			for _, in := range n.inputs(t.Cell) {
				pending = append(pending, Term{in.cell, exact.ClampedMul(t.Coef, in.coef, Far)})
			}
		}
	}
	return sum, true
}

// Eval returns a sum's present value.
func (n *Network) Eval(s Sum) int64 {
	n.Nanos += scanNanos * int64(1+len(s.Terms))
	for _, t := range s.Terms {
		s.Offset += t.Coef * n.Value(t.Cell)
	}
	return s.Offset
}

// Inequalities yields the short sums that must be at most 0, each with a guard that must be 1 for that, or None.
func (n *Network) Inequalities(yield func(sum Sum, guard Cell) bool) {
	for _, row := range n.Rows {
		c, guard := &n.nodes[row], None
		allowed, parts := interval{c.least, c.most}, form{terms: links(row)}
		if ins := n.inputs(row); c.kind == product && c.most == 0 && n.nodes[ins[1].cell].kind == excess {
			body := ins[1].cell
			guard, allowed, parts = ins[0].cell, interval{n.nodes[body].lo, n.nodes[body].hi}, n.formOf(body)
		}
		for sign, bound := range [2]int64{allowed.hi, -allowed.lo} {
			if bound >= largest {
				continue
			}
			if sum, short := n.unfoldForm(parts, 1-2*int64(sign)); short && !yield(Sum{sum.Terms, sum.Offset - bound}, guard) {
				return
			}
		}
	}
}

func (n *Network) unfoldForm(f form, sign int64) (all Sum, short bool) {
	const mostTerms = 4
	if len(f.terms) > mostTerms {
		return Sum{}, false
	}
	all.Offset = sign * f.offset
	for _, t := range f.terms {
		part, short := n.Unfold(t.cell, sign*t.coef)
		if !short {
			return Sum{}, false
		}
		all.Terms, all.Offset = append(all.Terms, part.Terms...), all.Offset+part.Offset
	}
	return all, true
}
