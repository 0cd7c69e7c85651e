// Package smt runs SMT-LIB 2.6 scripts over Bool, Int, datatypes, arrays and uninterpreted functions.
//
// Its sub-packages follow the way of the data: script parses, term holds and evaluates what was
// written, reduce rewrites it into scalars, and translate hands those to the encoder. Beside that way,
// abstract and omega try to prove that there is no model. This package keeps the assertion stack and answers.
package smt

import (
	"context"
	"errors"
	"io"

	"github.com/argogo-solver/argogo/internal/format/job"
	"github.com/argogo-solver/argogo/internal/format/smt/script"
	"github.com/argogo-solver/argogo/internal/format/source"
)

// Run reads a whole script and then runs it, so a faulty file gets an error and no answer at all.
func Run(ctx context.Context, file *source.File, j job.Job) error {
	return runFile(ctx, file, j, false)
}

// Solve is Run, and then prints the last check's model if there is one.
func Solve(ctx context.Context, file *source.File, j job.Job) error {
	return runFile(ctx, file, j, true)
}

func runFile(ctx context.Context, file *source.File, j job.Job, withModel bool) error {
	parser := script.NewParser()
	s := newSession(file.Name, parser.Store(), j)
	commands, err := parser.ReadUntil(file, script.Exit)
	if err != nil {
		return err
	}
	for i := range commands {
		if err := s.execute(ctx, &commands[i]); err != nil {
			return errors.Join(err, s.out.Flush())
		}
	}
	if withModel && s.answer != nil && s.answer.solution != nil {
		s.respondFromModel(&script.Command{Kind: script.GetModel})
	}
	return s.finish(ctx)
}

// RunStream answers each command of a UTF-8 stream as soon as it has arrived. A faulty command gets
// an error response and the script goes on. The first such fault is returned at the end.
func RunStream(ctx context.Context, name string, in io.Reader, j job.Job) error {
	parser, splitter := script.NewParser(), script.NewSplitter(name, in)
	s := newSession(name, parser.Store(), j)
	s.piped = true
	var firstFault error
	for exited := false; !exited; {
		err := splitter.FeedNext(parser)
		stopped := err != nil && errors.Is(err, context.Cause(ctx))
		if errors.Is(err, io.EOF) || stopped && (s.checked || firstFault != nil) {
			break
		} else if err != nil {
			return errors.Join(firstFault, err)
		}
		c, err := parser.Next()
		switch {
		case errors.Is(err, io.EOF):
		case err != nil && s.asksItself():
			// No client reads the responses, and an answer to half a problem would mislead.
			return err
		case err != nil:
			s.refuse(err.Error())
			if parser.Omitted() {
				s.omissions.add(s.level, err.Error())
				s.answer = nil
			}
			if firstFault == nil {
				firstFault = err
			}
		default:
			if err := s.execute(ctx, &c); err != nil {
				return errors.Join(err, s.out.Flush())
			}
			exited = c.Kind == script.Exit
		}
		if err := s.out.Flush(); err != nil {
			return err
		}
	}
	if firstFault != nil {
		return firstFault
	}
	return s.finish(ctx)
}
