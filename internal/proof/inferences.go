package proof

import (
	"github.com/argogo-solver/argogo/explain"
	"github.com/argogo-solver/argogo/internal/base/contract"
	"github.com/argogo-solver/argogo/internal/proof/justify"
	"github.com/argogo-solver/argogo/internal/proof/pb"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
	"github.com/argogo-solver/argogo/theory/csp"
)

// inferenceHooks is the Log as the engine sees it. It is posted as a handler, but is none.
type inferenceHooks struct {
	*Log
	csp.Handler
}

func (h inferenceHooks) Inferences(contract.Fixpoint) contract.InferenceTracer[sat.Lit, literals.Atom, explain.Term] {
	return h
}

func (h inferenceHooks) Posted(handler any) {
	h.handlers = append(h.handlers, &posted{h.current, handler})
}

// Inferring notes the handler, for the case that analysis uses its reason. It will not at the root, so there the
// inference is justified at once.
func (h inferenceHooks) Inferring(handler int, conclusion literals.Atom) {
	core := h.engine.Core()
	switch {
	case handler < 0:
	case core.Level() > 0:
		at := len(core.Trail())
		h.inferredBy = append(h.inferredBy, make([]*posted, at+1-len(h.inferredBy))...)
		h.inferredBy[at] = h.handlers[handler]
	default:
		h.catchUp()
		posted, fact := h.handlers[handler], h.Atom(conclusion)
		h.narrow(&posted.origin)
		h.Log.Handler, h.Conclusion = posted.handler, fact
		h.state(&posted.origin, fact)
		h.Log.Handler, h.Conclusion = nil, pb.False
		h.Sweep(maxPassing)
	}
}

func (h inferenceHooks) Clashed(handler int, premises []sat.Lit, conclusion literals.Atom) {
	if handler >= 0 {
		h.infer(h.handlers[handler], premises, 1, conclusion)
	}
}

func (h inferenceHooks) Undone() {
	h.inferredBy = h.inferredBy[:min(len(h.inferredBy), len(h.engine.Core().Trail()))]
}

// Summed adds up the cycle's rows as the engine has.
func (h inferenceHooks) Summed(cycle []contract.CycleRow[sat.Lit, literals.Atom, explain.Term], premises []sat.Lit, conclusion literals.Atom) {
	h.catchUp()
	var sum *pb.Row
	for _, step := range cycle {
		o, conditions := &h.handlers[step.Handler].origin, []pb.Lit{h.Lit(step.Guard)}
		for _, a := range step.Given {
			conditions = append(conditions, h.Atom(a))
		}
		row := h.derive(o, h.Sum(step.Terms, step.Limit), conditions...)
		if sum != nil {
			x := h.Int(step.Terms[step.Cancels].Var)
			row = h.Combine(pb.Multiple{Factor: row.CoefOf(x), Row: sum}, pb.Multiple{Factor: sum.CoefOf(x.Neg()), Row: row})
		}
		sum = h.Round(row)
	}
	clause := append(h.translate(premises, 1), h.Atom(conclusion))
	h.prove(&origin{scope: &justify.Scope{Rows: []*pb.Row{sum}}, source: -1}, clause, justify.Stated)
	if h.engine.Core().Level() == 0 {
		h.state(&origin{source: -1}, h.Atom(conclusion))
	}
}

// infer justifies a handler's inference, given its premises if flip is 1, and otherwise their negations.
func (l *Log) infer(h *posted, premises []sat.Lit, flip sat.Lit, inferred literals.Atom) {
	l.catchUp()
	l.narrow(&h.origin)
	l.BeginPassing()
	defer l.EndPassing()
	conclusion := l.Atom(inferred)
	clause := append(l.translate(premises, flip), conclusion)
	l.buffer = clause
	l.Once(pb.Key(int64(pb.SetKey(clause)), int64(conclusion)), func() pb.ID {
		l.Handler, l.Conclusion = h.handler, conclusion
		defer func() { l.Handler, l.Conclusion = nil, pb.False }()
		return l.prove(&h.origin, clause, justify.Forward)
	})
}
