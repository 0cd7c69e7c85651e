package wcnf

import (
	"regexp"
	"strconv"

	"github.com/argogo-solver/argogo/internal/format/linear"
	"github.com/argogo-solver/argogo/internal/format/source"
	"github.com/argogo-solver/argogo/internal/proof/pb"
)

// given says how a problem follows from the file as VeriPB reads it, or gives a cause why it does not. The checker
// adds the literal ~_bN to clause N if that is soft and has several literals, and counts its weight for that.
func (f *formula) given(file *source.File, problem *linear.Problem) (given *pb.Given, cause string) {
	if f.old {
		return nil, "VeriPB cannot read WCNF with a header"
	}
	if len(problem.Model.Objectives) > 0 && (!problem.Scale.Unit.Is(1) || !problem.Scale.Constant.Is(0)) ||
		!regexp.MustCompile(`\A(?:c.*|[h\d\s+-])*\z`).Match(file.Data) {
		return nil, "a weight is no plain integer, or the weights need more than 62 bits"
	}
	given = &pb.Given{Names: []string{""}, Objective: new(problem.Scale.Constant.Num())}
	for v := 1; v <= f.variables; v++ {
		given.Names = append(given.Names, "x"+strconv.Itoa(v))
	}
	for i, c := range f.clauses {
		if !c.hard && len(c.literals) < 2 {
			continue
		}
		given.Constraints++
		own := pb.Origin{IDs: []pb.ID{given.Constraints}}
		switch name := "_b" + strconv.Itoa(i+1); {
		case c.hard:
			given.Origins = append(given.Origins, own)
		case c.weight.Is(0):
			given.Free = append(given.Free, "~"+name)
		default:
			given.Names, given.Origins = append(given.Names, "~"+name), append(given.Origins, own, pb.Origin{Witness: name + " 1"})
		}
	}
	return given, ""
}
