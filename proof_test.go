package argogo_test

import (
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/argogo-solver/argogo"
	"github.com/argogo-solver/argogo/internal/testkit/prooftest"
)

func TestProof(t *testing.T) {
	m := argogo.NewModel()
	xs := m.NewInts(4, 1, 9)
	m.Require(argogo.AllDifferent(xs...))
	total := argogo.Dot([]int64{1, 2, 3, 4}, xs)
	for want, options := range map[string][]argogo.Option{
		"SATISFIABLE":              nil,
		"BOUNDS 20 <= obj <= 20":   {argogo.Minimize(total)},
		"BOUNDS -80 <= obj <= -80": {argogo.Maximize(total)},
		"UNSATISFIABLE":            {argogo.Assume(argogo.Lt(total, 20))},
	} {
		var formula, steps bytes.Buffer
		_, err := m.Solve(t.Context(), append(options, argogo.Proof(&formula, &steps))...)
		require.NoError(t, err)
		name := filepath.Join(t.TempDir(), "run")
		require.NoError(t, errors.Join(os.WriteFile(name+".opb", formula.Bytes(), 0o666), os.WriteFile(name+".pbp", steps.Bytes(), 0o666)))
		verdict, err := prooftest.Verify(t, name+".opb", name+".pbp")
		require.NoError(t, err)
		assert.Equal(t, want, verdict)
	}
}

type fullWriter struct{}

func (fullWriter) Write([]byte) (int, error) { return 0, io.ErrShortWrite }

func TestProofErrors(t *testing.T) {
	m := argogo.NewModel()
	x, y := m.NewInt(1, 3), m.NewInt(1, 3)
	_, err := m.Solve(t.Context(), argogo.Minimize(x), argogo.Minimize(y), argogo.Proof(io.Discard, io.Discard))
	require.ErrorIs(t, err, argogo.ErrMisuse)
	_, err = m.Solve(t.Context(), argogo.Proof(io.Discard, fullWriter{}))
	require.ErrorIs(t, err, io.ErrShortWrite)
	_, err = m.Solve(t.Context(), argogo.Proof(nil, io.Discard))
	require.ErrorIs(t, err, argogo.ErrMisuse)
	result, err := m.Solve(t.Context(), argogo.Maximize(x))
	require.NoError(t, err)
	assert.Equal(t, []int64{3}, result.Bounds)
}
