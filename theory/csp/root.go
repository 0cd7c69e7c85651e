package csp

// AtRoot reports whether no decision is in force, so that what is pruned now stays pruned.
func (p *Pruner) AtRoot() bool { return len(p.engine.levels) == 0 }
