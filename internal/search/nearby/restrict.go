package nearby

import (
	"reflect"
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
)

// Restriction is a neighbourhood as a model of its own: the open variables, and the constraints on them.
type Restriction struct {
	*model.Model
	values []int64
	// open lists the whole model's open variables, and own gives each its number here, or 0.
	open []model.Var
	own  []model.Var
}

// Restrict returns the model within narrower domains, with its objective. The constraints whose variables are all
// fixed must hold. Variables keep their order.
func (c *Chooser) Restrict(bounds func(model.Var) (lo, hi int64), domainOf func(model.Var) model.Domain) *Restriction {
	m, g := c.model, &c.graph
	r := &Restriction{Model: model.New(), values: make([]int64, len(m.Vars)), own: make([]model.Var, len(m.Vars))}
	g.visit++
	var touched []int32
	for v := range model.Var(len(m.Vars)) {
		lo, hi := bounds(v)
		if r.values[v] = lo; lo == hi {
			continue
		}
		r.open, r.own[v] = append(r.open, v), r.NewVar(m.Vars[v].Name, domainOf(v))
		for _, i := range g.constraintsOf(v) {
			if g.visits[i] != g.visit {
				g.visits[i], touched = g.visit, append(touched, i)
			}
		}
	}
	slices.Sort(touched)
	for _, i := range touched {
		given := m.Constraints[i]
		if guard := given.If; given.Iff || r.own[guard.Var()] != 0 || guard.Holds(r.values) {
			r.Constraints = append(r.Constraints, model.Constraint{Body: r.renamedBody(given.Body), If: r.lit(guard), Iff: given.Iff})
			c.Work += 10 + int64(len(g.scopeOf(i)))
		}
	}
	o := m.Objectives[0]
	o.Expr.Terms = r.terms(o.Expr.Terms)
	r.Objectives = []model.Objective{o}
	c.Work += int64(len(m.Vars))
	return r
}

// Hint suggests the values of a solution of the whole model.
func (r *Restriction) Hint(whole []int64) {
	for _, v := range r.open {
		r.Hints = append(r.Hints, model.Hint{Var: r.own[v], Value: whole[v]})
	}
}

// Extend returns the values of the whole model for a solution of this one.
func (r *Restriction) Extend(solution []int64) []int64 {
	values := slices.Clone(r.values)
	for _, v := range r.open {
		values[v] = solution[r.own[v]]
	}
	return values
}

func (r *Restriction) variable(v model.Var) model.Var {
	if r.own[v] == 0 {
		return r.Constant(r.values[v])
	}
	return r.own[v]
}

func (r *Restriction) lit(l model.Lit) model.Lit {
	switch {
	case r.own[l.Var()] != 0:
		return r.own[l.Var()].Lit() ^ l&1
	case l.Holds(r.values):
		return model.True
	}
	return model.False
}

func (r *Restriction) terms(given []model.Term) []model.Term {
	terms := make([]model.Term, 0, len(given))
	for _, t := range given {
		if r.own[t.Var] != 0 || r.values[t.Var] != 0 {
			terms = append(terms, model.Term{Coef: t.Coef, Var: r.variable(t.Var)})
		}
	}
	return terms
}

// renamedBody writes out the commonest kinds, since reflection is slow.
func (r *Restriction) renamedBody(body model.Body) model.Body {
	switch b := body.(type) {
	case model.Linear:
		b.Terms = r.terms(b.Terms)
		return b
	case model.Or:
		lits := make([]model.Lit, len(b.Lits))
		for i, l := range b.Lits {
			lits[i] = r.lit(l)
		}
		return model.Or{Lits: lits}
	}
	renamed := reflect.New(reflect.TypeOf(body)).Elem()
	renamed.Set(reflect.ValueOf(body))
	r.rename(renamed)
	body, _ = reflect.TypeAssert[model.Body](renamed)
	return body
}

// rename replaces the variables and literals within a value, and copies the lists that hold them.
func (r *Restriction) rename(x reflect.Value) {
	switch t := x.Type(); {
	case t == reflect.TypeFor[model.Var]():
		x.SetInt(int64(r.variable(model.Var(x.Int()))))
	case t == reflect.TypeFor[model.Lit]():
		x.SetInt(int64(r.lit(model.Lit(x.Int()))))
	case t.Kind() == reflect.Struct:
		for i := range t.NumField() {
			r.rename(x.Field(i))
		}
	case t.Kind() == reflect.Interface && !x.IsNil():
		inner := reflect.New(x.Elem().Type()).Elem()
		inner.Set(x.Elem())
		r.rename(inner)
		x.Set(inner)
	case t.Kind() == reflect.Slice && !x.IsNil() && mayNameVariables(t):
		x.Set(reflect.AppendSlice(reflect.MakeSlice(t, 0, x.Len()), x))
		for i := range x.Len() {
			r.rename(x.Index(i))
		}
	}
}

// mayNameVariables is false for tables of numbers, which can be shared.
func mayNameVariables(t reflect.Type) bool {
	for t.Kind() == reflect.Slice {
		t = t.Elem()
	}
	return t.Kind() == reflect.Int32 || t.Kind() == reflect.Struct || t.Kind() == reflect.Interface
}
