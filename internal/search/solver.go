package search

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"time"

	"github.com/argogo-solver/argogo/internal/base/contract"
	"github.com/argogo-solver/argogo/internal/compile"
	"github.com/argogo-solver/argogo/internal/compile/builder"
	"github.com/argogo-solver/argogo/internal/lp/relax"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/search/share"
	"github.com/argogo-solver/argogo/sat"
	"github.com/argogo-solver/argogo/theory/csp"
)

// Solver is a Backend on one engine. It keeps what it learns from one call to the next.
type Solver struct {
	model   *model.Model
	options Options

	compiler *compile.Compiler
	engine   *csp.Engine
	core     *sat.Solver
	meter    *builder.Meter
	random   *rand.Rand

	// Most solvers are asked once, and bounds on the objective work best as facts. So the first call
	// may spend the engine on them. A second call then compiles anew, and assumes its bounds instead.
	calls int
	spent bool

	ranges   ranges
	pacing   pacing
	sharing  sharing
	failures failures
	// lp is nil until the engine first gets a relaxation. Only tests set noise.
	lp    *relax.Handler
	noise func(float64) float64
	// eager, which only tests set, gives every kind of search short turns from the start.
	eager bool
	// ownEffort is work done outside the engine; see effort.
	ownEffort int64
	// stats holds what the engine does not count, and the counts of an engine that was spent.
	stats               Stats
	started, lastReport time.Time
	progress            Progress
}

// New returns a solver for the model. It does no work until it is asked.
func New(m *model.Model, o Options) *Solver {
	s := &Solver{model: m, options: o, random: rand.New(rand.NewPCG(o.Seed, 0xa60))}
	if o.MeasureFilter {
		s.meter = &builder.Meter{}
	}
	s.newEngine()
	return s
}

func (s *Solver) newEngine() {
	o := s.options
	s.compiler = compile.New(builder.Options{Filter: o.Linear, Disabled: o.Disabled, Seed: o.Seed, Consistency: o.Consistency, Global: o.Global, Meter: s.meter})
	s.engine = s.compiler.Engine
	s.core = s.engine.Core()
	s.spent, s.ranges, s.pacing, s.failures, s.lp = false, ranges{}, pacing{}, nil, nil
}

// call is the state of one Solve or Enumerate.
type call struct {
	*Solver
	request Request
	// assumed starts with the literals of request.Assume.
	assumed []sat.Lit
	result  Result
	// err is a refusal or a fault, and ends the call.
	err error
	// yield is request.Yield in an enumeration.
	yield                         func() bool
	conflictsBefore, effortBefore int64
	ctx                           context.Context
	turns                         share.Scheduler
	relaxed                       relaxed
	walking                       walking
	jumping                       jumping
	// adrift says that the best solution came from elsewhere, and that the engine has not yet been told.
	adrift bool
	// stage is nil until an objective is being improved.
	stage *stage
	// verdict is outOfBudget until the search for a first solution ends.
	verdict outcome
	// alarm, unless it is 0, is the effort at which search pauses.
	alarm    int64
	reported reported
}

// serve loads what the model has gained, and runs the work until it or the context ends.
func (s *Solver) serve(ctx context.Context, r Request, work func(*call)) (result Result, err error) {
	defer s.catchBreach(&err)
	if s.spent {
		s.stats, s.ownEffort = s.Stats(), s.effort()
		s.newEngine()
	}
	s.calls++
	c := &call{Solver: s, ctx: ctx, request: r, effortBefore: s.effort(), conflictsBefore: s.Stats().Conflicts}
	c.result.Bounds = NoBounds(s.model.Objectives)
	c.reported = reported{c.effortBefore, s.Stats()}
	loading := time.Now()
	c.err = s.compiler.Load(ctx, s.model)
	s.stats.LoadTime += time.Since(loading)
	c.connect()
	s.engine.OnLearn(c.learned)
	if c.err == nil {
		c.err = ctx.Err()
	}
	if c.err == nil {
		s.started, s.lastReport, s.progress = time.Now(), time.Now(), Progress{}
		defer s.interruptOn(ctx)()
		c.assume()
		c.reportToWatch()
		work(c)
		c.reportToWatch()
		s.stats.SolveTime, s.started = s.stats.SolveTime+time.Since(s.started), time.Time{}
	} else if errors.Is(c.err, ctx.Err()) {
		c.err, c.result.Stop = nil, Interrupted
	}
	c.result.Stats = s.Stats()
	return c.result, c.err
}

