package bench

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// program writes a shell script that can be run.
func program(t *testing.T, script string) string {
	shell(t, "", "")
	path := write(t, filepath.Join(t.TempDir(), "program"), "#!/bin/sh\n"+script+"\n")
	require.NoError(t, os.Chmod(path, 0o777))
	return path
}

// provingPlan has a stand-in for argogo that runs a script with the name of its proof as $name, and one for VeriPB.
func provingPlan(t *testing.T, solver, checker string) *Plan {
	findName := `while [ $# -gt 1 ] && [ "$1" != --proof ]; do shift; done; name=${2:-$0}; `
	p := newPlan(t, "a.fzn", smallest, Configuration("auto", program(t, findName+solver)), saying(t, "peer", "=====UNKNOWN====="))
	p.Checker = &Checker{Program: program(t, checker), Timeout: time.Minute}
	return p
}

const (
	writesBoth = `printf 123 >"$name.opb"; printf 45 >"$name.pbp"; `
	refutes    = "echo =====UNSATISFIABLE====="
)

func TestProofsAreJudged(t *testing.T) {
	for _, c := range []struct {
		solver, checker string
		verdict         ProofVerdict
		bytes           int64
	}{
		{writesBoth + refutes, "echo 's VERIFIED BOUNDS INF <= obj <= INF'", Verified, 5},
		{writesBoth + "echo ==========", "echo 's VERIFIED BOUNDS 2 <= obj <= 2'", Verified, 5},
		{writesBoth + "echo ----------", "echo 's VERIFIED BOUNDS 1 <= obj <= 2'", Verified, 5},
		{`printf 45 >"$name.pbp"; ` + refutes, `grep -q minimize "$1" && echo s VERIFIED UNSATISFIABLE`, Verified, 2},
		{writesBoth + "echo ==========", "echo 's VERIFIED BOUNDS 1 <= obj <= 2'", Rejected, 5},
		{writesBoth + refutes, "echo s VERIFIED NO CONCLUSION", Rejected, 5},
		{writesBoth + refutes, "echo Warning: unchecked >&2; echo s VERIFIED UNSATISFIABLE", Rejected, 5},
		{writesBoth + refutes, "echo Error >&2; exit 1", Rejected, 5},
		{refutes, "echo s VERIFIED UNSATISFIABLE", Rejected, 0},
	} {
		report := mustRun(t, provingPlan(t, c.solver, c.checker))
		check := report.Results[0].Proof
		require.NotNil(t, check, c)
		assert.Equal(t, []any{c.verdict, c.bytes, c.verdict == Verified}, []any{check.Verdict, check.Bytes, report.Sound()}, c)
		assert.Equal(t, c.verdict == Rejected, len(report.troubles().Rows) > 0, c)
		assert.Nil(t, report.Results[1].Proof, "a peer has none")
	}
}

func TestACheckThatTakesTooLongIsNoRejection(t *testing.T) {
	p := provingPlan(t, writesBoth+refutes, "sleep 60")
	p.Checker.Timeout = 10 * time.Millisecond
	report := mustRun(t, p)
	assert.Equal(t, Unfinished, report.Results[0].Proof.Verdict)
	assert.True(t, report.Sound())
}

func TestProofsAreReportedAndResumed(t *testing.T) {
	p := provingPlan(t, writesBoth+refutes, "echo s VERIFIED UNSATISFIABLE")
	checker := p.Checker
	p.Solvers, p.Checker = p.Solvers[:1], nil
	require.False(t, resumes(t, p))
	p.Checker = checker
	assert.False(t, resumes(t, p), "a run without a proof does not stand in for one with")
	assert.True(t, resumes(t, p))

	var text, table strings.Builder
	report := mustRun(t, p)
	require.NoError(t, report.WriteText(&text))
	require.NoError(t, report.writeCSV(&table))
	assert.Regexp(t, `Proofs\n.*\n +set +auto +1/1 +0 `, text.String())
	assert.Regexp(t, `,note,proof,proof_bytes,check_seconds,check_cpu_seconds\n.*,verified,5,[\d.]+,[\d.]+\n$`, table.String())

	p.Checker = nil
	assert.True(t, resumes(t, p))
	assert.Nil(t, mustRun(t, p).Results[0].Proof)
}
