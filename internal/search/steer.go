package search

import (
	"cmp"
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/search/nearby"
	"github.com/argogo-solver/argogo/sat"
	"github.com/argogo-solver/argogo/theory/csp"
)

// The ways to branch within a neighbourhood.
const (
	// guidedMethod is the engine's own, which leans to the current solution.
	guidedMethod = iota
	// greedyMethod makes the freed choices at random, and then starts each task as early as it can.
	greedyMethod
	// strategyMethod follows the model's strategy.
	strategyMethod
	// compactingMethod keeps the choices and the order of the tasks, and starts each as early as it can.
	compactingMethod
)

// steer sets the branching of the next search. After some conflicts the engine's own takes over.
func (v *visit) steer(method int) {
	spell := v.conflicts()/2 + 1
	switch method {
	case guidedMethod:
		v.branchBy(nil, endless)
	case strategyMethod:
		v.strategy.Backtrack(-1)
		v.branchBy(v.strategy, spell)
	default:
		v.branchBy(v.rebuild(method == greedyMethod), spell)
	}
}

// rebuild returns the brancher of the greedy method, or else of the compacting one.
func (v *visit) rebuild(atRandom bool) csp.Brancher {
	type task struct {
		start model.Var
		// turn is its time in the current solution or, for a freed task, perhaps that of another.
		turn int64
	}
	values := v.pool.Current().Values
	var tasks []task
	var choices []model.Var
	for _, x := range v.freed {
		if nearby.IsQuantity(v.compiler.Plan.Domain(x)) {
			tasks = append(tasks, task{x, values[x]})
		} else {
			choices = append(choices, x)
		}
	}
	hints := &hinter{solver: v.Solver}
	if atRandom {
		v.random.Shuffle(len(choices), func(i, j int) { choices[i], choices[j] = choices[j], choices[i] })
		v.random.Shuffle(len(tasks), func(i, j int) { tasks[i].turn, tasks[j].turn = tasks[j].turn, tasks[i].turn })
	} else {
		for _, x := range choices {
			hints.wishes = append(hints.wishes, v.compiler.Atom(model.Atom{Var: x, Op: model.Eq, Value: values[x]}))
		}
	}
	for _, x := range v.ordered {
		tasks = append(tasks, task{x, values[x]})
	}
	slices.SortStableFunc(tasks, func(a, b task) int { return cmp.Compare(a.turn, b.turn) })
	starts := make([]model.Var, len(tasks))
	for i, t := range tasks {
		starts[i] = t.start
	}
	v.ownEffort += 10 * int64(len(tasks)+len(choices))
	return inTurn{hints, v.newStrategy([]model.Branching{{Vars: choices, Split: model.RandomValue}, {Vars: starts, Split: model.MinValueFirst}})}
}

// inTurn asks the second brancher when the first has nothing to decide.
type inTurn struct{ first, second csp.Brancher }

func (b inTurn) Next() sat.Lit {
	if l := b.first.Next(); l != sat.True {
		return l
	}
	return b.second.Next()
}

func (b inTurn) Backtrack(level int) {
	b.first.Backtrack(level)
	b.second.Backtrack(level)
}
