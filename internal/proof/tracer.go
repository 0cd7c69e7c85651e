package proof

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/base/contract"
	"github.com/argogo-solver/argogo/internal/proof/justify"
	"github.com/argogo-solver/argogo/internal/proof/pb"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

// maxPassing is how many lemmas may pile up. They spare writing a reason again, but slow the checker.
const maxPassing = 10_000

// tracer is what is kept of the engine's state.
type tracer struct {
	handlers []*posted
	// inferredBy has, for each place of the trail, the handler that assigned it, or nil.
	inferredBy []*posted
	// facts is the number of root literals that the checker has.
	facts int
	// kept finds the numbers of the engine's long clauses by their pb.SetKey.
	kept map[uint64][]pb.ID
	// core is the clause of the latest assumptions that failed.
	core   *pb.Row
	buffer []pb.Lit
	// combination is the row of Combination that the checker has, if any.
	combination *pb.Row
}

type posted struct {
	origin
	handler any
}

// catchUp gives the checker the literals that have become true at the root.
func (l *Log) catchUp() {
	core := l.engine.Core()
	for ; l.facts < core.RootLength(); l.facts++ {
		l.state(&origin{source: -1}, l.Lit(core.Trail()[l.facts]))
	}
}

// translate returns literals of the engine in a buffer, negated if flip is 1.
func (l *Log) translate(lits []sat.Lit, flip sat.Lit) []pb.Lit {
	l.buffer = l.buffer[:0]
	for _, given := range lits {
		if given^flip != sat.False {
			l.buffer = append(l.buffer, l.Lit(given^flip))
		}
	}
	return l.buffer
}

func (l *Log) keep(clause []sat.Lit, id pb.ID) {
	// The engine never deletes a shorter clause.
	if key := pb.SetKey(clause); len(clause) > 2 && id != 0 {
		l.kept[key] = append(l.kept[key], id)
	}
}

// clauseHooks is the Log as the core sees it. It is installed as a theory, but is none.
type clauseHooks struct {
	*Log
	sat.Theory
}

func (h clauseHooks) Clauses(contract.Fixpoint) contract.ClauseTracer[sat.Lit] { return h }

func (h clauseHooks) Added(given, kept []sat.Lit) {
	if h.muted {
		return
	}
	h.catchUp()
	clause := h.translate(given, 0)
	if slices.ContainsFunc(clause, h.IsTrue) {
		return
	}
	use := justify.Lasting
	if len(kept) < 2 {
		use = justify.Stated
	}
	h.keep(kept, h.prove(&h.current, clause, use))
	h.Sweep(maxPassing)
}

func (clauseHooks) Skipped()                {}
func (clauseHooks) Fact(sat.Lit, []sat.Lit) {}
func (h clauseHooks) Conflict([]sat.Lit)    { h.catchUp() }

func (h clauseHooks) Used(implied, needed sat.Lit, reason []sat.Lit) {
	if at := h.engine.Core().PositionOf(implied.Var()); at < len(h.inferredBy) && h.inferredBy[at] != nil {
		h.infer(h.inferredBy[at], reason, 0, literals.Atom{Op: literals.IsLit, Lit: needed})
	}
}

func (h clauseHooks) Learned(clause []sat.Lit) {
	h.catchUp()
	h.forgetCombination()
	h.BeginPassing()
	h.keep(clause, h.Hold(h.translate(clause, 0)))
	if h.EndPassing(); len(clause) == 0 {
		h.Prover.Learn(pb.False)
	}
	h.Sweep(maxPassing)
}

func (h clauseHooks) Failed(core []sat.Lit) {
	h.catchUp()
	h.forgetCombination()
	clause := h.translate(core, 1)
	if len(clause) == 1 {
		h.state(&origin{source: -1}, clause[0])
	}
	if h.core != nil {
		h.Drop(h.core.ID)
	}
	h.core = &pb.Row{Sum: h.Normal(pb.Clause(clause...)), ID: h.Keep(h.Lemma(clause...))}
	h.Sweep(maxPassing)
}

func (h clauseHooks) Deleted(clause []sat.Lit) {
	h.catchUp()
	key := pb.SetKey(clause)
	ids := h.kept[key]
	if len(ids) == 0 {
		return
	}
	h.BeginPassing()
	h.Release(ids[0], h.translate(clause, 0))
	if h.EndPassing(); len(ids) == 1 {
		delete(h.kept, key)
	} else {
		h.kept[key] = ids[1:]
	}
}
