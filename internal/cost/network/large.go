package network

// move says how one sweep of a function moves costs.
type move uint8

const (
	// projectAll projects the marginals of each variable in turn.
	projectAll move = iota
	// gatherAll extends all unary costs into the function first.
	gatherAll
	// gatherFirst extends them and projects on the first open variable only.
	gatherFirst
	// share extends them, and gives each variable back only a part of its marginals.
	share
)

// revise makes a large function consistent.
func (n *Network) revise(f *function) {
	if f.retired {
		return
	}
	switch {
	case f.openVariables() <= 1:
		n.sweep(f, gatherAll)
		n.retire(f)
	case n.rules.diffuse:
		n.sweep(f, share)
	case n.rules.directional && n.rules.simple:
		n.sweep(f, gatherAll)
	case n.rules.directional:
		n.sweep(f, gatherFirst)
	case n.rules.simple:
		n.sweep(f, projectAll)
	}
}

func (f *function) openVariables() int {
	count := 0
	for _, x := range f.scope {
		if len(x.live) > 1 {
			count++
		}
	}
	return count
}

// sweep moves costs between a function and its variables, which take their turns in ascending order.
func (n *Network) sweep(f *function, m move) {
	n.revisions++
	n.current = f
	n.saveFunction(f)
	for position, x := range f.scope {
		n.load(f, f.weights[position], x, m != projectAll)
	}
	last, started, counted := len(f.scope), false, 0
	for turn := range f.scope {
		position := turn
		if m != share {
			position = f.order[turn]
		}
		x := f.scope[position]
		if len(x.live) == 1 && (started || turn < len(f.scope)-1) {
			continue
		}
		if m == gatherFirst && started && len(f.scope[last].live) > 1 {
			n.emptyUnary(x)
			continue
		}
		if position < last {
			f.filter.Start(f.weights, f.state, n.Slack())
			counted = 0
		}
		last, started = position, true
		f.filter.Marginals(position, n.marginals)
		effort := f.filter.Effort()
		n.effort, counted = n.effort+int64(effort-counted), effort
		if n.receive(f, position, m); !n.poll() {
			return
		}
	}
	if f.table == nil {
		// What the function removed itself is no news to it, unless it can now retire.
		if n.stirred.remove(f.id); f.openVariables() > 1 {
			n.due.remove(f.id)
		}
	}
}

// load tells the weights of one position which values are removed, and may add the unary costs.
func (n *Network) load(f *function, weights []Cost, x *variable, extend bool) {
	for a, cost := range x.costs {
		if cost >= infinite {
			weights[a] = infinite
		} else if extend && cost > 0 {
			n.addWeight(f, &weights[a], cost)
		}
	}
}

// emptyUnary clears the unary costs that were loaded into a function.
func (n *Network) emptyUnary(x *variable) {
	if x.worst > 0 {
		n.saveVariable(x)
		for _, a := range x.live {
			x.costs[a] = 0
		}
		x.worst = 0
	}
}

// receive projects the marginals that the filter has just given on the variable at a position.
func (n *Network) receive(f *function, position int, m move) {
	x, weights, marginals := f.scope[position], f.weights[position], n.marginals
	least := infinite
	for _, a := range x.live {
		// A filter that is not exact may not know that no cost is negative.
		marginals[a] = max(marginals[a], 0)
		least = min(least, marginals[a])
	}
	slack, keep := n.Slack(), 0.0
	if m == share {
		keep = n.keptShare(x)
	}
	var change Cost
	raised := false
	for _, a := range x.live {
		amount, cost := marginals[a], infinite
		if amount < slack {
			amount -= Cost(float64(amount-least) * keep)
			n.addWeight(f, &weights[a], -amount)
			if cost = amount; m == projectAll {
				cost += x.costs[a]
			}
		}
		if before := x.costs[a]; cost != before {
			n.saveVariable(x)
			x.costs[a] = cost
			raised = raised || before == 0
			change = max(change, cost-least-before, before-(cost-least))
		}
	}
	if least == 0 && change == 0 {
		return
	}
	size := len(x.live)
	n.settle(x, raised)
	for _, a := range x.live[len(x.live):size] {
		weights[a] = infinite
	}
	if m == share {
		n.stir(x, change)
	}
}

// startTrial starts a sweep on a copy of the function, whose weights prepare may change.
func (n *Network) startTrial(f *function, prepare func(position int, weights []Cost)) {
	n.trial = append(n.trial[:0], f.costs...)
	weights, state := f.split(n.trial, n.trialWeights[:0])
	for position, of := range weights {
		prepare(position, of)
	}
	n.trialWeights = weights
	f.filter.Start(weights, state, infinite)
	n.effort += int64(len(n.trial) + f.filter.Effort())
}
