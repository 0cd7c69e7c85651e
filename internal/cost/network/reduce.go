package network

import "context"

// Reduce is Propagate that also drops dominated values, and eliminates the variables that have one
// neighbour left. It keeps one cheapest assignment, not all of them, so it is for optimisation only.
func (n *Network) Reduce(ctx context.Context) bool {
	for n.Propagate(ctx) {
		if n.suspect.size == 0 {
			return true
		}
		for n.suspect.size > 0 && !n.reduceVariable(&n.vars[n.suspect.pop()]) {
		}
	}
	return false
}

// reduceVariable reports whether it changed the network.
func (n *Network) reduceVariable(x *variable) bool {
	if !x.isOpen() || x.largeDegree > 0 {
		return false
	}
	switch x.degree {
	case 0:
		n.Keep(x.id, func(a int32) bool { return a == x.support })
		return true
	case 1:
		n.eliminate(x)
		return true
	}
	best, worst := x.support, x.support
	for _, a := range x.live {
		if a != best && x.costs[a] >= x.costs[worst] {
			worst = a
		}
	}
	if worst == best || !n.dominates(x, best, worst) {
		return false
	}
	n.Keep(x.id, func(a int32) bool { return a != worst })
	return true
}

// dominates reports whether changing x from worse to better never makes an assignment dearer
// (Goldstein's rule of dead-end elimination).
func (n *Network) dominates(x *variable, better, worse int32) bool {
	lead, slack := x.costs[worse]-x.costs[better], n.Slack()-x.costs[worse]
	for i := range x.arcs {
		c := &x.arcs[i]
		if c.f.retired {
			continue
		}
		var loss Cost
		n.effort += int64(len(c.y.live))
		for _, b := range c.y.live {
			if cost := c.cost(worse, b); cost+c.y.costs[b] < slack {
				if loss = max(loss, c.cost(better, b)-cost); loss > lead {
					return false
				}
			}
		}
		lead -= loss
	}
	return true
}

// eliminate passes all costs of a variable to its only neighbour, whose value then decides its own.
func (n *Network) eliminate(x *variable) {
	for i := range x.arcs {
		c := &x.arcs[i]
		if c.f.retired {
			continue
		}
		n.saveFunction(c.f)
		for _, a := range x.live {
			n.addWeight(c.f, &c.weightsX[a], x.costs[a])
		}
		n.emptyUnary(x)
		n.supportSimply(c.reverse())
		n.retire(c.f)
		x.eliminated, n.eliminations = true, append(n.eliminations, c)
		n.suspect.add(c.y.id)
	}
}
