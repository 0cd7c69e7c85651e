package model

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestGlobalsHold(t *testing.T) {
	m := New()
	c := m.Constant
	v := func(values ...int64) (vars []Var) {
		for _, value := range values {
			vars = append(vars, c(value))
		}
		return vars
	}
	evenFives := func(vars []Var) Body {
		return Regular{vars, [][]int{{1, 0}, {0, NoState}}, 5, 0, []bool{true, false}}
	}
	const huge = MaxValue
	holding := []Body{
		AllDifferentExcept{v(0, 0, 1, 2), Values(0)},
		AllDifferentExcept{},
		GlobalCardinality{v(1, 1, 3), []int64{1, 2, 1}, v(2, 0, 2), false},
		GlobalCardinality{v(1, 1, 3), []int64{1, 3}, v(2, 1), true},
		Among{v(1, 2, 2, 5), Range(2, 5), c(3)},
		Count{v(1, 2, 2), c(2), c(2)},
		evenFives(nil), evenFives(v(6, 5, 5)),
		Lex{v(1, 2), v(1, 2), false}, Lex{v(1), v(1, 0), true}, Lex{v(0, 9), v(1), true},
		ValuePrecedence{[]int64{4, 2, 7}, v(0, 4, 4, 2)},
		Circuit{}, Circuit{v(1, 2, 0), 0, false},
		Circuit{v(1, 2), 1, true}, Circuit{v(3, 2, 1), 1, true},
		Inverse{v(6, 5), v(1, 0), 0, 5},
		Cumulative{Capacity: c(-1)},
		Cumulative{v(0, 2, 1), v(2, 2, 0), v(3, 3, 9), c(3)},
		Disjunctive{v(0, 1, 3), v(3, 0, 1), false}, Disjunctive{v(0, 0), v(3, 0), true},
		Diffn{v(0, 1), v(0, 2), v(2, 2), v(2, 2), true}, Diffn{v(0, 1), v(0, 1), v(2, 0), v(2, 2), false},
	}
	failing := []Body{
		AllDifferentExcept{v(0, 1, 1), Values(0)},
		GlobalCardinality{v(1, 1, 3), []int64{1}, v(1), false},
		GlobalCardinality{v(1, 1, 3), []int64{1}, v(2), true},
		Among{v(1, 2), nil, c(1)},
		Count{v(1, 2, 2), c(1), c(2)},
		evenFives(v(5)), evenFives(v(5, 6, 5)), evenFives(v(4)), evenFives(v(7)),
		Lex{v(1, 2), v(1, 2), true}, Lex{v(1, 0), v(1), false}, Lex{Strict: true},
		ValuePrecedence{[]int64{4, 2, 7}, v(4, 7, 2)}, ValuePrecedence{[]int64{4, 4}, v(4, 4)},
		Circuit{v(1), 1, false}, Circuit{v(2, 1, 4, 3), 1, false}, Circuit{v(2, 3), 1, false},
		Circuit{v(2, 1, 4, 3), 1, true}, Circuit{v(2, 2), 1, true}, Circuit{v(2, 1, 1), 1, true},
		Inverse{v(6, 5), v(0, 1), 0, 5}, Inverse{v(1), v(1, 1), 1, 1},
		Cumulative{v(0), v(0), v(0), c(-1)}, Cumulative{v(0), v(-1), v(0), c(1)},
		Cumulative{v(0, 1), v(2, 2), v(2, 2), c(3)},
		Cumulative{v(huge, huge, huge), v(huge, huge, huge), v(huge, huge, huge), c(huge)},
		Disjunctive{v(0, 1), v(3, 0), true}, Disjunctive{v(0), v(-1), false},
		Diffn{v(0, 1), v(0, 1), v(2, 2), v(2, 2), false}, Diffn{v(0, 1), v(0, 1), v(2, 0), v(2, 2), true},
	}
	values := make([]int64, len(m.Vars))
	for i, variable := range m.Vars {
		values[i] = variable.Domain.Min()
	}
	for i, body := range slices.Concat(holding, failing) {
		assert.Equal(t, i < len(holding), body.Holds(values), "case %d: %s %v", i, body.Kind(), body)

		// A body that read a variable which it does not list would now see another value.
		listed := make([]int64, len(values))
		for _, v := range body.AppendVars(nil) {
			listed[v] = values[v]
		}
		assert.Equal(t, i < len(holding), body.Holds(listed), "case %d on its listed variables", i)
	}
}
