package sat

// Theory gives meaning to literals. It reads the trail and extends it with Solver.Assign.
type Theory interface {
	// Propagate runs once the clauses have nothing to add. It may return as soon as it has assigned
	// a literal, and is then called again. On a conflict it returns false, with true literals that
	// cannot all hold.
	Propagate() (conflict []Lit, ok bool)
	// Explain appends true literals, all assigned before implied, that together force needed, which
	// is implied or a literal that is WeakerThan it. The data is that of implied's Deferred reason.
	Explain(implied, needed Lit, data uint64, to []Lit) []Lit
	// Learn sees each clause before it is kept. It may drop literals but the first that others make
	// redundant, and returns the rest in place.
	Learn(clause []Lit) []Lit
	// Decide returns an unassigned literal to try, or True when the assignment is a solution.
	Decide() Lit
	// NewLevel is called before each decision.
	NewLevel()
	// Backtrack is called after the levels above the given one were undone.
	Backtrack(level int)
	// Reduced is called after learned clauses were deleted.
	Reduced()
}

// noTheory is the theory of plain clauses.
type noTheory struct{ s *Solver }

func (noTheory) Propagate() ([]Lit, bool)                   { return nil, true }
func (noTheory) Explain(_, _ Lit, _ uint64, to []Lit) []Lit { return to }
func (noTheory) Learn(clause []Lit) []Lit                   { return clause }
func (t noTheory) Decide() Lit                              { return t.s.MostActive() }
func (noTheory) NewLevel()                                  {}
func (noTheory) Backtrack(int)                              {}
func (noTheory) Reduced()                                   {}
