package walk

import (
	"math"
	"math/rand/v2"
)

const (
	// tabuSteps is how long a variable that has moved must stay.
	tabuSteps = 2
	fading    = 0.8
	// missPerClash is how many clashes of two values weigh as much as missing a sum by a term's range.
	missPerClash = 4
)

// Walker is the local search. It repairs a broken constraint by changing a value or by swapping two within an
// alldifferent, and raises the weight of a constraint that it cannot repair (Morris, 1993).
type Walker struct {
	*Problem
	random *rand.Rand
	// broken lists rows, and then cells by their index plus the number of rows. place is its inverse,
	// counted from 1.
	broken, place []int32
	steps, work   int64
	raises        int
	best          move
	ties          int
}

// move gives x a value and, unless y is negative, gives y one too.
type move struct {
	x, y           int32
	xValue, yValue int64
	cost           float32
}

// NewWalker starts from the given value of each variable, or one at random where that is not allowed.
func NewWalker(p *Problem, start []int64, random *rand.Rand) *Walker {
	w := &Walker{Problem: p, random: random, place: make([]int32, len(p.rows)+len(p.cells))}
	for i := range p.rows {
		p.rows[i].unit = p.rows[i].step
	}
	for i := range p.cells {
		p.cells[i].weight = 1
	}
	for x := range p.vars {
		v := &p.vars[x]
		if v.value, v.movedAt = start[x], math.MinInt32; !v.allows(v.value) {
			v.value = v.domain[random.IntN(len(v.domain))]
		}
		w.enter(int32(x), 1)
	}
	return w
}

// Value returns the current value of a variable.
func (w *Walker) Value(x int32) int64 { return w.vars[x].value }

// Broken returns how many sums and values are wrong now.
func (w *Walker) Broken() int { return len(w.broken) }

// Run walks until nothing is broken, or it has tried about the given number of moves.
func (w *Walker) Run(moves int64) (solved bool) {
	for end := w.work + moves; len(w.broken) > 0 && w.work < end; {
		w.steps++
		w.repair(w.broken[w.random.IntN(len(w.broken))])
	}
	return len(w.broken) == 0
}

func (w *Walker) repair(target int32) {
	w.best, w.ties = move{cost: math.MaxFloat32}, 0
	w.work++
	if int(target) < len(w.rows) {
		r := &w.rows[target]
		for _, t := range r.terms {
			// Only values that move the sum toward its range, and not further beyond it, can help.
			v := &w.vars[t.Var]
			w.work += int64(len(v.domain) / 4)
			for _, value := range v.domain {
				if r.miss(r.sum+t.Coef*(value-v.value)) < r.miss(r.sum) {
					w.try(t.Var, value)
				}
			}
		}
	} else {
		at := int64(int(target) - len(w.rows))
		for _, m := range w.groups[w.cells[at].group].members {
			if v := &w.vars[m.Var]; v.baseIn(w.cells[at].group)+v.value == at {
				for _, value := range v.domain {
					if value != v.value {
						w.try(m.Var, value)
					}
				}
			}
		}
	}
	if w.best.cost >= 0 {
		w.raise(target)
		return
	}
	w.assign(w.best.x, w.best.xValue)
	if w.best.y >= 0 {
		w.assign(w.best.y, w.best.yValue)
	}
}

func (v *variable) baseIn(group int32) int64 {
	for _, use := range v.groups {
		if use.group == group {
			return use.base
		}
	}
	return 0
}

func (w *Walker) raise(target int32) {
	if int(target) < len(w.rows) {
		w.rows[target].unit += w.rows[target].step
	} else {
		w.cells[int(target)-len(w.rows)].weight++
	}
	// Weights fade, so that the landscape reflects recent trouble.
	if w.raises++; 2*w.raises >= len(w.vars) {
		w.raises = 0
		for i := range w.rows {
			r := &w.rows[i]
			r.unit = r.step + (r.unit-r.step)*fading
		}
		for i := range w.cells {
			w.cells[i].weight = 1 + (w.cells[i].weight-1)*fading
		}
	}
}

func (w *Walker) assign(x int32, value int64) {
	w.enter(x, -1)
	w.vars[x].value, w.vars[x].movedAt = value, w.steps
	w.enter(x, 1)
}

// enter adds a variable to its rows and cells, or with sign -1 takes it out.
func (w *Walker) enter(x, sign int32) {
	v := &w.vars[x]
	for _, use := range v.rows {
		r := &w.rows[use.row]
		r.sum += int64(sign) * use.coef * v.value
		w.mark(use.row, r.sum < r.lo || r.sum > r.hi)
	}
	for _, use := range v.groups {
		c := &w.cells[use.base+v.value]
		c.count, c.holders = c.count+sign, c.holders^x
		w.mark(int32(int64(len(w.rows))+use.base+v.value), c.count > 1)
	}
}

func (w *Walker) mark(constraint int32, broken bool) {
	switch place := w.place[constraint]; {
	case broken && place == 0:
		w.broken = append(w.broken, constraint)
		w.place[constraint] = int32(len(w.broken))
	case !broken && place != 0:
		last := w.broken[len(w.broken)-1]
		w.broken[place-1], w.place[last] = last, place
		w.broken, w.place[constraint] = w.broken[:len(w.broken)-1], 0
	}
}
