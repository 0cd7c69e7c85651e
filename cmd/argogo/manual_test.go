package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// newShell returns a function that runs a command line as a user would, in a folder that has the examples.
func newShell(t *testing.T) func(line string) outcome {
	if runtime.GOOS == "windows" {
		t.Skip("the examples are written for a POSIX shell")
	}
	home := t.TempDir()
	require.NoError(t, os.CopyFS(filepath.Join(home, "examples"), os.DirFS(examples)))
	require.NoError(t, os.Symlink(command(t).Path, filepath.Join(home, "argogo")))
	return func(line string) outcome {
		cmd := exec.CommandContext(t.Context(), "sh", "-c", line)
		cmd.Dir, cmd.Env = home, append(command(t).Env, "HOME="+home, "PATH="+home+":"+os.Getenv("PATH"))
		return finish(t, cmd)
	}
}

func lacksMiniZinc(line string) bool {
	_, err := exec.LookPath("minizinc")
	return err != nil && strings.Contains(line, ".mzn")
}

// TestManual runs each line of the manual that starts with "$ ", and compares the lines below it.
func TestManual(t *testing.T) {
	shell := newShell(t)
	pages, err := filepath.Glob("../../docs/*.md")
	require.NoError(t, err)
	transcript, ran := regexp.MustCompile("(?m)^( *)\\$ (.*)\n((?: *[^$`\n ].*\n)*)"), 0
	for _, page := range append(pages, "../../README.md") {
		for _, match := range transcript.FindAllStringSubmatch(readFile(t, page), -1) {
			indent, line, shown := match[1], match[2], match[3]
			if !strings.Contains(line, "argogo ") || strings.HasPrefix(line, "go ") || lacksMiniZinc(line) {
				continue
			}
			want := strings.ReplaceAll("\n"+shown, "\n"+indent, "\n")[1:]
			assert.Equal(t, outcome{stdout: want}, shell(line), "%s: %s", page, line)
			ran++
		}
	}
	assert.Greater(t, ran, 5)
}

func TestHelpExamples(t *testing.T) {
	shell := newShell(t)
	root := newRootCommand()
	for _, cmd := range append([]*cobra.Command{root}, root.Commands()...) {
		switch cmd.Name() {
		case "bench", "hub", "worker", "jobs":
			// These take minutes, or need a server.
			continue
		}
		for line := range strings.Lines(cmd.Example) {
			if !lacksMiniZinc(line) {
				o := shell(line)
				assert.Zero(t, o.status, "%s: %s", line, o.stderr)
				assert.NotEmpty(t, o.stdout, line)
			}
		}
	}
}
