package technique

import (
	"fmt"
	"slices"
	"strings"
)

// Set is a set of techniques.
type Set uint32

// The techniques, in the order of Names.
const (
	// Presolve rewrites the model before it is compiled.
	Presolve Set = 1 << iota
	// Fuse filters sums together with differences, counts and second sums.
	Fuse
	// Holes carries missing values across an equation of two variables.
	Holes
	// Simplex checks sums over wide domains together.
	Simplex
	// Tuples lists the solutions of a weighted equation within an alldifferent.
	Tuples
	// Lattice restates a small system of equations by a reduced basis of its integer solutions.
	Lattice
	// Backoff runs optional filters less often while they find nothing.
	Backoff
	// Walk runs a local search beside the complete one.
	Walk
	// Tails tries each value of the last open variables of an equation.
	Tails
	// Cliques finds alldifferents among disequalities.
	Cliques
	// Neighbourhoods searches near the best solution.
	Neighbourhoods
	// Cores raises the lower bound of a sum by unsatisfiable cores.
	Cores
	// Congruences looks for a contradiction among all equations by elimination modulo primes.
	Congruences
	// Sparse fuses a count of exceptions with all the equations over its variables. It needs Fuse.
	Sparse
	// BestFirst minimises a lone cost network by a branch and bound of its own, without learning.
	BestFirst
	// Inputs branches first on the few variables that decide a long chain of functions.
	Inputs
	// Reduce answers a lone question on a smaller model, which may have lost solutions but not the optimum.
	Reduce
	// Symmetry orders interchangeable parts of a model, such as equal bins. It needs Reduce.
	Symmetry
	// Relaxation bounds and branches by a linear relaxation in floating point.
	Relaxation
	// Cuts strengthens the relaxation by cutting planes.
	Cuts
	// Diving finds solutions by rounding the relaxation's, one column after another.
	Diving
	// SubPrograms solves restrictions of the relaxation around good points, as RINS and RENS do.
	SubPrograms
	// StrongBranching tries branches before it trusts their pseudo-costs.
	StrongBranching
	// Resources finds machines and bins that a model states in pieces, and bounds the work that they get.
	Resources
	// Comparisons relates the conditions that compare one sum.
	Comparisons
	// Jump runs a local search over violations, on any model.
	Jump
	// SmallestDomain takes turns at branching on the alldifferents' variable with the fewest values.
	SmallestDomain
)

// Names lists every technique.
func Names() []string {
	return []string{
		"presolve", "fuse", "holes", "simplex", "tuples", "lattice", "backoff", "walk", "tails", "cliques",
		"neighbourhoods", "cores", "congruences", "sparse", "best-first", "inputs", "reduce", "symmetry",
		"relaxation", "cuts", "diving", "subprograms", "strong-branching", "resources", "comparisons", "jump",
		"smallest-domain",
	}
}

// Has reports whether the set holds the technique.
func (s Set) Has(t Set) bool { return s&t != 0 }

// ParseSet returns the techniques with the given names.
func ParseSet(names []string) (Set, error) {
	var s Set
	for _, name := range names {
		i := slices.Index(Names(), name)
		if i < 0 {
			return 0, fmt.Errorf("unknown technique %q: use %s", name, strings.Join(Names(), ", "))
		}
		s |= 1 << i
	}
	return s, nil
}

// Names lists the techniques of the set.
func (s Set) Names() (names []string) {
	for i, name := range Names() {
		if s.Has(1 << i) {
			names = append(names, name)
		}
	}
	return names
}
