// Package reduce rewrites terms with functions, arrays, records and quantifiers into terms over scalars.
//
// A scalar within an array or record is found by a path of indices and fields. Reads are pushed through
// updates and constructors until they meet a declared symbol. Each kind of path into a symbol is then an
// uninterpreted function of the indices, a component. What cannot be rewritten becomes a free variable,
// which can add solutions but removes none.
package reduce

import (
	"cmp"

	"github.com/argogo-solver/argogo/internal/format/smt/term"
	"github.com/argogo-solver/argogo/internal/num/number"
)

// maxDepth keeps the recursion far within Go's limit on a stack.
const maxDepth = 200_000

// Reducer rewrites the terms of one problem.
type Reducer struct {
	// Omission says why some term was left free. If it is empty, the rewriting is exact.
	Omission string

	store *term.Store
	// bounds gives the least and greatest value of a scalar term. Either may be unknown.
	bounds         func(term.ID) (lo, hi number.Int)
	results        map[reading]term.ID
	paths          map[path]*path
	components     map[reading]term.ID
	origins        map[term.ID]reading
	approximations map[term.ID]*approximation
	candidates     map[term.Sort][]term.ID
	// implied marks the quantifiers that are a case of another. Nothing asks that they be false.
	implied     map[term.ID]bool
	refined     bool
	arrays      map[term.Sort]*arraySort
	pending     []comparison
	lemmas      []term.ID
	depth, work int
}

// New returns a reducer. It expands a quantifier as far as the bounds of its guards reach, so those must hold for good.
func New(store *term.Store, bounds func(term.ID) (lo, hi number.Int)) *Reducer {
	return &Reducer{
		store: store, bounds: bounds, results: map[reading]term.ID{}, paths: map[path]*path{}, components: map[reading]term.ID{},
		origins: map[term.ID]reading{}, arrays: map[term.Sort]*arraySort{},
		approximations: map[term.ID]*approximation{}, candidates: map[term.Sort][]term.ID{}, implied: map[term.ID]bool{},
	}
}

// Scalar rewrites a closed term of a scalar sort.
func (r *Reducer) Scalar(t term.ID) term.ID {
	if !r.store.Rich(t) {
		return t
	}
	return r.read(t, r.end(r.store.Sort(t)))
}

// Lemmas returns the formulas that define the variables added since the last call. They may be asserted for good.
func (r *Reducer) Lemmas() []term.ID {
	for i := 0; i < len(r.pending); i++ {
		r.compare(r.pending[i])
	}
	lemmas := r.lemmas
	r.pending, r.lemmas = nil, nil
	return lemmas
}

func (r *Reducer) spent() bool { return r.work > term.MaxExpansion || r.store.Interrupted() }

const tooLarge = "the quantifiers, arrays and records expand to too many terms"

// leaveFree returns a new variable in place of a term.
func (r *Reducer) leaveFree(sort term.Sort, cause string) term.ID {
	r.omit(cause)
	return r.store.NewVariable("", sort)
}

func (r *Reducer) omit(cause string) { r.Omission = cmp.Or(r.Omission, cause) }

// rewrite handles a rich term whose own operator gives a scalar.
func (r *Reducer) rewrite(t term.ID) term.ID {
	s := r.store
	op, args := s.Op(t), s.Args(t)
	switch {
	case op == term.Forall:
		return r.forall(t)
	case op == term.Is:
		return r.is(args[1], s.Index(args[0]))
	case op == term.Eq:
		return r.equal(args[0], args[1])
	case op == term.Distinct && !s.Info(s.Sort(args[0])).Scalar():
		return r.distinct(args)
	}
	scalars := make([]term.ID, len(args))
	for i, arg := range args {
		// What a false guard protects would only add cells and variables that nothing constrains.
		if scalars[i] = r.Scalar(arg); op == term.Or && scalars[i] == term.True || op == term.And && scalars[i] == term.False {
			return scalars[i]
		}
	}
	return s.Fold(op, scalars...)
}

func (r *Reducer) implies(condition, consequence term.ID) term.ID {
	return r.store.Fold(term.Or, r.store.Fold(term.Not, condition), consequence)
}
