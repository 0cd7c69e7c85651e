package flatzinc

import (
	"bytes"
	"fmt"

	"github.com/argogo-solver/argogo/internal/model"
)

// call is the constraint being translated. Its methods give an argument, counted from 0, in the
// form that the model needs. After a fault they give harmless values, and the body is thrown away.
type call struct {
	*loader
	name   []byte
	args   []value
	offset int

	// A named array is converted once, and its constraints share the result.
	sharedVars map[value][]model.Var
	sharedInts map[value][]int64
	sharedRows map[value][][]int64

	termSlab slab[model.Term]
	litSlab  slab[model.Lit]
	varSlab  slab[model.Var]
}

// post adds a constraint. Any builtin may end in _reif or _imp, and then takes one more argument.
func (l *loader) post(name []byte, args []value, offset int) {
	base, implied := bytes.CutSuffix(name, []byte("_imp"))
	reified := false
	if !implied {
		base, reified = bytes.CutSuffix(name, []byte("_reif"))
	}
	b, known := l.builtins[string(base)]
	var readFloats func(*call) floatRelation
	if !known {
		if b.arity, readFloats = floatBuiltin(string(base)); readFloats == nil {
			l.refuseConstraint(name, offset)
		}
	}
	arity := b.arity
	if implied || reified || b.hasResult && len(args) != arity {
		arity++
	}
	if len(args) != arity {
		l.fail(offset, "%s takes %d arguments, not %d", name, arity, len(args))
	}
	if l.err != nil {
		return
	}
	c := &l.call
	c.name, c.args, c.offset = name, args, offset
	var constraint model.Constraint
	if known {
		constraint.Body = b.body(c)
	}
	if arity > b.arity {
		constraint.If, constraint.Iff = c.lit(b.arity), !implied
	}
	if known {
		l.add(constraint, offset)
		return
	}
	relation := readFloats(c)
	relation.condition, relation.offset = constraint, offset
	l.floats.relations = append(l.floats.relations, relation)
}

func (l *loader) refuseConstraint(name []byte, offset int) {
	switch {
	case bytes.Contains(name, []byte("float")):
		l.refuseFloats(offset)
	case bytes.HasPrefix(name, []byte("set_")), bytes.HasSuffix(name, []byte("_set_element")):
		l.refuseSetVariables(offset)
	default:
		l.fail(offset, "unknown constraint %s: compile the model with `minizinc --solver argogo`", quote(name))
	}
}

// require fails unless the arguments meet a condition, and returns the condition.
func (c *call) require(condition bool, demand string) bool {
	if !condition {
		c.fail(c.offset, "%s: %s", c.name, demand)
	}
	return c.err == nil
}

func (c *call) mismatch(i int, wanted string, found value) {
	switch {
	case c.err != nil:
	case found.kind == float || found.kind == floatSet || found.kind == floatVariable:
		c.refuseFloats(c.offset)
	case found.kind == word:
		c.fail(int(found.n), "%s is not declared", quote(c.spelling(found)))
	default:
		c.require(false, fmt.Sprintf("argument %d needs %s, not %v", i+1, wanted, found.kind))
	}
}

func (c *call) asInt(i int, v value) int64 {
	if !v.kind.isConstant() {
		c.mismatch(i, "a constant", v)
		return 0
	}
	return v.n
}

func (c *call) asVar(i int, v value) model.Var {
	switch {
	case v.kind.isVariable():
		return model.Var(v.n)
	case v.kind.isConstant():
		return c.model.Constant(c.inRange(v.n, c.offset))
	}
	c.mismatch(i, "an integer or a Boolean", v)
	return model.One
}

func (c *call) asLit(i int, v value) model.Lit {
	switch {
	case !v.kind.isBoolean():
		c.mismatch(i, "a Boolean", v)
	case v.kind == boolVariable:
		return model.Var(v.n).Lit()
	case v.n == 1:
		return model.True
	}
	return model.False
}

// list returns the elements of an array, which will take the given number of bytes each.
func (c *call) list(i int, bytesPerElement int64) []value {
	if c.args[i].kind != array {
		c.mismatch(i, "an array", c.args[i])
		return nil
	}
	c.spend(c.args[i], bytesPerElement, c.offset)
	return c.elements(c.args[i])
}

func (c *call) integer(i int) int64 { return c.inRange(c.asInt(i, c.args[i]), c.offset) }

func (c *call) variable(i int) model.Var { return c.asVar(i, c.args[i]) }

func (c *call) lit(i int) model.Lit { return c.asLit(i, c.args[i]) }

func (c *call) set(i int) model.Domain {
	if c.args[i].kind != set {
		c.mismatch(i, "a set", c.args[i])
		return nil
	}
	return c.sets[c.args[i].n]
}

func (c *call) integers(i int) []int64 {
	list := c.list(i, intBytes)
	return shared(c, i, c.sharedInts, func() []int64 {
		ints := make([]int64, len(list))
		for j, v := range list {
			ints[j] = c.inRange(c.asInt(i, v), c.offset)
		}
		return ints
	})
}

func (c *call) variables(i int) []model.Var {
	list := c.list(i, varBytes)
	return shared(c, i, c.sharedVars, func() []model.Var {
		vars := c.varSlab.take(len(list))
		for j, v := range list {
			vars[j] = c.asVar(i, v)
		}
		return vars
	})
}

func shared[T any](c *call, i int, known map[value][]T, convert func() []T) []T {
	if !c.isNamed(c.args[i]) {
		return convert()
	}
	converted, found := known[c.args[i]]
	if !found {
		converted = convert()
		known[c.args[i]] = converted
	}
	return converted
}

func (c *call) lits(i int) []model.Lit {
	list := c.list(i, varBytes)
	return c.appendLits(c.litSlab.take(len(list))[:0], i, list)
}

func (c *call) appendLits(to []model.Lit, i int, list []value) []model.Lit {
	for _, v := range list {
		to = append(to, c.asLit(i, v))
	}
	return to
}

// sameLength requires that the arrays among the given arguments are equally long.
func (c *call) sameLength(first int, others ...int) bool {
	for _, i := range others {
		c.require(c.args[i].size == c.args[first].size, "the arrays must be equally long")
	}
	return c.err == nil
}
