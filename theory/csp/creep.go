package csp

import (
	"maps"
	"math/big"
	"slices"

	"github.com/argogo-solver/argogo/explain"
	"github.com/argogo-solver/argogo/literals"
	"github.com/argogo-solver/argogo/sat"
)

// Inequalities in a cycle, such as x<y and y<x, move bounds a step at a time for as long as the
// domains last. When one propagation runs long, the engine adds up the inequalities behind the latest
// bounds, as a cutting-planes proof would, and so reaches the end of the creep at once.

// Inequality is a Handler whose lazy bounds follow from a linear inequality.
type Inequality interface {
	Handler
	// Row returns the inequality sum(terms) <= limit that made the inference with the payload.
	// It must hold whenever the handler's guard does. Without one, the terms are empty.
	Row(payload uint32) (terms []explain.Term, limit int64)
}

// linearOnceFixed is an Inequality whose rows also rest on the value of a variable, as a product's do.
type linearOnceFixed interface {
	FixedFor(payload uint32) literals.Var
}

const (
	firstCreepGap = 512
	// creepStarts is how many of the latest bounds are tried; rounding makes some starts futile.
	creepStarts = 4
	// A sum that outgrows these limits is no short cycle, and is given up.
	maxCreepTerms = 64
	maxCreepBits  = 256
)

func (e *Engine) resetCreep() { e.creepGap, e.creepCheck = firstCreepGap, e.work+firstCreepGap }

// creepsUnwatched reports whether a propagation has run long, and the next search for a cycle is far off.
// At the root, only the steps just before that search need a literal, so memory does not grow with the rest.
func (e *Engine) creepsUnwatched() bool {
	const watchedLaps = 16
	return e.creepCheck-e.work > watchedLaps*int64(firstCreepGap+len(e.handlers)) && e.observer == nil
}

// cut is a sum of inequalities, over variables that are not negated.
type cut struct {
	coefs  map[literals.Var]*big.Int
	limit  *big.Int
	guards []sat.Lit
	// fixed lists the variables on whose values the rows rest.
	fixed []literals.Var
	// rows is kept only for a proof.
	rows []cycleRow
}

// settleCreep returns false on a conflict.
func (e *Engine) settleCreep() bool {
	trail := e.sat.Trail()
	oldest := max(0, len(trail)-int(e.creepGap))
	if len(e.levels) > 0 {
		oldest = max(oldest, int(e.levels[len(e.levels)-1].trail))
	}
	// Bounds that travel against the order of a queue need a pass for each step (Yen, 1970).
	for i := range e.queues {
		q := &e.queues[i]
		slices.Reverse(q.waiting[q.head:])
	}
	e.creepGap *= 2
	e.creepCheck = e.work + e.creepGap
	for i, starts := len(trail)-1, 0; i >= oldest && starts < creepStarts; i-- {
		if x, terms, _, _ := e.rowBehind(trail[i]); len(terms) > 0 {
			starts++
			if !e.isCreeping(x, trail[oldest:i]) {
				continue
			}
			if settled, ok := e.sumCycle(x, trail[oldest:i+1]); settled && !ok {
				return false
			}
		}
	}
	return true
}

// isCreeping reports whether the minimum of x rose several times in the window.
func (e *Engine) isCreeping(x literals.Var, window []sat.Lit) bool {
	const repeats = 4
	count := 0
	for i := len(window) - 1; i >= 0 && count < repeats; i-- {
		if a := e.store.Meaning(window[i]); a.Op <= literals.Le && a.Var^literals.Var(a.Op) == x {
			if _, inferred := e.sat.ReasonOf(window[i].Var()).Data(); inferred {
				count++
			}
		}
	}
	return count == repeats
}

// rowBehind returns the variable whose minimum a literal raised, and the inequality that did it.
func (e *Engine) rowBehind(l sat.Lit) (x literals.Var, terms []explain.Term, limit int64, guard sat.Lit) {
	data, deferred := e.sat.ReasonOf(l.Var()).Data()
	id := int(data>>handlerShift) - 1
	if !deferred || id < 0 || literals.Op(data>>opShift&7) > literals.Le {
		return
	}
	if row, ok := e.handlers[id].(Inequality); ok {
		a := e.store.Meaning(l)
		terms, limit = row.Row(uint32(data))
		return a.Var ^ literals.Var(a.Op), terms, limit, e.slots[id].guard
	}
	return
}

