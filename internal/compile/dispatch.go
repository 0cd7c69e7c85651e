package compile

import (
	"github.com/argogo-solver/argogo/internal/compile/fusion"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/presolve"
	"github.com/argogo-solver/argogo/sat"
)

func (c *Compiler) constrain(given model.Constraint) {
	if c.Proof != nil && c.certified.Post(given, c.post) {
		return
	}
	if given.Iff {
		if l, ok := c.AsLiteral(given.Body); ok {
			c.Equate(given.If, l)
			return
		}
	}
	guard := c.Lit(given.If)
	if !c.Core.IsFalse(guard) {
		c.post(given.Body, c.WithinRange(given.Body, guard))
	}
	if given.Iff && !c.Core.IsTrue(guard) {
		c.postNegation(given.Body, guard.Not())
	}
}

// post makes the body hold while the guard is true.
func (c *Compiler) post(body model.Body, guard sat.Lit) {
	switch b := body.(type) {
	case model.Or:
		c.Clause(guard, c.Lits(b.Lits)...)
	case model.And:
		for _, l := range b.Lits {
			c.Clause(guard, c.Lit(l))
		}
	case model.Xor:
		c.PostXor(c.Lits(b.Lits), guard)
	case model.Linear:
		c.PostModelLinear(b, guard)
	case model.Member:
		c.PostMember(c.Var(b.Var), b.Set, guard)
	case model.AllDifferent:
		c.PostModelAllDifferent(b.Views, guard)
	case model.AllDifferentExcept:
		c.count.PostAllDifferentExcept(b, guard)
	case model.GlobalCardinality:
		c.count.PostCardinality(b, guard)
	case model.Among:
		c.count.PostAmong(b, model.Eq, guard)
	case model.Count:
		c.count.PostCount(b, model.Eq, guard)
	case model.Cumulative:
		c.resource.PostCumulative(b, guard)
	case model.Disjunctive:
		c.resource.PostDisjunctive(b, guard)
	case model.Diffn:
		c.resource.PostDiffn(b, guard)
	case model.Machine:
		c.resource.PostMachine(b, guard)
	case presolve.Exclusion:
		c.resource.PostExclusion(b, guard)
	case model.Reservoir:
		c.resource.PostReservoir(b, guard)
	case model.BinPacking:
		c.count.PostBinPacking(b, guard)
	case model.Routes:
		c.sequence.PostRoutes(b, guard)
	case model.Circuit:
		c.sequence.PostCircuit(b, guard)
	case model.Inverse:
		c.sequence.PostInverse(b, guard)
	case model.Regular:
		c.sequence.PostRegular(b, true, guard)
	case model.Lex:
		c.sequence.PostLex(b, guard)
	case model.ValuePrecedence:
		c.sequence.PostValuePrecedence(b, guard)
	case model.TwoSums:
		c.fusion.PostTwoSums(b, nil, guard)
	case model.InequalitySum:
		c.fusion.PostInequalitySum(b, nil, guard)
	case model.Element:
		c.function.PostModelElement(b, guard)
	case presolve.MatrixLookup:
		c.function.PostMatrixLookup(b, guard)
	case model.Table:
		c.function.PostTable(c.Vars(b.Vars), b.Rows, guard)
	case model.Extremum:
		xs, result := c.function.AsMaximum(b)
		c.function.PostMaximum(xs, result, guard)
	case model.Abs:
		c.function.PostModelAbs(b, guard)
	case model.Product:
		c.function.PostProduct(c.Var(b.X), c.Var(b.Y), c.Var(b.Result), guard)
	case model.Division:
		c.function.PostDivision(c.function.DivisionOf(b), guard)
	case Custom:
		c.postCustom(b, guard)
	case model.Power:
		c.function.PostPower(c.Var(b.X), c.Var(b.Y), c.Var(b.Result), guard)
	case model.CostNetwork:
		c.postCostNetwork(b, guard)
	default:
		c.PostByEvaluation(body, true, guard)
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
		c.PostXor(append(c.Lits(b.Lits), sat.True), guard)
	case model.Linear:
		b.Op = b.Op.Not()
		c.PostModelLinear(b, guard)
	case model.Member:
		c.PostMember(c.Var(b.Var), b.Set.Complement(), guard)
	case model.AllDifferent:
		c.PostSomeEqual(b.Views, guard)
	case model.AllDifferentExcept:
		c.count.PostNotAllDifferentExcept(b, guard)
	case model.GlobalCardinality:
		c.count.PostNotCardinality(b, guard)
	case model.Among:
		c.count.PostAmong(b, model.Ne, guard)
	case model.Count:
		c.count.PostCount(b, model.Ne, guard)
	case model.Disjunctive:
		c.resource.PostNotDisjunctive(b, guard)
	case model.Diffn:
		c.resource.PostNotDiffn(b, guard)
	case model.Machine:
		c.resource.PostNotMachine(b, guard)
	case model.BinPacking:
		c.count.PostNotBinPacking(b, guard)
	case model.Inverse:
		c.sequence.PostNotInverse(b, guard)
	case model.Regular:
		c.sequence.PostRegular(b, false, guard)
	case model.Lex:
		c.sequence.PostLex(model.Lex{X: b.Y, Y: b.X, Strict: !b.Strict}, guard)
	case model.ValuePrecedence:
		c.sequence.PostNotValuePrecedence(b, guard)
	case model.Element:
		c.function.PostNotElement(b, guard)
	case model.Table:
		c.function.PostNotTable(c.Vars(b.Vars), b.Rows, guard)
	case model.Extremum:
		xs, result := c.function.AsMaximum(b)
		c.function.PostNotMaximum(xs, result, guard)
	case model.Abs:
		c.Compare(guard, c.function.Magnitude(c.Var(b.X)), model.Ne, c.Var(b.Result))
	case model.Product:
		c.function.PostNotProduct(b, guard)
	case model.Division:
		c.function.PostNotDivision(c.function.DivisionOf(b), guard)
	default:
		c.PostByEvaluation(body, false, guard)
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
	case presolve.MatrixLookup:
		return append(to, b.At[:]...)
	case model.AllDifferentExcept, model.Circuit, model.Inverse, model.Regular:
		return b.AppendVars(to)
	case model.GlobalCardinality:
		return append(to, b.Vars...)
	case model.BinPacking:
		return append(to, b.Bins...)
	case model.TwoSums:
		return fusion.AppendCountedVars(to, b)
	}
	return to
}

func negated(lits []model.Lit) []model.Lit {
	opposite := make([]model.Lit, len(lits))
	for i, l := range lits {
		opposite[i] = l.Not()
	}
	return opposite
}
