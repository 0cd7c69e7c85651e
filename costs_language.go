package argogo

import (
	"cmp"

	"github.com/argogo-solver/argogo/internal/model"
)

// WeightedTransition is a [Transition] with a cost, which may be negative.
type WeightedTransition struct {
	From  int
	Value int64
	To    int
	Cost  int64
}

// numbering gives the states or symbols of a caller, which are any numbers, indices from 0.
type numbering map[int]int

func (n numbering) of(name int) int {
	if _, known := n[name]; !known {
		n[name] = len(n)
	}
	return n[name]
}

// SoftRegular costs the cheapest run of an automaton, deterministic or not, that reads the values of xs
// from the start state to an accepting one. A run pays for its transitions, and pays the weight for
// each value that it reads as another.
func SoftRegular[T Operand](weight int64, xs []T, start int, transitions []WeightedTransition, accepting ...int) Cost {
	states, err := numbering{}, checkWeights("SoftRegular", weight)
	f := model.CostAutomaton{Starts: []model.StateCost{{State: states.of(start)}}, Repair: weight}
	for _, t := range transitions {
		f.Transitions = append(f.Transitions, model.CostTransition{From: states.of(t.From), To: states.of(t.To), Value: t.Value, Cost: t.Cost})
		err = cmp.Or(err, checkValues(t.Value), checkCosts(t.Cost))
	}
	for _, state := range accepting {
		f.Ends = append(f.Ends, model.StateCost{State: states.of(state)})
	}
	f.States = len(states)
	return Cost{intsOf(xs), func(vars []model.Var) model.CostFunction {
		bound := f
		bound.Vars = vars
		return bound
	}, err}
}

// TerminalRule says that a symbol of a grammar may stand for a value, at a cost. Symbols are any numbers.
type TerminalRule struct {
	Symbol      int
	Value, Cost int64
}

// PairRule says that a symbol of a grammar may stand for the symbols Left and Right, at a cost.
type PairRule struct {
	Symbol, Left, Right int
	Cost                int64
}

// SoftGrammar costs the cheapest derivation of the values of xs from the start symbol. A derivation
// pays for its rules, and pays the weight for each value that it reads as another.
func SoftGrammar[T Operand](weight int64, xs []T, start int, terminals []TerminalRule, pairs []PairRule) Cost {
	symbols, err := numbering{}, cmp.Or(checkWeights("SoftGrammar", weight), needsSome("SoftGrammar", len(xs)))
	f := model.CostGrammar{Start: symbols.of(start), Repair: weight}
	for _, r := range terminals {
		f.Terminals = append(f.Terminals, model.TerminalRule{Symbol: symbols.of(r.Symbol), Value: r.Value, Cost: r.Cost})
		err = cmp.Or(err, checkValues(r.Value), checkCosts(r.Cost))
	}
	for _, r := range pairs {
		f.Pairs = append(f.Pairs, model.PairRule{Symbol: symbols.of(r.Symbol), Left: symbols.of(r.Left), Right: symbols.of(r.Right), Cost: r.Cost})
		err = cmp.Or(err, checkCosts(r.Cost))
	}
	f.Symbols = len(symbols)
	return Cost{intsOf(xs), func(vars []model.Var) model.CostFunction {
		bound := f
		bound.Vars = vars
		return bound
	}, err}
}
