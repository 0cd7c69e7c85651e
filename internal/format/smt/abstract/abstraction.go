package abstract

import (
	"github.com/argogo-solver/argogo/internal/format/smt/term"
	"github.com/argogo-solver/argogo/sat"
)

// abstraction is the visitor that gives each formula a literal, and each term with a number a polynomial.
type abstraction prover

func (v *abstraction) Done(t term.ID) bool { return v.visited[t] }

func (v *abstraction) Needs(t term.ID) []term.ID {
	if v.store.Op(t) == term.Forall || (*prover)(v).spent() {
		return nil
	}
	return v.store.Args(t)
}

func (v *abstraction) Visit(t term.ID) {
	// termWork is what it costs to abstract a term, where reading a literal costs 1.
	const termWork = 10
	p := (*prover)(v)
	p.visited[t] = true
	switch p.work += termWork + len(p.store.Args(t)); {
	case p.spent():
	case p.isFormula(t):
		p.truths[t] = p.formula(t)
	case p.hasNumber(t):
		if p.polynomials[t] = p.integer(t); p.polynomials[t] == nil || !p.polynomials[t].Known() {
			p.polynomials[t] = p.atom(t)
		}
	default:
		p.noteMeaning(t)
	}
}

func (p *prover) isSymbol(t term.ID) bool {
	return p.store.Op(t) == term.Function || p.store.Op(t) == term.Tag
}

func (p *prover) isFormula(t term.ID) bool { return p.store.Sort(t) == term.Bool && !p.isSymbol(t) }

// hasNumber reports whether a term is an Int, or of an enumeration.
func (p *prover) hasNumber(t term.ID) bool {
	sort := p.store.Sort(t)
	return !p.isSymbol(t) && (sort == term.Int || sort != term.Bool && p.store.Info(sort).Members > 0)
}

// isApplication reports whether all that we use of an operator is that equal arguments give equal results.
func isApplication(op term.Op) bool { return op >= term.Call && op != term.Forall }

func (p *prover) implies(condition, consequence term.ID) term.ID {
	return p.store.Fold(term.Or, p.store.Fold(term.Not, condition), consequence)
}

// noteMeaning records what is known of a term that is taken as an unknown.
func (p *prover) noteMeaning(t term.ID) {
	s := p.store
	choose := func(condition, then, otherwise term.ID) {
		p.pending = append(p.pending, s.Fold(term.Ite, condition, s.Fold(term.Eq, t, then), s.Fold(term.Eq, t, otherwise)))
	}
	switch op, args := s.Op(t), s.Args(t); {
	case op == term.Forall:
		p.quantifiers = append(p.quantifiers, &quantifier{formula: t})
	case isApplication(op):
		p.applications = append(p.applications, t)
	case op == term.Eq:
		p.equations = append(p.equations, t)
	case op == term.Ite:
		choose(args[0], args[1], args[2])
	case op == term.Abs:
		choose(s.Apply(term.Le, s.Number(0), args[0]), args[0], s.Apply(term.Neg, args[0]))
	case op == term.Distinct:
		var pairs []term.ID
		for i := 0; i < len(args) && !p.spent(); i++ {
			for _, earlier := range args[:i] {
				pairs = append(pairs, s.Fold(term.Not, s.Fold(term.Eq, earlier, args[i])))
			}
			p.work += 10 * i
		}
		p.pending = append(p.pending, s.Fold(term.Eq, t, s.Fold(term.And, pairs...)))
	}
}

func (p *prover) formula(t term.ID) sat.Lit {
	op, args := p.store.Op(t), p.store.Args(t)
	inputs := make([]sat.Lit, len(args))
	for i, arg := range args {
		inputs[i] = p.truths[arg]
	}
	switch {
	case t == term.True:
		return sat.True
	case t == term.False:
		return sat.False
	case op == term.Not:
		return inputs[0].Not()
	case op == term.And:
		return p.and(inputs...)
	case op == term.Or:
		return p.and(negations(inputs)...).Not()
	case op == term.Ite:
		return p.ite(inputs[0], inputs[1], inputs[2])
	case op == term.Le:
		return p.atMostZero(p.difference(args[0], args[1]))
	case op == term.Eq && (p.isFormula(args[0]) || p.hasNumber(args[0])):
		return p.sameValue(args[0], args[1])
	}
	p.noteMeaning(t)
	return p.newGate(gate{})
}

// sameValue compares two formulas, or two terms with numbers.
func (p *prover) sameValue(a, b term.ID) sat.Lit {
	switch {
	case a == b:
		return sat.True
	case p.isFormula(a):
		return p.ite(p.truths[a], p.truths[b], p.truths[b].Not())
	}
	return p.isZero(p.difference(a, b))
}

func (p *prover) difference(a, b term.ID) *polynomial {
	difference := p.polynomials[a].Minus(p.polynomials[b])
	p.noteSign(difference)
	return difference
}

// integer returns the polynomial of a term, or nil if it is to be an unknown.
func (p *prover) integer(t term.ID) *polynomial {
	switch op, args := p.store.Op(t), p.store.Args(t); op {
	case term.Constant:
		return &polynomial{Constant: p.store.Value(t)}
	case term.Add:
		return p.add(args)
	case term.Neg:
		return negated(p.add(args))
	case term.Mul:
		return p.multiply(args)
	case term.Div:
		p.applications = append(p.applications, t)
		return p.atom(p.divide(args[0], args[1])[0])
	case term.Mod:
		p.applications = append(p.applications, t)
		return p.atom(p.divide(args[0], args[1])[1])
	}
	p.noteMeaning(t)
	return nil
}

// divide returns variables for the quotient and the remainder, which one lemma defines unless the divisor is 0.
func (p *prover) divide(dividend, divisor term.ID) [2]term.ID {
	s, key := p.store, [2]term.ID{dividend, divisor}
	if _, found := p.quotients[key]; !found {
		quotient, remainder, zero := s.NewVariable("", term.Int), s.NewVariable("", term.Int), s.Number(0)
		below := func(limit term.ID) term.ID { return s.Apply(term.Not, s.Apply(term.Le, limit, remainder)) }
		p.pending = append(p.pending, s.Fold(term.Or, s.Fold(term.Eq, divisor, zero), s.Apply(term.And,
			s.Apply(term.Eq, dividend, s.Apply(term.Add, s.Apply(term.Mul, divisor, quotient), remainder)),
			s.Apply(term.Le, zero, remainder),
			s.Fold(term.Ite, s.Fold(term.Le, zero, divisor), below(divisor), below(s.Apply(term.Neg, divisor))))))
		p.quotients[key] = [2]term.ID{quotient, remainder}
	}
	return p.quotients[key]
}
