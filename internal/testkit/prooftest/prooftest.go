// Package prooftest holds proofs to VeriPB, and the formulas that they are about to enumeration.
package prooftest

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/proof"
	"github.com/argogo-solver/argogo/internal/search"
	"github.com/argogo-solver/argogo/internal/search/solve"
	"github.com/argogo-solver/argogo/internal/technique"
	"github.com/argogo-solver/argogo/internal/testkit/solvertest"
)

// Checker returns the path of VeriPB, and skips the test without it.
func Checker(t testing.TB) string {
	path, err := proof.FindChecker()
	if err != nil {
		t.Skip(err)
	}
	return path
}

// Verify runs VeriPB, and returns what it has verified, such as "UNSATISFIABLE". A warning is an error too.
func Verify(t testing.TB, formula, steps string) (string, error) {
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Minute)
	defer cancel()
	checker := exec.CommandContext(ctx, Checker(t), formula, steps)
	checker.Env = append(os.Environ(), "RUST_BACKTRACE=0")
	output, err := checker.CombinedOutput()
	verdict, verified := proof.Verified(string(output))
	if err != nil || !verified {
		return "", fmt.Errorf("veripb rejects %s: %.2000s", steps, output)
	}
	return verdict, nil
}

// Written is a proof in a test's folder.
type Written struct {
	Formula, Proof string
	Result         search.Result
	// Err is proof.ErrIncomplete, or nil.
	Err error
}

// cappedBuffer fails a search that never ends, before its proof fills the memory.
type cappedBuffer struct{ bytes.Buffer }

func (b *cappedBuffer) Write(p []byte) (int, error) {
	const mostBytes = 100 << 20
	if b.Len() > mostBytes {
		return 0, fmt.Errorf("the proof is too long, and goes on with %.2000s", p)
	}
	return b.Buffer.Write(p)
}

// Write solves a model with a proof. An orderLimit of 0 is the default, and a small one gives most integers bits.
func Write(t testing.TB, m *model.Model, o search.Options, orderLimit int64) Written {
	t.Helper()
	var formula, steps cappedBuffer
	files := proof.Files{Formula: &formula, Proof: &steps, OrderLimit: orderLimit}
	result, err := solve.NewProving(m, o, files).Solve(context.Background(), search.Request{})
	if err != nil && !errors.Is(err, proof.ErrIncomplete) {
		if isMutant() {
			t.Skip(err)
		}
		require.NoError(t, err, solvertest.Describe(m))
	}
	// PROOF_DIR keeps the latest proof, to be looked at.
	dir := os.Getenv("PROOF_DIR")
	if dir == "" {
		dir = t.TempDir()
	}
	w := Written{filepath.Join(dir, "model.opb"), filepath.Join(dir, "model.pbp"), result, err}
	require.NoError(t, os.WriteFile(w.Formula, formula.Bytes(), 0o666))
	require.NoError(t, os.WriteFile(w.Proof, steps.Bytes(), 0o666))
	return w
}

// Check solves a model with a proof, and requires VeriPB to verify exactly what the solver has answered.
func Check(t testing.TB, m *model.Model, o search.Options, orderLimit int64) search.Result {
	t.Helper()
	Checker(t)
	w := Write(t, m, o, orderLimit)
	verdict, err := Verify(t, w.Formula, w.Proof)
	if isMutant() && err == nil {
		return w.Result
	}
	if err = errors.Join(err, w.Err); err != nil {
		t.Fatalf("%v\n%v, order limit %d, objectives %v\n%.4000s", err, o.Linear, orderLimit, m.Objectives, solvertest.Describe(m))
	}
	if want := claim(m, w.Result); want != "" {
		require.Equal(t, want, verdict)
	}
	return w.Result
}

// isMutant reports whether scripts/mutate has broken the solver on purpose. Only VeriPB's rejection counts then: the
// solver may notice a fault by itself, and a reason that does not follow from its constraint may yet be true.
func isMutant() bool { return os.Getenv("PROOF_MUTANT") != "" }

// claim words a result as VeriPB does. It is empty for an optimisation without a solution or a bound.
func claim(m *model.Model, r search.Result) string {
	switch optimising := len(m.Objectives) > 0; {
	case optimising && r.Status == search.Infeasible:
		return "BOUNDS INF <= obj <= INF"
	case optimising && (r.Values == nil || !r.Bounds[0].Proven):
		return ""
	case optimising && m.Objectives[0].Maximize:
		return fmt.Sprintf("BOUNDS %d <= obj <= %d", -r.Bounds[0].Value, -r.Objectives[0])
	case optimising:
		return fmt.Sprintf("BOUNDS %d <= obj <= %d", r.Bounds[0].Value, r.Objectives[0])
	case r.Status == search.Infeasible:
		return "UNSATISFIABLE"
	case r.Values != nil:
		return "SATISFIABLE"
	}
	return "NO CONCLUSION"
}

// Seeds checks the proofs of so many models, or of PROOF_SEEDS times as many. The seed also chooses the linear
// filter, how integers are encoded, and an objective, which makes the proof cover all assignments.
func Seeds(t *testing.T, count int, draw func(r *solvertest.Random)) {
	SeedsWith(t, count, draw, func(*search.Options) {})
}

// SeedsWith is Seeds with a say in the options.
func SeedsWith(t *testing.T, count int, draw func(r *solvertest.Random), adjust func(*search.Options)) {
	Checker(t)
	if factor, err := strconv.Atoi(os.Getenv("PROOF_SEEDS")); err == nil {
		count *= factor
	}
	for seed := range uint64(count) {
		if !t.Run(strconv.FormatUint(seed, 10), func(t *testing.T) {
			r := solvertest.NewRandom(seed)
			if draw(r); len(r.Model.Objectives) == 0 && !r.OneIn(4) {
				goal := r.Sum(r.Some(solvertest.AllVars(r.Model), 1+r.IntN(len(r.Model.Vars))), 5, model.Le)
				r.Model.Objectives = []model.Objective{{Expr: model.Expr{Terms: goal.Terms, Constant: r.Between(-3, 3)}, Maximize: r.OneIn(2)}}
			}
			// The limit keeps a hard model quick, and its proof then ends with the bounds reached.
			o := search.Options{Linear: technique.Filter(seed % 4), Seed: seed, ConflictLimit: 300}
			if r.OneIn(5) {
				o.Disabled = technique.Presolve
			}
			adjust(&o)
			Check(t, r.Model, o, [...]int64{0, 0, 2}[r.IntN(3)])
		}) {
			return
		}
	}
}
