package main

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/argogo-solver/argogo/internal/base/build"
)

func subcommands() []*cobra.Command {
	return []*cobra.Command{
		newPropagateCommand(),
		newGenCommand(),
		newPolyfitCommand(),
		newBenchCommand(),
		newMiniZincCommand(),
		newHubCommand(),
		newWorkerCommand(),
		newJobsCommand(),
		newBridgeCommand(),
	}
}

func newRootCommand() *cobra.Command {
	flags := &solveFlags{}
	root := &cobra.Command{
		Use:   "argogo [flags] FILE",
		Short: "A learning constraint solver",
		Long: `argogo solves the problem in FILE, or on standard input if FILE is -.

It reads SMT-LIB, FlatZinc, MiniZinc, MPS, LP, OPB, WCNF, WCSP, CFN, DIMACS CNF and CSPLib
magic squares, compressed too. A MiniZinc model may come with data files.

The folder examples/ comes with the source and with each release archive.`,
		Example: `  argogo examples/crypto.smt2
  argogo --timeout 10s --workers 0 --stats examples/talks.cfn
  argogo --count examples/three-cells.smt2
  argogo examples/queens.mzn examples/queens.dzn
  argogo gen kakuro --size 8 | argogo --grid -`,
		Version:       build.Version(),
		Args:          needsFile,
		RunE:          flags.solve,
		SilenceErrors: true,
		SilenceUsage:  true,
		// Without this, a command that has subcommands completes no file names.
		ValidArgsFunction: cobra.FixedCompletions(nil, cobra.ShellCompDirectiveDefault),
	}
	root.SuggestionsMinimumDistance = 2
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		// The flags of a misspelt command are unknown too, but the command is the cause.
		if args := cmd.Flags().Args(); len(args) > 0 {
			err = cmp.Or(refuseMistakenCommand(cmd, args), err)
		}
		return withHelpHint(cmd, err)
	})
	flags.addInputFlags(root)
	flags.addSearchFlags(root)
	flags.addAnswerFlags(root)
	flags.addReportFlags(root)
	flags.addScriptFlags(root)
	flags.nats.addForClient(root)
	flags.addProofFlag(root)
	root.AddCommand(subcommands()...)
	return root
}

func newPropagateCommand() *cobra.Command {
	flags := &solveFlags{}
	flags.job.Propagate = true
	cmd := &cobra.Command{
		Use:   "propagate [flags] FILE",
		Short: "Print each integer variable's domain after root propagation",
		Example: `  argogo propagate --linear sbc examples/weighted-sum.smt2
  argogo propagate --linear ibc examples/weighted-sum.smt2`,
		Args: needsFile,
		RunE: flags.solve,
	}
	flags.addInputFlags(cmd)
	return cmd
}

func needsFile(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return withHelpHint(cmd, errors.New("no input: name a file, or - for standard input"))
	}
	return refuseMistakenCommand(cmd, args)
}

func withHelpHint(cmd *cobra.Command, err error) error {
	return fmt.Errorf("%w\nRun '%s --help' for usage", err, cmd.CommandPath())
}
