package instances

import "fmt"

// flowtime schedules tasks with ready times and precedences, on machines that run one task at a time.
// An odd seed minimises the total flow time, and an even one the total tardiness.
func flowtime(r request) *statement {
	const longest, tasksPerMachine = 20, 5
	s, machines := &statement{}, (r.size+tasksPerMachine-1)/tasksPerMachine
	durations, horizon := make([]int64, r.size), int64(longest)
	for i := range durations {
		durations[i] = int64(r.between(1, longest))
		horizon += durations[i]
	}
	ends, earliest := make([]expression, r.size), make([]int64, r.size)
	follows := func(later, earlier int) expression {
		return infix(">=", infix("-", ends[later], ends[earlier]), number(durations[later]))
	}
	onMachine := make([][]int, machines)
	var costs []expression
	for i, slot := range r.rng.Perm(r.size) {
		ready := int64(r.between(0, longest))
		earliest[i] = ready + durations[i]
		ends[i] = s.declare(fmt.Sprintf("end_%d", i), earliest[i], horizon)
		if before := r.between(-machines, i-1); before >= 0 {
			s.constraints = append(s.constraints, follows(i, before))
			earliest[i] = max(earliest[i], earliest[before]+durations[i])
		}
		for _, other := range onMachine[slot%machines] {
			s.require("or", follows(i, other), follows(other, i))
		}
		onMachine[slot%machines] = append(onMachine[slot%machines], i)
		cost := infix("-", ends[i], number(ready))
		if r.seed%2 == 0 {
			cost = s.declare(fmt.Sprintf("late_%d", i), 0, horizon)
			s.require(">=", cost, infix("-", ends[i], number(earliest[i]+int64(r.between(0, longest/2)))))
		}
		costs = append(costs, cost)
	}
	s.cost = infix("+", costs...)
	return s
}
