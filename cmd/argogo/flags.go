package main

import (
	"runtime"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/argogo-solver/argogo/internal/format/job"
	"github.com/argogo-solver/argogo/internal/format/source"
	"github.com/argogo-solver/argogo/internal/search"
	"github.com/argogo-solver/argogo/internal/technique"
)

// solveFlags holds the flags of a command that reads one problem.
type solveFlags struct {
	// job has the flags that a front end reads as they are.
	job job.Job

	format source.Format
	// assignments has the data that -D gives to a MiniZinc model.
	assignments []string
	fuse        bool
	freeSearch  bool
	workers     uint16
	timeout     time.Duration
	maxMemory   uint64

	stats, verbose        bool
	statsFile, cpuProfile string

	nats  natsFlags
	proof proofFiles
}

func (f *solveFlags) addInputFlags(cmd *cobra.Command) {
	flags, options := cmd.Flags(), &f.job.Options
	flags.SortFlags = false
	f.workers = 1
	flags.Var(parsed(&f.format, "", source.ParseFormat), "format",
		"the input's `format`: "+strings.Join(source.Formats(), ", ")+" (default: by extension, then content)")
	flags.StringArrayVarP(&f.assignments, "cmdline-data", "D", nil, "give a MiniZinc model these `assignments`, such as 'n=8'")
	flags.Var(parsed(&options.Linear, "auto", technique.ParseFilter), "linear", "the `filter` for sums: sbc, ibc, bel or auto")
	flags.Var(parsed(&options.Consistency, "auto", technique.ParseConsistency), "consistency",
		"the `rule` by which a cost network's costs are moved: "+strings.Join(technique.ConsistencyNames(), ", "))
	flags.Var(parsed(&options.Global, "auto", technique.ParseGlobal), "global",
		"the `form` of global cost functions: "+strings.Join(technique.GlobalNames(), ", "))
	flags.BoolVar(&f.fuse, "fuse", true, "filter sums together with differences, counts and second sums")
	flags.Var(parsed(&options.Disabled, "", func(list string) (technique.Set, error) {
		more, err := technique.ParseSet(strings.FieldsFunc(list, func(r rune) bool { return r == ',' || r == ' ' }))
		return options.Disabled | more, err
	}), "disable", "switch off these `techniques`: "+strings.Join(technique.Names(), ", "))
	flags.Var(parsed(&f.timeout, "", parseDuration), "timeout", "stop after this `time`, such as 10s or 5m, with the best answer so far")
	flags.Var(parsed(&f.maxMemory, "", parseBytes), "max-memory", "stop before using this `size`, such as 500M or 4G")
	complete(cmd, "format", source.Formats()...)
	complete(cmd, "linear", "sbc", "ibc", "bel", "auto")
	complete(cmd, "consistency", technique.ConsistencyNames()...)
	complete(cmd, "global", technique.GlobalNames()...)
	complete(cmd, "disable", technique.Names()...)
}

func (f *solveFlags) addSearchFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.VarP(parsed(&f.timeout, "", parseMilliseconds), "time-limit", "t", "--timeout in `milliseconds`")
	flags.VarP(parsed(&f.job.Options.Seed, "", parseSeed), "seed", "r", "the `number` that seeds random choices")
	flags.VarP(parsed(&f.workers, "1", parseWorkers), "workers", "p", "the `number` of threads; 0 is every core")
	flags.BoolVarP(&f.freeSearch, "free-search", "f", false, "alternate a model's search annotations with the solver's own search")
}

func (f *solveFlags) addAnswerFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.BoolVarP(&f.job.All, "all", "a", false, "print every solution")
	flags.Uint64VarP(&f.job.Limit, "num-solutions", "n", 0, "stop after this `number` of solutions")
	flags.BoolVarP(&f.job.Intermediate, "intermediate", "i", false, "print each better solution")
	flags.BoolVar(&f.job.Count, "count", false, "print the number of solutions")
	flags.BoolVar(&f.job.Why, "why", false, "print a minimal conflicting set of assertions, with their lines")
	flags.BoolVar(&f.job.Grid, "grid", false, "draw variables named like x_3_4 as a table")
	cmd.MarkFlagsMutuallyExclusive("all", "count", "why")
	cmd.MarkFlagsMutuallyExclusive("why", "num-solutions")
	cmd.MarkFlagsMutuallyExclusive("count", "intermediate")
	cmd.MarkFlagsMutuallyExclusive("count", "grid")
}

func (f *solveFlags) addReportFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.BoolVar(&f.stats, "stats", false, "print statistics on standard error")
	flags.StringVar(&f.statsFile, "stats-json", "", "write statistics to this `file` as JSON")
	flags.BoolVarP(&f.job.Statistics, "statistics", "s", false, "print statistics in MiniZinc's syntax; --stats for other formats")
	flags.BoolVar(&f.job.Options.MeasureFilter, "measure-filter", false, "add the linear filters' time and gains to the statistics")
	flags.BoolVarP(&f.verbose, "verbose", "v", false, "log progress on standard error")
	flags.StringVar(&f.cpuProfile, "cpuprofile", "", "write a CPU profile to this `file`")
	flags.Lookup("cpuprofile").Hidden = true
}

// options completes the solver's options for an input of the given format.
func (f *solveFlags) options(format source.Format) search.Options {
	o := f.job.Options
	if o.Workers = int(f.workers); o.Workers == 0 {
		o.Workers = runtime.GOMAXPROCS(0)
	}
	if !f.fuse {
		o.Disabled |= technique.Fuse
	}
	if isZinc(format) && !f.freeSearch {
		o.Strategy = search.FollowStrategy
	}
	return o
}

func complete(cmd *cobra.Command, flag string, values ...string) {
	// This fails only for a flag that does not exist.
	_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp))
}
