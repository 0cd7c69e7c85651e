package flatzinc

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/argogo-solver/argogo/internal/format/source"
	"github.com/argogo-solver/argogo/internal/model"
)

func TestRelaxAndReconstructNamesTheVariablesOfNeighbourhoods(t *testing.T) {
	text := "var 1..5: x; var 1..5: y; var 1..5: z; solve :: relax_and_reconstruct([x, z], 80, [4, 2]) minimize y;"
	p, err := load(t.Context(), &source.File{Name: "f", Data: []byte(text)})
	require.NoError(t, err)
	require.Empty(t, p.warnings)
	require.Equal(t, model.Strategy{Relaxed: []model.Var{1, 3}, Kept: 0.8}, p.model.Strategy)
	require.Equal(t, []model.Hint{{Var: 1, Value: 4}, {Var: 3, Value: 2}}, p.model.Hints)
}
