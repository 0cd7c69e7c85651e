// Package contract holds the terms between the engine and its handlers that are not promised to users.
package contract

// Breach is what the engine panics with. Its state is of no use afterwards, and search turns the
// panic into an error.
type Breach string

func (b Breach) Error() string { return string(b) }

// Fixpoint is an argument that only this module can name, so no user's handler is Final by accident.
type Fixpoint struct{}

// Final is a handler that watches nothing. The engine asks it whenever all others have come to rest.
// An engine has at most one.
type Final interface {
	DueAt(Fixpoint) bool
}

// CountsVisits is a sat.Theory that is told how many watches and reasons' literals the core has read.
type CountsVisits interface {
	Visits(Fixpoint) *int64
}

// AsksForRoom is a sat.Theory that is none: SetTheory only makes room for so many more variables, so that loading
// leaves no outgrown arrays behind.
type AsksForRoom interface {
	Room(Fixpoint) int
}
