package bridge

import (
	"fmt"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/number"
)

// builder turns requests into a model. It keeps the first fault that it meets, and goes on with harmless
// values, so that its callers need check only once.
type builder struct {
	model *model.Model
	// declared has the model's variable for each of the parent's.
	declared []model.Var
	// opposites has, for a Boolean variable, one that equals its negation.
	opposites map[model.Var]model.Var
	// shown begins with that many Booleans.
	shown         []model.Var
	shownBooleans int
	err           error
}

func newBuilder() *builder {
	return &builder{model: model.New(), opposites: map[model.Var]model.Var{}}
}

func (b *builder) fail(format string, args ...any) {
	if b.err == nil {
		b.err = fmt.Errorf(format, args...)
	}
}

func (b *builder) apply(r *request) error {
	for _, bounds := range r.Variables {
		b.declared = append(b.declared, b.model.NewVar("", model.Range(b.number(bounds[0]), b.number(bounds[1]))))
	}
	for _, c := range r.Constraints {
		if b.post(c); b.err != nil {
			return fmt.Errorf("%s: %w", c.Kind, b.err)
		}
	}
	if o := r.Objective; o != nil && b.fits(o.Sum, "nn") {
		b.model.Objectives = []model.Objective{{Expr: b.sum(o.Sum[0], o.Sum[1]), Maximize: o.Maximize}}
	}
	if r.Hints != nil {
		b.model.Hints = each(r.Hints, b.hint)
	}
	if r.Show != nil {
		b.shown, b.shownBooleans = append(b.vars(r.Show.Booleans), b.vars(r.Show.Integers)...), len(r.Show.Booleans)
	}
	return b.err
}

func (b *builder) hint(pair [2]operand) model.Hint {
	hint := model.Hint{Var: b.underlying(pair[0]), Value: b.number(pair[1])}
	if pair[0].negated {
		hint.Value = 1 - hint.Value
	}
	return hint
}

func (b *builder) number(o operand) int64 {
	if o.variable {
		b.fail("the variable x%d stands where a number must", o.value)
	}
	return o.value
}

// underlying returns an operand's variable, whether or not it is negated.
func (b *builder) underlying(o operand) model.Var {
	switch {
	case !o.variable:
		return b.model.Constant(o.value)
	case o.value >= int64(len(b.declared)):
		b.fail("x%d is not declared", o.value)
		return model.One
	case o.negated:
		return b.boolean(b.declared[o.value])
	}
	return b.declared[o.value]
}

func (b *builder) boolean(v model.Var) model.Var {
	if d := b.model.Vars[v].Domain; !d.Empty() && (d.Min() < 0 || d.Max() > 1) {
		b.fail("a value in %v stands where a Boolean must", d)
	}
	return v
}

func (b *builder) lit(o operand) model.Lit {
	l := b.boolean(b.underlying(o)).Lit()
	if o.negated {
		return l.Not()
	}
	return l
}

// variable returns a variable that equals the operand.
func (b *builder) variable(o operand) model.Var {
	v := b.underlying(o)
	if !o.negated {
		return v
	}
	opposite, known := b.opposites[v]
	if !known {
		opposite = b.model.NewBool("").Var()
		b.opposites[v] = opposite
		b.model.Add(model.Xor{Lits: []model.Lit{v.Lit(), opposite.Lit()}})
	}
	return opposite
}

func (b *builder) numbers(list []operand) []int64  { return each(list, b.number) }
func (b *builder) lits(list []operand) []model.Lit { return each(list, b.lit) }
func (b *builder) vars(list []operand) []model.Var { return each(list, b.variable) }
func (b *builder) set(list []operand) model.Domain { return model.Values(b.numbers(list)...) }

// sum returns the weighted sum of operands. A constant part that would overflow stays a term.
func (b *builder) sum(coefs, operands []operand) model.Expr {
	sum := model.Expr{Terms: make([]model.Term, 0, len(coefs))}
	addConstant := func(coef, value int64) {
		total, fits := number.Of(coef).Mul(number.Of(value)).Add(number.Of(sum.Constant)).Int64()
		if fits && -model.MaxValue <= total && total <= model.MaxValue {
			sum.Constant = total
		} else {
			sum.Terms = append(sum.Terms, model.Term{Coef: coef, Var: b.model.Constant(value)})
		}
	}
	for i, o := range operands {
		switch coef := b.number(coefs[i]); {
		case coef == 0:
		case !o.variable:
			addConstant(coef, o.value)
		case o.negated:
			addConstant(coef, 1)
			sum.Terms = append(sum.Terms, model.Term{Coef: -coef, Var: b.underlying(o)})
		default:
			sum.Terms = append(sum.Terms, model.Term{Coef: coef, Var: b.underlying(o)})
		}
	}
	return sum
}

// reified returns a literal that is true exactly if the body holds.
func (b *builder) reified(body model.Body) model.Lit {
	l := b.model.NewBool("")
	b.model.AddIff(l, body)
	return l
}

func each[From, To any](list []From, convert func(From) To) []To {
	converted := make([]To, len(list))
	for i, item := range list {
		converted[i] = convert(item)
	}
	return converted
}
