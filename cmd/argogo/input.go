package main

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/argogo-solver/argogo/internal/job"
	"github.com/argogo-solver/argogo/internal/minizinc"
	"github.com/argogo-solver/argogo/internal/smt"
	"github.com/argogo-solver/argogo/internal/source"
)

const stdinName = "<stdin>"

// input is a problem that is ready for its front end.
type input struct {
	format source.Format
	solve  func(context.Context, job.Job) error
}

// readInput reads r, which is the first of the files named on the command line.
func readInput(ctx context.Context, r io.Reader, paths []string, format source.Format) (input, error) {
	name := paths[0]
	if name == "-" {
		name = stdinName
	}
	piped := !isRegular(r)
	if piped {
		r = interruptible(ctx, r)
	}
	stream, err := source.NewStream(name, r)
	if err != nil {
		return input{}, err
	}
	if piped && len(paths) == 1 && (format == source.SMTLIB || format == "" && stream.IsSMTLIB()) {
		return input{source.SMTLIB, func(ctx context.Context, j job.Job) error { return smt.RunStream(ctx, name, stream, j) }}, nil
	}
	file, err := stream.ReadAll()
	if err != nil {
		return input{}, err
	}
	if format != "" {
		file.Format = format
	}
	// An empty script is a valid one, which asks nothing.
	if file.Format != source.SMTLIB && len(bytes.TrimSpace(file.Data)) == 0 {
		return input{}, file.Errorf(0, "the input is empty")
	}
	if file.Format == source.MiniZinc {
		return input{file.Format, func(ctx context.Context, j job.Job) error { return minizinc.Run(ctx, file, paths[1:], j) }}, nil
	}
	run, known := frontEnds()[file.Format]
	if !known {
		return input{}, file.Errorf(0, "cannot tell the format: name it with --format %s", strings.Join(source.Formats(), "|"))
	}
	if len(paths) > 1 {
		return input{}, fmt.Errorf("one input at a time: only a MiniZinc model takes further files, such as %s", paths[1])
	}
	return input{file.Format, func(ctx context.Context, j job.Job) error { return run(ctx, file, j) }}, nil
}

func isRegular(r io.Reader) bool {
	f, ok := r.(*os.File)
	if !ok {
		return false
	}
	info, err := f.Stat()
	return err == nil && info.Mode().IsRegular()
}

// interruptible returns a reader that stops waiting for r when the context ends.
func interruptible(ctx context.Context, r io.Reader) io.Reader {
	out, in := io.Pipe()
	context.AfterFunc(ctx, func() { _ = in.CloseWithError(context.Cause(ctx)) })
	go func() {
		_, err := io.Copy(in, r)
		_ = in.CloseWithError(err)
	}()
	return out
}
