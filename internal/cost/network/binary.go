package network

// arc is a binary function seen from one of its variables, x.
type arc struct {
	f    *function
	x, y *variable
	// The cost of (a, b) is table[a*strideX+b*strideY] + weightsX[a] + weightsY[b].
	table              []Cost
	weightsX, weightsY []Cost
	strideX, strideY   int
	// supports has, for each value of x, the value of y that supported it last.
	supports []int32
	// back is the index of the opposite arc among y's.
	back int
}

func (n *Network) addBinary(f *function, b Binary) {
	x, y := &n.vars[b.X], &n.vars[b.Y]
	f.table = b.Costs
	n.attach(f, []int{b.X, b.Y}, &pairFilter{table: b.Costs})
	f.order = []int{0, 1}
	toY := arc{f, x, y, b.Costs, f.weights[0], f.weights[1], len(y.costs), 1, make([]int32, len(x.costs)), len(y.arcs)}
	toX := arc{f, y, x, b.Costs, f.weights[1], f.weights[0], 1, len(y.costs), make([]int32, len(y.costs)), len(x.arcs)}
	x.arcs, y.arcs = append(x.arcs, toY), append(y.arcs, toX)
}

func (c *arc) reverse() *arc { return &c.y.arcs[c.back] }

func (c *arc) cost(a, b int32) Cost {
	return c.table[int(a)*c.strideX+int(b)*c.strideY] + c.weightsX[a] + c.weightsY[b]
}

// simpleGap returns the least cost of a pair with a value of x.
func (c *arc) simpleGap(a int32) Cost {
	support := c.supports[a]
	if c.y.costs[support] < infinite && c.cost(a, support) == 0 {
		return 0
	}
	row, stride, weights := c.table[int(a)*c.strideX:], c.strideY, c.weightsY
	least, floor := 2*infinite, -c.weightsX[a]
	for _, b := range c.y.live {
		if cost := row[int(b)*stride] + weights[b]; cost < least {
			if least, support = cost, b; cost == floor {
				break
			}
		}
	}
	c.supports[a] = support
	return least - floor
}

// fullGap returns the least cost of a pair with a value of x, counting the unary costs of y.
func (c *arc) fullGap(a int32) Cost {
	support, unary := c.supports[a], c.y.costs
	if unary[support] == 0 && c.cost(a, support) == 0 {
		return 0
	}
	row, stride, weights := c.table[int(a)*c.strideX:], c.strideY, c.weightsY
	least, floor := 2*infinite, -c.weightsX[a]
	for _, b := range c.y.live {
		if cost := row[int(b)*stride] + weights[b] + unary[b]; cost < least {
			if least, support = cost, b; cost == floor {
				break
			}
		}
	}
	c.supports[a] = support
	return least - floor
}

// cheapestWith returns the best value of x for a value of y.
func (c *arc) cheapestWith(b int32) int32 {
	best := c.x.live[0]
	for _, a := range c.x.live {
		if c.cost(a, b) < c.cost(best, b) {
			best = a
		}
	}
	return best
}

// gap is the cost that can be projected on a value.
type gap struct {
	value int32
	cost  Cost
}

// supportSimply gives each value of x a pair of cost 0.
func (n *Network) supportSimply(c *arc) {
	gaps := n.gaps[:0]
	for _, a := range c.x.live {
		if cost := c.simpleGap(a); cost > 0 {
			gaps = append(gaps, gap{a, cost})
		}
	}
	n.project(c, gaps)
}

// supportFully gives each value of x a pair of cost 0 with a value of y of cost 0.
func (n *Network) supportFully(c *arc) {
	if gaps := n.findFullGaps(c); len(gaps) > 0 {
		n.extendFor(c, gaps)
		n.project(c, gaps)
	}
}

func (n *Network) findFullGaps(c *arc) []gap {
	gaps := n.gaps[:0]
	for _, a := range c.x.live {
		if cost := c.fullGap(a); cost > 0 {
			gaps = append(gaps, gap{a, cost})
		}
	}
	n.effort += int64(len(c.x.live))
	return gaps
}

// extendFor moves into the function just as much of y's unary costs as the gaps need.
func (n *Network) extendFor(c *arc, gaps []gap) {
	y, slack := c.y, n.Slack()
	n.saveFunction(c.f)
	for _, b := range y.live {
		if y.costs[b] == 0 {
			continue
		}
		var needed Cost
		for _, g := range gaps {
			if g.cost < slack {
				needed = max(needed, g.cost-c.cost(g.value, b))
			}
		}
		if needed > 0 {
			n.saveVariable(y)
			y.costs[b] -= needed
			n.addWeight(c.f, &c.weightsY[b], needed)
		}
	}
}

// project moves the gaps out of the function and onto x.
func (n *Network) project(c *arc, gaps []gap) {
	n.revisions++
	n.effort += int64(len(c.x.live) + len(gaps)*len(c.y.live))
	if len(gaps) > 0 {
		n.settle(c.x, n.shift(c, gaps))
	}
}

// shift is project without the care for node consistency. It reports whether a cost rose from 0.
func (n *Network) shift(c *arc, gaps []gap) (raised bool) {
	x, slack := c.x, n.Slack()
	n.current = c.f
	n.saveFunction(c.f)
	n.saveVariable(x)
	for _, g := range gaps {
		raised = raised || x.costs[g.value] == 0
		if g.cost >= slack {
			x.costs[g.value] = infinite
		} else {
			x.costs[g.value] = min(x.costs[g.value]+g.cost, infinite)
			n.addWeight(c.f, &c.weightsX[g.value], -g.cost)
		}
	}
	return raised
}

func (n *Network) addWeight(f *function, weight *Cost, amount Cost) {
	if *weight += amount; *weight > f.maxWeight || *weight < -f.maxWeight {
		n.abort(ErrOverflow)
	}
}

// pairFilter lets the methods for large functions work on a binary one.
type pairFilter struct {
	table   []Cost
	weights [][]Cost
}

func (*pairFilter) State() []int64 { return nil }

func (p *pairFilter) Effort() int { return 2 * len(p.table) }

func (p *pairFilter) Start(weights [][]Cost, _ []int64, _ Cost) { p.weights = weights }

func (p *pairFilter) Marginals(position int, out []Cost) {
	rows, columns := p.weights[0], p.weights[1]
	for value := range p.weights[position] {
		out[value] = infinite
	}
	for a, weight := range rows {
		row := p.table[a*len(columns):][:len(columns)]
		if position == 0 {
			least := infinite
			for b, cost := range row {
				least = min(least, cost+columns[b])
			}
			out[a] = least + weight
			continue
		}
		for b, cost := range row {
			out[b] = min(out[b], cost+columns[b]+weight)
		}
	}
}
