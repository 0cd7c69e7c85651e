package network

// block is a run of costs that is saved whole, at most once between two calls of Push or Pop.
type block struct {
	costs   []Cost
	savedAt int64
}

// trail undoes changes.
type trail struct {
	levels []level
	// epoch is 0 at the root, where nothing is saved, and else a number never used before.
	epoch, epochs int64

	blocks []savedBlock
	copies []Cost

	retirements []*function
	// eliminations has, for each eliminated variable, the arc to its only neighbour.
	eliminations []*arc
}

type savedBlock struct {
	block *block
	// owner is set if the block is a variable's, which had so many values.
	owner *variable
	size  int
}

type level struct {
	blocks, retirements, eliminations, open int
	bound, cutoff, prunedAt                 Cost
}

// Depth returns the number of levels above the root.
func (n *Network) Depth() int { return len(n.levels) }

// Push opens a level. The network must have been propagated.
func (n *Network) Push() {
	n.levels = append(n.levels, level{
		blocks: len(n.blocks), retirements: len(n.retirements), eliminations: len(n.eliminations), open: len(n.open),
		bound: n.bound, cutoff: n.cutoff, prunedAt: n.prunedAt,
	})
	n.epochs++
	n.epoch = n.epochs
}

// Pop undoes everything since the matching Push, a failure too.
func (n *Network) Pop() {
	l := n.levels[len(n.levels)-1]
	n.levels = n.levels[:len(n.levels)-1]
	for i := len(n.blocks) - 1; i >= l.blocks; i-- {
		saved := &n.blocks[i]
		from := len(n.copies) - len(saved.block.costs)
		copy(saved.block.costs, n.copies[from:])
		n.copies = n.copies[:from]
		if x := saved.owner; x != nil {
			x.live = x.live[:saved.size]
			x.summarise()
		}
	}
	for _, f := range n.retirements[l.retirements:] {
		f.retired = false
		f.count(1)
	}
	for _, c := range n.eliminations[l.eliminations:] {
		c.x.eliminated = false
	}
	n.blocks, n.retirements, n.eliminations = n.blocks[:l.blocks], n.retirements[:l.retirements], n.eliminations[:l.eliminations]
	n.open, n.bound, n.cutoff, n.prunedAt = n.open[:l.open], l.bound, l.cutoff, l.prunedAt
	n.failed, n.err = false, nil
	n.dropWork()
	n.epochs++
	if n.epoch = n.epochs; len(n.levels) == 0 {
		n.epoch = 0
	}
}

func (t *trail) saveVariable(x *variable) {
	if x.savedAt < t.epoch {
		t.save(savedBlock{&x.block, x, len(x.live)})
	}
}

func (t *trail) saveFunction(f *function) {
	if f.savedAt < t.epoch {
		t.save(savedBlock{block: &f.block})
	}
}

func (t *trail) save(saved savedBlock) {
	saved.block.savedAt = t.epoch
	t.blocks, t.copies = append(t.blocks, saved), append(t.copies, saved.block.costs...)
}

func (t *trail) retire(f *function) {
	f.retired = true
	f.count(-1)
	t.retirements = append(t.retirements, f)
}
