package certified

import (
	"slices"

	"github.com/argogo-solver/argogo/explain"
	"github.com/argogo-solver/argogo/internal/compile/sums"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/number"
	"github.com/argogo-solver/argogo/internal/proof"
	"github.com/argogo-solver/argogo/internal/proof/justify"
	"github.com/argogo-solver/argogo/internal/proof/pb"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

func (c *Poster) postRows(rows []*pb.Row) {
	for _, row := range rows {
		c.postRow(row)
	}
}

// postRow posts a row of the formula as clauses or as a sum, whose inferences then follow from that row alone.
func (c *Poster) postRow(row *pb.Row) {
	if c.Core.Refuted() {
		return
	}
	conditions := c.conditions(row.If)
	if slices.ContainsFunc(conditions, c.Core.IsFalse) {
		return
	}
	sum := c.Proof.InLiterals(row.Sum)
	spared := make([]sat.Lit, len(sum.Lits))
	for i, w := range sum.Lits {
		spared[i] = c.enforce(w.Lit.Not())
	}
	defer c.Proof.Within(&justify.Scope{Rows: []*pb.Row{row}})()
	switch most, counts := mostTrue(sum); {
	case counts && most == int64(len(spared)-1):
		for _, l := range conditions {
			spared = append(spared, l.Not())
		}
		c.Clause(sat.True, spared...)
	case counts && sums.IsClausal(most, int64(len(spared))):
		c.PostAtLeastAllBut(spared, most, c.allOf(conditions))
	default:
		c.postSum(sum, spared, c.allOf(conditions))
	}
}

// mostTrue returns how many of a sum's literals may be true, if that is all that it says.
func mostTrue(s pb.Sum) (most int64, counts bool) {
	if len(s.Terms) > 0 {
		return 0, false
	}
	weight := number.Of(1)
	for i, w := range s.Lits {
		if i > 0 && w.Coef.Cmp(weight) != 0 {
			return 0, false
		}
		weight = w.Coef
	}
	return s.Constant.Neg().Div(weight).Int64()
}

// postSum gets the negations of the sum's literals.
func (c *Poster) postSum(s pb.Sum, spared []sat.Lit, guard sat.Lit) {
	var terms []explain.Term
	limit, allFit := s.Constant.Neg().Int64()
	add := func(coef number.Int, x literals.Var) {
		small, fits := coef.Int64()
		terms, allFit = append(terms, explain.Term{Coef: small, Var: x}), allFit && fits
	}
	for _, t := range s.Terms {
		add(t.Coef, c.variable(t.X))
	}
	for i, w := range s.Lits {
		add(w.Coef, c.binary(spared[i].Not()))
	}
	if allFit {
		c.Relate(guard, model.Le, limit, terms...)
	} else {
		c.Refuse("under a proof, one of its numbers overflows 64 bits")
	}
}

// conditions returns literals that are true whenever the given ones are.
func (c *Poster) conditions(given []pb.Lit) []sat.Lit {
	lits := make([]sat.Lit, len(given))
	for i, l := range given {
		lits[i] = c.enforce(l.Not()).Not()
	}
	return lits
}

func (c *Poster) allOf(lits []sat.Lit) sat.Lit {
	all := sat.True
	for _, l := range lits {
		if c.Core.IsFalse(l) {
			return sat.False
		} else if !c.Core.IsTrue(l) {
			all = c.And(all, l)
		}
	}
	return all
}

// enforce returns the engine's literal, which implies what the given one means. The converse is posted only if
// the negation is enforced too (Plaisted and Greenbaum, 1986).
func (c *Poster) enforce(l pb.Lit) sat.Lit {
	own := c.literal(l)
	if row := c.Proof.Definition(l)[l&1]; row != nil && !c.enforced[l] {
		c.enforced[l] = true
		// The row's condition is the flag itself, whose negation needs no enforcing for that.
		opposite := c.enforced[l.Not()]
		c.enforced[l.Not()] = true
		c.postRow(row)
		c.enforced[l.Not()] = opposite
	}
	return own
}

func (c *Poster) literal(l pb.Lit) sat.Lit {
	m, sign := c.Proof.Meaning(l), sat.Lit(l&1)
	op := model.Ge
	if m.Kind == pb.Equals {
		op = model.Eq
	}
	switch {
	case l.Var() == 0:
		return sat.Lit(l)
	case m.Kind != pb.Flag && m.X.Index() < c.NumVars():
		return c.Engine.Lit(c.Atom(model.Atom{Var: model.Var(m.X.Index()), Op: op, Value: m.Value})) ^ sign
	case m.Kind != pb.Flag:
		return c.AtomLit(c.variable(m.X), op, m.Value) ^ sign
	}
	if _, known := c.flags[l.Var()]; !known {
		c.flags[l.Var()] = c.NewLitFor(func(*proof.Log) pb.Lit { return l &^ 1 })
	}
	return c.flags[l.Var()] ^ sign
}

// variable relies on the formula's first integers being the model's variables.
func (c *Poster) variable(x pb.Int) literals.Var {
	if x.Negated() {
		return c.variable(x.Neg()).Neg()
	}
	if x.Index() < c.NumVars() {
		return c.Var(model.Var(x.Index()))
	}
	if _, known := c.auxiliaries[x.Index()]; !known {
		c.auxiliaries[x.Index()] = c.NewVarFor(c.Proof.Domain(x), false, func(*proof.Log) pb.Int { return x })
	}
	return c.auxiliaries[x.Index()]
}

func (c *Poster) binary(l sat.Lit) literals.Var {
	if _, known := c.binaries[l]; !known {
		c.binaries[l] = c.NewBinary(l)
	}
	return c.binaries[l]
}
