package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"runtime/pprof"
	"time"

	"github.com/spf13/cobra"

	"github.com/argogo-solver/argogo/internal/format/job"
	"github.com/argogo-solver/argogo/internal/format/source"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/proof"
	"github.com/argogo-solver/argogo/internal/search"
	"github.com/argogo-solver/argogo/internal/search/solve"
	"github.com/argogo-solver/argogo/internal/tool/monitor"
)

func (f *solveFlags) solve(cmd *cobra.Command, paths []string) error {
	if err := f.refuseOverwriting(cmd, paths); err != nil {
		return err
	}
	paths = modelFirst(paths)
	watcher := monitor.New()
	l, release := f.newLimits(cmd.Context())
	defer release()
	stopProfile, err := startProfile(f.cpuProfile)
	if err != nil {
		return err
	}
	defer stopProfile()

	format, err := f.answer(cmd, paths, l, watcher)
	if l.stopped(err) {
		_, err = fmt.Fprintln(cmd.OutOrStdout(), f.unknown(format))
	}
	proofSize, proofErr := f.proof.close()
	if err = cmp.Or(err, proofErr); err != nil {
		return err
	}
	if errors.Is(context.Cause(l.ctx), job.ErrOutOfMemory) {
		cmd.PrintErrln("argogo: stopped by --max-memory")
	}
	summary := watcher.Summary(f.job.Options.MeasureFilter)
	if f.proof.name != "" {
		summary.Proof = &monitor.Proof{Bytes: proofSize, Off: (^proof.Justified).Names()}
	}
	return f.report(cmd, format, summary)
}

// answer reads the problem and solves it. It returns the format, as far as that is known.
func (f *solveFlags) answer(cmd *cobra.Command, paths []string, l limits, watcher *monitor.Monitor) (source.Format, error) {
	var in input
	if err := l.enforce(func() (err error) {
		in, err = readInput(l.late, cmd.InOrStdin(), paths, f.format)
		return err
	}); err != nil {
		_, named := source.SplitName(paths[0])
		return cmp.Or(f.format, named), err
	}
	noteIdleFlags(cmd, in.format)
	if in.data.Assignments = f.assignments; len(f.assignments) > 0 && in.format != source.MiniZinc {
		return in.format, fmt.Errorf("-D gives data to a MiniZinc model, and the format of %s is %s", paths[0], in.format)
	}
	j := f.newJob(cmd, in.format, watcher)
	defer f.showProgress(&j, watcher)()
	l.watchdog.Attach(&j)
	disconnect, err := f.nats.redirect(cmd, &j, watcher)
	if err != nil {
		return in.format, err
	}
	defer disconnect()
	return in.format, in.solve(l, j)
}

// unknown is the answer of a run that a limit stopped before it knew anything.
func (f *solveFlags) unknown(format source.Format) string {
	if f.job.Count {
		return job.CountText(0, false)
	}
	return frontEnds()[cmp.Or(format, source.SMTLIB)].unknown
}

func (f *solveFlags) newJob(cmd *cobra.Command, format source.Format, watcher *monitor.Monitor) job.Job {
	j := f.job
	j.Out, j.Err, j.Options = cmd.OutOrStdout(), cmd.ErrOrStderr(), f.options(format)
	j.NewBackend = func(m *model.Model, o search.Options) search.Backend { return watcher.Watch(solve.New(m, o)) }
	if j.Options.Workers == 1 {
		j.Record = watcher.NewRecorder()
	}
	f.proof.attach(&j, watcher)
	return j
}

// showProgress makes the job log its progress under --verbose, or else show it on a terminal.
func (f *solveFlags) showProgress(j *job.Job, watcher *monitor.Monitor) (clear func()) {
	if stderr := j.Err; f.verbose {
		j.Options.OnProgress = watcher.Progress(time.Second, func(text string) { _, _ = fmt.Fprintln(stderr, "%", text) })
	} else if line := monitor.NewLine(stderr); line != nil {
		j.Out, j.Err = line.Above(j.Out), line.Above(stderr)
		j.Options.OnProgress = watcher.Progress(time.Second/5, line.Show)
		return func() { line.Show("") }
	}
	return func() {}
}

func (f *solveFlags) report(cmd *cobra.Command, format source.Format, summary monitor.Summary) error {
	if f.stats || f.verbose || f.job.Statistics && !isZinc(format) {
		if err := summary.WriteText(cmd.ErrOrStderr()); err != nil {
			return err
		}
	}
	if f.statsFile == "" {
		return nil
	}
	text, err := json.MarshalIndent(summary, "", "  ")
	if err != nil {
		return err
	}
	return os.WriteFile(f.statsFile, append(text, '\n'), 0o666)
}

func startProfile(path string) (stop func(), err error) {
	if path == "" {
		return func() {}, nil
	}
	file, err := os.Create(path)
	if err != nil {
		return nil, err
	}
	return func() { pprof.StopCPUProfile(); _ = file.Close() }, pprof.StartCPUProfile(file)
}
