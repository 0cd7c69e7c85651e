package search

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/technique"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
	"github.com/argogo-solver/argogo/theory/csp"
)

// A linked solver trades with others between slices of its search.
//
// A clause travels as atoms, and only if they all speak of what the engine's first load made. What
// came later (ranges, costs, later batches) differs from engine to engine, but only defines new
// variables, so a clause that does not mention them holds everywhere. The exception is a spent engine,
// whose facts hold only for solutions better than its best: its clauses say so.

const (
	// A clause is sent if it is short, or if it is of middling length and spans few levels.
	shortClause, middlingClause, fewLevels = 8, 40, 4
	// Taking clauses in costs a restart, so it is done less often than sending.
	sendConflicts, receiveConflicts = 100, 500
)

// Link is one solver's end of an Exchange.
type Link struct {
	exchange *Exchange
	// inbox is guarded by the exchange's lock.
	inbox  []*parcel
	outbox []literals.Atom
	// sent and received are the conflict counts at the latest trades.
	sent, received int64
	// aimed says that search has been pointed at another's solution for want of its own.
	aimed bool
}

// layout describes an engine's first load. Engines with equal layouts agree on what it made.
type layout struct {
	modelVars, constraints   int
	vars, literals, handlers int
	filter                   technique.Filter
	disabled                 technique.Set
}

// sharing is what a solver remembers for its links from call to call.
type sharing struct {
	engine *csp.Engine
	// layout has no literals unless the engine's first batch was loaded alone and in full.
	layout layout
}

// connect is called after each attempt to load.
func (c *call) connect() {
	s := &c.sharing
	size := layout{modelVars: len(c.model.Vars), constraints: len(c.model.Constraints), filter: c.options.Linear, disabled: c.options.Disabled}
	if s.engine != c.engine {
		s.engine, s.layout = c.engine, size
	}
	if c.err == nil && s.layout == size {
		s.layout.vars, s.layout.literals, s.layout.handlers = c.engine.Domains().NumVars(), c.core.NumVars(), c.engine.NumHandlers()
		c.startApart()
	}
}

func (c *call) export(clause []sat.Lit) {
	if len(clause) > middlingClause || len(clause) > shortClause && !c.spansFewLevels(clause) {
		return
	}
	link, d, common := c.request.Link, c.engine.Domains(), &c.sharing.layout
	atoms := link.outbox
	for _, l := range clause {
		a := d.Meaning(l)
		switch {
		case a.Op != literals.IsLit && a.Var.Index() < common.vars:
		case int(l.Var()) < common.literals && (a.Op == literals.IsLit || d.IsDense(a.Var)):
			// A plain literal keeps its number even if a variable was wrapped around it later.
			a = literals.Atom{Op: literals.IsLit, Lit: l}
		default:
			return
		}
		atoms = append(atoms, a)
	}
	link.outbox = append(atoms, literals.Atom{Op: literals.Failure})
}

func (c *call) spansFewLevels(clause []sat.Lit) bool {
	levels := make([]int, 0, fewLevels)
	for _, l := range clause {
		if level := c.core.LevelOf(l.Var()); !slices.Contains(levels, level) {
			if len(levels) == fewLevels {
				return false
			}
			levels = append(levels, level)
		}
	}
	return true
}

// trade is called before each slice of search.
func (c *call) trade() {
	link := c.request.Link
	if link == nil {
		return
	}
	now := c.core.Stats().Conflicts
	if now-link.sent >= sendConflicts {
		link.sent = now
		c.send(link)
	}
	if now-link.received >= receiveConflicts {
		link.received = now
		for _, p := range link.exchange.collect(link, c.result.Solution) {
			c.receive(p)
		}
	}
	if c.result.Values == nil && !link.aimed {
		if best := link.exchange.Best(); best.Values != nil {
			link.aimed = true
			c.aimAt(best.Values)
		}
	}
}

func (c *call) send(link *Link) {
	p := &parcel{layout: c.sharing.layout, atoms: link.outbox}
	link.outbox = nil
	if c.spent {
		if p.beating = c.result.Objectives; p.beating == nil {
			return
		}
	}
	if len(p.atoms) > 0 {
		link.exchange.send(link, p)
	}
}

func (c *call) receive(p *parcel) {
	if p.layout != c.sharing.layout {
		return
	}
	c.spent = c.spent || p.beating != nil
	var clause []sat.Lit
	c.engine.ToRoot()
	for _, a := range p.atoms {
		if c.core.Refuted() {
			return
		}
		if a.Op != literals.Failure {
			clause = append(clause, c.engine.BranchLit(a))
			continue
		}
		c.core.AddImplied(clause...)
		c.engine.ToRoot()
		clause = clause[:0]
	}
}

// catchUp takes over the others' bound or solution, and reports whether either was better.
func (s *stage) catchUp() bool {
	if s.request.Link == nil {
		return false
	}
	x := s.request.Link.exchange
	if bound := x.Tighten(s.result.Bounds)[s.index]; bound != s.result.Bounds[s.index] {
		if lower := s.costOf(bound.Value); lower > s.lower {
			s.lower = lower
			return true
		}
	}
	rival := x.Best()
	if rival.Values == nil || !Better(s.model.Objectives[:s.index+1], rival.Objectives, s.result.Objectives) {
		return false
	}
	s.result.Solution = rival
	s.best, s.adrift = s.latestCost(), true
	return true
}
