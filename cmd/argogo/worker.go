package main

import (
	"cmp"
	"context"
	"fmt"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/argogo-solver/argogo/internal/cluster"
)

type workerFlags struct {
	nats    natsFlags
	workers uint16
	verbose bool
}

func newWorkerCommand() *cobra.Command {
	f := &workerFlags{workers: 1}
	cmd := &cobra.Command{
		Use:     "worker --nats URL [flags]",
		Short:   "Take work from a cluster until stopped",
		Example: "  argogo worker --nats nats://127.0.0.1:4222 --workers 0",
		Args:    cobra.NoArgs,
		RunE:    f.work,
	}
	cmd.Flags().SortFlags = false
	f.nats.add(cmd, "take work from")
	cmd.Flags().VarP(parsed(&f.workers, "1", parseWorkers), "workers", "p", "the `number` of threads; 0 is every core")
	cmd.Flags().BoolVarP(&f.verbose, "verbose", "v", false, "log each cube on standard error")
	return cmd
}

func (f *workerFlags) work(cmd *cobra.Command, _ []string) error {
	notify, log := notices(cmd.ErrOrStderr()), func(string) {}
	if f.verbose {
		log = notify
	}
	conn, err := f.nats.connect(cmd.Context(), notify)
	if err != nil {
		return err
	}
	defer conn.Close()
	threads := cmp.Or(int(f.workers), runtime.GOMAXPROCS(0))
	notify(fmt.Sprintf("working for %s with --workers %d", conn.Address, threads))

	ctx, stop := context.WithCancel(cmd.Context())
	defer stop()
	ended := make(chan error)
	for range threads {
		go func() { ended <- conn.Work(ctx, cluster.DefaultPace(), log) }()
	}
	for range threads {
		err = cmp.Or(err, <-ended)
		stop()
	}
	return err
}