// sumCycle starts from the inequality that raised target last in the window, and goes back,
// eliminating each variable by the inequality that raised it.
func (e *Engine) sumCycle(target literals.Var, window []sat.Lit) (settled, ok bool) {
	const maxLaps = 4
	sum, laps := cut{coefs: map[literals.Var]*big.Int{target &^ 1: signed(target, 1)}, limit: new(big.Int)}, 0
	for i := len(window) - 1; i >= 0 && laps <= maxLaps; i-- {
		a := e.store.Meaning(window[i])
		if a.Op > literals.Le {
			continue
		}
		x := a.Var ^ literals.Var(a.Op)
		if _, inferred := e.sat.ReasonOf(window[i].Var()).Data(); inferred && x == target {
			laps++
		}
		if c := sum.coefs[x&^1]; c == nil || (c.Sign() < 0) != x.Negated() {
			continue
		}
		_, terms, limit, guard := e.rowBehind(window[i])
		if len(terms) == 0 {
			continue
		}
		if !sum.eliminate(x, terms, limit, i == len(window)-1) {
			return false, true
		}
		sum.guards = append(sum.guards, guard)
		data, _ := e.sat.ReasonOf(window[i].Var()).Data()
		if h, rests := e.handlers[data>>handlerShift-1].(linearOnceFixed); rests {
			sum.fixed = append(sum.fixed, h.FixedFor(uint32(data)))
		}
		if e.tracer != nil {
			sum.rows = append(sum.rows, e.tracedRow(x, data, terms, limit))
		}
		if settled, ok = e.applyCut(&sum, target); settled {
			return settled, ok
		}
	}
	return false, true
}

func signed(x literals.Var, coef int64) *big.Int {
	if x.Negated() {
		coef = -coef
	}
	return big.NewInt(coef)
}

// eliminate adds the multiple of a row that cancels x, or starts with the row. It rounds the result.
func (c *cut) eliminate(x literals.Var, terms []explain.Term, limit int64, first bool) bool {
	at := slices.IndexFunc(terms, func(t explain.Term) bool { return t.Var == x.Neg() })
	if at < 0 {
		return false
	}
	scale, factor := big.NewInt(terms[at].Coef), new(big.Int).Abs(c.coefs[x&^1])
	if first {
		scale.SetInt64(0)
	}
	for _, coef := range c.coefs {
		coef.Mul(coef, scale)
	}
	c.limit.Add(c.limit.Mul(c.limit, scale), new(big.Int).Mul(factor, big.NewInt(limit)))
	for _, t := range terms {
		coef := signed(t.Var, t.Coef)
		coef.Mul(coef, factor)
		if old := c.coefs[t.Var&^1]; old != nil {
			coef.Add(coef, old)
		}
		c.coefs[t.Var&^1] = coef
	}
	maps.DeleteFunc(c.coefs, func(_ literals.Var, coef *big.Int) bool { return coef.Sign() == 0 })
	divisor, longest := new(big.Int), 0
	for _, coef := range c.coefs {
		divisor.GCD(nil, nil, divisor, coef)
		longest = max(longest, coef.BitLen())
	}
	for _, coef := range c.coefs {
		coef.Quo(coef, divisor)
	}
	if divisor.Sign() > 0 {
		c.limit.Div(c.limit, divisor)
	}
	return len(c.coefs) <= maxCreepTerms && longest <= maxCreepBits
}

// applyCut fails on a cut that the bounds break, and otherwise uses it if it lifts target far.
func (e *Engine) applyCut(c *cut, target literals.Var) (settled, ok bool) {
	e.pruner.guard, e.pruner.refuting = sat.True, false
	why, slack := e.pruner.Why(), new(big.Int).Set(c.limit)
	var targetCoef *big.Int
	for _, x := range slices.Sorted(maps.Keys(c.coefs)) {
		coef := new(big.Int).Abs(c.coefs[x])
		if c.coefs[x].Sign() < 0 {
			x = x.Neg()
		}
		if x == target.Neg() {
			targetCoef = coef
			continue
		}
		if e.store.Min(x) == -literals.Infinity {
			return false, true
		}
		why.AtLeast(x, e.store.Min(x))
		slack.Sub(slack, coef.Mul(coef, big.NewInt(e.store.Min(x))))
	}
	for _, guard := range c.guards {
		why.Lit(guard)
	}
	for _, x := range c.fixed {
		why.Equal(x, e.store.Min(x))
	}
	if targetCoef == nil {
		if slack.Sign() < 0 && e.tracer != nil {
			e.tracer.Summed(c.rows, why.Premises(), literals.Atom{Op: literals.Failure})
		}
		return slack.Sign() < 0, slack.Sign() >= 0 || e.pruner.Fail(why.Reason())
	}
	bound, least := slack.Neg(slack.Div(slack, targetCoef)), literals.Infinity
	if bound.Cmp(big.NewInt(least)) < 0 {
		if least = bound.Int64(); !bound.IsInt64() {
			return false, true
		}
	}
	const farEnough = 64
	if least < e.store.Min(target)+farEnough && least <= e.store.Max(target) {
		return false, true
	}
	if e.tracer != nil {
		e.tracer.Summed(c.rows, why.Premises(), literals.Atom{Var: target, Op: literals.Ge, Value: least})
	}
	ok = e.pruner.SetMin(target, least, why.Reason())
	e.wake()
	return true, ok
}
