package instances

import (
	"fmt"
	"strconv"
	"strings"
)

// expression is one term or formula, spelled in both languages.
type expression struct{ smt, zinc string }

func number(k int64) expression {
	if k < 0 {
		return expression{fmt.Sprintf("(- %d)", -k), fmt.Sprintf("(%d)", k)}
	}
	return expression{strconv.FormatInt(k, 10), strconv.FormatInt(k, 10)}
}

// infix applies an operator that MiniZinc writes between its operands, of which there is at least one.
func infix(operator string, operands ...expression) expression {
	if len(operands) == 1 {
		return operands[0]
	}
	var smt, zinc []string
	for _, o := range operands {
		smt, zinc = append(smt, o.smt), append(zinc, o.zinc)
	}
	between := operator
	if operator == "or" {
		between = `\/`
	}
	return expression{"(" + operator + " " + strings.Join(smt, " ") + ")", "(" + strings.Join(zinc, " "+between+" ") + ")"}
}

func times(k int64, e expression) expression {
	if k == 1 {
		return e
	}
	return infix("*", number(k), e)
}

func absolute(e expression) expression {
	return expression{"(abs " + e.smt + ")", "abs(" + e.zinc + ")"}
}

// oneIf is 1 if the condition holds, and otherwise 0.
func oneIf(condition expression) expression {
	return expression{"(ite " + condition.smt + " 1 0)", "bool2int(" + condition.zinc + ")"}
}

// statement is a model without global constraints, which any solver for either language can read.
type statement struct {
	declarations, constraints []expression
	// cost is minimised, if it is set.
	cost expression
	// order is a static branching order, which only MiniZinc can state.
	order     []expression
	nonlinear bool
}

// statedFamily is a family whose generator returns a statement.
func statedFamily(name, summary string, size, minSize, maxSize int, state func(request) *statement) Family {
	return Family{
		name: name, summary: summary, formats: []string{"smt2", "mzn"},
		size: size, minSize: minSize, maxSize: maxSize,
		generate: func(r request) string {
			if r.format == "mzn" {
				return state(r).miniZinc()
			}
			return state(r).smtlib()
		},
	}
}

func (s *statement) declare(name string, lo, hi int64) expression {
	s.declarations = append(s.declarations, expression{
		fmt.Sprintf("(declare-fun %s () Int)\n(assert (<= %s %[1]s %[3]s))\n", name, number(lo).smt, number(hi).smt),
		fmt.Sprintf("var %d..%d: %s :: add_to_output;\n", lo, hi, name),
	})
	return expression{name, name}
}

func (s *statement) require(operator string, operands ...expression) {
	s.constraints = append(s.constraints, infix(operator, operands...))
}

func (s *statement) smtlib() string {
	var text strings.Builder
	logic := "QF_LIA"
	if s.nonlinear {
		logic = "QF_NIA"
	}
	text.WriteString("(set-option :produce-models true)\n(set-logic " + logic + ")\n")
	for _, d := range s.declarations {
		text.WriteString(d.smt)
	}
	for _, c := range s.constraints {
		text.WriteString("(assert " + c.smt + ")\n")
	}
	if s.cost.smt == "" {
		return text.String() + "(check-sat)\n(get-model)\n(exit)\n"
	}
	return text.String() + "(minimize " + s.cost.smt + ")\n(check-sat)\n(get-model)\n(get-objectives)\n(exit)\n"
}

func (s *statement) miniZinc() string {
	var text strings.Builder
	for _, d := range s.declarations {
		text.WriteString(d.zinc)
	}
	for _, c := range s.constraints {
		text.WriteString("constraint " + c.zinc + ";\n")
	}
	if text.WriteString("solve "); len(s.order) > 0 {
		names := make([]string, len(s.order))
		for i, v := range s.order {
			names[i] = v.zinc
		}
		text.WriteString(":: int_search([" + strings.Join(names, ", ") + "], input_order, indomain_split) ")
	}
	if s.cost.zinc == "" {
		return text.String() + "satisfy;\n"
	}
	return text.String() + "minimize " + s.cost.zinc + ";\n"
}
