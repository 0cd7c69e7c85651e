package compile_test

import (
	"flag"
	"testing"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/search"
	"github.com/argogo-solver/argogo/internal/solvertest"
	"github.com/argogo-solver/argogo/internal/technique"
)

var globalModels = flag.Uint64("globals", 200, "number of random models for each global constraint and test")

// isSmall keeps enumeration quick.
func isSmall(m *model.Model) bool {
	size := 1.0
	for _, v := range m.Vars {
		size *= float64(v.Domain.Size())
	}
	return size <= 8000
}

func forEachGlobal(t *testing.T, test func(t *testing.T, seed uint64, build func(*draw) model.Body)) {
	for name, build := range globalKinds() {
		t.Run(name, func(t *testing.T) {
			for seed := range *globalModels {
				test(t, seed, build)
			}
		})
	}
}

func checkDrawn(t *testing.T, d *draw, seed uint64) {
	t.Helper()
	o := search.Options{Seed: seed}
	if seed%3 == 0 {
		o.Disabled = technique.Presolve
	}
	if isSmall(d.Model) {
		solvertest.Check(t, d.Model, o)
	}
}

func TestGlobalsMatchEnumeration(t *testing.T) {
	forEachGlobal(t, func(t *testing.T, seed uint64, build func(*draw) model.Body) {
		d := newDraw(seed)
		d.Add(build(d))
		checkDrawn(t, d, seed)
	})
}

func TestGlobalsDoNotOverflow(t *testing.T) {
	forEachGlobal(t, func(t *testing.T, seed uint64, build func(*draw) model.Body) {
		d := newDraw(seed)
		if seed%2 == 0 {
			d.unit = model.MaxValue / 5
		} else {
			d.shift = (model.MaxValue - 6000) * (2*d.Between(0, 1) - 1)
		}
		d.Add(build(d))
		checkDrawn(t, d, seed)
	})
}
