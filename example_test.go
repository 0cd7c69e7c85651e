package argogo_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/argogo-solver/argogo"
)

func Example() {
	m := argogo.NewModel()
	x, y := m.NewInt(0, 100), m.NewInt(0, 100)
	m.Require(argogo.Eq(argogo.Mul(x, y), 60), argogo.Lt(x, y))

	result, err := m.Solve(context.Background(), argogo.Minimize(argogo.Add(x, y)))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Value(x), result.Value(y))
	// Output: optimal 6 10
}

// A knapsack under a time limit: the most value, and of those the least weight.
func ExampleModel_Solve() {
	m := argogo.NewModel()
	packed := m.NewBools(5)
	value, weight := argogo.Dot([]int{10, 7, 7, 4, 3}, packed), argogo.Dot([]int{6, 4, 5, 3, 1}, packed)
	m.Require(argogo.Le(weight, 10))

	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	result, err := m.Solve(ctx, argogo.Maximize(value), argogo.Minimize(weight), argogo.Workers(2))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Objectives, result.Bounds)
	// Output: optimal [17 10] [17 10]
}

func ExampleModel_Solutions() {
	m := argogo.NewModel()
	x, y := m.NewInt(1, 4), m.NewInt(1, 4)
	m.Require(argogo.Eq(argogo.Add(x, y), 5), argogo.Lt(x, y))

	for solution, err := range m.Solutions(context.Background()) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(solution.Values(x, y))
	}
	// Unordered output:
	// [1 4]
	// [2 3]
}

func ExampleModel_Count() {
	m := argogo.NewModel()
	digits := m.NewInts(3, 1, 9)
	m.Require(argogo.AllDifferent(digits...), argogo.Eq(argogo.Sum(digits...), 7))

	fmt.Println(m.Count(context.Background()))
	fmt.Println(m.Count(context.Background(), argogo.Project(digits[0])))
	// Output:
	// 6 <nil>
	// 3 <nil>
}

func ExampleModel_Why() {
	m := argogo.NewModel()
	start := m.NewInt(0, 23)
	m.RequireNamed("after lunch", argogo.Ge(start, 13))
	m.RequireNamed("an even hour", argogo.Eq(argogo.Mod(start, 2), 0))
	m.RequireNamed("not at night", argogo.Le(start, 20))
	m.RequireNamed("over by three", argogo.Le(argogo.Add(start, 2), 15))

	names, err := m.Why(context.Background())
	fmt.Printf("%q %v\n", names, err)
	// Output: ["after lunch" "an even hour" "over by three"] <nil>
}

func ExampleModel_Prefer() {
	m := argogo.NewModel()
	start := m.NewInt(8, 17)
	m.Prefer("early", 1, argogo.Le(start, 9))
	m.Prefer("after lunch", 3, argogo.Ge(start, 13))

	result, err := m.Solve(context.Background(), argogo.Minimize(start))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Value(start), result.Broken, result.Penalty)
	// Output: 13 [early] 1
}

func ExampleAssume() {
	m := argogo.NewModel()
	x, rush := m.NewInt(0, 9), m.NewBool()
	m.Require(argogo.Implies(rush, argogo.Le(x, 3)))

	for _, least := range []int{5, 2} {
		result, err := m.Solve(context.Background(), argogo.Assume(rush, argogo.Ge(x, least)))
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(result.Status, len(result.Core))
	}
	// Output:
	// infeasible 2
	// feasible 0
}

// Four tasks share three workers.
func ExampleCumulative() {
	m := argogo.NewModel()
	durations, demands := []int{3, 2, 4, 1}, []int{2, 2, 1, 3}
	starts := m.NewInts(len(durations), 0, 20)
	var ends []argogo.Int
	for i, start := range starts {
		ends = append(ends, argogo.Add(start, durations[i]))
	}
	m.Require(argogo.Cumulative(starts, durations, demands, 3))

	result, err := m.Solve(context.Background(), argogo.Minimize(argogo.Max(ends...)))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Objectives[0])
	// Output: optimal 6
}

// The shortest tour of four towns.
func ExampleCircuit() {
	distances := [][]int{{0, 2, 9, 4}, {7, 0, 3, 8}, {9, 6, 0, 1}, {5, 8, 6, 0}}
	m := argogo.NewModel()
	next := m.NewInts(len(distances), 0, 3)
	var legs []argogo.Int
	for town, row := range distances {
		legs = append(legs, argogo.Element(row, next[town]))
	}
	m.Require(argogo.Circuit(next...))

	result, err := m.Solve(context.Background(), argogo.Minimize(argogo.Sum(legs...)))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Values(next...), result.Objectives[0])
	// Output: [1 2 3 0] 11
}
