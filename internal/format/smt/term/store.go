// Package term holds the terms of a script as a graph in which equal terms are one node, and
// evaluates them exactly. Only quantifiers and sorts are walked by recursion, so a term may be of any depth.
package term

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/num/number"
)

// ID names a term of a Store. A term's arguments have smaller IDs than the term.
type ID int32

// The Boolean constants.
const (
	False ID = iota
	True
)

type flags uint8

const (
	used flags = 1 << iota
	shared
	hasParameter
	// hasBound marks the terms in which a Bound is free.
	hasBound
	compound
	rich
	quantified
	inherited = hasParameter | hasBound | compound | rich | quantified
)

type node struct {
	op    Op
	flags flags
	sort  Sort
	// first and count locate the arguments. A leaf has none, and keeps its own number in first.
	first, count int32
}

type constantKey struct {
	sort  Sort
	value int64
}

// Store owns terms.
type Store struct {
	nodes []node
	args  []ID
	// table finds applications by open addressing. 0 is a free slot, since False is a leaf.
	table      []ID
	values     []number.Int
	constants  map[constantKey]ID
	leaves     map[node]ID
	names      []string
	signatures map[ID][]Sort
	done       <-chan struct{}
	sorts
	binders
}

// NewStore returns a store that holds False and True.
func NewStore() *Store {
	s := &Store{table: make([]ID, 256), constants: map[constantKey]ID{}, leaves: map[node]ID{}, signatures: map[ID][]Sort{}}
	s.sorts, s.binders = newSorts(), newBinders()
	s.Constant(Bool, number.Of(0))
	s.Constant(Bool, number.Of(1))
	return s
}

// Reserve makes room for about that many more applications.
func (s *Store) Reserve(count int) {
	s.nodes, s.args = slices.Grow(s.nodes, count), slices.Grow(s.args, 2*count)
	if 2*(len(s.nodes)+count) > len(s.table) {
		s.rehash(len(s.nodes) + count)
	}
}

// Size returns the number of terms and arguments held.
func (s *Store) Size() int { return len(s.nodes) + len(s.args) }

// Op returns the operator of t.
func (s *Store) Op(t ID) Op { return s.nodes[t].op }

// Sort returns the sort of t.
func (s *Store) Sort(t ID) Sort { return s.nodes[t].sort }

// Args returns the arguments of t, which must not be changed.
func (s *Store) Args(t ID) []ID {
	n := s.nodes[t]
	if n.count == 0 {
		return nil
	}
	return s.args[n.first : n.first+n.count : n.first+n.count]
}

// Value returns the value of a Constant.
func (s *Store) Value(t ID) number.Int { return s.values[s.nodes[t].first] }

// Name returns the name of a Variable or a Function.
func (s *Store) Name(t ID) string { return s.names[s.nodes[t].first] }

// Shared reports whether t is an argument in more than one place.
func (s *Store) Shared(t ID) bool { return s.nodes[t].flags&shared != 0 }

// Closed reports whether t is free of parameters, and of the variables of quantifiers around it.
func (s *Store) Closed(t ID) bool { return s.nodes[t].flags&(hasParameter|hasBound) == 0 }

// Rich reports whether t holds a function, an array, a record or a quantifier.
func (s *Store) Rich(t ID) bool { return s.nodes[t].flags&rich != 0 }

// Quantified reports whether t holds a quantifier.
func (s *Store) Quantified(t ID) bool { return s.nodes[t].flags&quantified != 0 }

// Plain reports whether t consists of connectives and linear comparisons alone.
func (s *Store) Plain(t ID) bool { return s.nodes[t].flags&compound == 0 }

func (s *Store) add(n node) ID {
	s.nodes = append(s.nodes, n)
	return ID(len(s.nodes) - 1)
}

// NewVariable adds a variable that differs from all others, whatever its name.
func (s *Store) NewVariable(name string, sort Sort) ID {
	n := node{op: Variable, sort: sort}
	if !s.Info(sort).Scalar() {
		n.flags = rich
	}
	return s.newSymbol(n, name)
}

// NewFunction adds an uninterpreted function.
func (s *Store) NewFunction(name string, parameters []Sort, result Sort) ID {
	f := s.newSymbol(node{op: Function, sort: result}, name)
	s.signatures[f] = parameters
	return f
}

// Parameters returns the sorts that a Function takes.
func (s *Store) Parameters(f ID) []Sort { return s.signatures[f] }

func (s *Store) newSymbol(n node, name string) ID {
	n.first, s.names = int32(len(s.names)), append(s.names, name)
	return s.add(n)
}

// Parameter returns the stand-in for the argument at an index.
func (s *Store) Parameter(index int, sort Sort) ID {
	return s.leaf(node{op: Parameter, flags: hasParameter, sort: sort, first: int32(index)})
}

// Tag returns the leaf for the constructor at an index of a sort.
func (s *Store) Tag(sort Sort, index int) ID {
	return s.leaf(node{op: Tag, sort: sort, first: int32(index)})
}

// Index returns the index of a Parameter or a Tag.
func (s *Store) Index(t ID) int { return int(s.nodes[t].first) }

func (s *Store) leaf(n node) ID {
	t, found := s.leaves[n]
	if !found {
		t = s.add(n)
		s.leaves[n] = t
	}
	return t
}

// Constant returns the term for a known value.
func (s *Store) Constant(sort Sort, value number.Int) ID {
	word, small := value.Int64()
	key := constantKey{sort, word}
	if t, found := s.constants[key]; found && small {
		return t
	}
	s.values = append(s.values, value)
	t := s.add(node{op: Constant, sort: sort, first: int32(len(s.values) - 1)})
	if small {
		s.constants[key] = t
	}
	return t
}

// Number returns the Int constant for a value.
func (s *Store) Number(value int64) ID { return s.Constant(Int, number.Of(value)) }
