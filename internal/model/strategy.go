package model

// Strategy is the search that a model's author asked for. It never changes the solutions.
type Strategy struct {
	// Branchings are followed in order, each until its variables are fixed.
	Branchings []Branching
	Restart    Restart
	// Relaxed, unless it is empty, has the variables of which a neighbourhood keeps about the share Kept.
	// The two do not travel to a cluster.
	Relaxed []Var
	Kept    float64
}

// Branching fixes some variables.
type Branching struct {
	Vars  []Var
	Pick  VarChoice
	Split ValueChoice
}

// VarChoice picks the next variable of a Branching.
type VarChoice uint8

// The variable choices of FlatZinc.
const (
	InputOrder VarChoice = iota
	FirstFail
	AntiFirstFail
	Smallest
	Largest
	SmallestLargest
	LargestSmallest
	Occurrence
	MostConstrained
	MaxRegret
	DomWDeg
	RandomOrder
)

// ValueChoice picks the part of a domain to try first.
type ValueChoice uint8

// The value choices of FlatZinc.
const (
	MinValueFirst ValueChoice = iota
	MaxValueFirst
	MiddleValue
	MedianValue
	RandomValue
	LowerHalf
	UpperHalf
	FirstInterval
	ExcludeMin
	ExcludeMax
	ExcludeMedian
	ExcludeRandom
)

// Restart is a restart schedule, counted in conflicts.
type Restart struct {
	Kind  RestartKind
	Scale int64
	// Base is the growth factor of GeometricRestarts.
	Base float64
}

// RestartKind names a restart schedule.
type RestartKind uint8

// The restart schedules of FlatZinc. DefaultRestarts leaves the choice to the solver.
const (
	DefaultRestarts RestartKind = iota
	NoRestarts
	ConstantRestarts
	LinearRestarts
	GeometricRestarts
	LubyRestarts
)
