package term

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/num/number"
)

// Interpretation gives meaning to what a script leaves open.
type Interpretation interface {
	// Variable returns the value of a variable.
	Variable(t ID) number.Int
	// ByZero returns the result of Div or Mod with a divisor of 0.
	ByZero(op Op, dividend number.Int) number.Int
	// Call returns the result of a Function.
	Call(f ID, args []number.Int) number.Int
	// Candidates may suggest closed terms for which the body of a Forall is false: the likeliest, or 0, and others.
	Candidates(forall ID) (witness ID, others []ID)
	// Values holds the arrays and records that the other methods speak of.
	Values() *Values
}

type evaluated struct {
	value number.Int
	round uint64
}

// Evaluator gives terms their values as the standard defines them. It judges what the encoder and
// the solver find, so it shares no logic with them.
type Evaluator struct {
	// Patient has quantifiers evaluated even once the store is interrupted.
	Patient bool

	store   *Store
	meaning Interpretation
	values  Table[evaluated]
	round   uint64
	walker  Walker
	buffer  []number.Int
	// work and guesswork are what the cases of quantifiers have cost under this interpretation.
	work, guesswork int
	broken          []Case
}

// NewEvaluator returns an evaluator that awaits Interpret.
func NewEvaluator(s *Store) *Evaluator { return &Evaluator{store: s} }

// Interpret sets the interpretation for the calls that follow.
func (e *Evaluator) Interpret(meaning Interpretation) {
	e.meaning, e.work, e.guesswork, e.broken = meaning, 0, 0, nil
	e.round++
}

// Value returns the value of a closed term. It is unknown if it rests on a number that is too large,
// or on a quantifier with too many cases.
func (e *Evaluator) Value(t ID) number.Int {
	e.walker.Walk(t, (*evaluation)(e))
	return e.values.At(t).value
}

type evaluation Evaluator

func (e *evaluation) Done(t ID) bool { return e.values.At(t).round == e.round }

func (e *evaluation) Needs(t ID) []ID {
	if e.store.Op(t) == Forall {
		return nil
	}
	return e.store.Args(t)
}

func (e *evaluation) Visit(t ID) {
	if e.store.Op(t) == Forall {
		*e.values.At(t) = evaluated{e.forall(t), e.round}
		return
	}
	e.buffer = e.buffer[:0]
	for _, arg := range e.store.Args(t) {
		e.buffer = append(e.buffer, e.values.At(arg).value)
	}
	*e.values.At(t) = evaluated{e.apply(t, e.buffer), e.round}
}

func (e *evaluation) apply(t ID, args []number.Int) number.Int {
	op := e.store.Op(t)
	has := func(v int64) bool { return slices.ContainsFunc(args, func(a number.Int) bool { return a.Is(v) }) }
	switch {
	case op == Ite && args[0].Is(1):
		return args[1]
	case op == Ite && args[0].Is(0):
		return args[2]
	case (op == And || op == Mul) && has(0):
		return number.Of(0)
	case op == Or && has(1):
		return number.Of(1)
	case slices.ContainsFunc(args, func(a number.Int) bool { return !a.Known() }):
		return number.Unknown()
	}
	switch op {
	case Constant:
		return e.store.Value(t)
	case Variable:
		return e.meaning.Variable(t)
	case Function, Tag:
		return number.Of(0)
	case Ratio:
		return args[0]
	case Call, Select, Update, Fill, Construct, Is, Field:
		return e.structure(t, args)
	case Not:
		return truth(args[0].Is(0))
	case And, Or:
		return truth(op == And)
	case Eq:
		return truth(args[0].Cmp(args[1]) == 0)
	case Le:
		return truth(args[0].Cmp(args[1]) <= 0)
	case Distinct:
		slices.SortFunc(args, number.Int.Cmp)
		return truth(len(slices.CompactFunc(args, func(a, b number.Int) bool { return a.Cmp(b) == 0 })) == len(args))
	}
	return e.calculate(op, args)
}

func (e *evaluation) calculate(op Op, args []number.Int) number.Int {
	result := args[0]
	for _, arg := range args[1:] {
		switch {
		case op == Add:
			result = result.Add(arg)
		case op == Mul:
			result = result.Mul(arg)
		case arg.Is(0):
			result = e.meaning.ByZero(op, result)
		case op == Div:
			result = result.Div(arg)
		default:
			result = result.Mod(arg)
		}
	}
	if op == Neg || op == Abs && result.Sign() < 0 {
		return result.Neg()
	}
	return result
}

func truth(holds bool) number.Int {
	if holds {
		return number.Of(1)
	}
	return number.Of(0)
}
