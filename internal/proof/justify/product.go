package justify

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/num/number"
	"github.com/argogo-solver/argogo/internal/proof/opb"
	"github.com/argogo-solver/argogo/internal/proof/pb"
)

// Once the sign of x is known, y >= c makes |x|*y at least c*|x|, which is linear (McCormick, 1976). It holds for
// each digit of |x| and its gate, and the sum of those rows says it of the product.

// multiplier justifies a product that is stated by long multiplication.
type multiplier struct {
	*opb.Product
	definitions *Scope
}

func newMultiplier(product *opb.Product) *multiplier {
	rows := append(slices.Clone(product.Factors), mentioning([]pb.Int{product.X, product.Y, product.Z}))
	return &multiplier{product, &Scope{Rows: rows}}
}

// justify splits the factors' ranges until the linear rows for a box close its case. They are exact once a factor
// is fixed.
func (m *multiplier) justify(p *Prover) bool {
	for p.work < maxWork {
		rows := slices.Clip(p.RowsOf(m.definitions))
		if p.Propagate(rows) {
			return true
		}
		split := m.openSign(p)
		if split == pb.True {
			if m.breaksEnvelope(p) {
				return true
			}
			m.forEachSide(p, func(_ *pb.Row, derive func() *pb.Row) bool { rows = append(rows, derive()); return false })
			if p.IsFixed(m.X) || p.IsFixed(m.Y) {
				return p.Search(rows)
			}
			if p.Propagate(rows) || p.Cancel(rows) {
				return true
			}
			x := m.X
			if p.Max(m.Y)-p.Min(m.Y) < p.Max(x)-p.Min(x) {
				x = m.Y
			}
			if p.IsFixed(x) {
				continue
			}
			split = p.Le(x, p.Min(x)+(p.Max(x)-p.Min(x))/2)
		}
		if closed, ok := p.Suppose(split, func() bool { return m.justify(p) }); closed || !ok {
			return closed
		}
	}
	return false
}

// openSign returns the literal for a factor's sign, or pb.True if both are known.
func (m *multiplier) openSign(p *Prover) pb.Lit {
	for _, x := range [2]pb.Int{m.X, m.Y} {
		if p.Min(x) < 0 && p.Max(x) >= 0 {
			return p.Ge(x, 0)
		}
	}
	return pb.True
}

// breaksEnvelope derives only a row that closes the case by itself, as one does for most lemmas.
func (m *multiplier) breaksEnvelope(p *Prover) bool {
	return m.forEachSide(p, func(row *pb.Row, derive func() *pb.Row) bool {
		return p.slack(&row.Sum).Sign() < 0 && p.Breaks(derive())
	})
}

// forEachSide visits the row for each bound of each factor, until visit returns true. A row is derived on request.
func (m *multiplier) forEachSide(p *Prover, visit func(row *pb.Row, derive func() *pb.Row) bool) bool {
	for i := range m.Expansions {
		e, negative := &m.Expansions[i], pb.Int(0)
		if p.Max(e.X) < 0 {
			negative = 1
		}
		for upper := range pb.Int(2) {
			least := p.Min(e.Y ^ upper)
			row := &pb.Row{
				If:  append(slices.Clone(m.If), p.Ge(e.X, 0)^pb.Lit(negative), p.Ge(e.Y^upper, least)),
				Sum: p.Normal(pb.Sum{}.Plus(least, e.X^negative).Plus(-1, m.Z^negative^upper)),
			}
			if visit(row, func() *pb.Row {
				key := pb.Key(-2, int64(e.Digits[0].Lit), int64(negative), int64(upper), least)
				row.ID = p.Once(key, func() pb.ID { return p.scaleDigits(e, negative, upper, least) })
				return row
			}) {
				return true
			}
		}
	}
	return false
}

// scaleDigits derives least*|x| <= |x|*y from least <= y. With upper, -y stands for y.
func (p *Prover) scaleDigits(e *opb.Expansion, negative, upper pb.Int, least int64) pb.ID {
	y, pol := e.Y^upper, p.Pol().Add(idOf(e.Total[negative][upper]))
	holds, bound := p.Ge(y, least), p.Bound(y, least)
	steps := make([]pb.ID, len(e.Digits))
	for k, d := range e.Digits {
		steps[k] = p.Keep(p.Refuting(pb.Sum{}.PlusLit(least, d.Lit).Plus(-1, d.Gate^upper), []pb.Lit{holds}, func(negation pb.ID) {
			p.Pol().Add(negation).Add(idOf(d.Rows[0][1-upper])).Add(bound).Done()
			p.Pol().Add(negation).Add(idOf(d.Rows[1][1-upper])).Done()
		}))
		pol.AddTimes(number.Of(1<<k), steps[k])
	}
	magnitude := e.Magnitude[negative][1]
	if least < 0 {
		magnitude = e.Magnitude[negative][0]
	}
	id := pol.AddTimes(number.Of(least).Abs(), idOf(magnitude)).Done()
	for _, step := range steps {
		p.Spend(step)
	}
	return id
}

// idOf returns the number of a row, and 0 for one that says nothing.
func idOf(row *pb.Row) pb.ID {
	if row == nil {
		return 0
	}
	return row.ID
}
