package sat_test

import (
	"fmt"

	"github.com/argogo-solver/argogo/sat"
)

func ExampleSolver() {
	s := sat.New(0)
	rain, wet := s.NewVar().Lit(), s.NewVar().Lit()
	s.AddClause(rain.Not(), wet)

	fmt.Println(s.Solve([]sat.Lit{rain}, sat.Unlimited) == sat.Satisfiable, s.IsTrue(wet))
	fmt.Println(s.Solve([]sat.Lit{rain, wet.Not()}, sat.Unlimited) == sat.Unsatisfiable, len(s.Core()))
	// Output:
	// true true
	// true 2
}
