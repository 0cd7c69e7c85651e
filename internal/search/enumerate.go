package search

import (
	"context"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

// Enumeration walks a binary tree whose path is a list of assumptions. Each solution extends the path
// until the projection is fixed; then the last step that has not been flipped is. No clause blocks a
// solution, so memory does not grow with their number and all that is learned stays true.

type enumeration struct {
	*call
	projection []model.Var
	// path is the call's assumptions and then one literal for each step.
	path  []sat.Lit
	steps []step
}

type step struct {
	// place is the index in the projection of the step's variable. Earlier ones are fixed.
	place   int
	flipped bool
	// atom is the step's literal in the model's terms.
	atom model.Atom
}

// Enumerate implements Backend.
func (s *Solver) Enumerate(ctx context.Context, r Request, projection []model.Var) (Result, error) {
	return s.serve(ctx, r, func(c *call) {
		c.startTurns(true)
		if c.yield = r.Yield; c.findFirst() {
			w := enumeration{call: c, projection: projection, path: c.assumed}
			w.visitAll()
		}
	})
}

const conflictsPerEasySolution = 100

func (w *enumeration) visitAll() {
	defer w.core.SetForgetful(false)
	for outcome := found; ; outcome = w.search(w.path, sat.Unlimited) {
		switch outcome {
		case found:
			// Many solutions mean that search keeps moving on; few, that it is mostly proving.
			w.core.SetForgetful(w.core.Stats().Conflicts < conflictsPerEasySolution*w.stats.Solutions)
			if w.result.Count > 0 && !w.accept() {
				return
			}
			w.result.Count++
			if !w.deliver() || !w.extend() {
				w.result.Stop = Interrupted
				return
			}
		case refuted:
			w.dropIrrelevantSteps()
		case refutedInRange:
			w.result.Stop = OutOfRange
			w.dropIrrelevantSteps()
		case outOfBudget:
			w.handBack()
			return
		default:
			w.result.Stop, w.result.Yielded = Interrupted, false
			return
		}
		if !w.flip() {
			break
		}
		if w.reportToWatch(); w.yields() {
			w.handBack()
			return
		}
	}
	if w.result.Stop == NotStopped {
		w.result.Status = Exhausted
	}
}

// extend adds steps toward the latest solution until they fix the projection. It fails on an interrupt.
func (w *enumeration) extend() bool {
	place := 0
	if len(w.steps) > 0 {
		place = w.steps[len(w.steps)-1].place
	}
	for {
		// The path leads to a solution, so it cannot be refuted.
		if w.core.Propagate(w.path); w.core.Interrupted() {
			return false
		}
		for ; place < len(w.projection); place++ {
			if lo, hi := w.compiler.Bounds(w.projection[place]); lo < hi {
				break
			}
		}
		if place == len(w.projection) {
			return true
		}
		atom := w.toward(w.projection[place])
		w.path = append(w.path, w.engine.BranchLit(w.compiler.Atom(atom)))
		w.steps = append(w.steps, step{place: place, atom: atom})
	}
}

func (w *enumeration) toward(v model.Var) model.Atom {
	atom := model.Atom{Var: v, Op: model.Eq, Value: w.result.Values[v]}
	if a, d := w.compiler.Atom(atom), w.engine.Domains(); a.Op == literals.Eq && !d.IsDense(a.Var) {
		if atom.Op = model.Le; atom.Value == d.Max(a.Var) {
			atom.Op = model.Ge
		}
	}
	return atom
}

// dropIrrelevantSteps cuts the path after the last step that the refutation needs.
func (w *enumeration) dropIrrelevantSteps() {
	for ; len(w.steps) > 0; w.pop() {
		for _, l := range w.core.Core() {
			if l == w.path[len(w.path)-1] {
				return
			}
		}
	}
}

func (w *enumeration) pop() { w.path, w.steps = w.path[:len(w.path)-1], w.steps[:len(w.steps)-1] }

// flip moves on to the next open branch, and returns false if there is none.
func (w *enumeration) flip() bool {
	for len(w.steps) > 0 && w.steps[len(w.steps)-1].flipped {
		w.pop()
	}
	if len(w.steps) == 0 {
		return false
	}
	flipped, last := w.path[len(w.path)-1].Not(), w.steps[len(w.steps)-1]
	w.pop()
	// A bound replaces the weaker one before it, so a run through a wide domain keeps the path short.
	if n := len(w.steps); n > 0 && w.steps[n-1].flipped {
		d := w.engine.Domains()
		if now, before := d.Meaning(flipped), d.Meaning(w.path[len(w.path)-1]); now.Op <= literals.Le && now.Op == before.Op && now.Var == before.Var {
			w.pop()
		}
	}
	w.path, w.steps = append(w.path, flipped), append(w.steps, step{place: last.place, flipped: true, atom: last.atom.Not()})
	return true
}