// catchBreach turns the engine's complaint about a handler into an error, and discards the engine.
func (s *Solver) catchBreach(err *error) {
	switch cause := recover().(type) {
	case nil:
	case contract.Breach:
		s.spent, *err = true, fmt.Errorf("%w: %v", model.ErrHandlerMisuse, cause)
	default:
		panic(cause)
	}
}

func (s *Solver) interruptOn(ctx context.Context) (lift func()) {
	core, done := s.core, make(chan struct{})
	stop := context.AfterFunc(ctx, func() {
		core.Interrupt(true)
		close(done)
	})
	return func() {
		if !stop() {
			<-done
		}
		core.Interrupt(false)
	}
}

func (c *call) assume() {
	for _, l := range c.request.Assume {
		c.assumed = append(c.assumed, c.compiler.Lit(l))
	}
	for _, a := range c.request.Cube {
		c.assumed = append(c.assumed, c.engine.Lit(c.compiler.Atom(a)))
	}
	c.startPacing()
}

// Solve implements Backend.
func (s *Solver) Solve(ctx context.Context, r Request) (Result, error) {
	return s.serve(ctx, r, func(c *call) {
		if len(s.model.Objectives) > 0 {
			c.optimize()
			return
		}
		c.startTurns(false)
		if c.startRelaxed(nil); c.findFirst() {
			c.deliver()
		}
	})
}

// values reads the engine's solution.
func (c *call) values() []int64 {
	values := make([]int64, len(c.model.Vars))
	for v := range values {
		values[v], _ = c.compiler.Bounds(model.Var(v))
	}
	c.ownEffort += int64(len(values))
	return values
}

// accept checks the engine's solution against the model, and makes it the result.
func (c *call) accept() bool {
	if len(c.relaxed.goals) > 0 {
		c.holdSolution()
	}
	return c.acceptValues(c.values())
}

func (c *call) acceptValues(values []int64) bool {
	if err := c.check(values); err != nil {
		c.err = fmt.Errorf("internal error, please report it: a solution failed its check: %w", err)
		return false
	}
	if c.compiler != nil {
		c.ownEffort += c.compiler.Size() / 2
	}
	solution := Solution{Values: values}
	for _, o := range c.model.Objectives {
		value := o.Expr.Eval(values)
		if !value.IsInt64() {
			c.err = &model.Refusal{Constraint: -1, Kind: "objective", Cause: "its value overflows 64 bits"}
			return false
		}
		solution.Objectives = append(solution.Objectives, value.Int64())
	}
	if c.stats.Solutions++; c.compiler != nil {
		c.compiler.Proof.Solved(values)
	}
	c.result.Status, c.result.Solution = Feasible, solution
	return true
}

func (c *call) check(values []int64) error {
	for _, l := range c.request.Assume {
		if !l.Holds(values) {
			return errors.New("an assumption is broken")
		}
	}
	for _, a := range c.request.Cube {
		if !a.Holds(values) {
			return errors.New("the cube is left")
		}
	}
	return c.model.Check(values)
}

// deliver passes the latest solution on, and reports whether to continue.
func (c *call) deliver() bool {
	c.reportToWatch()
	return c.request.OnSolution == nil || c.request.OnSolution(c.result.Solution)
}

// Stats returns the counts so far.
func (s *Solver) Stats() Stats {
	stats, counts := s.stats, s.core.Stats()
	stats.Conflicts += counts.Conflicts
	stats.Decisions += counts.Decisions
	stats.Propagations += counts.Propagations
	stats.Restarts += counts.Restarts
	stats.Reductions += counts.Reductions
	stats.Learned = counts.Learned
	stats.Variables, stats.Literals = int64(s.engine.Domains().NumVars()), int64(s.core.NumVars())
	stats.Techniques |= s.compiler.Applied | s.compiler.Plan.Applied
	stats.Handlers = int64(s.engine.NumHandlers())
	if !s.started.IsZero() {
		stats.SolveTime += time.Since(s.started)
	}
	if s.meter != nil {
		gains := s.meter.Gains
		stats.FilterTime, stats.BoundsComputed, stats.BoundsImproved, stats.Improvement = s.meter.Time, gains.Moved, gains.Tighter, gains.Total
	}
	return stats
}

func (s *Solver) reportProgress() {
	const interval = 200 * time.Millisecond
	if s.options.OnProgress != nil && time.Since(s.lastReport) >= interval {
		s.lastReport, s.progress.Stats = time.Now(), s.Stats()
		s.options.OnProgress(s.progress)
	}
}
