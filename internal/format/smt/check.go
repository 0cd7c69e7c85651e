package smt

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/argogo-solver/argogo/internal/format/smt/script"
	"github.com/argogo-solver/argogo/internal/format/smt/translate"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/search"
)

type verdict string

const (
	sat     verdict = "sat"
	unsat   verdict = "unsat"
	unknown verdict = Unknown
)

// Unknown is the answer that claims nothing.
const Unknown = "unknown"

// answer is what a check found.
type answer struct {
	verdict verdict
	// reason goes with unknown, as get-info gives it.
	reason string
	// solution satisfies the assertions. With unknown it is the best one found, or nil.
	solution *translate.Solution
	goals    []goal
	// failed has those of the assumptions that unsat rests on.
	assumptions, failed []script.Phrase
	// endOfFront says that unsat only means that the Pareto front has no further point.
	endOfFront bool
	// enumerated says that the solutions have been printed.
	enumerated bool
	// modelSeen and objectivesSeen say what has been printed of the solution.
	modelSeen, objectivesSeen bool
	// took and stats say how hard the check was.
	took  time.Duration
	stats search.Stats
}

const outOfRange = "an unbounded Int was searched only as far as 62-bit arithmetic allows"

func (s *session) check(ctx context.Context, assumptions []script.Phrase) error {
	s.checked, s.unchecked = true, nil
	if err := s.out.Flush(); err != nil {
		return err
	}
	if ctx.Err() == nil {
		s.job.Watchdog.Rearm()
	}
	ctx, cancel := s.withTimeLimit(ctx)
	defer cancel()
	var err error
	switch {
	case s.job.Propagate:
		err = s.propagate(ctx, assumptions)
	case s.job.All || s.job.Count || s.job.Limit > 0 && len(s.wishes.items) == 0:
		err = s.enumerate(ctx, assumptions)
	default:
		err = s.checkSat(ctx, assumptions)
	}
	return errors.Join(err, s.out.Flush())
}

// withTimeLimit applies :timeout to the search, and to the work on terms before and after it.
func (s *session) withTimeLimit(ctx context.Context) (context.Context, context.CancelFunc) {
	cancel := func() {}
	if limit := s.options.timeLimit(); limit > 0 {
		ctx, cancel = context.WithTimeout(ctx, limit)
	}
	s.store.InterruptOn(ctx.Done())
	// The best solution of an interrupted optimisation must still be checked.
	s.evaluator.Patient = len(s.wishes.items) > 0
	return ctx, func() {
		// What the instance leaves out may be for want of time.
		if ctx.Err() != nil && s.instance != nil && s.instance.Omission != "" {
			s.instance = nil
		}
		s.store.InterruptOn(nil)
		cancel()
	}
}

func (s *session) checkSat(ctx context.Context, assumptions []script.Phrase) error {
	start := time.Now()
	a, err := s.decideStack(ctx, assumptions)
	if err != nil {
		return err
	}
	// Fewer assertions can still prove unsat, but their solution is none of the script.
	if a.solution != nil && len(s.omissions.items) > 0 {
		a = &answer{verdict: unknown, reason: script.QuoteString("an assertion was left out: " + s.omissions.items[0])}
	}
	s.extendFront(a)
	s.answer, a.assumptions, a.took, a.stats = a, assumptions, time.Since(start), s.stats
	s.printf("%s\n", a.verdict)
	switch {
	case a.verdict == unsat && s.job.Why && !a.endOfFront:
		return s.explain(ctx)
	case a.solution != nil && s.job.Grid:
		a.modelSeen = true
		return s.printGrid(a.solution)
	case a.solution != nil && s.options.isOn(dumpModels):
		a.modelSeen = true
		s.printModel(a.solution)
	}
	return nil
}

func (s *session) decideStack(ctx context.Context, assumptions []script.Phrase) (*answer, error) {
	if ctx.Err() != nil {
		return stopped(ctx), nil
	}
	in := s.catchUp()
	// Bounds that came after a quantifier may let a new instance expand it.
	pristine := in.Pristine() && (in.backend == nil || in.Omission == "")
	a, err := s.decide(ctx, in, assumptions)
	if err != nil || a.verdict != unknown || ctx.Err() != nil || s.job.Limit > 0 || pristine {
		return a, err
	}
	// A guard hides bounds, and what an earlier check or a popped level has left may be the very thing that is out of reach.
	s.rebuild(len(s.assertions.items))
	second, err := s.decide(ctx, s.instance, assumptions)
	if err == nil && second.verdict == unknown && a.solution != nil {
		return a, nil
	}
	return second, err
}

// decide solves an instance that holds the whole stack.
func (s *session) decide(ctx context.Context, in *instance, assumptions []script.Phrase) (*answer, error) {
	in.Push()
	defer in.Pop()
	beyond := s.beyondFront(assumptions)
	for _, t := range beyond {
		in.Require(in.Bool(t))
	}
	assumed := make([]model.Lit, len(assumptions))
	for i, p := range assumptions {
		if assumed[i] = in.Assumption(in.Bool(p.Term)); assumed[i] == model.False {
			return &answer{verdict: unsat, failed: assumptions[i : i+1]}, nil
		}
	}
	q := query{
		session: s, instance: in, assume: slices.Concat(in.Guards(), assumed),
		formulas: slices.Concat(formulasOf(s.assertions.items), termsOf(assumptions), beyond),
	}
	a, core, err := q.optimise(ctx, s.goals())
	if err != nil {
		return nil, err
	}
	for _, i := range indicesIn(assumed, core) {
		a.failed = append(a.failed, assumptions[i])
	}
	return a, nil
}

// indicesIn returns, in ascending order, the first place in lits of each literal of the core.
func indicesIn(lits, core []model.Lit) []int {
	wanted := map[model.Lit]bool{}
	for _, l := range core {
		wanted[l] = true
	}
	var indices []int
	for i, l := range lits {
		if wanted[l] {
			indices, wanted[l] = append(indices, i), false
		}
	}
	return indices
}
