package justify

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/proof/opb"
	"github.com/argogo-solver/argogo/internal/proof/pb"
)

// ofGlobal returns the justifier for the part of a constraint that filters stand for, or nil.
func ofGlobal(g *opb.Global) Justifier {
	switch {
	case g.Cases != nil:
		return under(byCases(g.Cases, nil), g.Guard)
	case g.Product != nil && g.Product.Cases != nil:
		return under(byCases(g.Product.Cases, g.Product.Factors), g.Product.If...)
	case g.Product != nil:
		return under(newMultiplier(g.Product).justify, g.Product.If...)
	case g.Profile != nil:
		return under(newTimeTable(g.Profile).justify, g.Guard)
	case g.Tour != nil:
		return under(newSubtours(g.Tour).justify, g.Guard)
	}
	return nil
}

// under tries a justifier only if the conditions of its rows are true. Those of the clause may imply them.
func under(j Justifier, conditions ...pb.Lit) Justifier {
	isOpen := func(p *Prover) bool {
		return slices.ContainsFunc(conditions, func(l pb.Lit) bool { return !p.IsTrue(l) })
	}
	return func(p *Prover) bool {
		return isOpen(p) && p.Propagate(p.Closure(nil, slices.Concat(conditions, p.clause)...)) || !isOpen(p) && j(p)
	}
}

// mentioning returns a row that always holds, and brings the definitions of integers and literals into a closure.
func mentioning(xs []pb.Int, lits ...pb.Lit) *pb.Row {
	row := &pb.Row{If: []pb.Lit{pb.False}, Sum: pb.Count(lits...)}
	for _, x := range xs {
		row.Sum = row.Plus(1, x)
	}
	return row
}

// byCases refutes each value of the index in turn, from its own rows and those of the context.
func byCases(c *opb.Cases, context []*pb.Row) Justifier {
	var shared *Scope
	return func(p *Prover) bool {
		if p.refutesEach(c.Tuples) {
			return true
		}
		if shared == nil {
			shared = &Scope{Rows: slices.Concat(context, []*pb.Row{mentioning(p.intsIn(c))})}
		}
		definitions := p.RowsOf(shared)
		if p.Propagate(definitions) || p.refutesEach(c.Tuples) {
			return true
		}
		for p.work < maxWork {
			v := p.Min(c.Index)
			rows, stated := c.Rows[v]
			if !stated {
				rows = c.Range
			}
			if p.Propagate(rows) {
				return true
			}
			if !p.Contains(c.Index, v) {
				continue
			}
			refute := func() bool { return p.Search(p.Closure(slices.Concat(rows, context), p.clause...)) }
			if closed, ok := p.Suppose(p.Eq(c.Index, v), refute); closed || !ok {
				return closed
			}
		}
		return false
	}
}

// intsIn returns the integers that the cases speak of directly.
func (p *Prover) intsIn(c *opb.Cases) []pb.Int {
	xs := []pb.Int{c.Index}
	note := func(l pb.Lit) {
		if m := p.Meaning(l); m.Kind != pb.Flag {
			xs = append(xs, m.X)
		}
	}
	for _, rows := range c.Rows {
		for _, row := range rows {
			for _, t := range row.Terms {
				xs = append(xs, t.X)
			}
			for _, w := range row.Lits {
				note(w.Lit)
			}
		}
	}
	for _, tuple := range c.Tuples {
		for _, l := range tuple {
			note(l)
		}
	}
	slices.Sort(xs)
	return slices.Compact(xs)
}

// refutesEach reports whether each tuple has a false literal. Unit propagation then leaves the index no value.
func (p *Prover) refutesEach(tuples [][]pb.Lit) bool {
	if tuples == nil || slices.ContainsFunc(tuples, func(tuple []pb.Lit) bool { return !slices.ContainsFunc(tuple, p.IsFalse) }) {
		return false
	}
	p.Rely()
	return true
}
