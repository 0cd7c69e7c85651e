package model

import (
	"cmp"
	"slices"
)

// Cumulative says that the tasks that run at any one time demand no more than Capacity. Task i runs
// from Starts[i] up to, but not at, Starts[i]+Durations[i]. The three slices are equally long.
// It fails on a negative duration or demand and, if there is a task, on a negative capacity.
type Cumulative struct {
	Starts, Durations, Demands []Var
	Capacity                   Var
}

// Kind implements Body.
func (Cumulative) Kind() string { return "cumulative" }

// AppendVars implements Body.
func (c Cumulative) AppendVars(to []Var) []Var {
	return append(append(append(append(to, c.Starts...), c.Durations...), c.Demands...), c.Capacity)
}

// Holds implements Body.
func (c Cumulative) Holds(values []int64) bool {
	type event struct{ time, change int64 }
	var events []event
	for i, v := range c.Starts {
		start, duration, demand := values[v], values[c.Durations[i]], values[c.Demands[i]]
		if duration < 0 || demand < 0 || values[c.Capacity] < 0 {
			return false
		}
		if duration > 0 {
			events = append(events, event{start, demand}, event{start + duration, -demand})
		}
	}
	slices.SortFunc(events, func(a, b event) int {
		return cmp.Or(cmp.Compare(a.time, b.time), cmp.Compare(a.change, b.change))
	})
	var load int64
	for _, e := range events {
		if load += e.change; load > values[c.Capacity] {
			return false
		}
	}
	return true
}

// Disjunctive says that of any two tasks one ends before, or when, the other starts. A task of
// duration 0 is exempt, unless Strict. The slices are equally long. It fails on a negative duration.
type Disjunctive struct {
	Starts, Durations []Var
	Strict            bool
}

// Kind implements Body.
func (Disjunctive) Kind() string { return "disjunctive" }

// AppendVars implements Body.
func (c Disjunctive) AppendVars(to []Var) []Var {
	return append(append(to, c.Starts...), c.Durations...)
}

// Holds implements Body.
func (c Disjunctive) Holds(values []int64) bool {
	starts, durations := valuesOf(c.Starts, values), valuesOf(c.Durations, values)
	for i, duration := range durations {
		if duration < 0 {
			return false
		}
		for j := range i {
			exempt := !c.Strict && (duration == 0 || durations[j] == 0)
			if !exempt && !apart(starts, durations, i, j) {
				return false
			}
		}
	}
	return true
}

// Diffn says that any two rectangles lie apart along an axis: one's origin plus its size is at most
// the other's origin. A rectangle with a size of 0 is exempt, unless Strict. As in MiniZinc, a
// negative size is allowed and goes through the same test. The four slices are equally long.
type Diffn struct {
	X, Y, Widths, Heights []Var
	Strict                bool
}

// Kind implements Body.
func (Diffn) Kind() string { return "diffn" }

// AppendVars implements Body.
func (c Diffn) AppendVars(to []Var) []Var {
	return append(append(append(append(to, c.X...), c.Y...), c.Widths...), c.Heights...)
}

// Holds implements Body.
func (c Diffn) Holds(values []int64) bool {
	x, y := valuesOf(c.X, values), valuesOf(c.Y, values)
	widths, heights := valuesOf(c.Widths, values), valuesOf(c.Heights, values)
	exempt := func(i int) bool { return !c.Strict && (widths[i] == 0 || heights[i] == 0) }
	for i := range x {
		for j := range i {
			if !apart(x, widths, i, j) && !apart(y, heights, i, j) && !exempt(i) && !exempt(j) {
				return false
			}
		}
	}
	return true
}

func apart(origins, sizes []int64, i, j int) bool {
	return origins[i]+sizes[i] <= origins[j] || origins[j]+sizes[j] <= origins[i]
}
