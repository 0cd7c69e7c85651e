package justify

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/proof/opb"
	"github.com/argogo-solver/argogo/internal/proof/pb"
)

// timeTable justifies the filter of that name. It delays a task past each time at which the compulsory parts of the
// others leave it no room, by the row for that time, until a row is broken.
type timeTable struct {
	*opb.Profile
	definitions *Scope
	times       map[int64]*Scope
	parts       []part
}

// part is the times from start up to end, at which a task is sure to run.
type part struct {
	task               int
	start, end, demand int64
}

func newTimeTable(profile *opb.Profile) *timeTable {
	xs := []pb.Int{profile.Capacity}
	for _, t := range profile.Tasks {
		xs = append(xs, t.Start, t.Duration, t.Demand)
	}
	return &timeTable{Profile: profile, definitions: &Scope{Rows: []*pb.Row{mentioning(xs)}}, times: map[int64]*Scope{}}
}

func (h *timeTable) justify(p *Prover) bool {
	for p.work < maxWork {
		if p.Propagate(p.RowsOf(h.definitions)) {
			return true
		}
		h.findParts(p)
		for _, own := range h.parts {
			if h.overloads(p, own.task, own.start) {
				return p.Search(h.rowsAt(p, own.start))
			}
		}
		task, time, found := h.findDelay(p)
		if !found {
			return false
		}
		rows, start := h.rowsAt(p, time), h.Tasks[task].Start
		if p.Propagate(rows) {
			return true
		}
		if closed, ok := p.Suppose(p.Le(start, time), func() bool { return p.Search(rows) }); closed || !ok {
			return closed
		}
	}
	return false
}

func (h *timeTable) rowsAt(p *Prover, time int64) []*pb.Row {
	if h.times[time] == nil {
		h.times[time] = &Scope{Rows: h.Rows[time-h.First]}
	}
	return p.RowsOf(h.times[time])
}

func (h *timeTable) findParts(p *Prover) {
	h.parts = h.parts[:0]
	for i, t := range h.Tasks {
		if own := (part{i, p.Max(t.Start), p.Min(t.Start) + p.Min(t.Duration), p.Min(t.Demand)}); own.start < own.end && own.demand > 0 {
			h.parts = append(h.parts, own)
		}
	}
}

// overloads reports whether the others leave a task no room at a time.
func (h *timeTable) overloads(p *Prover, task int, time int64) bool {
	room := p.Max(h.Capacity) - p.Min(h.Tasks[task].Demand)
	for k := 0; k < len(h.parts) && room >= 0; k++ {
		if other := h.parts[k]; other.task != task && other.start <= time && time < other.end {
			room -= other.demand
		}
	}
	return room < 0
}

// findDelay returns a task, if it can that of the conclusion, and the last time that rules out its earliest start.
func (h *timeTable) findDelay(p *Prover) (task int, time int64, found bool) {
	concluded := p.Meaning(p.Conclusion).X
	for _, anyTask := range [2]bool{false, true} {
		for i, t := range h.Tasks {
			if p.Min(t.Duration) <= 0 || p.Min(t.Demand) <= 0 || !anyTask && !slices.Contains([]pb.Int{t.Start, t.Duration, t.Demand}, concluded) {
				continue
			}
			end := p.Min(t.Start) + p.Min(t.Duration)
			if time = p.Min(t.Start) - 1; h.overloads(p, i, end-1) {
				return i, end - 1, true
			}
			for _, other := range h.parts {
				if last := other.end - 1; time < last && last < end && h.overloads(p, i, last) {
					time = last
				}
			}
			if time >= p.Min(t.Start) {
				return i, time, true
			}
		}
	}
	return 0, 0, false
}
