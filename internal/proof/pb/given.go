package pb

import (
	"strconv"
	"strings"

	"github.com/argogo-solver/argogo/internal/num/number"
)

// OwnPrefix starts the names of a proof's own variables, if it refers to a user's file.
const OwnPrefix = "argogo_"

// Given is a formula that the checker reads from the user's own file. Nothing then needs to be trusted: each row
// that Require would state is derived from the file's constraints instead.
type Given struct {
	// Constraints is how many the checker reads.
	Constraints ID
	// Names has, by Int.Index, the file's literal for each integer's being 1, such as "x3" or "~_b7".
	Names []string
	// Origins has one entry for each call of Require, in order.
	Origins []Origin
	// Free has literals that each solution needs, and that the model lacks.
	Free []string
	// Objective is nil unless the file has one. It is its value, if that is constant.
	Objective *number.Int
}

// Origin says how a row follows: from the sum of constraints that are each divided first, or by redundance.
type Origin struct {
	IDs     []ID
	Divisor number.Int
	// Witness, if it is set, is an assignment such as "_b7 1" that mends any solution which breaks the row.
	Witness string
}

// NewGiven returns a formula that starts its proof at once.
func NewGiven(proof *Stream, given *Given) *Formula {
	f := New(proof)
	f.given, f.origins, f.last = given, given.Origins, given.Constraints
	f.start(proof)
	return f
}

// derive is Require for a given formula. The row may be nil.
func (f *Formula) derive(row *Row) {
	origin := f.origins[0]
	if f.origins = f.origins[1:]; row == nil {
		return
	}
	if origin.Witness != "" {
		row.ID = f.finish(append(append(f.appendRow(append(f.out.Line(), "red "...), row.If, row.Sum), " : "...), origin.Witness...))
		return
	}
	source := origin.IDs[0]
	if origin.Divisor.Cmp(number.Of(1)) > 0 {
		sum := f.Pol()
		for _, id := range origin.IDs {
			sum.Add(f.Spend(f.Pol().Add(id).Divide(origin.Divisor).Held()))
		}
		source = f.Spend(sum.Held())
	}
	row.ID = f.finish(strconv.AppendInt(append(f.appendRow(append(f.out.Line(), "ia "...), row.If, row.Sum), " : "...), int64(source), 10))
}

// appendGivenLit returns false for a literal that the file has no name for.
func (f *Formula) appendGivenLit(to []byte, l Lit) ([]byte, bool) {
	m := f.meanings[l.Var()]
	if m.Kind != AtLeast || m.X.Index() >= len(f.given.Names) {
		return to, false
	}
	name, negated := strings.CutPrefix(f.given.Names[m.X.Index()], "~")
	if negated != (l&1 == 1) {
		to = append(to, '~')
	}
	return append(to, name...), true
}
