package jump

import (
	"math/rand/v2"

	"github.com/argogo-solver/argogo/internal/model"
)

// problem draws models of everyday kinds, in the shapes that flattening gives them.
type problem struct {
	*model.Model
	*rand.Rand
	cost model.Expr
}

func newProblem(seed uint64) *problem {
	return &problem{Model: model.New(), Rand: rand.New(rand.NewPCG(seed, 7))}
}

func (p *problem) ints(count int, lo, hi int64) []model.Var {
	vars := make([]model.Var, count)
	for i := range vars {
		vars[i] = p.NewVar("", model.Range(lo, hi))
	}
	return vars
}

func (p *problem) pay(coef int64, v model.Var) {
	p.cost.Terms = append(p.cost.Terms, model.Term{Coef: coef, Var: v})
	p.Objectives = []model.Objective{{Expr: p.cost}}
}

// follows returns later >= earlier + gap, or the equation.
func follows(later, earlier model.Var, op model.Op, gap int64) model.Linear {
	return model.Linear{Terms: []model.Term{{Coef: 1, Var: later}, {Coef: -1, Var: earlier}}, Op: op, Rhs: gap}
}

// ring has towns on a circle in a random order. Its best tour, or only tour of that length, costs one a town.
func ring(towns int) (p *problem, next []model.Var) {
	p = newProblem(1)
	place := p.Perm(towns)
	next = p.ints(towns, 0, int64(towns-1))
	p.Add(model.Circuit{Next: next})
	for i, v := range next {
		row, leg := make([]model.Var, towns), p.NewVar("", model.Range(0, int64(towns)))
		for j := range row {
			apart := max(place[i]-place[j], place[j]-place[i])
			row[j] = p.Constant(int64(min(apart, towns-apart)))
		}
		p.Add(model.Element{Index: v, Array: row, Result: leg})
		p.pay(1, leg)
	}
	return p, next
}

// deliveries is a ring on which every fifth node reloads, and a load of 4 must last until the next such node.
func deliveries(towns int) *problem {
	p, next := ring(towns)
	used := p.ints(towns, 0, 4)
	for i, v := range next {
		after := p.NewVar("", model.Range(0, 4))
		p.Add(model.Element{Index: v, Array: used, Result: after})
		if i%5 == 0 {
			p.Add(model.Member{Var: after, Set: model.Range(0, 0)})
		} else {
			p.Add(follows(after, used[i], model.Eq, 1))
		}
	}
	return p
}

// fleet has routes from a depot, each for at most four customers, and pays for each route.
func fleet(nodes int32) *problem {
	p := newProblem(1)
	routes, served := model.Routes{Nodes: int(nodes), Several: true}, p.ints(int(nodes), 1, 4)
	for i := range nodes {
		for j := range nodes {
			if i == j {
				continue
			}
			arc := p.NewBool("")
			if routes.Arcs = append(routes.Arcs, model.Arc{From: i, To: j, Lit: arc}); i == 0 {
				p.pay(1, arc.Var())
			} else if j != 0 {
				p.AddIf(arc, follows(served[j], served[i], model.Ge, 1))
			}
		}
	}
	p.Add(routes)
	return p
}

// sizes returns three items for each bin that nearly fill its 100, shuffled.
func (p *problem) sizes(bins int) (sizes []int64) {
	for range bins {
		a, b := 20+p.Int64N(20), 20+p.Int64N(20)
		sizes = append(sizes, a, b, 97-a-b)
	}
	p.Shuffle(len(sizes), func(i, j int) { sizes[i], sizes[j] = sizes[j], sizes[i] })
	return sizes
}

func packing(bins int) *problem {
	p := newProblem(1)
	p.Add(model.BinPacking{Sizes: p.sizes(bins), Bins: p.ints(3*bins, 0, int64(bins-1)), Loads: p.ints(bins, 0, 100)})
	return p
}

// packingBySums has a Boolean for each item and each of twice the bins needed, and pays for the bins used.
func packingBySums(bins int) *problem {
	p := newProblem(1)
	loads := make([]model.Linear, 2*bins)
	for b, used := range p.ints(2*bins, 0, 1) {
		loads[b] = model.Linear{Terms: []model.Term{{Coef: -100, Var: used}}, Op: model.Le}
		p.pay(1, used)
	}
	for _, size := range p.sizes(bins) {
		once := model.Linear{Rhs: 1}
		for b, x := range p.ints(2*bins, 0, 1) {
			once.Terms = append(once.Terms, model.Term{Coef: 1, Var: x})
			loads[b].Terms = append(loads[b].Terms, model.Term{Coef: size, Var: x})
		}
		p.Add(once)
	}
	for _, load := range loads {
		p.Add(load)
	}
	return p
}

// project has tasks with precedences on a cumulative and on a machine with set-up times, and pays for its end.
func project(tasks int) *problem {
	p := newProblem(1)
	starts, end := p.ints(tasks, 0, model.Infinity), p.NewVar("", model.Integers())
	crew, machine := model.Cumulative{Starts: starts, Capacity: p.Constant(10)}, model.Machine{}
	for i, start := range starts {
		length := 1 + p.Int64N(9)
		crew.Durations, crew.Demands = append(crew.Durations, p.Constant(length)), append(crew.Demands, p.Constant(p.Int64N(8)))
		p.Add(follows(end, start, model.Ge, length))
		if later := i + 1 + p.IntN(tasks/2); later < tasks {
			p.Add(follows(starts[later], start, model.Ge, length))
		}
		if i%5 == 0 {
			machine.Starts, machine.Durations = append(machine.Starts, start), append(machine.Durations, p.Constant(length))
			setups := make([]int64, (tasks+4)/5)
			for j := range setups {
				setups[j] = p.Int64N(4)
			}
			machine.Setups = append(machine.Setups, setups)
		}
	}
	p.Add(crew)
	p.Add(machine)
	p.pay(1, end)
	return p
}

func queens(size int) *problem {
	p := newProblem(1)
	rows := p.ints(size, 1, int64(size))
	for slant := range int64(3) {
		views := model.Views(rows)
		for i := range views {
			views[i].Offset = (slant - 1) * int64(i)
		}
		p.Add(model.AllDifferent{Views: views})
	}
	return p
}
