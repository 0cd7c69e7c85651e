// Package model holds a problem as plain data, and the checker that judges solutions.
//
// Every front end builds a Model and none touches the engine. Variables and constraints are only
// ever appended, so a solver can follow a growing model and keep what it has learned.
package model

const (
	// Infinity stands for a missing bound. It leaves room to negate a bound, to step it by one and
	// to subtract two bounds without overflow.
	Infinity int64 = 1<<62 - 1
	// MaxValue is the largest magnitude that a variable can take.
	MaxValue = Infinity - 2
)

// Var is an index into Model.Vars. A Boolean is a variable within 0..1.
type Var int32

// One is the variable that every model fixes to 1.
const One Var = 0

// Lit is a Boolean variable or its negation.
type Lit int32

// The constant literals. True is the zero value, so an unset condition always holds.
const (
	True  Lit = 0
	False Lit = 1
)

// Lit returns the literal "v is 1". The variable must be a Boolean.
func (v Var) Lit() Lit { return Lit(v << 1) }

// Not returns the opposite literal.
func (l Lit) Not() Lit { return l ^ 1 }

// Var returns the literal's variable.
func (l Lit) Var() Var { return Var(l >> 1) }

// Negated reports whether the literal says that its variable is 0.
func (l Lit) Negated() bool { return l&1 == 1 }

// Holds reports whether the literal is true under a full assignment.
func (l Lit) Holds(values []int64) bool { return (values[l.Var()] != 0) != l.Negated() }

// Variable describes one variable.
type Variable struct {
	// Name is empty for a variable that a front end introduced.
	Name   string
	Domain Domain
}

// Body is the relation that a constraint states.
type Body interface {
	// Kind names the relation in messages, such as "alldifferent".
	Kind() string
	// AppendVars appends every variable that the relation reads. Repeats are allowed.
	AppendVars(to []Var) []Var
	// Holds evaluates the relation on a full assignment, indexed by Var, without overflow.
	Holds(values []int64) bool
}

// Constraint says that Body holds when If is true and, with Iff, that it fails when If is false.
type Constraint struct {
	Body Body
	If   Lit
	Iff  bool
}

// Objective is an expression to minimise or maximise.
type Objective struct {
	Expr     Expr
	Maximize bool
}

// Hint suggests a value to try first.
type Hint struct {
	Var   Var
	Value int64
}

// Model is a constraint problem. What a solver has seen of Vars and Constraints must not change.
// The other fields are read anew by each solve.
type Model struct {
	Vars        []Variable
	Constraints []Constraint
	// Objectives are in lexicographic order, the most important first.
	Objectives []Objective
	Hints      []Hint
	Strategy   Strategy

	constants map[int64]Var
}

// New returns a model that holds only the variable One.
func New() *Model {
	return &Model{Vars: []Variable{{Domain: Range(1, 1)}}}
}

// NewVar adds a variable. An empty domain makes the model infeasible.
func (m *Model) NewVar(name string, d Domain) Var {
	m.Vars = append(m.Vars, Variable{Name: name, Domain: d})
	return Var(len(m.Vars) - 1)
}

// NewBool adds a Boolean variable and returns its positive literal.
func (m *Model) NewBool(name string) Lit { return m.NewVar(name, Range(0, 1)).Lit() }

// Constant returns a variable fixed to the value, which must lie within MaxValue.
func (m *Model) Constant(value int64) Var {
	if value == 1 {
		return One
	}
	v, known := m.constants[value]
	if !known {
		if m.constants == nil {
			m.constants = map[int64]Var{}
		}
		v = m.NewVar("", Range(value, value))
		m.constants[value] = v
	}
	return v
}

// Add states that the body holds.
func (m *Model) Add(b Body) { m.AddIf(True, b) }

// AddIf states that the body holds when the condition is true.
func (m *Model) AddIf(condition Lit, b Body) {
	m.Constraints = append(m.Constraints, Constraint{Body: b, If: condition})
}

// AddIff states that the body holds exactly when the condition is true.
func (m *Model) AddIff(condition Lit, b Body) {
	m.Constraints = append(m.Constraints, Constraint{Body: b, If: condition, Iff: true})
}
