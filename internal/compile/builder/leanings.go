package builder

import (
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

// Lean makes search try a value for x first, also in the binary variables that are later made of its literals.
func (b *Builder) Lean(x literals.Var, value int64) {
	if b.leanings == nil {
		b.leanings = map[literals.Var]int64{}
	}
	b.leanings[x], b.leanings[x.Neg()] = value, -value
	b.Engine.Prefer(x, value)
}

// leaningBinary returns a new variable for a literal. It leans to 1 if Lean gave a value that makes the literal true.
func (b *Builder) leaningBinary(l sat.Lit) literals.Var {
	a := b.Domains.Meaning(l)
	binary := b.Engine.NewBinary(l)
	if v, leans := b.leanings[a.Var]; leans && a.Op < literals.IsLit && [...]bool{v >= a.Value, v <= a.Value, v == a.Value, v != a.Value}[a.Op] {
		b.Engine.Prefer(binary, 1)
	}
	return binary
}
