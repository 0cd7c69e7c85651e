// Roster plans a week of shifts. The first rules contradict each other, so it asks which of them do,
// and then plans again with the days off as wishes.
package main

import (
	"context"
	"fmt"
	"log"

	"github.com/argogo-solver/argogo"
)

// The shifts.
const (
	off = iota
	early
	late
)

var (
	days     = []string{"Mon", "Tue", "Wed", "Thu", "Fri"}
	workers  = []string{"A", "B", "C"}
	requests = []struct {
		worker, day int
		weight      int64
	}{{0, 0, 1}, {0, 2, 3}, {1, 2, 1}, {2, 4, 2}}
)

// plan returns the model and the shift of each worker on each day.
func plan(strict bool) (*argogo.Model, [][]argogo.Int) {
	m := argogo.NewModel()
	shifts := make([][]argogo.Int, len(workers))
	for w, worker := range workers {
		shifts[w] = m.NewInts(len(days), off, late)
		m.RequireNamed(worker+" has a day off", argogo.Ge(argogo.Count(shifts[w], off), 1))
		for d := range len(days) - 1 {
			m.RequireNamed(worker+" rests after a late shift",
				argogo.Implies(argogo.Eq(shifts[w][d], late), argogo.Ne(shifts[w][d+1], early)))
		}
	}
	for d, day := range days {
		var today []argogo.Int
		for w := range workers {
			today = append(today, shifts[w][d])
		}
		m.RequireNamed(day+" has an early shift", argogo.Eq(argogo.Count(today, early), 1))
		m.RequireNamed(day+" has a late shift", argogo.Eq(argogo.Count(today, late), 1))
	}
	for _, r := range requests {
		name, granted := workers[r.worker]+" is off on "+days[r.day], argogo.Eq(shifts[r.worker][r.day], off)
		if strict {
			m.RequireNamed(name, granted)
		} else {
			m.Prefer(name, r.weight, granted)
		}
	}
	return m, shifts
}

func main() {
	ctx := context.Background()
	m, _ := plan(true)
	conflict, err := m.Why(ctx)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("These rules cannot all hold:")
	for _, name := range conflict {
		fmt.Println("  " + name)
	}

	m, shifts := plan(false)
	result, err := m.Solve(ctx)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("The %v roster gives up %q:\n", result.Status, result.Broken)
	for w, worker := range workers {
		fmt.Print("  ", worker)
		for _, shift := range result.Values(shifts[w]...) {
			fmt.Printf(" %5s", []string{"-", "early", "late"}[shift])
		}
		fmt.Println()
	}
}
