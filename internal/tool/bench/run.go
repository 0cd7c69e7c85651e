package bench

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/argogo-solver/argogo/internal/format/source"
	"github.com/argogo-solver/argogo/internal/tool/monitor"
)

const (
	// grace lets argogo write its statistics after the limit, and a peer that is timed by its own
	// word start up. An answer after the limit still counts as a timeout.
	grace = 5 * time.Second
	// prepareLimit only keeps a stuck command from holding up the whole benchmark.
	prepareLimit = 10 * time.Minute
)

// run gives one instance to one solver. A solver's failure is a result, not an error.
func (p *Plan) run(ctx context.Context, instance Instance, s Solver, judge *judge) (r Result, err error) {
	r = Result{Set: instance.Set, Instance: instance.Path, Solver: s.Name, Outcome: Failed, Date: time.Now().UTC().Format(time.RFC3339), CPU: cpuName()}
	scratch, err := os.MkdirTemp("", "argogo-bench-")
	if err != nil {
		return r, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()
	if s.Prepare != nil {
		e, err := execute(ctx, s.Prepare.expand(instance.Path, p.Timeout), prepareLimit, scratch)
		if err != nil || e.failure != "" {
			r.Note = "preparing: " + e.failure
			return r, err
		}
	}

	task, command := judge.task(), s.Command
	if task.is(source.MiniZinc) {
		command = s.telling()
	}
	words, limit := command.expand(instance.Path, p.Timeout), p.Timeout
	statsFile := filepath.Join(scratch, "stats.json")
	if s.Argogo {
		words = slices.Insert(words, 1, "--timeout", p.Timeout.String(), "--stats-json", statsFile)
	}
	if p.proves(s) {
		words = slices.Insert(words, 1, "--proof", proofName(scratch))
	}
	if s.Argogo || s.OwnTime {
		limit += grace
	}
	e, err := execute(ctx, words, limit, scratch)
	if err != nil {
		return r, err
	}

	if e.killed {
		e.output = e.output[:strings.LastIndexByte(e.output, '\n')+1]
	}
	a := parseAnswer(e.output)
	if !task.optimising && slices.Equal(a.verdicts, []string{optimal}) {
		a.verdicts[0] = sat
	}
	r.Answer, r.Objective, r.Conflicts = strings.Join(a.verdicts, " "), a.objective, a.conflicts
	if a.interval != nil {
		r.Objective = map[sense]string{maximise: a.interval[0], minimise: a.interval[1]}[task.sense(ctx)]
	}
	r.Seconds, r.CPUSeconds = e.wall.Seconds(), e.cpu.Seconds()
	if s.OwnTime && a.seconds != nil {
		r.Seconds = *a.seconds
	}
	if r.Stats = readStats(statsFile); r.Stats != nil {
		r.Conflicts = new(float64(r.Stats.Conflicts))
	}
	switch {
	case e.killed || r.Seconds >= p.Timeout.Seconds():
		r.Outcome = Timeout
	case len(a.verdicts) == 0:
		r.Note = cmp.Or(e.failure, "no answer in its output")
	case len(a.verdicts) < task.questions && e.failure != "":
		r.Note = e.failure
	case len(a.verdicts) < task.questions || !a.settles(task.optimising):
		r.Outcome = GaveUp
	case s.OwnTime && a.seconds == nil:
		r.Note = "no time in its output"
	default:
		r.Outcome = Solved
	}
	// The best solution of a solver that was stopped can still refute the optimum of another.
	if !e.killed || task.optimising {
		judge.check(ctx, &r, e.output, command, e.killed)
	}
	if p.proves(s) && !e.killed && r.Outcome != Failed && r.Outcome != Wrong {
		err = p.Checker.check(ctx, &r, scratch)
	}
	return r, cmp.Or(context.Cause(ctx), err)
}

func readStats(path string) *monitor.Summary {
	var s monitor.Summary
	if text, err := os.ReadFile(path); err != nil || json.Unmarshal(text, &s) != nil {
		return nil
	}
	return &s
}
