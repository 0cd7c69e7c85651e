package define

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
)

type progress uint8

const (
	unseen progress = iota
	entered
	finished
	// cyclic marks an item that defines nothing after all.
	cyclic
)

// sorter is a depth-first search with a stack of its own, since chains of definitions can be very long.
type sorter struct {
	*Plan
	vars, items []progress
	stack       []visit
	// reads holds what the visits on the stack have yet to look at.
	reads, buffer []model.Var
}

type visit struct {
	v         model.Var
	firstRead int
}

// sort fills Order. A variable whose rule would close a cycle becomes a decision.
func (p *Plan) sort() {
	s := sorter{Plan: p, vars: make([]progress, len(p.Rules)), items: make([]progress, len(p.Items))}
	for v := range model.Var(len(p.Rules)) {
		if p.Find(v) == v && s.vars[v] == unseen {
			s.enter(v)
		}
		for len(s.stack) > 0 {
			s.step()
		}
	}
}

func (s *sorter) enter(v model.Var) {
	s.vars[v], s.stack = entered, append(s.stack, visit{v, len(s.reads)})
	rule := s.Rules[v]
	if rule.Kind == Departure {
		// It reads only choices, which come before everything.
		return
	}
	if rule.Kind == Result {
		// An item with several results is read once.
		switch state := &s.items[rule.Sources[0]]; *state {
		case unseen:
			*state = entered
		case finished:
			return
		default:
			s.Rules[v] = Rule{}
			return
		}
	}
	for _, item := range rule.Sources {
		s.buffer = s.scope(item, s.buffer)
		s.reads = append(s.reads, slices.DeleteFunc(s.buffer, func(u model.Var) bool {
			return u == v || s.Rules[u].Kind == Result && s.Rules[u].Sources[0] == item
		})...)
	}
}

func (s *sorter) step() {
	top, outcome := s.stack[len(s.stack)-1], finished
	if last := len(s.reads) - 1; last >= top.firstRead {
		u := s.reads[last]
		if s.reads = s.reads[:last]; s.vars[u] == unseen {
			s.enter(u)
			return
		} else if s.vars[u] == finished {
			return
		}
		outcome = cyclic
	}
	if rule := s.Rules[top.v]; rule.Kind == Result {
		s.items[rule.Sources[0]] = outcome
	}
	if outcome == cyclic {
		s.Rules[top.v] = Rule{}
	}
	s.stack, s.reads = s.stack[:len(s.stack)-1], s.reads[:top.firstRead]
	s.vars[top.v], s.Order = finished, append(s.Order, top.v)
}
