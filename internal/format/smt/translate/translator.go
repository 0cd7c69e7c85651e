// Package translate walks the terms of a script, and hands them to the expression encoder.
package translate

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/encode"
	"github.com/argogo-solver/argogo/internal/format/smt/reduce"
	"github.com/argogo-solver/argogo/internal/format/smt/term"
	"github.com/argogo-solver/argogo/internal/model"
)

// translated is what a term became.
type translated struct {
	done bool
	// asserted and denied say that the conjuncts of the term, or of its negation, hold for good.
	asserted, denied bool
	truth            encode.Bool
	// variable is that of a term.Variable.
	variable model.Var
	value    encode.Int
}

// Translator builds one model for the terms of a store.
type Translator struct {
	*encode.Encoder
	// WideFactors has the variables in products and divisions that have too many values to try them all.
	WideFactors []model.Var

	store  *term.Store
	terms  term.Table[translated]
	walker term.Walker
	byZero []zeroDivision

	reducer *reduce.Reducer
	// mappings has the components of the reducer, and zeroMappings the results of Div and Mod by zero.
	mappings     map[term.ID]*encode.Mapping
	zeroMappings [2]encode.Mapping
	lookups      []lookup
	// members counts the terms of each uninterpreted sort.
	members map[term.Sort]int64

	// Buffers that no call holds across another that uses them.
	needs, junction []term.ID
	addends         []addend
	summands        []encode.Term
	inputs          []encode.Bool
}

// New returns a translator with an empty model.
func New(store *term.Store) *Translator {
	e := &Translator{Encoder: encode.New(), store: store, mappings: map[term.ID]*encode.Mapping{}, members: map[term.Sort]int64{}}
	e.reducer = reduce.New(store, e.bounds)
	return e
}

// Declare adds the scalar variables in the given order, which is the order that search starts with.
func (e *Translator) Declare(variables []term.ID) {
	e.Model.Vars = slices.Grow(e.Model.Vars, len(variables))
	for _, t := range variables {
		if e.store.Op(t) == term.Variable && !e.store.Rich(t) {
			e.Variable(t)
			e.reducer.Suggest(t)
		}
	}
}

// Variable returns the model's variable for a variable of the script.
func (e *Translator) Variable(t term.ID) model.Var { return e.translate(t).variable }

// Bool returns the expression of a formula.
func (e *Translator) Bool(t term.ID) encode.Bool { return e.translate(t).truth }

// Int returns the expression of any other term.
func (e *Translator) Int(t term.ID) encode.Int { return e.translate(t).value }

func (e *Translator) translate(t term.ID) *translated {
	if e.store.Rich(t) {
		t = e.reduced(t)
	}
	entry := e.terms.At(t)
	if !entry.done {
		e.walker.Walk(t, (*translation)(e))
	}
	return entry
}

// translation is the visitor that works from the bottom up.
type translation Translator

func (v *translation) Done(t term.ID) bool { return v.terms.At(t).done }

func (v *translation) Needs(t term.ID) []term.ID {
	e := (*Translator)(v)
	if e.store.Interrupted() {
		return nil
	}
	if op := e.store.Op(t); op == term.And || op == term.Or {
		return e.junctionOperands(t)
	}
	if e.store.Op(t) == term.Lookup {
		return e.store.Args(t)[1:]
	}
	if !e.isSum(t) && !e.isComparison(t) {
		return e.store.Args(t)
	}
	e.needs = e.needs[:0]
	for _, a := range e.addendsOf(t) {
		if e.store.Op(a.term) != term.Constant {
			e.needs = append(e.needs, a.term)
		}
	}
	return e.needs
}

func (v *translation) Visit(t term.ID) {
	e := (*Translator)(v)
	entry := e.terms.At(t)
	entry.done = true
	switch {
	case e.store.Op(t) == term.Variable:
		e.declare(t, entry)
	case e.store.Op(t) != term.Constant && e.store.Interrupted():
		e.Omission, entry.value = "time ran out", encode.Variable(e.Model.NewVar("", model.Integers()))
		entry.truth = e.Compare(entry.value, model.Gt)
	case e.store.Op(t) == term.Lookup:
		e.lookUp(t, entry)
	case e.store.Sort(t) == term.Bool:
		entry.truth = e.formula(t)
	default:
		entry.value = e.integer(t)
	}
}

func (e *Translator) declare(t term.ID, entry *translated) {
	sort := e.store.Sort(t)
	if sort == term.Bool {
		entry.variable = e.Model.NewBool(e.store.Name(t)).Var()
		entry.truth = e.IsTrue(entry.variable)
		return
	}
	entry.variable = e.Model.NewVar(e.store.Name(t), e.domain(sort))
	entry.value = encode.Variable(entry.variable)
}

func negatedIf(b encode.Bool, negate bool) encode.Bool {
	if negate {
		return b.Not()
	}
	return b
}
