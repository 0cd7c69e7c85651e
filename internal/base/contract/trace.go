package contract

// ClauseTracer is told all that a proof must record of the CDCL core. L is sat.Lit. No slice may be kept or changed.
//
// Whoever derives a clause in the core calls Used for each reason that it rests on, and Conflict for the clause
// that they falsify, in any order; then Learned. Whoever drops or shortens a clause calls Deleted.
type ClauseTracer[L any] interface {
	// Added gets each clause from outside, and what is left of it without the literals that the root makes false.
	Added(given, kept []L)
	// Skipped stands for Added if a clause is always true, or true at the root.
	Skipped()
	// Fact gets each root literal that a clause has forced, with that clause.
	Fact(l L, reason []L)
	// Used gets a literal on the trail, the literal that is needed of it, and the false literals that force
	// that. They may include the first literal.
	Used(implied, needed L, reason []L)
	// Conflict gets literals that are all false.
	Conflict(clause []L)
	// Learned gets a clause that follows by unit propagation. It is empty for a refutation.
	Learned(clause []L)
	// Failed gets assumptions that unit propagation refutes.
	Failed(core []L)
	// Deleted gets a clause that Added or Learned has kept.
	Deleted(clause []L)
}

// TracesClauses is a sat.Theory that is none: SetTheory only takes its tracer.
type TracesClauses[L any] interface {
	Clauses(Fixpoint) ClauseTracer[L]
}

// InferenceTracer is told which handler makes each inference. A is literals.Atom, and T is explain.Term.
// Handlers are numbered from 0.
type InferenceTracer[L, A, T any] interface {
	Posted(handler any)
	// Inferring is called before the domains change.
	Inferring(handler int, conclusion A)
	// Clashed gets an inference that the domains contradict.
	Clashed(handler int, premises []L, conclusion A)
	// Summed gets an inference that no handler makes, because it follows from the sum of a cycle's inequalities.
	Summed(cycle []CycleRow[L, A, T], premises []L, conclusion A)
	// Undone is called after the trail was cut back.
	Undone()
}

// CycleRow is a handler's inequality sum(Terms) <= Limit, which holds under the guard and the atoms.
type CycleRow[L, A, T any] struct {
	Handler int
	Guard   L
	Given   []A
	Terms   []T
	Limit   int64
	// Cancels is the place of the term that the rows before it have with the other sign.
	Cancels int
}

// TracesInferences is a csp.Handler that is none: Post only takes its tracer.
type TracesInferences[L, A, T any] interface {
	Inferences(Fixpoint) InferenceTracer[L, A, T]
}
