package csp

// An optional handler pays for each run, and earns by each finding and a little by each run skipped.
// One that finds nothing thus runs once in runCost calls, which is enough to notice a change.
const (
	runCost     = 32
	pruneReward = 4 * runCost
	failReward  = 16 * runCost
	creditLimit = 64 * runCost
)

// SetBackoff says whether optional handlers may be skipped; see Setup.Optional. It starts out off.
func (e *Engine) SetBackoff(on bool) { e.backsOff = on }

func (e *Engine) runOptional(id int32) bool {
	s := &e.slots[id]
	if s.credit < 0 {
		s.credit++
		return true
	}
	length := len(e.sat.Trail())
	e.pruner.fresh, s.fresh, e.pruner.idle = s.fresh, false, false
	ok := e.handlers[id].Propagate(&e.pruner)
	if !e.pruner.idle {
		s.credit -= runCost
	}
	if !ok {
		s.credit += failReward
	} else if len(e.sat.Trail()) > length {
		s.credit += pruneReward
	}
	s.credit = min(s.credit, creditLimit)
	return ok
}
