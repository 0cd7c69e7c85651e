package bridge

import "github.com/argogo-solver/argogo/internal/model"

// kind is a form of constraint.
type kind struct {
	// shape has a letter for each argument: 1 for one operand, * for any number, and n for lists that are
	// equally long. An argument marked ? is as long as those, or empty.
	shape string
	// build returns conditions that together say what the constraint does.
	build func(b *builder, args [][]operand) []condition
}

// condition says that a body holds if a literal is true.
type condition struct {
	when model.Lit
	body model.Body
}

func single(shape string, body func(b *builder, args [][]operand) model.Body) kind {
	return kind{shape, func(b *builder, args [][]operand) []condition { return []condition{{body: body(b, args)}} }}
}

func (b *builder) post(c constraint) {
	k, known := kinds[c.Kind]
	if !known {
		b.fail("no such kind of constraint")
	}
	if !known || !b.fits(c.Args, k.shape) {
		return
	}
	guard := model.True
	if c.Guard != nil {
		guard = b.lit(*c.Guard)
	}
	switch parts := k.build(b, c.Args); {
	case !c.Iff:
		for _, part := range parts {
			b.model.AddIf(b.both(guard, part.when), part.body)
		}
	case len(parts) == 1 && parts[0].when == model.True:
		b.model.AddIff(guard, parts[0].body)
	default:
		b.model.AddIff(guard, model.And{Lits: each(parts, func(part condition) model.Lit {
			return b.both(part.when, b.reified(part.body).Not()).Not()
		})})
	}
}

func (b *builder) both(x, y model.Lit) model.Lit {
	switch model.True {
	case x:
		return y
	case y:
		return x
	}
	return b.reified(model.And{Lits: []model.Lit{x, y}})
}

// fits reports whether arguments have a shape. If not, the request has failed.
func (b *builder) fits(args [][]operand, shape string) bool {
	fits := len(args) == len(shape)
	for i := 0; fits && i < len(shape); i++ {
		switch length := len(args[i]); shape[i] {
		case '1':
			fits = length == 1
		case 'n', '?':
			fits = length == len(args[0]) || length == 0 && shape[i] == '?'
		}
	}
	if !fits {
		b.fail("the arguments lack the shape %q", shape)
	}
	return fits
}

// kinds has the constraints by name. A function's result is its last argument. Indices count from 0.
var kinds = map[string]kind{
	"or":  single("*", func(b *builder, a [][]operand) model.Body { return model.Or{Lits: b.lits(a[0])} }),
	"and": single("*", func(b *builder, a [][]operand) model.Body { return model.And{Lits: b.lits(a[0])} }),
	"xor": single("*", func(b *builder, a [][]operand) model.Body { return model.Xor{Lits: b.lits(a[0])} }),

	"==": comparison(model.Eq), "!=": comparison(model.Ne),
	"<=": comparison(model.Le), "<": comparison(model.Lt),
	">=": comparison(model.Ge), ">": comparison(model.Gt),

	"min": extremum(false), "max": extremum(true),
	"mul": ofTwo(func(x, y, z model.Var) model.Body { return model.Product{X: x, Y: y, Result: z} }),
	"div": ofTwo(func(x, y, z model.Var) model.Body { return model.Division{X: x, Y: y, Result: z} }),
	"mod": ofTwo(func(x, y, z model.Var) model.Body { return model.Division{X: x, Y: y, Result: z, Remainder: true} }),
	"pow": ofTwo(func(x, y, z model.Var) model.Body { return model.Power{X: x, Y: y, Result: z} }),
	"abs": single("11", func(b *builder, a [][]operand) model.Body {
		return model.Abs{X: b.variable(a[0][0]), Result: b.variable(a[1][0])}
	}),
	"element": single("*11", func(b *builder, a [][]operand) model.Body {
		return model.Element{Array: b.vars(a[0]), Index: b.variable(a[1][0]), Result: b.variable(a[2][0])}
	}),
	"count": single("*11", func(b *builder, a [][]operand) model.Body {
		return model.Count{Vars: b.vars(a[0]), Value: b.variable(a[1][0]), Result: b.variable(a[2][0])}
	}),
	"among": single("**1", func(b *builder, a [][]operand) model.Body {
		return model.Among{Vars: b.vars(a[0]), Set: b.set(a[1]), Result: b.variable(a[2][0])}
	}),

	"member": single("1*", func(b *builder, a [][]operand) model.Body {
		return model.Member{Var: b.variable(a[0][0]), Set: b.set(a[1])}
	}),
	"alldifferent": single("*", func(b *builder, a [][]operand) model.Body {
		return model.AllDifferent{Views: model.Views(b.vars(a[0]))}
	}),
	"alldifferent_except": single("**", func(b *builder, a [][]operand) model.Body {
		return model.AllDifferentExcept{Vars: b.vars(a[0]), Except: b.set(a[1])}
	}),
	"cardinality": single("nn*1", func(b *builder, a [][]operand) model.Body {
		return model.GlobalCardinality{Cover: b.numbers(a[0]), Counts: b.vars(a[1]), Vars: b.vars(a[2]), Closed: b.number(a[3][0]) != 0}
	}),
	"circuit": single("*", func(b *builder, a [][]operand) model.Body { return model.Circuit{Next: b.vars(a[0])} }),
	"inverse": single("nn", func(b *builder, a [][]operand) model.Body {
		return model.Inverse{F: b.vars(a[0]), G: b.vars(a[1])}
	}),
	"precedence": single("**", func(b *builder, a [][]operand) model.Body {
		return model.ValuePrecedence{Vars: b.vars(a[0]), Chain: b.numbers(a[1])}
	}),
	"table":          single("**", (*builder).table),
	"negative_table": single("**", (*builder).negativeTable),
	"regular":        single("nnn*1*", (*builder).regular),
	"lex_chain":      {"*11", (*builder).lexChain},
	"cumulative":     {"nn??n1", (*builder).cumulative},
	"no_overlap":     {"nn??", (*builder).noOverlap},
	"reservoir":      single("nn?11", (*builder).reservoir),
}

// comparison compares a weighted sum with 0. It takes the coefficients, and what they multiply.
func comparison(op model.Op) kind {
	return single("nn", func(b *builder, a [][]operand) model.Body { return compare(b.sum(a[0], a[1]), op, 0) })
}

// compare needs a value that is within model.MaxValue of 0, as the sum's constant is.
func compare(sum model.Expr, op model.Op, value int64) model.Linear {
	return model.Linear{Terms: sum.Terms, Op: op, Rhs: value - sum.Constant}
}

func extremum(greatest bool) kind {
	return single("*1", func(b *builder, a [][]operand) model.Body {
		return model.Extremum{Vars: b.vars(a[0]), Result: b.variable(a[1][0]), Max: greatest}
	})
}

func ofTwo(body func(x, y, result model.Var) model.Body) kind {
	return single("111", func(b *builder, a [][]operand) model.Body {
		return body(b.variable(a[0][0]), b.variable(a[1][0]), b.variable(a[2][0]))
	})
}
