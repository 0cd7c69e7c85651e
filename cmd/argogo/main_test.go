package main

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/argogo-solver/argogo/internal/testkit/prooftest"
	"github.com/argogo-solver/argogo/internal/tool/monitor"
)

const (
	// asCommand makes the test binary behave as argogo, so that tests need no second build.
	asCommand = "ARGOGO_TEST_AS_COMMAND"
	examples  = "../../examples/"
)

func TestMain(m *testing.M) {
	if os.Getenv(asCommand) != "" {
		main()
	}
	os.Exit(m.Run())
}

func command(t *testing.T, args ...string) *exec.Cmd {
	self, err := os.Executable()
	require.NoError(t, err)
	cmd := exec.CommandContext(t.Context(), self, args...)
	cmd.Env = append(os.Environ(), asCommand+"=1")
	return cmd
}

type outcome struct {
	stdout, stderr string
	status         int
}

func finish(t *testing.T, cmd *exec.Cmd) outcome {
	var stdout, stderr strings.Builder
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	if err := cmd.Run(); !errors.As(err, new(*exec.ExitError)) {
		require.NoError(t, err)
	}
	return outcome{stdout.String(), stderr.String(), cmd.ProcessState.ExitCode()}
}

func argogo(t *testing.T, stdin string, args ...string) outcome {
	cmd := command(t, args...)
	cmd.Stdin = strings.NewReader(stdin)
	return finish(t, cmd)
}

// answer returns the output of a run that must succeed.
func answer(t *testing.T, stdin string, args ...string) string {
	o := argogo(t, stdin, args...)
	require.Zero(t, o.status, "%q: %s", args, o.stderr)
	return o.stdout
}

func tempFile(t *testing.T, name, content string) string {
	path := filepath.Join(t.TempDir(), name)
	require.NoError(t, os.WriteFile(path, []byte(content), 0o666))
	return path
}

func readFile(t *testing.T, path string) string {
	content, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(content)
}

// endless is a FlatZinc problem with a solution at once, and more than can ever be listed.
func endless() string {
	var text string
	for i := range 40 {
		text += fmt.Sprintf("var 0..9: x%d :: output_var;\n", i)
	}
	return text + "solve satisfy;\n"
}

func TestExamples(t *testing.T) {
	for args, want := range map[string]string{
		"--grid kakuro.smt2":                       "sat\n7 2 . .\n3 1 2 .\n. 8 9 7\n. . 8 2\n",
		"--count kakuro.smt2":                      "1\n",
		"--count pigeons.cnf":                      "4\n",
		"--count -p 0 three-cells.smt2":            "6\n",
		"propagate --linear sbc three-cells.smt2":  "x: 1..4\ny: 1..4\nz: 1..4\n",
		"propagate --linear ibc three-cells.smt2":  "x: 1..3\ny: 1..3\nz: 1..3\n",
		"propagate --linear sbc weighted-sum.smt2": "x1: 1..5\nx2: 2..5\nx3: 1..5\nx4: 3..10\nx5: 3..15\nx6: 9..38\n",
		"propagate --linear ibc weighted-sum.smt2": "x1: 1..5\nx2: 2..4\nx3: 1..4\nx4: 3..6\nx5: 3..9\nx6: 9..18\n",
	} {
		words := strings.Fields(args)
		words[len(words)-1] = examples + words[len(words)-1]
		assert.Equal(t, want, answer(t, "", words...), args)
	}
	assert.Contains(t, answer(t, "", examples+"crypto.smt2"), "(define-fun a () Int 5)")
	assert.Contains(t, answer(t, "", examples+"magic.dat"), "(define-fun x_3_1 () Int 15)")
}

func TestErrors(t *testing.T) {
	bad := tempFile(t, "bad.smt2", "(check-sat)\n(assert  y)")
	empty := tempFile(t, "empty.smt2", "\n")
	for want, args := range map[string][]string{
		empty + ":1:1: the input is empty":    {empty},
		bad + ":2:10: ":                       {bad},
		"<stdin>:1:1: cannot tell the format": {"-"},
		"argogo: absent.smt2: ":               {"absent.smt2"},
		`argogo: "solve" is no command`:       {"solve", bad},
		`argogo: "polyfti" is no command and no file. Did you mean 'argogo polyfit'?`: {"polyfti", "--target", "y", bad},
		"argogo: -D gives data to a MiniZinc model":                                   {"-D", "n=1", bad},
		"argogo: no input":                     {"--stats"},
		"argogo: one input at a time":          {bad, bad},
		`argogo: invalid argument "abc" for`:   {"--linear", "abc", bad},
		`argogo: invalid argument "x" for`:     {"--disable", "x", bad},
		`argogo: invalid argument "-1s" for`:   {"--timeout=-1s", bad},
		`argogo: invalid argument "4X" for`:    {"--max-memory", "4X", bad},
		`argogo: unknown family "x"`:           {"gen", "x"},
		"argogo: --count needs a folder":       {"gen", "magic", "--count", "2"},
		"argogo: no such file or folder":       {"bench", "absent"},
		"argogo: --config: unknown flag":       {"bench", "--config", "a=--nonsense", bad},
		`argogo: two solvers are named "auto"`: {"bench", "--config", "auto=-f", bad},
	} {
		o := argogo(t, "hello", args...)
		assert.Equal(t, outcome{status: 1, stderr: o.stderr}, o)
		assert.True(t, strings.HasPrefix(o.stderr, want), "%q does not start with %q", o.stderr, want)
	}
}

func TestPanicBecomesAnError(t *testing.T) {
	t.Setenv("GOTRACEBACK", "")
	assert.ErrorContains(t, withoutPanic(func() error { panic("oops") }), "internal error: oops")
}

