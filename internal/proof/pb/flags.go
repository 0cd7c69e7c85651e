package pb

import (
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/number"
)

// A flag is true exactly when its definition holds, so the integers decide all flags, by unit propagation.
// Flags may be defined in the problem and in the proof.

// define ties a new literal to a sum in normal form, and returns the rows for its being true and false. If split is
// set, a side that makes each of its literals false is written as a clause for each, and has no number.
func (f *Formula) define(l Lit, s Sum, split bool) (rows [2]*Row) {
	if len(s.Lits) > 0 {
		f.pinTouched()
	}
	for i, side := range [2]Sum{s, f.opposite(s)} {
		rows[i] = &Row{If: []Lit{l ^ Lit(i)}, Sum: side, Defines: true}
		switch {
		case f.Excess(side).Sign() <= 0:
		case split && len(side.Terms) == 0 && side.Constant.Is(0):
			for _, w := range side.Lits {
				f.implyOne(l^Lit(i), w.Lit.Not())
			}
			rows[i].Split = true
		default:
			rows[i].ID = f.imply(l^Lit(i), side)
		}
	}
	return rows
}

// imply writes that a new literal makes a sum at most 0.
func (f *Formula) imply(l Lit, s Sum) ID {
	return f.endDefinition(f.appendRow(f.startDefinition(), []Lit{l}, s), l)
}

// implyOne writes that a new literal makes one of the others true. None of them is constant.
func (f *Formula) implyOne(l Lit, others ...Lit) {
	line := f.startDefinition()
	for _, other := range others {
		line = f.appendTerm(line, number.Of(1), other)
	}
	f.endDefinition(append(f.appendTerm(line, number.Of(1), l.Not()), ">= 1"...), l)
}

func (f *Formula) startDefinition() []byte {
	if !f.proving {
		return f.out.Line()
	}
	f.deleteSpent()
	return append(f.out.Line(), "red "...)
}

// endDefinition says, in a proof, that making the literal false mends any solution.
func (f *Formula) endDefinition(line []byte, l Lit) ID {
	if f.proving {
		line = append(f.appendLit(append(line, " : "...), l&^1), ' ', '0'+byte(l&1))
	}
	return f.finish(line)
}

// Holds returns a literal that is true exactly when the sum is at most 0. Equal sums share theirs.
func (f *Formula) Holds(s Sum) Lit {
	s = f.Normal(s)
	opposite := f.opposite(s)
	switch {
	case f.Excess(s).Sign() <= 0:
		return True
	case f.Excess(opposite).Sign() <= 0:
		return False
	case len(s.Terms) == 0 && len(s.Lits) == 1:
		return s.Lits[0].Lit.Not()
	case len(s.Terms) == 1 && len(s.Lits) == 0:
		if most, fits := s.Constant.Neg().Div(s.Terms[0].Coef).Int64(); fits {
			return f.Le(s.Terms[0].X, most)
		}
	}
	if l, known := f.flags[string(opposite.AppendKey(nil))]; known {
		return l.Not()
	}
	key := string(s.AppendKey(nil))
	if _, known := f.flags[key]; !known {
		f.flags[key] = f.newFlag(s, true)
	}
	return f.flags[key]
}

// TrialFlag returns a new flag for a sum in normal form that can be above 0.
func (f *Formula) TrialFlag(s Sum) Lit { return f.newFlag(s, false) }

func (f *Formula) newFlag(s Sum, split bool) Lit {
	l := f.newLit(Meaning{Kind: Flag, Value: int64(len(f.meanings))})
	f.definitions[l.Var()] = f.define(l, s, split)
	return l
}

// Definition returns the rows for a flag's being true and false. They are nil for any other literal.
func (f *Formula) Definition(l Lit) [2]*Row { return f.definitions[l.Var()] }

// Or returns a literal that is true exactly when one of the given ones is.
func (f *Formula) Or(lits ...Lit) Lit { return f.Holds(Clause(lits...)) }

// And returns a literal that is true exactly when all the given ones are.
func (f *Formula) And(lits ...Lit) Lit {
	return f.Holds(Count(lits...).Neg().PlusConstant(int64(len(lits))))
}

// Xor returns a literal that is true exactly when one of the two is.
func (f *Formula) Xor(a, b Lit) Lit { return f.Or(f.And(a, b.Not()), f.And(a.Not(), b)) }

// Sides returns the sums that are all at most 0 exactly when "s op 0" holds. The op must not be model.Ne.
func Sides(s Sum, op model.Op) []Sum {
	switch op {
	case model.Le:
		return []Sum{s}
	case model.Lt:
		return []Sum{s.PlusConstant(1)}
	case model.Ge:
		return []Sum{s.Neg()}
	case model.Gt:
		return []Sum{s.Not()}
	}
	return []Sum{s, s.Neg()}
}

// Compares returns a literal that is true exactly when "s op 0" holds.
func (f *Formula) Compares(s Sum, op model.Op) Lit {
	if op == model.Ne {
		return f.Compares(s, model.Eq).Not()
	}
	if s = f.Normal(s); op == model.Eq && len(s.Terms) == 1 && len(s.Lits) == 0 && s.Constant.Mod(s.Terms[0].Coef).Is(0) {
		if value, fits := s.Constant.Neg().Div(s.Terms[0].Coef).Int64(); fits {
			return f.Eq(s.Terms[0].X, value)
		}
	}
	var sides []Lit
	for _, side := range Sides(s, op) {
		sides = append(sides, f.Holds(side))
	}
	return f.And(sides...)
}

// In returns a literal that is true exactly when x is in the set.
func (f *Formula) In(x Int, set model.Domain) Lit {
	var within []Lit
	for _, in := range set.Intersect(model.Range(f.Least(x), -f.Least(x.Neg()))) {
		if in.Min == in.Max {
			within = append(within, f.Eq(x, in.Min))
		} else {
			within = append(within, f.And(f.Ge(x, in.Min), f.Le(x, in.Max)))
		}
	}
	return f.Or(within...)
}
