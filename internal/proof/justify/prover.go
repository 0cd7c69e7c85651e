// Package justify derives, from the rows of one constraint, the clauses that the solver draws from it.
//
// A Prover assumes that the clause is false, and must then close the case: give the checker constraints with
// which unit propagation reaches a conflict. Propagation and case splits on the rows do that for any clause that
// is true, but may take too long. A Justifier knows a shorter way for its kind of constraint.
package justify

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/proof/opb"
	"github.com/argogo-solver/argogo/internal/proof/pb"
)

// Justifier closes the case in hand, or returns false to leave that to Search.
type Justifier func(p *Prover) bool

// Scope is what a clause may be derived from.
type Scope struct {
	Rows []*pb.Row
	// Justifier may be nil.
	Justifier Justifier
	// Last, if it is not nil, is tried before Search splits, and where it finds that all rows can hold.
	// It serves the rows of a relaxation.
	Last Justifier
	// Parts is what the constraint's encoder has returned.
	Parts any
	// Named, if it is not nil, lists the literals that the compiler has added for the constraint. Reasons omit
	// those that the root decides, and yet may rest on their definitions.
	Named *[]pb.Lit

	// closed is the closure of Rows at a version of the prover, and known the rows that it has added.
	closed  []*pb.Row
	known   map[*pb.Row]bool
	version int
}

// NewScope returns the scope of a constraint of the model.
func NewScope(c opb.Encoded) *Scope {
	return &Scope{Rows: c.Rows, Parts: c.Parts, Named: new([]pb.Lit), Justifier: justifierOf(c.Parts)}
}

// justifierOf picks the justifier by the type of what a body's encoder has returned. That of an alldifferent
// comes with its handlers instead, since other constraints post those too.
func justifierOf(parts any) Justifier {
	if odd, is := parts.(opb.Parities); is {
		return parity(odd)
	}
	if global, is := parts.(*opb.Global); is {
		return ofGlobal(global)
	}
	return nil
}

// parity follows the chain of an exclusive or only where the clause has decided it, which needs no case split.
func parity(odd opb.Parities) Justifier {
	return func(p *Prover) bool { return p.Propagate(p.Closure(nil, odd[len(odd)-1])) }
}

// Prover derives clauses. Between lemmas, its state is what the checker knows without any assumption.
type Prover struct {
	*pb.Formula
	// Handler has made the inference in hand, or is nil for a clause of the compiler.
	Handler any
	// Conclusion is what the inference says. It is pb.False for a failure, and for a clause.
	Conclusion pb.Lit
	// Refuted is the negation of the row that Derive has in hand, or nil.
	Refuted *pb.Row

	state
	refuted bool
	// equivalents has the literals that equal each variable's positive one.
	equivalents map[int][]pb.Lit
	// standsFor has the literal that the engine has in the place of a variable.
	standsFor map[int]pb.Lit
	// ties and intTies have the rows of those equivalences, by flag and by integer.
	ties, intTies map[int][]*pb.Row
	// aliases has, for an integer x that stands for y, the rows that cancel x and -x.
	aliases map[int][2]*pb.Row
	version int
	// numbered counts the justifiers that have a number.
	numbered int64

	clause []pb.Lit
	// assumed is the length of the trail once the clause is false.
	assumed  int
	supposed []supposition
	// conflict is the row that has closed the case in hand, if one has.
	conflict cause
	found    []entry
	cited    []pb.Lit
	work     int
	last     Justifier
}

// NewProver returns a prover for a formula whose proof has begun.
func NewProver(f *pb.Formula) *Prover {
	p := &Prover{
		Formula: f, equivalents: map[int][]pb.Lit{}, standsFor: map[int]pb.Lit{},
		ties: map[int][]*pb.Row{}, intTies: map[int][]*pb.Row{}, aliases: map[int][2]*pb.Row{},
	}
	p.cover()
	p.values[0], p.trail = 1, make([]entry, 1)
	return p
}

// Clause returns the clause in hand, whose literals are all assumed to be false.
func (p *Prover) Clause() []pb.Lit { return p.clause }

// Use says what the checker must be able to do with a clause.
type Use uint8

const (
	// Forward is to propagate the last literal once the others are false, until the next Sweep.
	Forward Use = iota
	// Lasting is to propagate any literal, for good.
	Lasting
	// Stated is to have the clause itself, for good.
	Stated
)

// Prove derives a clause. It returns the clause's number, or 0 if other constraints serve for it, and whether
// it has found a derivation. If not, it states the clause all the same, and leaves it to the checker to object.
// Without a scope, the clause must follow by unit propagation.
func (p *Prover) Prove(s *Scope, clause []pb.Lit, use Use) (id pb.ID, proved bool) {
	if p.refuted || slices.Contains(clause, pb.True) {
		return 0, true
	}
	p.clause, p.conflict, p.work = clause, cause{}, 0
	proved = s == nil || !p.assume(use)
	before := p.Last()
	proved = proved || p.close(s)
	served := proved && (use == Forward || use == Lasting && p.Last() == before) && p.conflictServes()
	p.undo(1)
	p.inputs, p.clause = p.inputs[:0], nil
	if served {
		return 0, true
	}
	if id = p.Lemma(clause...); use != Forward {
		p.Keep(id)
	}
	return id, proved
}

// Try is Prove for a stated clause that need not be true. It states nothing if it finds no derivation.
func (p *Prover) Try(s *Scope, clause ...pb.Lit) (id pb.ID, proved bool) {
	const patience = maxWork / 20
	p.clause, p.work = clause, maxWork-patience
	proved = p.refuted || !p.assume(Stated) || p.close(s)
	p.undo(1)
	if p.inputs, p.clause = p.inputs[:0], nil; proved {
		id = p.Lemma(clause...)
	}
	return id, proved
}

// assume makes the clause false, and returns false if that contradicts the domains.
func (p *Prover) assume(use Use) bool {
	for i, l := range p.clause {
		source := int32(i + 1)
		if use == Forward && i < len(p.clause)-1 {
			source = 0
		}
		if !p.set(l.Not(), cause{}, source) {
			return false
		}
	}
	p.assumed = len(p.trail)
	return true
}

// fewRows is how many rows are tried one by one, before anything else.
const fewRows = 4

func (p *Prover) close(s *Scope) bool {
	if len(s.Rows) <= fewRows && slices.ContainsFunc(s.Rows, p.Breaks) {
		return true
	}
	if s.Justifier != nil && s.Justifier(p) {
		return true
	}
	p.last = s.Last
	defer func() { p.last = nil }()
	return p.Search(p.withMerged(p.RowsOf(s)))
}

// conflictServes reports whether the row that was broken propagates as the clause would. It does if each
// literal that has a source stands in it at most once, and as itself.
func (p *Prover) conflictServes() bool {
	if p.conflict.row == nil {
		return false
	}
	sources := p.found[:0]
	for _, at := range p.inputs[p.conflict.from:p.conflict.to] {
		if source := p.trail[at].source; source < 0 {
			return false
		} else if source != 0 {
			sources = append(sources, entry{source: source})
		}
	}
	p.found = sources
	slices.SortFunc(sources, func(a, b entry) int { return int(a.source - b.source) })
	return len(slices.CompactFunc(sources, func(a, b entry) bool { return a.source == b.source })) == len(p.found)
}

// IsRefuted reports whether the checker's facts contradict each other.
func (p *Prover) IsRefuted() bool { return p.refuted }

// NewNumber returns a number that has not been given before, for a pb.Key.
func (p *Prover) NewNumber() int64 {
	p.numbered++
	return p.numbered
}
