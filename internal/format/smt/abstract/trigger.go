package abstract

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/format/smt/term"
)

// maxPatternSize bounds the terms in a pattern, and so the depth of matching.
const maxPatternSize = 100

// pattern is a variable, a closed term, or an application to patterns.
type pattern struct {
	valid bool
	size  int
	// variables has each that it holds, once. redundant says that an application within it holds them all too.
	variables []term.ID
	redundant bool
}

// patternFinder is the visitor that lists the smallest applications in a body that are patterns.
type patternFinder struct {
	*prover
	variables, found []term.ID
	patterns         map[term.ID]pattern
}

// chooseTriggers takes each pattern that holds all variables or, failing that, lists of several.
func (p *prover) chooseTriggers(q *quantifier) {
	body := q.formula
	for ; p.store.Op(body) == term.Forall; body = p.store.Args(body)[1] {
		q.variables = append(q.variables, p.store.Args(body)[0])
	}
	f := &patternFinder{prover: p, variables: q.variables, patterns: map[term.ID]pattern{}}
	p.walker.Walk(body, f)
	for _, t := range f.found {
		if len(f.patterns[t].variables) == len(q.variables) {
			q.triggers = append(q.triggers, []term.ID{t})
		}
	}
	if len(q.triggers) > 0 {
		return
	}
	var trigger, covered []term.ID
	for _, t := range f.found {
		if more := union(covered, f.patterns[t].variables); len(more) > len(covered) {
			trigger, covered = append(trigger, t), more
		}
	}
	if len(covered) == len(q.variables) {
		q.triggers = [][]term.ID{trigger}
	}
}

func union(a, b []term.ID) []term.ID {
	both := slices.Concat(a, b)
	slices.Sort(both)
	return slices.Compact(both)
}

func (f *patternFinder) Done(t term.ID) bool {
	_, done := f.patterns[t]
	return done
}

func (f *patternFinder) Needs(t term.ID) []term.ID {
	if f.store.Closed(t) {
		return nil
	}
	return f.store.Args(t)
}

func (f *patternFinder) Visit(t term.ID) {
	p := pattern{size: 1}
	switch f.work++; {
	case f.store.Closed(t):
		p.valid = true
	case slices.Contains(f.variables, t):
		p.valid, p.variables = true, []term.ID{t}
	case isApplication(f.store.Op(t)):
		p = f.application(f.store.Args(t))
		if p.valid && !p.redundant {
			f.found = append(f.found, t)
		}
	}
	f.patterns[t] = p
}

func (f *patternFinder) application(args []term.ID) pattern {
	p, most := pattern{valid: true, size: 1}, 0
	for _, arg := range args {
		part := f.patterns[arg]
		if p.size += part.size; !part.valid || p.size > maxPatternSize {
			return pattern{}
		}
		if p.variables = union(p.variables, part.variables); part.size > 1 {
			most = max(most, len(part.variables))
		}
	}
	p.redundant = most == len(p.variables)
	return p
}
