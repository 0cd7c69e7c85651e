package linearize

import (
	"github.com/argogo-solver/argogo/internal/lp"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/number"
	"github.com/argogo-solver/argogo/internal/presolve"
	"github.com/argogo-solver/argogo/internal/proof/justify"
	"github.com/argogo-solver/argogo/internal/proof/opb"
	"github.com/argogo-solver/argogo/internal/proof/pb"
)

// proving is what a proof needs to know of the rows in hand.
type proving struct {
	// sure says that they are known to have a short derivation, which can therefore wait.
	sure bool
	// kind is that of their constraint, and hopeless has the kinds of which a row has found none.
	kind     string
	hopeless map[string]bool
}

// maxSplitRow is the longest row between a variable and its literals that case splits are sure to derive.
const maxSplitRow = 300

func (l *linearizer) terms() lp.Terms {
	return lp.Terms{Log: l.Proof, Column: func(j int32) (lp.Column, int64) { return l.program.Columns[j], 0 }}
}

// enter says that the rows to come follow from an item, or without a body from the meanings of their columns.
func (l *linearizer) enter(item presolve.Item) {
	if l.Proof == nil {
		return
	}
	switch l.Proof.Enter(item.Source); item.Body.(type) {
	case nil, model.Linear, model.Or, model.And, model.Xor:
		l.sure, l.kind = true, ""
	case model.AllDifferent:
		takers, _ := l.Proof.Scope().Parts.(*opb.Takers)
		l.sure, l.kind = takers != nil, item.Body.Kind()
	default:
		l.sure, l.kind = false, item.Body.Kind()
	}
}

// derives gives a row its derivation, and reports whether it has one.
func (l *linearizer) derives(row *lp.Row) bool {
	scope, log := l.Proof.Scope(), l.Proof
	sides := [2]pb.Sum{l.terms().Side(row, lp.Upper), l.terms().Side(row, lp.Lower)}
	if !l.sure && l.hopeless[l.kind] || l.sure && scope.Named == nil && len(row.Columns) > maxSplitRow {
		return false
	}
	var known [2]*pb.Row
	least, most := row.Range(l.box)
	for side, binds := range [2]bool{row.Hi < most, row.Lo > least} {
		if !l.sure && binds {
			if known[side] = log.Attempt(scope, sides[side]); known[side] == nil {
				l.hopeless[l.kind] = true
				return false
			}
		}
	}
	row.Proof = lp.Deriving(func(side int) *pb.Row {
		if known[side] != nil {
			return known[side]
		}
		return log.Implied(scope, sides[side])
	})
	return true
}

// deriveObjective gives the objective its derivation, while it is as the model has it.
func (l *linearizer) deriveObjective() {
	o, log := l.program.Objective, l.Proof
	log.EnterCost()
	scope, sum := log.Scope(), l.terms().Dense(o.Coefs).PlusConstant(o.Constant).Plus(-1, log.Int(o.Cost))
	o.Proof = lp.Deriving(func(int) *pb.Row {
		multiples := []pb.Multiple{{Factor: number.Of(1), Row: log.Implied(scope, sum)}}
		for _, e := range l.eliminated {
			multiples = append(multiples, e.row.Times(number.Of(e.factor)))
		}
		row := log.Combine(multiples...)
		log.Keep(row.ID)
		return row
	})
}

// elimination has added a multiple of an equation to the objective.
type elimination struct {
	row    *lp.Derivation
	factor int64
}

// deriveEliminated follows an equation that has lost a column, of which a multiple has joined the objective.
func (l *linearizer) deriveEliminated(row *lp.Row, factor int64) {
	if factor != 0 {
		l.eliminated = append(l.eliminated, elimination{row.Proof, factor})
	}
	whole, log := row.Proof, l.Proof
	sides := [2]pb.Sum{l.terms().Side(row, lp.Upper), l.terms().Side(row, lp.Lower)}
	row.Proof = lp.Deriving(func(side int) *pb.Row { return log.Implied(&justify.Scope{Rows: whole.Same(side)}, sides[side]) })
}
