package pb

import (
	"strconv"

	"github.com/argogo-solver/argogo/internal/num/number"
)

// Pol is a derivation by cutting planes that is being put together. Other steps may be written meanwhile.
type Pol struct {
	f    *Formula
	text []byte
}

// Pol starts a derivation from 0 >= 0.
func (f *Formula) Pol() *Pol {
	last := len(f.spare) - 1
	if last < 0 {
		return &Pol{f: f}
	}
	p := f.spare[last]
	f.spare = f.spare[:last]
	return p
}

// Add adds a constraint.
func (p *Pol) Add(id ID) *Pol { return p.AddTimes(number.Of(1), id) }

// AddTimes adds a multiple of a constraint. The factor must not be negative.
func (p *Pol) AddTimes(factor number.Int, id ID) *Pol {
	if id == 0 || factor.Is(0) {
		return p
	}
	first := len(p.text) == 0
	p.text = strconv.AppendInt(append(p.text, ' '), int64(id), 10)
	return p.scaleAndAdd(factor, first)
}

// AddAxiom adds a multiple of "the literal is at least 0".
func (p *Pol) AddAxiom(factor number.Int, l Lit) *Pol {
	if l.Var() == 0 || factor.Is(0) {
		return p
	}
	first := len(p.text) == 0
	p.text = p.f.appendLit(append(p.text, ' '), l)
	return p.scaleAndAdd(factor, first)
}

func (p *Pol) scaleAndAdd(factor number.Int, first bool) *Pol {
	if p.Times(factor); !first {
		p.text = append(p.text, " +"...)
	}
	return p
}

func (p *Pol) apply(operand number.Int, operator byte) *Pol {
	if len(p.text) > 0 && !operand.Is(1) {
		p.text = append(appendNumber(append(p.text, ' '), operand), ' ', operator)
	}
	return p
}

// Times multiplies by a positive number.
func (p *Pol) Times(factor number.Int) *Pol { return p.apply(factor, '*') }

// Divide divides by a positive number, and rounds up.
func (p *Pol) Divide(divisor number.Int) *Pol { return p.apply(divisor, 'd') }

// Saturate lowers each coefficient to the degree.
func (p *Pol) Saturate() *Pol {
	if len(p.text) > 0 {
		p.text = append(p.text, " s"...)
	}
	return p
}

// Weaken drops a literal's variable.
func (p *Pol) Weaken(l Lit) *Pol {
	if len(p.text) > 0 && l.Var() != 0 {
		p.text = append(p.f.appendLit(append(p.text, ' '), l&^1), " w"...)
	}
	return p
}

// Done writes the derivation, whose result passes. The Pol must not be used afterwards.
func (p *Pol) Done() (id ID) {
	if f := p.f; len(p.text) > 0 {
		id = f.passing(f.finish(append(append(f.out.Line(), "pol"...), p.text...)))
	}
	p.Discard()
	return id
}

// Held is Done for a result that stays until it is spent. It must have no threshold that could be collected.
func (p *Pol) Held() ID {
	f, id := p.f, p.Done()
	if id != 0 {
		f.passings = f.passings[:len(f.passings)-1]
	}
	return id
}

// Conclude writes the derivation only to take a clause from it, as Formula.Weakened does.
func (p *Pol) Conclude(clause []Lit, helpers ...ID) ID {
	f, id := p.f, p.Held()
	if id == 0 {
		return 0
	}
	return f.Weakened(f.Spend(id), clause, helpers...)
}

// Discard is Done without writing anything.
func (p *Pol) Discard() { p.text, p.f.spare = p.text[:0], append(p.f.spare, p) }
