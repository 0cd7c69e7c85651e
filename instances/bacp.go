package instances

import "fmt"

// bacp spreads courses over periods, after their prerequisites, so that the periods' credits are even.
// An odd seed minimises the deviation, and an even one the spread. The proportions are those of the
// largest instance of CSPLib's problem 30: 66 courses in 12 periods.
func bacp(r request) *statement {
	const mostCredits, mostCreditsInPeriod = 5, 40
	s, periods := &statement{nonlinear: r.seed%2 == 0}, r.size
	courses := periods * 11 / 2
	var total int64
	shares, placed := make([][]expression, periods), make([]expression, courses)
	for c := range placed {
		placed[c] = s.declare(fmt.Sprintf("period_%d", c), 1, int64(periods))
		credits := int64(r.between(1, mostCredits))
		total += credits
		for p := range shares {
			shares[p] = append(shares[p], times(credits, oneIf(infix("=", placed[c], number(int64(p+1))))))
		}
	}
	// Course c can be taken in period c mod periods, so there is a curriculum.
	for required := 0; required < courses*3/4; {
		if a, b := r.rng.IntN(courses), r.rng.IntN(courses); a%periods < b%periods {
			s.require("<", placed[a], placed[b])
			required++
		}
	}
	var loads, penalties []expression
	for p, terms := range shares {
		load := s.declare(fmt.Sprintf("load_%d", p+1), 0, mostCreditsInPeriod)
		s.require("=", load, infix("+", terms...))
		distance := infix("-", times(int64(periods), load), number(total))
		penalty := absolute(distance)
		if s.nonlinear {
			penalty = infix("*", distance, distance)
		}
		loads, penalties = append(loads, load), append(penalties, penalty)
	}
	s.require("=", infix("+", loads...), number(total))
	s.cost = infix("+", penalties...)
	return s
}
