package cluster

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestOnlyTheCommandImportsNATS(t *testing.T) {
	if _, err := exec.LookPath("go"); err != nil {
		t.Skip("go is not on the PATH")
	}
	list := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Deps " "}}`, "./...")
	list.Dir = "../.."
	out, err := list.Output()
	require.NoError(t, err)
	var importers []string
	for line := range strings.Lines(string(out)) {
		if path, deps, _ := strings.Cut(line, " "); strings.Contains(deps, "nats-io") {
			importers = append(importers, strings.TrimPrefix(path, "github.com/argogo-solver/argogo/"))
		}
	}
	require.ElementsMatch(t, []string{"cmd/argogo", "internal/cluster"}, importers)
}
