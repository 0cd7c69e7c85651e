// Package opb states a model as a pseudo-Boolean formula. A proof is about that formula, so users must trust
// this package. It reads the model as given, and shares nothing with presolve or the compiler.
package opb

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/proof/pb"
)

// Header starts each formula.
const Header = "* A model as argogo states it for a proof"

// Encoding is what a proof can build on.
type Encoding struct {
	// Domains and Ints are indexed by model.Var, and Constraints as in the model.
	Domains     []model.Domain
	Ints        []pb.Int
	Constraints []Encoded
	// Objective is to be minimised.
	Objective pb.Sum
}

// Encoded is one constraint.
type Encoded struct {
	// Rows says all of it, given the definitions of their flags.
	Rows []*pb.Row
	// Parts is what the body's encoder returned for its justifier.
	Parts any
}

// Encoder states one body after another.
type Encoder struct {
	*pb.Formula
	ints []pb.Int
	// Guard is the condition of the body in hand. Iff says that the body must fail if that is false.
	Guard pb.Lit
	Iff   bool
	// demands is what the body has required so far, without the guard, and rows the same with it.
	demands []pb.Row
	rows    []*pb.Row
}

// Encode writes a model with at most one objective. It returns a *model.Refusal for one that it cannot state.
func Encode(ctx context.Context, m *model.Model, f *pb.Formula) (*Encoding, error) {
	domains, err := boundedDomains(m)
	if err != nil {
		return nil, err
	}
	e := &Encoder{Formula: f}
	f.Comment(strings.TrimPrefix(Header, "* "))
	for i, v := range m.Vars {
		if v.Name != "" {
			f.Comment(fmt.Sprintf("x%d is %s", i, strconv.QuoteToASCII(v.Name)))
		}
		e.ints = append(e.ints, f.NewInt(domains[i]))
	}
	encoding := &Encoding{Domains: domains, Ints: e.ints, Constraints: make([]Encoded, len(m.Constraints))}
	for _, o := range m.Objectives {
		if encoding.Objective = e.Sum(o.Expr.Terms).PlusConstant(o.Expr.Constant); o.Maximize {
			f.Comment("The model maximises the negation of this.")
			encoding.Objective = encoding.Objective.Neg()
		}
		f.Minimize(encoding.Objective)
	}
	for i, c := range m.Constraints {
		if ctx.Err() != nil {
			return nil, errors.New("no proof was written: a limit was reached before its formula was")
		}
		e.Guard, e.demands, e.rows = e.Lit(c.If), e.demands[:0], nil
		e.Iff = c.Iff && e.Guard != pb.True
		parts, cause := e.body(c.Body)
		if cause != "" {
			return nil, &model.Refusal{Constraint: i, Kind: c.Body.Kind(), Cause: cause}
		}
		if e.Iff {
			e.requireBroken()
		}
		encoding.Constraints[i] = Encoded{e.rows, parts}
	}
	return encoding, nil
}

// body states the demands that are all met exactly when the body holds. It returns a cause if it cannot.
func (e *Encoder) body(body model.Body) (parts any, refusal string) {
	switch b := body.(type) {
	case model.Or:
		e.Demand(pb.Clause(e.Lits(b.Lits)...))
	case model.And:
		e.and(b)
	case model.Xor:
		parts = e.xor(b)
	case model.Linear:
		e.Compare(e.Sum(b.Terms).Minus(b.Rhs), b.Op)
	case model.Member:
		e.Member(e.Int(b.Var), b.Set)
	case model.AllDifferent:
		parts = e.AllDifferent(b.Views)
	default:
		return e.global(body)
	}
	return parts, refusal
}

// Demand makes it a part of the body that the sum is at most 0 if the conditions hold. It returns the row, which
// has the guard as a further condition, or nil if that says nothing.
func (e *Encoder) Demand(s pb.Sum, conditions ...pb.Lit) *pb.Row {
	e.demands = append(e.demands, pb.Row{If: slices.Clone(conditions), Sum: s})
	return e.require(s, append(slices.Clone(conditions), e.Guard)...)
}

func (e *Encoder) require(s pb.Sum, conditions ...pb.Lit) *pb.Row {
	row := e.Require(s, conditions...)
	if row != nil {
		e.rows = append(e.rows, row)
	}
	return row
}

// requireBroken states that some demand is not met if the guard is false.
func (e *Encoder) requireBroken() {
	if len(e.demands) == 1 && len(e.demands[0].If) == 0 {
		e.require(e.demands[0].Not(), e.Guard.Not())
		return
	}
	var broken []pb.Lit
	for _, d := range e.demands {
		broken = append(broken, e.And(append(d.If, e.Holds(d.Sum).Not())...))
	}
	e.require(pb.Clause(broken...), e.Guard.Not())
}

// Int returns the integer for a variable of the model.
func (e *Encoder) Int(v model.Var) pb.Int { return e.ints[v] }

// Lit returns the literal for one of the model.
func (e *Encoder) Lit(l model.Lit) pb.Lit { return e.Ge(e.Int(l.Var()), 1) ^ pb.Lit(l&1) }

// Lits is Lit for each literal.
func (e *Encoder) Lits(given []model.Lit) []pb.Lit {
	lits := make([]pb.Lit, len(given))
	for i, l := range given {
		lits[i] = e.Lit(l)
	}
	return lits
}

// Sum returns the sum of terms of the model.
func (e *Encoder) Sum(terms []model.Term) (s pb.Sum) {
	for _, t := range terms {
		s = s.Plus(t.Coef, e.Int(t.Var))
	}
	return s
}
