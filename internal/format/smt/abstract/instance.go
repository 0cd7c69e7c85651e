package abstract

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/format/smt/term"
)

// A quantifier that a solution takes for true gets the instances in which one of its applications is, up to the
// solution's equalities, a term of the problem (E-matching). One that it takes for false gets a counterexample.

// maxNewInstances bounds what one quantifier gets from one solution, so that a prolific one leaves work for the others.
const maxNewInstances = 200

type quantifier struct {
	formula term.ID
	// variables are those of the formula and of the quantifiers right within it.
	variables []term.ID
	// Each trigger is a list of patterns that together hold every variable.
	triggers  [][]term.ID
	instances [][]term.ID
	refuted   bool
}

func (p *prover) instantiate(c *classes) {
	s := p.store
	m := matcher{classes: c, members: map[term.ID][]term.ID{}}
	for _, t := range p.applications {
		m.members[c.leader(t)] = append(m.members[c.leader(t)], t)
	}
	for _, q := range p.quantifiers {
		if q.variables == nil {
			p.chooseTriggers(q)
		}
		if p.needed[p.truths[q.formula]] {
			m.instantiate(q)
		} else if p.needed[p.truths[q.formula].Not()] && !q.refuted {
			witnesses := make([]term.ID, len(q.variables))
			for i, x := range q.variables {
				witnesses[i] = s.NewVariable("", s.Sort(x))
			}
			q.refuted, p.pending = true, append(p.pending, p.implies(p.instance(q, witnesses), q.formula))
		}
	}
}

func (p *prover) instance(q *quantifier, values []term.ID) term.ID {
	body := q.formula
	for _, value := range values {
		var work int
		body, work = p.store.Instance(body, value)
		p.work += work
	}
	return body
}

type matcher struct {
	*classes
	// members has the applications in each class.
	members map[term.ID][]term.ID
	// variables are those of one quantifier, and values has their terms so far, or unbound.
	variables, values []term.ID
	// room is the number of instances that the quantifier may still get.
	room int
}

const unbound term.ID = -1

func (m *matcher) instantiate(q *quantifier) {
	seen := map[string]bool{}
	for _, values := range q.instances {
		seen[string(m.appendKey(nil, values))] = true
	}
	m.variables, m.values, m.room = q.variables, slices.Repeat([]term.ID{unbound}, len(q.variables)), maxNewInstances
	for _, trigger := range q.triggers {
		m.matchAnywhere(trigger, func() {
			if key := string(m.appendKey(nil, m.values)); !seen[key] {
				seen[key], q.instances, m.room = true, append(q.instances, slices.Clone(m.values)), m.room-1
				m.pending = append(m.pending, m.implies(q.formula, m.instance(q, m.values)))
			}
		})
	}
}

// matchAnywhere calls found for each way to match all patterns with applications of the problem.
func (m *matcher) matchAnywhere(patterns []term.ID, found func()) {
	if len(patterns) == 0 {
		found()
		return
	}
	m.matchAmong(patterns[0], m.applications, func() { m.matchAnywhere(patterns[1:], found) })
}

func (m *matcher) matchAmong(pattern term.ID, applications []term.ID, found func()) {
	s := m.store
	for _, t := range applications {
		if m.work++; m.room == 0 || m.spent() {
			return
		}
		if s.Op(t) == s.Op(pattern) && len(s.Args(t)) == len(s.Args(pattern)) {
			m.matchEach(s.Args(pattern), s.Args(t), found)
		}
	}
}

// matchEach matches each pattern with the class of the term in its place.
func (m *matcher) matchEach(patterns, terms []term.ID, found func()) {
	if len(patterns) == 0 {
		found()
		return
	}
	pattern, t, rest := patterns[0], terms[0], func() { m.matchEach(patterns[1:], terms[1:], found) }
	at := slices.Index(m.variables, pattern)
	if at >= 0 && m.values[at] != unbound {
		pattern = m.values[at]
	}
	switch {
	case m.store.Sort(pattern) != m.store.Sort(t):
	case m.store.Closed(pattern):
		if m.visited[pattern] && m.leader(pattern) == m.leader(t) {
			rest()
		}
	case at >= 0:
		m.values[at] = t
		rest()
		m.values[at] = unbound
	default:
		m.matchAmong(pattern, m.members[m.leader(t)], rest)
	}
}
