package wire

import (
	"reflect"

	"github.com/argogo-solver/argogo/internal/model"
)

// registered lists the types that may stand behind an interface. They are stored by name, so the
// order does not matter.
func registered() []any {
	return []any{
		model.Or{}, model.And{}, model.Xor{},
		model.Linear{}, model.Member{},
		model.Product{}, model.Division{}, model.Power{}, model.Abs{}, model.Extremum{},
		model.Element{}, model.Table{},
		model.AllDifferent{}, model.AllDifferentExcept{}, model.GlobalCardinality{}, model.Among{}, model.Count{},
		model.Cumulative{}, model.Disjunctive{}, model.Diffn{},
		model.Circuit{}, model.Inverse{},
		model.Regular{}, model.Lex{}, model.ValuePrecedence{},
		model.TwoSums{}, model.InequalitySum{},

		model.CostNetwork{},
		model.CostTable{}, model.CostExtremum{}, model.CostSum{}, model.CostTree{},
		model.CostAllDifferent{}, model.CostCardinality{}, model.CostSame{},
		model.CostAutomaton{}, model.CostGrammar{},
	}
}

func typeNamed(name string) reflect.Type {
	for _, sample := range registered() {
		if t := reflect.TypeOf(sample); t.Name() == name {
			return t
		}
	}
	return nil
}
