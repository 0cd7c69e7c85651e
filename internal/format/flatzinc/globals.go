package flatzinc

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
)

// globalBuiltins returns the predicates that the solver library leaves in FlatZinc. Those whose
// standard signature needs an index set, which flattening loses, have names of their own.
func globalBuiltins() map[string]builtin {
	return map[string]builtin{
		"fzn_all_different_int": {arity: 1, body: func(c *call) model.Body {
			return model.AllDifferent{Views: model.Views(c.variables(0))}
		}},
		"fzn_alldifferent_except": {arity: 2, body: func(c *call) model.Body {
			return model.AllDifferentExcept{Vars: c.variables(0), Except: c.set(1)}
		}},
		"fzn_among": {arity: 3, body: func(c *call) model.Body {
			return model.Among{Result: c.variable(0), Vars: c.variables(1), Set: c.set(2)}
		}},
		"fzn_count_eq": {arity: 3, body: func(c *call) model.Body {
			return model.Count{Vars: c.variables(0), Value: c.variable(1), Result: c.variable(2)}
		}},
		"fzn_value_precede_chain_int": {arity: 2, body: func(c *call) model.Body {
			return model.ValuePrecedence{Chain: c.integers(0), Vars: c.variables(1)}
		}},
		"argogo_inverse": {arity: 4, body: func(c *call) model.Body {
			return model.Inverse{F: c.variables(0), FirstF: c.integer(1), G: c.variables(2), FirstG: c.integer(3)}
		}},
		"argogo_cardinality": cardinality(false), "argogo_cardinality_closed": cardinality(true),
		"argogo_circuit": circuit(false), "argogo_subcircuit": circuit(true),
		"fzn_disjunctive": disjunctive(false), "fzn_disjunctive_strict": disjunctive(true),
		"fzn_diffn_nonstrict": diffn(false), "fzn_diffn": diffn(true),
		"fzn_lex_lesseq_int": lex(false), "fzn_lex_less_int": lex(true),
		"fzn_lex_lesseq_bool": lex(false), "fzn_lex_less_bool": lex(true),
		"argogo_element": {arity: 4, body: shiftedElement}, "argogo_bool_element": {arity: 4, body: shiftedElement},
		"fzn_cumulative":     {arity: 4, body: cumulative},
		"argogo_bin_packing": {arity: 4, body: binPacking},
		"argogo_regular":     {arity: 6, body: regular},
		"argogo_table":       {arity: 2, body: table},
	}
}

func cardinality(closed bool) builtin {
	return builtin{arity: 3, body: func(c *call) model.Body {
		body := model.GlobalCardinality{Vars: c.variables(0), Cover: c.integers(1), Counts: c.variables(2), Closed: closed}
		c.sameLength(1, 2)
		return body
	}}
}

func circuit(subcircuit bool) builtin {
	return builtin{arity: 2, body: func(c *call) model.Body {
		return model.Circuit{Next: c.variables(0), First: c.integer(1), Subcircuit: subcircuit}
	}}
}

func disjunctive(strict bool) builtin {
	return builtin{arity: 2, body: func(c *call) model.Body {
		body := model.Disjunctive{Starts: c.variables(0), Durations: c.variables(1), Strict: strict}
		c.sameLength(0, 1)
		return body
	}}
}

func diffn(strict bool) builtin {
	return builtin{arity: 4, body: func(c *call) model.Body {
		body := model.Diffn{X: c.variables(0), Y: c.variables(1), Widths: c.variables(2), Heights: c.variables(3), Strict: strict}
		c.sameLength(0, 1, 2, 3)
		return body
	}}
}

func lex(strict bool) builtin {
	return builtin{arity: 2, body: func(c *call) model.Body {
		return model.Lex{X: c.variables(0), Y: c.variables(1), Strict: strict}
	}}
}

func shiftedElement(c *call) model.Body {
	return model.Element{Index: c.variable(0), First: c.integer(1), Array: c.variables(2), Result: c.variable(3)}
}

func cumulative(c *call) model.Body {
	body := model.Cumulative{Starts: c.variables(0), Durations: c.variables(1), Demands: c.variables(2), Capacity: c.variable(3)}
	c.sameLength(0, 1, 2)
	return body
}

func binPacking(c *call) model.Body {
	body := model.BinPacking{Bins: c.variables(0), First: c.integer(1), Sizes: c.integers(2), Loads: c.variables(3)}
	c.sameLength(0, 2)
	return body
}

// table takes the variables and the rows laid end to end.
func table(c *call) model.Body {
	vars, cells := c.variables(0), c.integers(1)
	if !c.require(len(vars) > 0 && len(cells)%len(vars) == 0, "the values must fill whole rows of one or more columns") {
		return nil
	}
	rows := c.sharedRows[c.args[1]]
	if len(rows) == 0 || len(rows[0]) != len(vars) {
		rows = slices.AppendSeq(make([][]int64, 0, len(cells)/len(vars)), slices.Chunk(cells, len(vars)))
	}
	if c.isNamed(c.args[1]) {
		c.sharedRows[c.args[1]] = rows
	}
	return model.Table{Vars: vars, Rows: rows}
}

// regular takes the variables, the number of states, the first symbol, the rows of transitions laid
// end to end, the start, and the accepting states. States count from 1, and 0 rejects.
func regular(c *call) model.Body {
	vars, states, first, cells := c.variables(0), c.integer(1), c.integer(2), c.integers(3)
	start, accepting := c.integer(4), c.set(5)
	if !c.require(states > 0 && len(cells) > 0 && int64(len(cells))%states == 0, "the transitions must fill a row for each state") ||
		!c.require(start >= 1 && start <= states, "the start must be a state") ||
		!c.require(slices.Min(cells) >= 0 && slices.Max(cells) <= states, "each transition must lead to a state or to 0") {
		return nil
	}
	next := make([]int, len(cells))
	for i, state := range cells {
		if next[i] = int(state - 1); state == 0 {
			next[i] = model.NoState
		}
	}
	body := model.Regular{Vars: vars, FirstSymbol: first, Start: int(start - 1), Accepting: make([]bool, states)}
	body.Next = slices.Collect(slices.Chunk(next, len(cells)/int(states)))
	for i := range body.Accepting {
		body.Accepting[i] = accepting.Contains(int64(i) + 1)
	}
	return body
}
