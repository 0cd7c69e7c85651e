package translate

import (
	"cmp"

	"github.com/argogo-solver/argogo/internal/encode"
	"github.com/argogo-solver/argogo/internal/format/smt/term"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/interval"
	"github.com/argogo-solver/argogo/internal/num/number"
)

// lookup is a term.Lookup in the model.
type lookup struct {
	component term.ID
	args      []encode.Int
	result    encode.Int
}

// reduced returns the scalar form of a term, and asserts what defines the variables in it.
func (e *Translator) reduced(t term.ID) term.ID {
	t = e.reducer.Scalar(t)
	e.assertLemmas()
	return t
}

func (e *Translator) assertLemmas() {
	e.Assert(e.reducer.Lemmas()...)
	e.Omission = cmp.Or(e.Omission, e.reducer.Omission)
}

// Refine states the cases of quantifiers that a solution breaks, and reports whether any is new.
func (e *Translator) Refine(solution *Solution, broken []term.Case) bool {
	progress := e.reducer.Refine(broken, func(v term.ID) bool { return solution.Variable(v).Is(1) })
	e.assertLemmas()
	return progress
}

// Refined reports whether Refine has been called.
func (e *Translator) Refined() bool { return e.reducer.Refined() }

// Approximate reports whether a variable stands for a quantifier, or for what was too large to expand.
func (e *Translator) Approximate() bool { return e.reducer.Omission != "" }

// Elusive reports whether trying values is a poor way to refute the model.
func (e *Translator) Elusive() bool {
	return len(e.WideFactors) > 0 || len(e.members) > 0 || e.Approximate()
}

func (e *Translator) bounds(t term.ID) (lo, hi number.Int) {
	finite := func(end interval.End) number.Int {
		if n, isFinite := end.Finite(); isFinite {
			return n
		}
		return number.Unknown()
	}
	hull := e.Hull(e.Int(t))
	return finite(hull.Lo), finite(hull.Hi)
}

// domain returns the values for a new variable or result.
func (e *Translator) domain(sort term.Sort) model.Domain {
	switch info := e.store.Info(sort); {
	case info.Members > 0:
		return model.Range(0, int64(info.Members-1))
	case info.Kind == term.Uninterpreted:
		// Members can only be compared, so each new one either equals an earlier one or may take the next number.
		e.members[sort]++
		return model.Range(0, e.members[sort]-1)
	}
	return model.Integers()
}

func (e *Translator) mapping(f term.ID) *encode.Mapping {
	if e.mappings[f] == nil {
		e.mappings[f] = &encode.Mapping{}
	}
	return e.mappings[f]
}

// numeric returns the expression of a scalar, with 0 and 1 for a formula.
func (e *Translator) numeric(t term.ID) encode.Int {
	if e.store.Sort(t) == term.Bool {
		return e.Indicator(e.Bool(t))
	}
	return e.Int(t)
}

func (e *Translator) lookUp(t term.ID, entry *translated) {
	use := lookup{component: e.store.Args(t)[0]}
	for _, arg := range e.store.Args(t)[1:] {
		use.args = append(use.args, e.numeric(arg))
	}
	use.result = e.Map(e.mapping(use.component), e.domain(e.store.Sort(t)), use.args...)
	e.lookups, entry.value = append(e.lookups, use), use.result
	if e.store.Sort(t) == term.Bool {
		entry.truth = e.Compare(use.result, model.Gt)
	}
}

// Projection returns variables that tell the values of a variable of the script apart. It holds no array.
func (e *Translator) Projection(t term.ID) (variables []model.Var) {
	if !e.store.Rich(t) {
		return []model.Var{e.Variable(t)}
	}
	for _, part := range e.reducer.Parts(t) {
		variables = append(variables, e.Var(e.numeric(part)))
	}
	return variables
}
