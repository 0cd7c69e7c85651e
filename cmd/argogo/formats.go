package main

import (
	"context"

	"github.com/argogo-solver/argogo/internal/cfn"
	"github.com/argogo-solver/argogo/internal/dimacs"
	"github.com/argogo-solver/argogo/internal/flatzinc"
	"github.com/argogo-solver/argogo/internal/job"
	"github.com/argogo-solver/argogo/internal/magic"
	"github.com/argogo-solver/argogo/internal/smt"
	"github.com/argogo-solver/argogo/internal/source"
)

// frontEnd reads a file, solves it and prints the answer.
type frontEnd func(context.Context, *source.File, job.Job) error

func frontEnds() map[source.Format]frontEnd {
	return map[source.Format]frontEnd{
		source.FlatZinc: flatzinc.Run,
		source.DIMACS:   dimacs.Run,
		source.Magic:    magic.Run,
		source.WCSP:     cfn.Run,
		source.CFN:      cfn.Run,
		source.SMTLIB:   smt.Run,
	}
}

func isZinc(format source.Format) bool { return format == source.FlatZinc || format == source.MiniZinc }
