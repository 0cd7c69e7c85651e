package opb

import (
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/number"
	"github.com/argogo-solver/argogo/internal/proof/pb"
)

// Global is the structure of the rows of a global constraint, or of a function. It is no part of the formula.
type Global struct {
	Guard pb.Lit
	// Filtered has the ranges of the rows that a filter stands for. The solver posts the others as they are.
	Filtered [][2]int
	// Negation has those of them that define integers of which the constraint's negation speaks.
	Negation []*pb.Row

	// Each of these is nil unless the constraint has it.
	Cases    *Cases
	Product  *Product
	Profile  *Profile
	Distinct *Distinct
	Tour     *Tour
}

// global encodes one such constraint.
type global struct {
	*Encoder
	parts   *Global
	refusal string
}

func (e *Encoder) global(body model.Body) (*Global, string) {
	g := &global{Encoder: e, parts: &Global{Guard: e.Guard}}
	switch b := body.(type) {
	case model.Element:
		g.filtered(func() { g.element(b) })
	case model.Table:
		g.filtered(func() { g.table(b) })
	case model.Extremum:
		g.filtered(func() { g.extremum(b) })
	case model.Abs:
		g.filtered(func() { g.maximum([]pb.Int{g.Int(b.X), g.Int(b.X).Neg()}, g.Int(b.Result)) })
	case model.Product:
		g.product(g.Int(b.X), g.Int(b.Y), g.Int(b.Result))
	case model.Division:
		g.division(b)
	case model.Power:
		g.power(b)
	case model.Among:
		g.tally(b.Vars, b.Result, func(x pb.Int) pb.Lit { return g.In(x, b.Set) })
	case model.Count:
		g.tally(b.Vars, b.Result, func(x pb.Int) pb.Lit { return g.Compares(minus(x, g.Int(b.Value)), model.Eq) })
	case model.GlobalCardinality:
		g.cardinality(b)
	case model.AllDifferentExcept:
		g.allDifferentExcept(b)
	case model.BinPacking:
		g.binPacking(b)
	case model.TwoSums:
		g.twoSums(b)
	case model.Regular:
		g.regular(b)
	case model.Lex:
		g.lex(b)
	case model.ValuePrecedence:
		g.valuePrecedence(b)
	case model.Inverse:
		g.inverse(b)
	case model.Circuit:
		g.circuit(b)
	case model.Routes:
		g.routes(b)
	case model.Cumulative:
		g.cumulative(b)
	case model.Disjunctive:
		g.disjunctive(b)
	case model.Diffn:
		g.diffn(b)
	case model.Machine:
		g.machine(b)
	case model.Reservoir:
		g.reservoir(b)
	default:
		g.refusal = "a proof cannot cover this kind of constraint"
	}
	return g.parts, g.refusal
}

// affords refuses a constraint that would take so many rows or flags that they could fill the memory.
func (g *global) affords(factors ...int) bool {
	const most = 1 << 22
	count := 1.0
	for _, factor := range factors {
		count *= float64(factor)
	}
	if count > most {
		g.refusal = "it is too large for a proof"
	}
	return count <= most
}

// lists refuses a function that would have to be listed for too many values.
func (g *global) lists(values model.Domain) bool {
	const most = 1 << 12
	if values.Size() > most {
		g.refusal = "a proof would have to list too many of its values: narrow its variables"
	}
	return values.Size() <= most
}

// section returns the rows that encode adds.
func (g *global) section(encode func()) []*pb.Row {
	from := len(g.rows)
	encode()
	return g.rows[from:len(g.rows):len(g.rows)]
}

// filtered is section for rows that a filter stands for.
func (g *global) filtered(encode func()) []*pb.Row {
	demanded := len(g.demands)
	rows := g.section(encode)
	for _, row := range rows {
		if g.Iff && len(g.demands) > demanded && row.Defines {
			g.parts.Negation = append(g.parts.Negation, row)
		}
	}
	g.parts.Filtered = append(g.parts.Filtered, [2]int{len(g.rows) - len(rows), len(g.rows)})
	return rows
}

// isIndex demands that x is one of so many indices.
func (g *global) isIndex(x pb.Int, first int64, count int) {
	g.Demand(pb.Clause(g.Compares(of(x).Minus(first), model.Ge)))
	g.Demand(pb.Clause(g.Compares(of(x).Minus(first).Minus(int64(count)), model.Lt)))
}

// some demands that one of the sums is at most 0 if the conditions hold.
func (g *global) some(sums []pb.Sum, conditions ...pb.Lit) {
	for _, s := range sums[1:] {
		conditions = append(conditions, g.Holds(s).Not())
	}
	g.Demand(sums[0], conditions...)
}

func (g *global) intsOf(vars []model.Var) []pb.Int {
	xs := make([]pb.Int, len(vars))
	for i, v := range vars {
		xs[i] = g.Int(v)
	}
	return xs
}

func (g *global) most(x pb.Int) int64   { return -g.Least(x.Neg()) }
func (g *global) extent(x pb.Int) int64 { return max(g.most(x), -g.Least(x)) }
func (g *global) isFixed(x pb.Int) bool { return g.Least(x) == g.most(x) }

func of(x pb.Int) pb.Sum       { return pb.Sum{}.Plus(1, x) }
func minus(x, y pb.Int) pb.Sum { return of(x).Plus(-1, y) }

// less returns a - b.
func less(a, b pb.Sum) pb.Sum { return b.Neg().PlusTimes(number.Of(1), a) }
