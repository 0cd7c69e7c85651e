package network

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/argogo-solver/argogo/internal/local/define"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/exact"
)

type builder struct {
	*Network
	model     *model.Model
	plan      *define.Plan
	declined  bool
	constants map[int64]Cell
	atomOf    map[atomKey]Cell
	tableOf   map[tableKey]tableEntry
	choices   []Cell
	// positions has, for the successors of a circuit, 1 more than the position of each value.
	positions map[tableKey]map[int64]Cell
	groups    []Cell
	// results has, for each function that defines a variable, the cell of each result variable.
	results map[int32]map[model.Var]Cell
	// stated marks the items that hold by the way in which the cells are computed.
	stated []bool
	// While soft is set, demands add their violations to parts, and else they become rows.
	soft    bool
	parts   []Cell
	scratch []int64
	// prices counts the entries of the decisions' Costs.
	prices int64
}

// New returns the network of a model with an objective to minimise, which may be empty. It returns nil
// if the numbers could overflow, the model plainly has no solution, or the context ends.
// The cells have values after Reset.
func New(ctx context.Context, m *model.Model, objective model.Expr, random *rand.Rand) *Network {
	plan := define.New(ctx, m, objective)
	if plan == nil {
		return nil
	}
	b := &builder{
		Network: &Network{cellOf: slices.Repeat([]Cell{None}, len(m.Vars)), random: random}, model: m, plan: plan,
		constants: map[int64]Cell{}, atomOf: map[atomKey]Cell{}, tableOf: map[tableKey]tableEntry{},
		positions: map[tableKey]map[int64]Cell{}, results: map[int32]map[model.Var]Cell{}, stated: make([]bool, len(plan.Items)),
	}
	cells := len(plan.Order) + len(plan.Items)
	b.nodes, b.hulls, b.offsets = make([]node, 0, cells), make([]interval, 0, cells), make([]int64, 0, cells)
	stops := func(i int) bool {
		const pollEvery = 1024
		b.declined = b.declined || i%pollEvery == 0 && ctx.Err() != nil
		return b.declined
	}
	for _, v := range plan.Order {
		if d := plan.Domains[v]; d.Fixed() && exact.Abs(d.Min()) <= largest {
			b.cellOf[v] = b.constant(d.Min())
		}
	}
	for _, c := range plan.Choices {
		b.choice(c)
	}
	for i, v := range plan.Order {
		if b.cellOf[v] == None {
			b.variable(v)
		}
		if stops(i) {
			return nil
		}
	}
	for i := 0; i < len(plan.Items) && !stops(i); i++ {
		if !b.stated[i] {
			b.post(int32(i))
		}
	}
	goal := b.sum(objective.Terms)
	goal.offset = b.number(goal.offset + b.number(objective.Constant))
	if b.Objective = b.total(goal); b.declined {
		return nil
	}
	for v := range b.cellOf {
		b.cellOf[v] = b.cell(model.Var(v))
	}
	b.finish()
	return b.Network
}

func (b *builder) cell(v model.Var) Cell { return b.cellOf[b.plan.Find(v)] }

func (b *builder) cells(vars []model.Var) []Cell {
	cells := make([]Cell, len(vars))
	for i, v := range vars {
		cells[i] = b.cell(v)
	}
	return cells
}

func (b *builder) decision(d model.Domain) Cell {
	// A domain that is huge or endless is searched only near its smallest magnitude.
	const widest, window = 1 << 40, 1 << 24
	if d.Max()-d.Min() > widest {
		centre := b.number(Nearest(d, 0))
		d = d.Intersect(model.Range(centre-window, centre+window))
	}
	if d.Empty() {
		return b.constant(0)
	} else if d.Fixed() {
		return b.constant(b.number(d.Min()))
	}
	c := b.newCell(node{kind: decision, arg: int64(len(b.Decisions))}, interval{d.Min(), d.Max()}, nil)
	b.Decisions = append(b.Decisions, Decision{Cell: c, Domain: d, Group: None, Tour: -1, Driver: None})
	return c
}

func (b *builder) choice(c define.Choice) {
	values := model.Values(c.Labels...)
	if i := slices.Index(c.Lits, model.True); i >= 0 {
		values = model.Values(c.Labels[i])
	} else if c.Optional {
		values = values.Union(model.Range(-1, -1))
	}
	cell := b.decision(values)
	b.choices = append(b.choices, cell)
	for i, l := range c.Lits {
		if l == model.True {
			continue
		}
		if b.cellOf[l.Var()] = b.atom(cell, c.Labels[i]); l.Negated() {
			b.cellOf[l.Var()] = b.negation(b.cellOf[l.Var()])
		}
		b.options = append(b.options, option{cell, l, c.Labels[i]})
	}
}
