package proof

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// FindChecker returns the path of VeriPB.
func FindChecker() (string, error) {
	home, _ := os.UserHomeDir()
	for _, name := range []string{"veripb", filepath.Join(home, ".cargo", "bin", "veripb")} {
		if path, err := exec.LookPath(name); err == nil {
			return path, nil
		}
	}
	return "", errors.New("needs veripb: cargo install veripb --version 3.0.2 --locked")
}

// Verified returns what VeriPB's output says that it has verified, such as "UNSATISFIABLE". After a warning that
// is nothing, since the checker only warns of a step that it has not checked.
func Verified(output string) (claim string, verified bool) {
	_, claim, verified = strings.Cut(output, "s VERIFIED ")
	if !verified || strings.Contains(strings.ToLower(output), "warning") {
		return "", false
	}
	claim, _, _ = strings.Cut(claim, "\n")
	return strings.TrimSpace(claim), true
}
