// Package technique names the parts of the solver that a user can choose or switch off.
package technique

// Filter is the way that sums are filtered.
type Filter uint8

const (
	// Auto chooses for each constraint, and may use any technique.
	Auto Filter = iota
	// SBC is the standard bounds filter, which sees each sum alone.
	SBC
	// IBC is Banković's filter, which knows the alldifferents over a sum's variables.
	IBC
	// BEL is bounds consistency on alldifferent with a sum of equal coefficients, and IBC elsewhere.
	BEL
)

func filterNames() []string { return []string{"auto", "sbc", "ibc", "bel"} }

func (f Filter) String() string { return filterNames()[f] }

// Uses reports whether a technique of the default mode is on. The other modes use none.
func (f Filter) Uses(t, disabled Set) bool { return f == Auto && !disabled.Has(t) }

// ParseFilter returns the filter with the given name.
func ParseFilter(name string) (Filter, error) {
	return parseChoice[Filter]("linear filter", name, filterNames())
}
