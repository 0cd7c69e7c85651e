package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"runtime/pprof"
	"time"

	"github.com/spf13/cobra"

	"github.com/argogo-solver/argogo/internal/job"
	"github.com/argogo-solver/argogo/internal/memory"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/monitor"
	"github.com/argogo-solver/argogo/internal/search"
	"github.com/argogo-solver/argogo/internal/solve"
	"github.com/argogo-solver/argogo/internal/source"
)

func (f *solveFlags) solve(cmd *cobra.Command, paths []string) error {
	watcher := monitor.New()
	ctx, cancel := f.withLimits(cmd.Context())
	defer cancel()
	stopProfile, err := startProfile(f.cpuProfile)
	if err != nil {
		return err
	}
	defer stopProfile()

	r := cmd.InOrStdin()
	if paths[0] != "-" {
		file, err := source.OpenRaw(paths[0])
		if err != nil {
			return err
		}
		defer func() { _ = file.Close() }()
		r = file
	}
	// Reading outlasts the limits, since only a front end knows how to say "unknown".
	in, err := readInput(cmd.Context(), r, paths, f.format)
	if err != nil {
		return err
	}

	j := f.newJob(cmd, in.format, watcher)
	clearProgress := f.showProgress(&j, watcher)
	disconnect, err := f.nats.redirect(cmd, &j, watcher)
	if err != nil {
		return err
	}
	defer disconnect()
	err = in.solve(ctx, j)
	clearProgress()
	if err != nil {
		return err
	}
	if errors.Is(context.Cause(ctx), job.ErrOutOfMemory) {
		cmd.PrintErrln("argogo: stopped by --max-memory")
	}
	return f.report(cmd, in.format, watcher.Summary(j.Options.MeasureFilter))
}

func (f *solveFlags) newJob(cmd *cobra.Command, format source.Format, watcher *monitor.Monitor) job.Job {
	j := f.job
	j.Out, j.Err, j.Options = cmd.OutOrStdout(), cmd.ErrOrStderr(), f.options(format)
	j.NewBackend = func(m *model.Model, o search.Options) search.Backend { return watcher.Watch(solve.New(m, o)) }
	if j.Options.Workers == 1 {
		j.Record = watcher.NewRecorder()
	}
	return j
}

// withLimits returns a context that ends at the limits on time and memory.
func (f *solveFlags) withLimits(ctx context.Context) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancelCause(ctx)
	if f.maxMemory > 0 {
		go memory.Watch(ctx, f.maxMemory, func() { cancel(job.ErrOutOfMemory) })
	}
	if f.timeout == 0 {
		return ctx, func() { cancel(nil) }
	}
	timed, stop := context.WithTimeout(ctx, f.timeout)
	return timed, func() { stop(); cancel(nil) }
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
