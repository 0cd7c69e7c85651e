package translate

import (
	"github.com/argogo-solver/argogo/internal/encode"
	"github.com/argogo-solver/argogo/internal/format/smt/term"
	"github.com/argogo-solver/argogo/internal/model"
)

// integer returns the expression of a term that is not Bool, and whose needs are met.
func (e *Translator) integer(t term.ID) encode.Int {
	op, args := e.store.Op(t), e.store.Args(t)
	switch {
	case op == term.Constant:
		return encode.Constant(e.store.Value(t))
	case e.isSum(t):
		return e.sum(t)
	case op == term.Ite:
		return e.IfElse(e.Bool(args[0]), e.operand(args[1]), e.operand(args[2]))
	case op == term.Abs:
		return e.Abs(e.operand(args[0]))
	case op == term.Div || op == term.Mod:
		return e.divide(op, e.operand(args[0]), e.operand(args[1]))
	}
	product := e.operand(args[0])
	for _, arg := range args[1:] {
		factor := e.operand(arg)
		e.noteFactors(product, factor)
		product = e.Mul(product, factor)
	}
	return product
}

// noteFactors adds the operands of a product or a division to WideFactors, if it is not linear and they are wide.
func (e *Translator) noteFactors(x, y encode.Int) {
	const few = 1 << 24
	_, xIsFixed := e.Hull(x).Fixed()
	_, yIsFixed := e.Hull(y).Fixed()
	if !xIsFixed && !yIsFixed && !e.Hull(x).Mul(e.Hull(y)).Within(few) {
		e.WideFactors = y.AppendVars(x.AppendVars(e.WideFactors))
	}
}

// operand returns the expression of a term that is about to be copied.
func (e *Translator) operand(t term.ID) encode.Int {
	entry := e.terms.At(t)
	entry.value = e.Reuse(entry.value)
	return entry.value
}

// zeroDivision is a place where the divisor can be 0. The result is then an uninterpreted function of the dividend.
type zeroDivision struct {
	op                        term.Op
	dividend, divisor, result encode.Int
}

func (e *Translator) divide(op term.Op, dividend, divisor encode.Int) encode.Int {
	operation, mapping := e.Div, &e.zeroMappings[0]
	if op == term.Mod {
		operation, mapping = e.Mod, &e.zeroMappings[1]
	}
	e.noteFactors(dividend, divisor)
	regular, isZero := operation(dividend, divisor, encode.Euclidean), e.Compare(divisor, model.Eq)
	if isZero == encode.False {
		return regular
	}
	byZero := e.Map(mapping, model.Integers(), dividend)
	e.byZero = append(e.byZero, zeroDivision{op, dividend, divisor, byZero})
	return e.IfElse(isZero, byZero, regular)
}
