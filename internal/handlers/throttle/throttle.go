// Package throttle spaces out the runs of a costly filter while it finds little. Whether such a filter
// pays depends on the instance, and even on the stage of the search. Other handlers must decide its
// constraint.
package throttle

// Throttle starts out letting every call run.
type Throttle struct {
	// Rest is how many calls are skipped after each run at best, for a filter that grows faster with
	// its size than those beside it.
	Rest int

	debt, waiting int
	rewarded      bool
}

const (
	// reward keeps a filter at full rate while one run in this many finds something.
	reward = 6
	// debtPerSkip is the debt that puts one more skipped call between two runs.
	debtPerSkip = 64
	maxSkips    = 64
)

// Skips reports whether to leave this call out.
func (t *Throttle) Skips() bool {
	if t.waiting > 0 {
		t.waiting--
		return true
	}
	t.debt = min(t.debt+1, maxSkips*debtPerSkip)
	t.waiting, t.rewarded = (t.debt/debtPerSkip+1)*(t.Rest+1)-1, false
	return false
}

// Found notes an inference. The next run then comes soon, since finds come in bursts.
func (t *Throttle) Found() {
	if !t.rewarded {
		t.debt, t.waiting, t.rewarded = max(t.debt-reward, 0), t.Rest, true
	}
}
