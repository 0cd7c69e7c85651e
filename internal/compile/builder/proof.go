package builder

import (
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/proof"
	"github.com/argogo-solver/argogo/internal/proof/pb"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

// Under a proof, each literal and variable of the engine must have a meaning in the formula.

// Prove makes a builder that is still empty justify all that it and its engine infer.
func (b *Builder) Prove(log *proof.Log) {
	b.Proof, b.Plan.Witness = log, log
	log.Follow(b.Engine)
}

// NewLitFor is NewLit for a literal with a meaning, which is asked for only under a proof.
func (b *Builder) NewLitFor(meaning func(*proof.Log) pb.Lit) sat.Lit {
	l := b.NewLit()
	if b.Proof != nil {
		b.Proof.Means(l, meaning(b.Proof))
	}
	return l
}

// NewVarFor is NewVar for a variable with a meaning, which is asked for only under a proof. The constraint in hand
// must imply the domain.
func (b *Builder) NewVarFor(d model.Domain, wantsValues bool, meaning func(*proof.Log) pb.Int) literals.Var {
	if b.Proof == nil {
		return b.NewVar(d, wantsValues)
	}
	if d.Fixed() {
		b.Constant(d.Min())
	}
	return b.Proof.Defines(meaning(b.Proof), d, func() literals.Var { return b.NewVar(d, wantsValues) })
}

// NewBinary adds a variable that is 1 when the literal is true, and otherwise 0.
func (b *Builder) NewBinary(l sat.Lit) literals.Var {
	return b.newBinaryFor(l, func(p *proof.Log) pb.Int { return p.TotalOf(pb.Count(p.Lit(l))) })
}

func (b *Builder) newBinaryFor(l sat.Lit, meaning func(*proof.Log) pb.Int) literals.Var {
	if b.Proof == nil {
		return b.leaningBinary(l)
	}
	return b.Proof.Defines(meaning(b.Proof), model.Range(0, 1), func() literals.Var { return b.Engine.NewBinary(l) })
}

// newConstant adds a variable with one value.
func (b *Builder) newConstant(value int64) literals.Var {
	create := func() literals.Var { return b.Engine.NewVar([]literals.Interval{{Min: value, Max: value}}, true) }
	if b.Proof == nil {
		return create()
	}
	return b.Proof.Defines(b.Proof.TotalOf(pb.Sum{}.PlusConstant(value)), model.Range(value, value), create)
}
