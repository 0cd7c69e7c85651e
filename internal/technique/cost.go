package technique

import (
	"fmt"
	"slices"
	"strings"
)

// Consistency is the way that costs are moved to raise the lower bound of a cost network.
type Consistency uint8

const (
	// AutoConsistency keeps EDGAC on binary functions, and diffuses the costs of larger ones.
	AutoConsistency Consistency = iota
	// NC moves a function's costs only when one of its variables is left.
	NC
	// GAC gives each value a free tuple in each function.
	GAC
	// TDAC gathers the costs of each function, and of its variables, on its first variable.
	TDAC
	// FDGAC is GAC with all costs moved as early in the order of variables as they go.
	FDGAC
	// EDGAC is FDGAC, and each variable has a value that is free in all its functions at once.
	EDGAC
	// VAC is virtual arc consistency at the root, and EDGAC below it.
	VAC
)

// ConsistencyNames lists the names of the consistencies, in their order.
func ConsistencyNames() []string {
	return []string{"auto", "nc", "gac", "tdac", "fdgac", "edgac", "vac"}
}

func (c Consistency) String() string { return ConsistencyNames()[c] }

// ParseConsistency returns the consistency with the given name.
func ParseConsistency(name string) (Consistency, error) {
	return parseChoice[Consistency]("consistency", name, ConsistencyNames())
}

// Global is the form given to global cost functions. One that lacks the form keeps its usual one.
type Global uint8

const (
	// AutoGlobal chooses for each function.
	AutoGlobal Global = iota
	// DAG uses filtering DAGs.
	DAG
	// Network decomposes into small functions over added variables.
	Network
	// Flow uses minimum-cost flows for alldifferent, cardinality and same.
	Flow
)

// GlobalNames lists the names of the forms, in their order.
func GlobalNames() []string { return []string{"auto", "dag", "network", "flow"} }

func (g Global) String() string { return GlobalNames()[g] }

// ParseGlobal returns the form with the given name.
func ParseGlobal(name string) (Global, error) {
	return parseChoice[Global]("form of global cost functions", name, GlobalNames())
}

func parseChoice[T ~uint8](what, name string, names []string) (T, error) {
	i := slices.Index(names, name)
	if i < 0 {
		return 0, fmt.Errorf("unknown %s %q: use %s", what, name, strings.Join(names, ", "))
	}
	return T(i), nil
}
