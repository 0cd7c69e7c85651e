package bench

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/argogo-solver/argogo/internal/base/child"
)

// maxOutput limits how much of a solver's output is read. A solution of a million variables fits.
const maxOutput = 128 << 20

// execution is what came of running a command.
type execution struct {
	output string
	// complaint is the start of what it wrote to standard error.
	complaint string
	wall, cpu time.Duration
	// killed says that the command was stopped at its limit.
	killed bool
	// failure says why the command did not exit with status 0, in its own words if it had any.
	failure string
}

// execute runs a command without a shell. Output goes to files in dir, since a pipe would stay
// open, and keep the clock running, while a child of the command lives.
func execute(ctx context.Context, words []string, limit time.Duration, dir string) (e execution, err error) {
	var streams [2]*os.File
	for i, name := range []string{"stdout", "stderr"} {
		if streams[i], err = os.Create(filepath.Join(dir, name)); err != nil {
			return e, err
		}
		defer func() { err = errors.Join(err, streams[i].Close()) }()
	}
	limited, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	cmd := child.Command(limited, words[0], words[1:]...)
	cmd.Stdout, cmd.Stderr = streams[0], streams[1]
	start := time.Now()
	runErr := cmd.Run()
	e.wall, e.killed = time.Since(start), limited.Err() != nil
	if state := cmd.ProcessState; state != nil {
		e.cpu = state.UserTime() + state.SystemTime()
		child.KillLeftovers(cmd)
	}
	if ctx.Err() != nil {
		return e, context.Cause(ctx)
	}
	const kept, quoted = 1 << 16, 300
	if e.complaint, _ = readStart(streams[1], kept); runErr != nil {
		complaint := e.complaint[:min(len(e.complaint), quoted)]
		e.failure = strings.TrimSuffix(runErr.Error()+": "+strings.Join(strings.Fields(complaint), " "), ": ")
	}
	e.output, err = readStart(streams[0], maxOutput)
	return e, err
}

func readStart(f *os.File, limit int64) (string, error) {
	var text strings.Builder
	_, err := io.Copy(&text, io.NewSectionReader(f, 0, limit))
	return text.String(), err
}
