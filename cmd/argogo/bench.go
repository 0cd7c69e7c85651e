package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/argogo-solver/argogo/instances"
	"github.com/argogo-solver/argogo/internal/base/build"
	"github.com/argogo-solver/argogo/internal/format/source"
	"github.com/argogo-solver/argogo/internal/tool/bench"
	"github.com/argogo-solver/argogo/internal/tool/monitor"
)

type benchFlags struct {
	plan                               bench.Plan
	batch                              batch
	linear, ownTime                    []string
	configs, peers, prepares, versions []string
	measureFilter, proof               bool
	checker                            bench.Checker
}

func newBenchCommand() *cobra.Command {
	f := &benchFlags{plan: bench.Plan{Timeout: 20 * time.Second, Build: build.Version()}, checker: bench.Checker{Timeout: 10 * time.Minute}}
	_, families := describeFamilies()
	cmd := &cobra.Command{
		Use:   "bench [flags] FILE|FOLDER|FAMILY...",
		Short: "Compare filters, configurations and other solvers",
		Long: `bench runs each solver on each instance, checks the answers and prints tables. It writes
results.csv, results.json and report.html. Run it again to resume after an interruption.

In a command, {} is the instance, {.fzn} the file beside it with that extension instead, and
{seconds} and {ms} the time limit. No shell is run.

` + families,
		Example: `  argogo bench --linear sbc,ibc,bel,auto --size 12 kakuro
  argogo bench --proof --count 5 crypto
  argogo bench --timeout 10s --peer 'z3=z3 {}' examples/*.smt2
  argogo bench --config 'unfused=--fuse=false' --config 'two=--workers 2' examples/*.smt2
  argogo bench --peer 'chuffed=fzn-chuffed -f {.fzn}' \
      --prepare 'chuffed=minizinc -c --solver chuffed {.mzn} --fzn {.fzn}' wqg`,
		RunE: f.run,
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringSliceVar(&f.linear, "linear", []string{"auto"}, "run argogo with each of these `filters`: sbc, ibc, bel, auto")
	flags.StringArrayVar(&f.configs, "config", nil, "also run argogo with other flags, as `NAME=FLAGS`")
	flags.StringArrayVar(&f.peers, "peer", nil, "also run another solver, as `NAME=COMMAND`")
	flags.StringArrayVar(&f.prepares, "prepare", nil, "run a command, untimed, before each run of a solver, as `NAME=COMMAND`")
	flags.StringArrayVar(&f.versions, "peer-version", nil, "the version of a peer that does not state it, as `NAME=TEXT`")
	flags.StringSliceVar(&f.ownTime, "own-time", nil, "take the time that these `solvers` print, not the clock's")
	flags.Var(parsed(&f.plan.Timeout, "20s", parseDuration), "timeout", "the `time` limit of each run")
	flags.BoolVar(&f.measureFilter, "measure-filter", false, "measure the linear filters, which slows them (default: under sbc, ibc and bel)")
	flags.BoolVar(&f.proof, "proof", false, "have argogo write proofs, check each with VeriPB, and report sizes and checking times")
	flags.Var(parsed(&f.checker.Timeout, "10m", parseDuration), "proof-timeout", "the `time` limit of each check of a proof")
	flags.StringVar(&f.plan.Dir, "out", "argogo-bench", "the `folder` for results and generated instances")
	f.batch.addFlags(cmd, 20)
	complete(cmd, "linear", "sbc", "ibc", "bel", "auto")
	return cmd
}

func (f *benchFlags) run(cmd *cobra.Command, targets []string) (err error) {
	if len(targets) == 0 {
		return withHelpHint(cmd, errors.New("no instances: name files, folders or families"))
	}
	if f.plan.Timeout == 0 {
		return errors.New("--timeout must be above 0")
	}
	if err := f.chooseChecker(); err != nil {
		return err
	}
	if err := f.chooseSolvers(cmd.Flags().Changed("measure-filter")); err != nil {
		return err
	}
	for _, target := range targets {
		if err := f.addInstances(cmd.Context(), target); err != nil {
			return err
		}
	}
	clearProgress := f.showProgress(cmd)
	report, err := f.plan.Run(cmd.Context())
	clearProgress()
	if cmd.Context().Err() != nil {
		err = errors.New("interrupted: run the same command again to resume")
	}
	if len(report.Results) == 0 {
		return err
	}
	if err := errors.Join(report.WriteText(cmd.OutOrStdout()), report.Save(f.plan.Dir)); err != nil {
		return err
	}
	cmd.PrintErrln("The report is", filepath.Join(f.plan.Dir, "report.html"))
	if err == nil && !report.Sound() {
		return errors.New("some answers are wrong or disagree, or their proofs are rejected")
	}
	return err
}

// addInstances takes the target as a family if one has that name. A folder of that name is ./NAME.
func (f *benchFlags) addInstances(ctx context.Context, target string) (err error) {
	paths := []string{target}
	if family, unknown := instances.Lookup(target); unknown == nil {
		if paths, err = f.generate(ctx, family); err != nil {
			return err
		}
	} else if _, err := os.Stat(target); errors.Is(err, os.ErrNotExist) {
		return fmt.Errorf("no such file or folder, and an %w", unknown)
	}
	var preferred source.Format
	if name := f.batch.first.Format; name != "" {
		if preferred, err = source.ParseFormat(name); err != nil {
			return err
		}
	}
	for _, path := range paths {
		found, err := bench.Find(path, preferred, f.plan.Solvers)
		if err != nil {
			return err
		}
		for _, instance := range found {
			if !slices.Contains(f.plan.Instances, instance) {
				f.plan.Instances = append(f.plan.Instances, instance)
			}
		}
	}
	return nil
}

// generate writes a family's instances, and beside them every other format, which a peer may need.
func (f *benchFlags) generate(ctx context.Context, family instances.Family) ([]string, error) {
	if f.batch.count == 0 {
		return nil, errors.New("--count must be above 0")
	}
	dir := filepath.Join(f.plan.Dir, "instances")
	paths, err := f.batch.write(ctx, family, dir)
	for _, format := range family.Formats() {
		if other := f.batch; err == nil && filepath.Ext(paths[0]) != "."+format {
			other.first.Format = format
			_, err = other.write(ctx, family, dir)
		}
	}
	return paths, err
}

// showProgress draws a bar on a terminal, and elsewhere logs a line for each run.
func (f *benchFlags) showProgress(cmd *cobra.Command) (clear func()) {
	total := len(f.plan.Instances) * len(f.plan.Solvers)
	line := monitor.NewLine(cmd.ErrOrStderr())
	if line == nil {
		f.plan.OnResult = func(done int, r bench.Result, resumed bool) {
			text := fmt.Sprintf("[%d/%d] %s %s: %s, %.3f s", done, total, r.Instance, r.Solver, r.Outcome, r.Seconds)
			if p := r.Proof; p != nil {
				text += fmt.Sprintf("; proof of %d bytes: %s, %.3f s", p.Bytes, p.Verdict, p.Seconds)
			}
			if resumed {
				text += " (saved earlier)"
			}
			cmd.PrintErrln(bench.Printable(text))
		}
		return func() {}
	}
	f.plan.OnStart = func(done int, i bench.Instance, s bench.Solver) {
		bar := monitor.Bar(float64(done) / float64(total))
		line.Show(bench.Printable(fmt.Sprintf("%s  %d/%d  %s on %s", bar, done, total, s.Name, filepath.Base(i.Path))))
	}
	return func() { line.Show("") }
}
