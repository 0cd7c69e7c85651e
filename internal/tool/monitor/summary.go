package monitor

import (
	"cmp"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/argogo-solver/argogo/internal/search"
)

// SummaryVersion changes when a field of Summary is removed or changes its meaning.
const SummaryVersion = 1

// Summary is what --stats-json holds. Counts are summed over all solvers and calls of the run.
type Summary struct {
	Version int `json:"version"`
	// Status is that of the last call.
	Status       string  `json:"status"`
	Seconds      float64 `json:"seconds"`
	LoadSeconds  float64 `json:"load_seconds"`
	SolveSeconds float64 `json:"solve_seconds"`
	Variables    int64   `json:"variables"`
	Literals     int64   `json:"literals"`
	Handlers     int64   `json:"handlers"`
	Solutions    int64   `json:"solutions"`
	Conflicts    int64   `json:"conflicts"`
	Decisions    int64   `json:"decisions"`
	Propagations int64   `json:"propagations"`
	Restarts     int64   `json:"restarts"`
	Learned      int64   `json:"learned"`
	// Filter is set only if the linear filters were measured.
	Filter *Filter `json:"filter,omitempty"`
	// Proof is set only if one was written.
	Proof *Proof `json:"proof,omitempty"`
}

// Proof describes a proof.
type Proof struct {
	Bytes int64 `json:"bytes"`
	// Off lists the techniques that were off, for want of a justification.
	Off []string `json:"techniques_off"`
}

// Filter describes the work of the linear filters.
type Filter struct {
	Seconds        float64 `json:"seconds"`
	BoundsComputed int64   `json:"bounds_computed"`
	BoundsImproved int64   `json:"bounds_improved"`
	Improvement    int64   `json:"improvement"`
}

// Summary returns the statistics so far.
func (m *Monitor) Summary(filterMeasured bool) Summary {
	m.mu.Lock()
	defer m.mu.Unlock()
	s := Summary{Version: SummaryVersion, Status: statusName(m.last.Status), Seconds: time.Since(m.start).Seconds()}
	var filter Filter
	for _, stats := range m.solvers {
		s.LoadSeconds += stats.LoadTime.Seconds()
		s.SolveSeconds += stats.SolveTime.Seconds()
		s.Variables += stats.Variables
		s.Literals += stats.Literals
		s.Handlers += stats.Handlers
		s.Solutions += stats.Solutions
		s.Conflicts += stats.Conflicts
		s.Decisions += stats.Decisions
		s.Propagations += stats.Propagations
		s.Restarts += stats.Restarts
		s.Learned += stats.Learned
		filter.Seconds += stats.FilterTime.Seconds()
		filter.BoundsComputed += stats.BoundsComputed
		filter.BoundsImproved += stats.BoundsImproved
		filter.Improvement += stats.Improvement
	}
	if filterMeasured {
		s.Filter = &filter
	}
	return s
}

// statusName is part of the stored form, so it does not follow how a Status prints.
func statusName(s search.Status) string {
	return cmp.Or(map[search.Status]string{
		search.Infeasible: "infeasible", search.Feasible: "feasible", search.Optimal: "optimal",
		search.Exhausted: "exhausted", search.Unbounded: "unbounded",
	}[s], "unknown")
}

// WriteText writes the summary for people, a figure on each line.
func (s Summary) WriteText(w io.Writer) error {
	var text strings.Builder
	line := func(name, format string, values ...any) {
		text.WriteString(fmt.Sprintf("%-16s", name+":") + fmt.Sprintf(format, values...) + "\n")
	}
	line("status", "%s", s.Status)
	line("time", "%.3f s (loading %.3f s, search %.3f s)", s.Seconds, s.LoadSeconds, s.SolveSeconds)
	line("variables", "%d", s.Variables)
	line("literals", "%d", s.Literals)
	line("handlers", "%d", s.Handlers)
	line("solutions", "%d", s.Solutions)
	line("conflicts", "%d (%.0f a second)", s.Conflicts, ratio(float64(s.Conflicts), s.SolveSeconds))
	line("decisions", "%d", s.Decisions)
	line("propagations", "%d", s.Propagations)
	line("restarts", "%d", s.Restarts)
	line("learned", "%d", s.Learned)
	if f := s.Filter; f != nil {
		line("filter time", "%.3f s", f.Seconds)
		line("bounds", "%d, of which %d improved, by %.2f on average",
			f.BoundsComputed, f.BoundsImproved, ratio(float64(f.Improvement), float64(f.BoundsImproved)))
	}
	if p := s.Proof; p != nil {
		line("proof", "%d bytes", p.Bytes)
		line("off for proof", "%s", strings.Join(p.Off, ", "))
	}
	_, err := io.WriteString(w, text.String())
	return err
}

func ratio(a, b float64) float64 {
	if b == 0 {
		return 0
	}
	return a / b
}
