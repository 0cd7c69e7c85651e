package network

// Parts returns what an assignment costs in the bound, in each variable and in each function.
func (n *Network) Parts(values []int32) []Cost {
	parts := []Cost{n.bound}
	for i := range n.vars {
		parts = append(parts, n.vars[i].costs[values[i]])
	}
	for i := range n.functions {
		f := &n.functions[i]
		parts = append(parts, n.Least(i, 0, func(x int, a int32) Cost {
			if a != values[x] {
				return infinite
			}
			return 0
		})[values[f.scope[0].id]])
	}
	return parts
}

// Scopes returns the variables of each function.
func (n *Network) Scopes() (scopes [][]int) {
	for i := range n.functions {
		var scope []int
		for _, x := range n.functions[i].scope {
			scope = append(scope, x.id)
		}
		scopes = append(scopes, scope)
	}
	return scopes
}

// Least returns the marginals of one position of a function, with more costs on the live values.
func (n *Network) Least(function, position int, more func(x int, a int32) Cost) []Cost {
	f := &n.functions[function]
	n.startTrial(f, func(position int, weights []Cost) {
		x := f.scope[position]
		n.load(f, weights, x, false)
		for _, a := range x.live {
			weights[a] = min(weights[a]+more(x.id, a), infinite)
		}
	})
	marginals := make([]Cost, len(f.weights[position]))
	f.filter.Marginals(position, marginals)
	return marginals
}
