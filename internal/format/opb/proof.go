package opb

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"

	"github.com/argogo-solver/argogo/internal/format/linear"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/number"
	"github.com/argogo-solver/argogo/internal/proof/pb"
)

// checkerLine matches the lines that VeriPB reads: a comment, or one statement with whole numbers and no product.
func checkerLine() *regexp.Regexp {
	const terms = `(?:[+-]?\d+\s+~?[a-zA-Z_][\w^\[\]{}-]+\s+)*`
	return regexp.MustCompile(`^\s*(?:\*.*|(?:min|max):\s*` + terms + `(?:[+-]?\d+\s*)?;|(?:@\w+\s+)?` + terms + `[<>]?=\s*[+-]?\d+\s*;)?\s*$`)
}

// given says how a problem follows from the file as VeriPB reads it, or gives a cause why it does not.
func (p *parser) given(problem *linear.Problem) (given *pb.Given, cause string) {
	readable, line := checkerLine(), 0
	for text := range bytes.Lines(p.File.Data) {
		// The pattern wants a space after each term.
		if line++; !readable.Match(bytes.Replace(text, []byte(";"), []byte(" ;"), 1)) {
			return nil, fmt.Sprintf("VeriPB cannot read line %d of %s", line, p.File.Name)
		}
	}
	m := problem.Model
	if len(m.Constraints) != len(p.Rows) || len(m.Vars) != len(p.Columns)+1 ||
		len(m.Objectives) > 0 && (!problem.Scale.Unit.Is(1) || !problem.Scale.Constant.Is(0)) {
		return nil, "the file's numbers need more than 62 bits"
	}
	given = &pb.Given{Names: []string{""}}
	for _, c := range p.Columns {
		if given.Names = append(given.Names, c.Name); strings.HasPrefix(c.Name, pb.OwnPrefix) {
			return nil, "the name " + c.Name + " could be one of the proof's own"
		}
	}
	if constant := p.Objective.Constant.Num(); p.optimises {
		if given.Objective = &constant; p.Objective.Maximize {
			constant = constant.Neg()
		}
	}
	for i, row := range p.Rows {
		first, divisor := given.Constraints+1, content(row.Terms)
		if given.Constraints++; row.Fixed() {
			// The checker reads an equation as >= and then <=.
			given.Constraints++
		}
		switch _, stated := m.Constraints[i].Body.(model.Linear); {
		case !stated:
			given.Origins = append(given.Origins, pb.Origin{IDs: []pb.ID{first, first + 1}, Divisor: divisor})
		case row.Fixed():
			given.Origins = append(given.Origins, pb.Origin{IDs: []pb.ID{first + 1}, Divisor: divisor})
			fallthrough
		default:
			given.Origins = append(given.Origins, pb.Origin{IDs: []pb.ID{first}, Divisor: divisor})
		}
	}
	return given, ""
}

// content returns the greatest common divisor of the coefficients, once those of each column are added up.
func content(terms []linear.Term) (divisor number.Int) {
	coefs := map[int]number.Int{}
	for _, t := range terms {
		coefs[t.Column] = coefs[t.Column].Add(t.Coef.Num())
	}
	for _, coef := range coefs {
		divisor = divisor.GCD(coef)
	}
	return divisor
}
