package network

// A variable has an existential support if one of its values costs 0 even with the best tuple of each
// of its functions and the unary costs in those tuples. Where scopes overlap, each neighbour lends
// its costs to one function only, which is the weak form of Lee and Leung (AAAI 2010).

func (n *Network) doubtNeighbours(x *variable) {
	n.doubtful.add(x.id)
	for i := range x.arcs {
		// Earlier variables are kept fully supported by x anyway.
		if c := &x.arcs[i]; c.y.id > x.id && !c.f.retired {
			n.doubtful.add(c.y.id)
		}
	}
	n.effort += int64(len(x.arcs))
	for _, u := range n.directionalUses(x) {
		if !u.f.retired {
			for _, y := range u.f.scope {
				n.doubtful.add(y.id)
			}
		}
	}
}

// directionalUses returns the large functions of a variable, unless they are left to diffusion.
func (n *Network) directionalUses(x *variable) []use {
	if n.rules.diffuse || x.largeDegree == 0 {
		return nil
	}
	return x.uses
}

// supportExistentially finds the variable's existential support, or raises the bound.
func (n *Network) supportExistentially(x *variable) {
	if !x.isOpen() {
		return
	}
	totals := n.totals
	for _, a := range x.live {
		totals[a] = x.costs[a]
	}
	n.forEachLender(x, func(u use, lends func(*variable) bool) {
		n.startTrial(u.f, func(position int, weights []Cost) {
			y := u.f.scope[position]
			n.load(u.f, weights, y, lends(y))
		})
		u.f.filter.Marginals(u.position, n.marginals)
		for _, a := range x.live {
			totals[a] = min(totals[a]+max(n.marginals[a], 0), infinite)
		}
	})
	if totals[x.support] == 0 && n.isFullySupported(x, x.support) {
		return
	}
	for _, a := range x.live {
		if a != x.support && totals[a] == 0 && n.isFullySupported(x, a) {
			x.support = a
			return
		}
	}
	n.gatherOn(x)
}

// isFullySupported looks at the binary functions only.
func (n *Network) isFullySupported(x *variable, a int32) bool {
	for i := range x.arcs {
		if c := &x.arcs[i]; c.y.id < x.id && !c.f.retired && c.fullGap(a) > 0 {
			n.effort += int64(i + len(c.y.live))
			return false
		}
	}
	n.effort += int64(len(x.arcs))
	return true
}

// forEachLender visits the large functions of a variable. lends says, once, whether a variable's
// unary costs go to the function being visited.
func (n *Network) forEachLender(x *variable, visit func(u use, lends func(*variable) bool)) {
	uses := n.directionalUses(x)
	if len(uses) == 0 {
		return
	}
	n.claim++
	x.claim = n.claim
	for i := range x.arcs {
		if c := &x.arcs[i]; !c.f.retired {
			c.y.claim = n.claim
		}
	}
	lends := func(y *variable) bool {
		free := y.claim != n.claim
		y.claim = n.claim
		return free
	}
	for _, u := range uses {
		if !u.f.retired {
			visit(u, lends)
		}
	}
}

// gatherOn projects on a variable all that its functions and its neighbours can give.
func (n *Network) gatherOn(x *variable) {
	n.saveVariable(x)
	for i := range x.arcs {
		if c := &x.arcs[i]; c.y.id < x.id && !c.f.retired {
			if gaps := n.findFullGaps(c); len(gaps) > 0 {
				n.extendFor(c, gaps)
				n.shift(c, gaps)
			}
		}
	}
	n.forEachLender(x, func(u use, lends func(*variable) bool) {
		f := u.f
		n.current = f
		n.saveFunction(f)
		for position, y := range f.scope {
			lent := lends(y)
			if n.load(f, f.weights[position], y, lent); lent {
				n.emptyUnary(y)
			}
		}
		n.projectOn(f, u.position, infinite)
		n.due.add(f.id)
	})
	if !n.failed {
		n.settle(x, true)
		x.raisedBy = nil
	}
}

// projectOn moves the marginals of one position, up to a limit, out of a function whose weights are
// loaded. It leaves the variable to be settled.
func (n *Network) projectOn(f *function, position int, limit Cost) {
	x, slack := f.scope[position], n.Slack()
	f.filter.Start(f.weights, f.state, slack)
	f.filter.Marginals(position, n.marginals)
	n.effort += int64(f.filter.Effort())
	for _, a := range x.live {
		if amount := n.marginals[a]; amount >= slack || x.costs[a] >= infinite {
			x.costs[a] = infinite
		} else if amount > 0 {
			x.costs[a] = min(x.costs[a]+min(amount, limit), infinite)
			n.addWeight(f, &f.weights[position][a], -min(amount, limit))
		}
	}
}
