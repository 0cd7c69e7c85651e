// Package sat is a conflict-driven clause-learning core. It knows no integers: a Theory gives
// meaning to literals, and explains what it assigns only when conflict analysis asks.
//
// Prefer, Shuffle, SetRestarts and SetForgetful steer search. They never change an answer's
// correctness, and how they steer, like which solution is found, may differ between releases.
package sat

import (
	"math/rand/v2"
	"sync/atomic"

	"github.com/argogo-solver/argogo/internal/base/contract"
	"github.com/argogo-solver/argogo/internal/base/grow"
	"github.com/argogo-solver/argogo/internal/base/yield"
)

// Solver holds clauses and searches for an assignment. Only Interrupt is safe for concurrent use.
type Solver struct {
	// values is indexed by literal: 1 is true, -1 false and 0 unassigned.
	values []int8
	vars   []varState
	flags  []varFlags
	spare  []Var

	trail       []Lit
	levelStarts []int32
	// head is the first trail literal whose watches have not been visited.
	head int

	arena   []Lit
	learned []clauseRef
	watches watchPool

	theory      Theory
	assumptions []Lit
	core        []Lit
	refuted     bool
	interrupted atomic.Bool
	pacer       yield.Pacer

	order    activityHeap
	phases   phaseState
	schedule schedule
	random   *rand.Rand
	stats    Stats
	// visits is the theory's counter, if it has one.
	visits *int64

	analysis
	tracing
	cache, scratch []Lit
	sortKeys       []uint64
}

type varState struct {
	reason          Reason
	level, position int32
}

type varFlags uint8

const (
	savedTrue varFlags = 1 << iota
	targetSet
	targetTrue
	bestSet
	bestTrue
	// branchable variables return to the heap when they are unassigned.
	branchable
)

// Stats counts a solver's work.
type Stats struct {
	Conflicts, Decisions, Propagations, Restarts int64
	// Learned is the number of learned clauses of three or more literals that are kept now.
	Learned int64
	// Reductions is how often learned clauses were deleted and the arena compacted.
	Reductions int64
}

// New returns a solver with no clauses. The same seed and calls give the same search.
func New(seed uint64) *Solver {
	s := &Solver{random: rand.New(rand.NewPCG(seed, 0x5eed)), arena: make([]Lit, 1, 1024), visits: new(int64)}
	s.theory = noTheory{s}
	s.order.increment = 1
	s.schedule.start()
	s.Assign(s.NewDependentVars(1).Lit(), Reason{})
	return s
}

// SetTheory installs the theory, before any search.
func (s *Solver) SetTheory(t Theory) {
	if counter, counts := t.(contract.CountsVisits); counts {
		s.visits = counter.Visits(contract.Fixpoint{})
	}
	if proof, traces := t.(contract.TracesClauses[Lit]); traces {
		s.tracer = proof.Clauses(contract.Fixpoint{})
		return
	}
	if asker, asks := t.(contract.AsksForRoom); asks {
		s.makeRoom(asker.Room(contract.Fixpoint{}))
		return
	}
	s.theory = t
}

func (s *Solver) makeRoom(count int) {
	s.values, s.watches.lists = grow.Room(s.values, 2*count), grow.Room(s.watches.lists, 2*count)
	s.vars, s.trail = grow.Room(s.vars, count), grow.Room(s.trail, len(s.vars)+count-len(s.trail))
	s.flags, s.marks, s.needed = grow.Room(s.flags, count), grow.Room(s.marks, count), grow.Room(s.needed, count)
	s.order.entries = grow.Room(s.order.entries, count)
}

// NewVar adds a variable that search must assign.
func (s *Solver) NewVar() Var {
	v := s.NewDependentVars(1)
	s.flags[v] |= branchable
	s.order.insert(v)
	return v
}

// NewDependentVars adds consecutive variables and returns the first. The theory must see to it that
// they get assigned; search branches on one only after it has taken part in a conflict.
func (s *Solver) NewDependentVars(count int) Var {
	first := Var(len(s.vars))
	s.values = grow.By(s.values, 2*count)
	s.watches.lists = grow.By(s.watches.lists, 2*count)
	s.vars = grow.By(s.vars, count)
	s.trail = grow.By(s.trail, len(s.vars)-len(s.trail))[:len(s.trail)]
	s.flags = grow.By(s.flags, count)
	s.marks = grow.By(s.marks, count)
	s.needed = grow.By(s.needed, count)
	s.order.entries = grow.By(s.order.entries, count)
	return first
}

// Borrow returns a dependent variable, one that was given back if there is any.
func (s *Solver) Borrow() Var {
	if last := len(s.spare) - 1; last >= 0 {
		v := s.spare[last]
		s.spare = s.spare[:last]
		return v
	}
	return s.NewDependentVars(1)
}

// GiveBack frees a borrowed variable that is unassigned and in no clause.
func (s *Solver) GiveBack(v Var) {
	if s.flags[v]&branchable != 0 {
		s.order.forget(v)
	}
	s.flags[v] = 0
	s.spare = append(s.spare, v)
}

// NumVars returns the number of variables, the constant one included.
func (s *Solver) NumVars() int { return len(s.vars) }

// IsTrue reports whether the literal is true now, or in the solution that Solve just found.
func (s *Solver) IsTrue(l Lit) bool { return s.values[l] > 0 }

// IsFalse reports whether the literal is false now.
func (s *Solver) IsFalse(l Lit) bool { return s.values[l] < 0 }

// IsOpen reports whether the literal is unassigned.
func (s *Solver) IsOpen(l Lit) bool { return s.values[l] == 0 }

// Refuted reports whether the clauses are known to have no solution under any assumptions.
func (s *Solver) Refuted() bool { return s.refuted }

// Stats returns the counts so far.
func (s *Solver) Stats() Stats {
	stats := s.stats
	stats.Learned = int64(len(s.learned))
	return stats
}

// Interrupt makes a running Solve return Unknown soon, and later ones too, until it is lifted.
func (s *Solver) Interrupt(on bool) { s.interrupted.Store(on) }

// Interrupted reports whether an interrupt is in force.
func (s *Solver) Interrupted() bool {
	s.pacer.Poll()
	return s.interrupted.Load()
}
