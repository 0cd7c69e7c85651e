package relax

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/lp"
	"github.com/argogo-solver/argogo/internal/num/number"
	"github.com/argogo-solver/argogo/internal/proof"
	"github.com/argogo-solver/argogo/internal/proof/justify"
	"github.com/argogo-solver/argogo/internal/proof/pb"
	"github.com/argogo-solver/argogo/literals"
)

// Prove makes the handler, which must be the latest of its engine, justify what it passes on. The log may be nil.
func (h *Handler) Prove(log *proof.Log) {
	if h.log = log; log != nil {
		h.number = log.LatestHandler()
	}
}

// Log returns what Prove was given.
func (h *Handler) Log() *proof.Log { return h.log }

// Proof returns the log, or nil if the relaxation needs no proof. That of a subprogram needs none: its reasons have
// the subprogram's guard, which a proof takes to be false.
func (r *Relaxation) Proof() *proof.Log {
	if len(r.given) > 0 {
		return nil
	}
	return r.log
}

func (r *Relaxation) terms() lp.Terms {
	columns := r.Columns
	return lp.Terms{Log: r.log, Column: func(j int32) (lp.Column, int64) { return columns[j].Column, columns[j].Offset }}
}

// multiple is a row's part in a certificate.
type multiple struct {
	row        *lp.Derivation
	multiplier int64
}

// limit is the proof's row for "the sum of Costs is at most the cutoff, if the cost is at most so much".
type limit struct {
	most int64
	row  *pb.Row
}

func (r *Relaxation) limitRow(most int64) *pb.Row {
	if r.cutoffRow.row == nil || r.cutoffRow.most != most {
		o, scope := r.program.Objective, &justify.Scope{}
		scope.Rows = o.Proof.Same(lp.Upper)
		within := r.log.Atom(literals.Atom{Var: o.Cost, Op: literals.Le, Value: most})
		r.cutoffRow = limit{most, r.log.Implied(scope, r.terms().Dense(r.Costs).Minus(r.cutoffAt(most)), within)}
	}
	return r.cutoffRow.row
}

// latestScope returns what derives the latest certificate, for a cost of at most so much, if that is ever needed.
func (r *Relaxation) latestScope(most int64) func() *justify.Scope {
	c := r.latest
	c.reduced = slices.Clone(c.reduced)
	return func() *justify.Scope {
		row, multiples := &pb.Row{Sum: r.terms().Dense(c.reduced).PlusConstant(c.constant)}, []pb.Multiple(nil)
		for _, m := range c.multiples {
			multiples = append(multiples, m.row.Times(number.Of(-m.multiplier)))
		}
		if c.scale > 0 && r.program.Objective != nil {
			limit := r.limitRow(most)
			multiples = append(multiples, pb.Multiple{Factor: number.Of(c.scale), Row: limit})
			row.If, row.Constant = limit.If, row.Constant.Sub(number.Of(c.scale).Mul(number.Of(r.cutoffAt(most))))
		}
		row.Sum = r.log.Normal(row.Sum)
		return r.log.Combination(row, multiples)
	}
}

// noteCertificate tells the proof that the inferences to come rest on the latest certificate.
func (r *Relaxation) noteCertificate() {
	if r.Proof() == nil {
		r.log.Renew(r.number, nil)
		return
	}
	var most int64
	if o := r.program.Objective; o != nil {
		most = r.domains.Max(o.Cost)
	}
	r.log.Renew(r.number, r.latestScope(most))
}

// OfferBound tells the proof how a Bound at the root follows, for the case that search ends with it.
func (r *Relaxation) OfferBound(least int64) { r.log.OfferBound(r.latestScope(least - 1)) }
