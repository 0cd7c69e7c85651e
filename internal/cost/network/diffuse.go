package network

// Diffusion is coordinate ascent on the dual of the linear relaxation, in the manner of min-marginal
// averaging (Lange and Swoboda, ICML 2021). Projecting all of a marginal, as GAC does, strands it on
// one variable. Leaving a share in each function lets overlapping functions agree on their costs.

const (
	// A change of a variable's costs is passed on if it is more than this part of the slack, and
	// rounds go on while each closes more than that part.
	changeShare, gainShare = 100, 50
)

// keptShare returns the part of a variable's marginals that a function keeps.
func (n *Network) keptShare(x *variable) float64 {
	if n.everywhere || x.largeDegree == x.degree {
		return 1 / (float64(x.degree) + 0.5)
	}
	// Binary functions can use only what is on the variable.
	return 0.2 / (float64(x.largeDegree) + 0.5)
}

// stir marks the large functions of a variable whose costs changed enough to matter.
func (n *Network) stir(x *variable, change Cost) {
	if change <= n.Slack()/changeShare {
		return
	}
	for _, u := range x.uses {
		if !u.f.retired {
			n.stirred.add(u.f.id)
		}
	}
}

func (n *Network) diffuseStirred() {
	n.stirred, n.stirring = n.stirring, n.stirred
	for n.stirring.size > 0 && n.poll() {
		n.revise(&n.large[n.stirring.pop()])
	}
}

// worthAnotherRound reports whether the bound rises fast enough to reach the cutoff soon.
func (n *Network) worthAnotherRound(gain Cost) bool { return gain > n.Slack()/gainShare }

// diffuseAll shares out the costs of some functions until the bound levels off.
func (n *Network) diffuseAll(functions []function) {
	const (
		maxEffort    = 1 << 26
		roundsAtOnce = 4
	)
	stop := n.effort + maxEffort
	for n.effort < stop {
		before := n.bound
		for round := range roundsAtOnce {
			for i := range functions {
				if round%2 == 1 {
					i = len(functions) - 1 - i
				}
				if f := &functions[i]; !f.retired && n.effort < stop && n.poll() {
					n.sweep(f, share)
				}
			}
		}
		if n.failed || n.bound-before <= max(n.step/64, n.bound>>13) {
			break
		}
	}
	n.wakeAll()
}

// wakeAll schedules everything, after costs were moved with no care for supports.
func (n *Network) wakeAll() {
	for i := range n.vars {
		n.vars[i].raisedBy = nil
		n.wakeOnRemoval(&n.vars[i])
		n.raised.add(i)
	}
}
