// Package proof writes a proof of a search that VeriPB can check; see docs/proofs.md.
package proof

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/proof/justify"
	"github.com/argogo-solver/argogo/internal/proof/opb"
	"github.com/argogo-solver/argogo/internal/proof/pb"
	"github.com/argogo-solver/argogo/internal/technique"
	"github.com/argogo-solver/argogo/sat"
	"github.com/argogo-solver/argogo/theory/csp"
)

// Justified has the techniques that stay on under a proof: those whose inferences are justified, and those that only
// find solutions.
const Justified = technique.Presolve | technique.Holes | technique.Backoff | technique.Walk | technique.Neighbourhoods |
	technique.Jump | technique.SmallestDomain | technique.Inputs | technique.Cliques | technique.Lattice | technique.Congruences | technique.Cores |
	technique.Relaxation | technique.Cuts | technique.Diving | technique.SubPrograms | technique.StrongBranching

// Files is where a proof goes.
type Files struct {
	Formula, Proof io.Writer
	// Given, if it is set, stands for the Formula, which is then not written.
	Given *pb.Given
	// OrderLimit, if it is not 0, replaces that of pb.Formula.
	OrderLimit int64
}

// Log follows one search on one engine. Methods that say so do nothing on a nil Log.
type Log struct {
	*justify.Prover
	model    *model.Model
	encoding *opb.Encoding
	out      *pb.Stream
	engine   *csp.Engine

	meanings
	// constraints has the scope of each of the model's, once it is needed.
	constraints []*justify.Scope
	// current is what the clauses and handlers that are being added follow from.
	current origin
	tracer
	objective
	// err is the first step that could not be justified.
	err error
}

// origin is the scope of a clause or a handler. A nil scope stands for unit propagation.
type origin struct {
	scope *justify.Scope
	// source is the constraint of the model, or -1.
	source int32
	// narrow, if set, returns a scope that serves better. It is called before the first lemma.
	narrow func() *justify.Scope
}

// Start writes the formula of a model, and starts its proof. It returns a *model.Refusal for a model that a
// proof cannot cover.
func Start(ctx context.Context, m *model.Model, files Files) (*Log, error) {
	if len(m.Objectives) > 1 {
		return nil, &model.Refusal{Constraint: -1, Kind: "objective", Cause: "a proof covers only one"}
	}
	out := pb.NewStream(files.Proof)
	f := pb.New(pb.NewStream(files.Formula))
	if files.Given != nil {
		f = pb.NewGiven(out, files.Given)
	}
	if files.OrderLimit != 0 {
		f.OrderLimit = files.OrderLimit
	} else if slices.ContainsFunc(m.Vars, func(v model.Variable) bool { return v.Domain.Size() > f.OrderLimit }) {
		// A trial shows which integers the constraints take value by value. Its errors come again below.
		trial := pb.New(pb.NewStream(io.Discard))
		_, _ = opb.Encode(ctx, m, trial)
		f.Ordered = trial.Crowded()
	}
	encoding, err := opb.Encode(ctx, m, f)
	if err != nil {
		return nil, err
	}
	l := &Log{model: m, encoding: encoding, out: out, constraints: make([]*justify.Scope, len(m.Constraints))}
	if err := f.Begin(l.out); err != nil {
		return nil, err
	}
	if files.Given != nil {
		l.constant = files.Given.Objective
	}
	l.Prover, l.current.source, l.kept = justify.NewProver(f), -1, map[uint64][]pb.ID{}
	return l, l.startObjective()
}

// Follow traces an engine that is still empty. A failed write interrupts it.
func (l *Log) Follow(e *csp.Engine) {
	l.engine, l.out.OnError = e, func() { e.Core().Interrupt(true) }
	e.Core().SetTheory(clauseHooks{Log: l})
	e.Post(inferenceHooks{Log: l}, sat.True)
}

// Enter says that the clauses and handlers to come follow from a constraint of the model, or with -1 by unit
// propagation. The Log may be nil.
func (l *Log) Enter(source int32) {
	if l != nil {
		l.current = origin{scope: l.scopeOf(source), source: source}
	}
}

func (l *Log) scopeOf(source int32) *justify.Scope {
	if source < 0 {
		return nil
	}
	if l.constraints[source] == nil {
		l.constraints[source] = justify.NewScope(l.encoding.Constraints[source])
	}
	return l.constraints[source]
}

// Scope returns what the clauses and handlers to come follow from.
func (l *Log) Scope() *justify.Scope {
	if l.current.scope == nil {
		return &justify.Scope{}
	}
	return l.current.scope
}

// Within makes the clauses and handlers to come follow from a scope, until leave is called.
func (l *Log) Within(s *justify.Scope) (leave func()) {
	outer := l.current
	l.current = origin{scope: s, source: outer.source}
	return func() { l.current = outer }
}

// With is Within for the current rows under another justifier. The current one is tried after it.
func (l *Log) With(first justify.Justifier) (leave func()) {
	outer := l.Scope()
	return l.Within(&justify.Scope{Rows: outer.Rows, Parts: outer.Parts, Named: outer.Named, Justifier: func(p *justify.Prover) bool {
		return first(p) || outer.Justifier != nil && outer.Justifier(p)
	}})
}

func (l *Log) narrow(o *origin) {
	if narrow := o.narrow; narrow != nil {
		o.narrow = nil
		o.scope = narrow()
	}
}

// prove derives a clause from its origin, and notes if that fails.
func (l *Log) prove(o *origin, clause []pb.Lit, use justify.Use) pb.ID {
	l.narrow(o)
	id, proved := l.Prove(o.scope, clause, use)
	if !proved {
		l.fail(o.source, fmt.Sprintf("the clause %.200q was not justified", l.Text(clause)))
	}
	return id
}

// fail notes that the checker will reject the proof.
func (l *Log) fail(source int32, cause string) {
	if l.err != nil {
		return
	}
	if source >= 0 {
		cause = fmt.Sprintf("%s, for constraint %d (%s)", cause, source, l.model.Constraints[source].Body.Kind())
	}
	l.err = fmt.Errorf("%w: %s", ErrIncomplete, cause)
}

// ErrIncomplete says that the proof was written to its end, but has a step without a derivation.
var ErrIncomplete = errors.New("the proof is incomplete, please report it")

// state proves a literal and keeps it as a fact.
func (l *Log) state(o *origin, fact pb.Lit) {
	if !l.IsTrue(fact) {
		l.prove(o, []pb.Lit{fact}, justify.Stated)
	}
	l.Learn(fact)
}

// confine proves that x, which is not negated, lies in a domain.
func (l *Log) confine(o *origin, x pb.Int, d model.Domain) {
	for _, gap := range d.Complement() {
		switch {
		case gap.Max < l.Min(x) || gap.Min > l.Max(x):
		case gap.Min <= l.Min(x):
			l.state(o, l.Ge(x, gap.Max+1))
		case gap.Max >= l.Max(x):
			l.state(o, l.Le(x, gap.Min-1))
		case l.HasValueIn(x, gap):
			l.prove(o, []pb.Lit{l.Le(x, gap.Min-1), l.Ge(x, gap.Max+1)}, justify.Stated)
			l.NoteGap(x, gap)
			l.LearnGap(x, gap)
		}
	}
}

// Bounded returns the model with the bounds that the formula gives its variables. It has the same solutions.
func (l *Log) Bounded() *model.Model {
	m := *l.model
	m.Vars = slices.Clone(m.Vars)
	for v := range m.Vars {
		if !m.Vars[v].Domain.Bounded() {
			m.Vars[v].Domain = l.encoding.Domains[v]
		}
	}
	return &m
}
