package proof_test

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/search"
	"github.com/argogo-solver/argogo/internal/technique"
	"github.com/argogo-solver/argogo/internal/testkit/prooftest"
	"github.com/argogo-solver/argogo/internal/testkit/solvertest"
)

// knapsack has the optimum 220, which takes search to prove.
func knapsack() *model.Model {
	m := model.New()
	weight, value := model.Linear{Op: model.Le, Rhs: 50}, model.Expr{}
	for i, w := range []int64{10, 20, 30, 25, 15} {
		x := m.NewBool("").Var()
		weight.Terms = append(weight.Terms, model.Term{Coef: w, Var: x})
		value.Terms = append(value.Terms, model.Term{Coef: []int64{60, 100, 120, 70, 40}[i], Var: x})
	}
	m.Add(weight)
	m.Objectives = []model.Objective{{Expr: value, Maximize: true}}
	return m
}

func TestTamperedProofsAreRejected(t *testing.T) {
	w := prooftest.Write(t, knapsack(), search.Options{}, 0)
	verdict, err := prooftest.Verify(t, w.Formula, w.Proof)
	require.NoError(t, err)
	require.Equal(t, "BOUNDS -220 <= obj <= -220", verdict)
	whole, err := os.ReadFile(w.Proof)
	require.NoError(t, err)
	text := string(whole)
	last := strings.LastIndex(text, "\nsoli") + 1
	for name, tampered := range map[string]string{
		"cut off":            text[:len(text)/2],
		"cut off at a line":  text[:strings.Index(text, "output NONE")],
		"a better optimum":   strings.ReplaceAll(text, "-220", "-221"),
		"a worse optimum":    strings.ReplaceAll(text, "-220", "-219"),
		"no steps":           text[:last+strings.Index(text[last:], "\n")] + "\noutput NONE;\nconclusion BOUNDS -220 -220;\nend pseudo-Boolean proof;\n",
		"an unchecked claim": strings.Replace(text, "output NONE", "a >= 1;\noutput NONE", 1),
	} {
		require.NoError(t, os.WriteFile(w.Proof, []byte(tampered), 0o666))
		_, err := prooftest.Verify(t, w.Formula, w.Proof)
		assert.Error(t, err, name)
	}
}

// shop is tasks on one machine over a wide horizon, whose search keeps naming new bounds.
func shop() *model.Model {
	r := solvertest.NewRandom(1)
	const horizon = 3_000_000
	end := r.Model.NewVar("", model.Range(0, horizon))
	before := func(x model.Var, length int64, y model.Var) model.Linear {
		return model.Linear{Terms: []model.Term{{Coef: 1, Var: x}, {Coef: -1, Var: y}}, Op: model.Le, Rhs: -length}
	}
	var starts []model.Var
	var lengths []int64
	for range 14 {
		start, length := r.Model.NewVar("", model.Range(0, horizon)), r.Between(1000, 100_000)
		for i, other := range starts {
			first := r.Model.NewBool("")
			r.Model.AddIf(first, before(start, length, other))
			r.Model.AddIf(first.Not(), before(other, lengths[i], start))
		}
		r.Model.Add(before(start, length, end))
		starts, lengths = append(starts, start), append(lengths, length)
	}
	r.Model.Objectives = []model.Objective{{Expr: model.Expr{Terms: []model.Term{{Coef: 1, Var: end}}}}}
	return r.Model
}

func TestMostOfALongProofIsDeletedAgain(t *testing.T) {
	o := search.Options{ConflictLimit: 2500, Disabled: technique.Relaxation | technique.Neighbourhoods}
	w := prooftest.Write(t, shop(), o, 0)
	require.NoError(t, w.Err)
	text, err := os.ReadFile(w.Proof)
	require.NoError(t, err)
	var derived, deleted int
	defined, again := map[string]bool{}, 0
	for line := range strings.Lines(string(text)) {
		switch words := strings.Fields(line); {
		case words[0] == "del":
			deleted += len(words) - 2
		case words[0] == "red" && words[len(words)-1] == "0;":
			if name := words[len(words)-2]; defined[name] {
				again++
			} else {
				defined[name] = true
			}
			fallthrough
		default:
			derived++
		}
	}
	assert.Greater(t, deleted, derived/2)
	assert.Positive(t, again, "no threshold was deleted and defined anew")
	_, err = prooftest.Verify(t, w.Formula, w.Proof)
	assert.NoError(t, err)
}
