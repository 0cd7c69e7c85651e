package main

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// hog fills the memory as soon as a solution is printed, as a long search would.
type hog struct {
	strings.Builder
	ballast []byte
}

func (h *hog) Write(p []byte) (int, error) {
	if h.ballast == nil {
		h.ballast = make([]byte, 256<<20)
	}
	return h.Builder.Write(p)
}

// subsetSums returns, by format, a problem whose first solution is easy and whose optimum is out of reach.
func subsetSums() map[string]string {
	const items, capacity = 60, 1 << 44
	random := rand.New(rand.NewPCG(1, 2))
	var smt, fzn, products, names, weights string
	for i := range items {
		weight := 1<<39 + random.Int64N(1<<39)
		smt += fmt.Sprintf("(declare-const x%d Int)(assert (<= 0 x%[1]d 1))", i)
		fzn += fmt.Sprintf("var 0..1: x%d;", i)
		products, names, weights = products+fmt.Sprintf(" (* %d x%d)", weight, i), names+fmt.Sprintf("x%d,", i), weights+fmt.Sprint(weight, ",")
	}
	return map[string]string{
		"smt2": smt + fmt.Sprintf("(assert (<= (+%s) %d))(maximize (+%[1]s))(check-sat)(get-info :reason-unknown)", products, int64(capacity)),
		"fzn": fzn + fmt.Sprintf("var 0..%d: total :: output_var; constraint int_lin_eq([%s-1], [%stotal], 0); solve maximize total;",
			int64(capacity), weights, names),
	}
}

func TestMaxMemoryKeepsTheBestSolution(t *testing.T) {
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(-1))
	problems := subsetSums()
	problems["wcsp"] = answer(t, "", "gen", "cars", "--size", "30")
	for format, ending := range map[string]string{
		"smt2": `unknown\n\(:reason-unknown memout\)\n\(objectives\n.*interval.*\n\)\n\(\n(  \(define-fun .*\n)+\)\n$`,
		"fzn":  `total = \d+;\n----------\n$`,
		"wcsp": `Bound: \d+\nBest: \d+\n[\d ]+\n$`,
	} {
		for _, workers := range []string{"1", "3"} {
			debug.FreeOSMemory()
			var stdout hog
			var stderr strings.Builder
			args := []string{"-i", "--max-memory", "256M", "--workers", workers, tempFile(t, "in."+format, problems[format])}
			assert.Zero(t, run(t.Context(), args, nil, &stdout, &stderr))
			assert.Regexp(t, ending, stdout.String())
			assert.Equal(t, "argogo: stopped by --max-memory\n", stderr.String())
		}
	}
}

func TestLimitsEndASearch(t *testing.T) {
	const stopped = `^at least \d+\n$`
	assert.Regexp(t, stopped, answer(t, endless(), "--count", "--timeout", "50ms", "-"))
	assert.Regexp(t, stopped, answer(t, endless(), "--count", "-t", "50", "-"))
	o := argogo(t, endless(), "--count", "--max-memory", "1M", "-")
	assert.Regexp(t, stopped, o.stdout)
	assert.Equal(t, outcome{o.stdout, "argogo: stopped by --max-memory\n", 0}, o)
}

func TestInterruptIsAnAnswer(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("no signals")
	}
	cmd := command(t, "-a", tempFile(t, "a.fzn", endless()))
	stdout, err := cmd.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, cmd.Start())
	_, err = stdout.Read(make([]byte, 1))
	require.NoError(t, err)
	require.NoError(t, cmd.Process.Signal(os.Interrupt))
	rest, err := io.ReadAll(stdout)
	require.NoError(t, err)
	assert.True(t, bytes.HasSuffix(rest, []byte("----------\n")))
	assert.NoError(t, cmd.Wait())
}

func TestTimeoutEndsTheWaitForInput(t *testing.T) {
	for _, s := range samples() {
		t.Run(s.format, func(t *testing.T) {
			t.Parallel()
			stalled, w := io.Pipe()
			defer func() { _ = w.Close() }()
			args := slices.Concat(s.command, []string{"--timeout", "1ms", "-"})
			if s.format != "csv" {
				args = append(args, "--format", s.format)
			}
			o := inProcess(t.Context(), io.MultiReader(strings.NewReader(s.text[:12]), stalled), args...)
			assert.Equal(t, outcome{stdout: s.unknown}, o)
		})
	}
}

func TestEveryTaskAnswersAtALimit(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for _, s := range samples() {
		if s.format == "csv" {
			continue
		}
		path := tempFile(t, "in."+s.format, s.text)
		for _, args := range [][]string{{path}, {"-p", "2", path}, {"propagate", path}} {
			o := inProcess(ended, nil, args...)
			assert.Equal(t, outcome{stdout: o.stdout}, o, "%s", args)
			assert.Contains(t, o.stdout, s.unknown, "%s", args)
		}
		assert.Equal(t, "at least 0\n", inProcess(ended, nil, "--count", path).stdout, s.format)

		o := argogo(t, "", "--max-memory", "1K", path)
		assert.Equal(t, outcome{o.stdout, "argogo: stopped by --max-memory\n", 0}, o, s.format)
		assert.Contains(t, o.stdout, s.unknown)
	}
}
