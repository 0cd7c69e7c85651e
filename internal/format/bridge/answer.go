package bridge

import (
	"context"
	"fmt"
	"runtime"
	"slices"
	"time"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/search"
	"github.com/argogo-solver/argogo/internal/search/solve"
)

// longestLimit is well within what a time.Duration holds. A longer time limit counts as none.
const longestLimit = 100 * 365 * 24 * time.Hour

func (s *session) answer(t *turn, assumed []model.Lit) (*outcome, error) {
	q, ctx := t.Question, t.ctx
	if 0 < q.Seconds && q.Seconds < longestLimit.Seconds() {
		var release context.CancelFunc
		ctx, release = context.WithTimeout(ctx, time.Duration(q.Seconds*float64(time.Second)))
		defer release()
	}
	s.configure(q)
	var count uint64
	var latest search.Solution
	r := search.Request{Assume: assumed, OnSolution: func(found search.Solution) bool {
		count, latest = count+1, found
		if q.Watch {
			s.send(reply{Solution: s.describe(found)})
			select {
			case <-t.next:
			case <-ctx.Done():
				return false
			}
		}
		return count != q.Solutions
	}}
	ask := s.backend.Solve
	if q.All {
		ask = s.enumerate
	}
	started := time.Now()
	result, err := ask(ctx, r)
	seconds := time.Since(started).Seconds()
	if err != nil {
		return nil, err
	}
	// Every variable has bounds, so only the objective can leave the range.
	if result.Stop == search.OutOfRange {
		return nil, fmt.Errorf("the objective goes beyond ±%d", model.MaxValue)
	}
	if q.All {
		result.Solution = latest
	}
	o := &outcome{
		Status: result.Status.String(), Solution: s.describe(result.Solution), Count: count, Core: placesOf(result.Core, assumed),
		Stopped: result.Stop != search.NotStopped, Seconds: seconds, Statistics: s.newWork(result.Stats),
	}
	if len(result.Bounds) > 0 && result.Bounds[0].Proven && result.Status != search.Infeasible {
		o.Bound = &result.Bounds[0].Value
	}
	return o, nil
}

func (s *session) configure(q *question) {
	workers := int(q.Workers)
	if workers == 0 {
		workers = runtime.GOMAXPROCS(0)
	}
	if s.backend == nil || workers != s.options.Workers || q.Seed != s.options.Seed {
		s.options, s.counted = search.Options{Workers: workers, Seed: q.Seed}, search.Stats{}
		s.backend = solve.NewPrompt(solve.New(s.model, s.options))
	}
}

// enumerate finds all solutions or, if there is an objective, all optimal ones.
func (s *session) enumerate(ctx context.Context, r search.Request) (search.Result, error) {
	if len(s.model.Objectives) == 0 {
		return s.backend.Enumerate(ctx, r, s.shown)
	}
	best, err := s.backend.Solve(ctx, search.Request{Assume: r.Assume})
	if err != nil || best.Status == search.Infeasible {
		return best, err
	}
	if best.Status != search.Optimal {
		return search.Result{Stop: search.Interrupted, Bounds: best.Bounds, Stats: best.Stats}, nil
	}
	// The terms alone may add up to more than 64 bits hold, so the constant stays on their side.
	objective, optimal := s.model.Objectives[0].Expr, s.model.NewBool("")
	terms := append(slices.Clone(objective.Terms), model.Term{Coef: 1, Var: s.model.Constant(objective.Constant)})
	s.model.AddIf(optimal, model.Linear{Terms: terms, Op: model.Eq, Rhs: best.Objectives[0]})
	r.Assume = append(slices.Clone(r.Assume), optimal)
	all, err := s.backend.Enumerate(ctx, r, s.shown)
	all.Bounds = best.Bounds
	return all, err
}

func placesOf(core, assumed []model.Lit) []int {
	places, wanted := []int{}, make(map[model.Lit]bool, len(core))
	for _, l := range core {
		wanted[l] = true
	}
	for i, l := range assumed {
		if wanted[l] {
			places, wanted[l] = append(places, i), false
		}
	}
	return places
}

// newWork returns what the solver has done since the last report. A search that was left behind reports nothing.
func (s *session) newWork(total search.Stats) map[string]int64 {
	var work search.Stats
	if total != (search.Stats{}) {
		work, s.counted = total.Since(s.counted), total
	}
	return map[string]int64{"conflicts": work.Conflicts, "decisions": work.Decisions, "propagations": work.Propagations, "restarts": work.Restarts}
}
