package compile

import (
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/sat"
)

func (c *Compiler) constrain(given model.Constraint) {
	if given.Iff {
		if l, ok := c.asLiteral(given.Body); ok {
			c.equate(given.If, l)
			return
		}
	}
	guard := c.Lit(given.If)
	if !c.core.IsFalse(guard) {
		c.post(given.Body, c.withinRange(given.Body, guard))
	}
	if given.Iff && !c.core.IsTrue(guard) {
		c.postNegation(given.Body, guard.Not())
	}
}

// post makes the body hold while the guard is true.
func (c *Compiler) post(body model.Body, guard sat.Lit) {
	switch b := body.(type) {
	case model.Or:
		c.clause(guard, c.lits(b.Lits)...)
	case model.And:
		for _, l := range b.Lits {
			c.clause(guard, c.Lit(l))
		}
	case model.Xor:
		c.postXor(c.lits(b.Lits), guard)
	case model.Linear:
		c.postModelLinear(b, guard)
	case model.Member:
		c.postMember(c.Var(b.Var), b.Set, guard)
	case model.AllDifferent:
		c.postModelAllDifferent(b.Views, guard)
	case model.AllDifferentExcept:
		c.postAllDifferentExcept(b, guard)
	case model.GlobalCardinality:
		c.postCardinality(b, guard)
	case model.Among:
		c.postAmong(b, model.Eq, guard)
	case model.Count:
		c.postCount(b, model.Eq, guard)
	case model.Cumulative:
		c.postCumulative(b, guard)
	case model.Disjunctive:
		c.postDisjunctive(b, guard)
	case model.Diffn:
		c.postDiffn(b, guard)
	case model.Circuit:
		c.postCircuit(b, guard)
	case model.Inverse:
		c.postInverse(b, guard)
	case model.Regular:
		c.postRegular(b, true, guard)
	case model.Lex:
		c.postLex(b, guard)
	case model.ValuePrecedence:
		c.postValuePrecedence(b, guard)
	case model.TwoSums:
		c.postTwoSums(b, nil, guard)
	case model.InequalitySum:
		c.postInequalitySum(b, nil, guard)
	case model.Element:
		c.postModelElement(b, guard)
	case model.Table:
		c.postTable(c.Vars(b.Vars), b.Rows, guard)
	case model.Extremum:
		xs, result := c.asMaximum(b)
		c.postMaximum(xs, result, guard)
	case model.Abs:
		c.postModelAbs(b, guard)
	case model.Product:
		c.postProduct(c.Var(b.X), c.Var(b.Y), c.Var(b.Result), guard)
	case model.Division:
		c.postDivision(c.divisionOf(b), guard)
	case Custom:
		c.postCustom(b, guard)
	case model.Power:
		c.postPower(c.Var(b.X), c.Var(b.Y), c.Var(b.Result), guard)
	case model.CostNetwork:
		c.postCostNetwork(b, guard)
	default:
		c.postByEvaluation(body, true, guard)
	}
}

// postNegation makes the body fail while the guard is true.
func (c *Compiler) postNegation(body model.Body, guard sat.Lit) {
	switch b := body.(type) {
	case model.Or:
		c.post(model.And{Lits: negated(b.Lits)}, guard)
	case model.And:
		c.post(model.Or{Lits: negated(b.Lits)}, guard)
	case model.Xor:
		c.postXor(append(c.lits(b.Lits), sat.True), guard)
	case model.Linear:
		b.Op = b.Op.Not()
		c.postModelLinear(b, guard)
	case model.Member:
		c.postMember(c.Var(b.Var), b.Set.Complement(), guard)
	case model.AllDifferent:
		c.postSomeEqual(b.Views, guard)
	case model.AllDifferentExcept:
		c.postNotAllDifferentExcept(b, guard)
	case model.GlobalCardinality:
		c.postNotCardinality(b, guard)
	case model.Among:
		c.postAmong(b, model.Ne, guard)
	case model.Count:
		c.postCount(b, model.Ne, guard)
	case model.Disjunctive:
		c.postNotDisjunctive(b, guard)
	case model.Diffn:
		c.postNotDiffn(b, guard)
	case model.Inverse:
		c.postNotInverse(b, guard)
	case model.Regular:
		c.postRegular(b, false, guard)
	case model.Lex:
		c.postLex(model.Lex{X: b.Y, Y: b.X, Strict: !b.Strict}, guard)
	case model.ValuePrecedence:
		c.postNotValuePrecedence(b, guard)
	case model.Element:
		c.postNotElement(b, guard)
	case model.Table:
		c.postNotTable(c.Vars(b.Vars), b.Rows, guard)
	case model.Extremum:
		xs, result := c.asMaximum(b)
		c.postNotMaximum(xs, result, guard)
	case model.Abs:
		c.compare(guard, c.magnitude(c.Var(b.X)), model.Ne, c.Var(b.Result))
	case model.Product:
		c.postNotProduct(b, guard)
	case model.Division:
		c.postNotDivision(c.divisionOf(b), guard)
	default:
		c.postByEvaluation(body, false, guard)
	}
}

// appendValueVars appends the variables whose single values, and not just bounds, a body reasons about.
func appendValueVars(to []model.Var, body model.Body) []model.Var {
	switch b := body.(type) {
	case model.AllDifferent, model.Table, Custom:
		return b.AppendVars(to)
	case model.CostNetwork:
		return appendCostVars(to, b)
	case model.Element:
		return append(to, b.Index)
	case model.AllDifferentExcept, model.Circuit, model.Inverse, model.Regular:
		return b.AppendVars(to)
	case model.GlobalCardinality:
		return append(to, b.Vars...)
	case model.TwoSums:
		return appendCountedVars(to, b)
	}
	return to
}

// knowsInfinity reports whether what is posted for the body draws nothing from a missing bound.
// Other handlers take literals.Infinity for a number.
func knowsInfinity(body model.Body) bool {
	switch body.(type) {
	case model.Or, model.And, model.Xor, model.Linear, model.Member, model.AllDifferent:
		return true
	case model.TwoSums, model.InequalitySum:
		return true
	case model.AllDifferentExcept, model.GlobalCardinality, model.Among, model.Count:
		return true
	case model.Circuit, model.Inverse, model.Regular, model.Lex, model.ValuePrecedence:
		return true
	case model.Element, model.Table, model.Extremum, model.Abs, model.Product, model.Division:
		return true
	}
	return false
}

func negated(lits []model.Lit) []model.Lit {
	opposite := make([]model.Lit, len(lits))
	for i, l := range lits {
		opposite[i] = l.Not()
	}
	return opposite
}