func TestMiniZincModel(t *testing.T) {
	model := tempFile(t, "m.mzn", "int: n; var 1..n: x; solve maximize x; output [\"best \\(x)\\n\"];")
	without := command(t, model)
	without.Env = append(without.Env, "PATH=")
	assert.Contains(t, finish(t, without).stderr, "needs the program minizinc")

	if _, err := exec.LookPath("minizinc"); err != nil {
		t.Skip("no minizinc")
	}
	assert.Equal(t, "best 4\n----------\n==========\n", answer(t, "", model, tempFile(t, "d.dzn", "\ufeffn = 4;")))
	assert.Equal(t, "3\n", answer(t, "", "--count", model, tempFile(t, "d.json", `{"n": 3}`)))
	assert.Equal(t, 1, argogo(t, "", model).status)
	assert.Equal(t, "5\n", answer(t, "", "--count", "--disable", "", "--max-memory", "", "-D", "n=5", model))
	assert.Equal(t, "2\n", answer(t, "", "--count", tempFile(t, "d.dzn", "n = 2;"), model))

	const prices = `var 0..9: n; constraint 0.1 * n <= 3 * 0.3 - 0.2;
		solve maximize if n > 5 then 0.5 * n + 1.0 elseif n > 2 then 0.75 * n else 0.1 endif;`
	assert.Equal(t, "n = 7;\n----------\n==========\n", answer(t, "", tempFile(t, "prices.mzn", prices)))

	// The byte-order mark makes MiniZinc read a copy.
	for text, place := range map[string]string{"constraint x > y;": ":2.16", "constraint sqrt(x) > 1.5;": ":2:12: "} {
		faulty := tempFile(t, "m.mzn", "\ufeffvar 1..3: x;\n"+text)
		assert.Contains(t, argogo(t, "", faulty).stderr, faulty+place)
	}
}

func TestPipeIsAnsweredCommandByCommand(t *testing.T) {
	cmd := command(t, "-")
	stdin, err := cmd.StdinPipe()
	require.NoError(t, err)
	stdout, err := cmd.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, cmd.Start())
	responses := bufio.NewScanner(stdout)
	for _, exchange := range [][2]string{{"(check-sat)", "sat"}, {"(assert false)(check-sat)", "unsat"}} {
		_, err = io.WriteString(stdin, exchange[0])
		require.NoError(t, err)
		require.True(t, responses.Scan())
		assert.Equal(t, exchange[1], responses.Text())
	}
	assert.NoError(t, errors.Join(stdin.Close(), cmd.Wait()))
}

func TestStatistics(t *testing.T) {
	path := filepath.Join(t.TempDir(), "stats.json")
	for _, input := range []string{"kakuro.smt2", "pigeons.cnf"} {
		o := argogo(t, "", "--stats", "--stats-json", path, examples+input)
		assert.Contains(t, o.stderr, "conflicts:")
		assert.Equal(t, answer(t, "", examples+input), o.stdout)
		var s monitor.Summary
		require.NoError(t, json.Unmarshal([]byte(readFile(t, path)), &s))
		assert.Equal(t, []any{1, "feasible"}, []any{s.Version, s.Status})
		assert.Positive(t, s.Variables)
	}
}

func TestGen(t *testing.T) {
	dir := t.TempDir()
	answer(t, "", "gen", "crypto", "--seed", "7", "--count", "2", "--format", "mzn", "--out", dir)
	assert.Equal(t, answer(t, "", "gen", "crypto", "--seed", "8", "--format", "mzn"), readFile(t, filepath.Join(dir, "crypto-8.mzn")))
}

func TestBench(t *testing.T) {
	args := []string{
		"bench", "--linear", "sbc,ibc", "--config", "plain=--disable presolve", "--size", "5", "--count", "2", "--out", t.TempDir(),
		"kakuro", "gen-kakuro", "crypto", "wqg", "magic", examples + "pigeons.cnf",
	}
	first := argogo(t, "", args...)
	require.Zero(t, first.status, first.stderr)
	assert.Regexp(t, `\(all\) +plain +11/11 +11 `, first.stdout, "every run is solved and checked")
	assert.Regexp(t, `kakuro +ibc +[1-9][\d.]*% +[\d.]+\n`, first.stdout, "ibc improves bounds")
	again := argogo(t, "", args...)
	assert.Equal(t, first.stdout, again.stdout)
	assert.Equal(t, 33, strings.Count(again.stderr, "saved earlier"))
}

func TestBenchChecksProofs(t *testing.T) {
	prooftest.Checker(t)
	o := argogo(t, "", "bench", "--proof", "--linear", "ibc", "--size", "5", "--count", "2", "--out", t.TempDir(), "kakuro", examples+"pigeons.cnf")
	require.Zero(t, o.status, o.stderr)
	assert.Regexp(t, `(?s)Proofs\n.*\(all\) +ibc +3/3 +0 `, o.stdout)
}

func TestHelp(t *testing.T) {
	var visit func(*cobra.Command)
	visit = func(cmd *cobra.Command) {
		assert.NotEmpty(t, cmd.Example, cmd.CommandPath())
		for _, sub := range cmd.Commands() {
			visit(sub)
		}
	}
	visit(newRootCommand())
	assert.Contains(t, answer(t, "", "--version"), "argogo version ")
	assert.Contains(t, answer(t, "", "completion", "bash"), "bash completion")
	assert.Contains(t, answer(t, "", cobra.ShellCompRequestCmd, "--linear", ""), "ibc\n")
	assert.Equal(t, ":0\n", answer(t, "", cobra.ShellCompRequestCmd, "kak"), "the shell completes file names")
}
