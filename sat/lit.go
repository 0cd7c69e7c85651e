package sat

// Var is a Boolean variable. Variable 0 is always true.
type Var uint32

// Lit is a variable or its negation.
type Lit uint32

// The constant literals.
const (
	True  Lit = 0
	False Lit = 1
)

// Lit returns the variable's positive literal.
func (v Var) Lit() Lit { return Lit(v << 1) }

// Not returns the opposite literal.
func (l Lit) Not() Lit { return l ^ 1 }

// Var returns the literal's variable.
func (l Lit) Var() Var { return Var(l >> 1) }

// Negated reports whether the literal is the negation of its variable.
func (l Lit) Negated() bool { return l&1 == 1 }
