package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/argogo-solver/argogo/internal/testkit/prooftest"
)

// verified solves a problem with a proof, and returns what VeriPB says of that against the given formula.
func verified(t *testing.T, problem, formula string, flags ...string) (verdict, stdout string) {
	t.Helper()
	name := filepath.Join(t.TempDir(), "run")
	run := argogo(t, "", append(flags, "--proof", name, problem)...)
	require.Zero(t, run.status, run.stderr)
	if formula == "" {
		formula = name + ".opb"
	} else {
		require.NoFileExists(t, name+".opb", run.stderr)
	}
	verdict, err := prooftest.Verify(t, formula, name+".pbp")
	require.NoError(t, err, readFile(t, problem))
	return verdict, run.stdout
}

func randomClause(r *rand.Rand, variables, length int) (clause string) {
	for range length {
		clause += strconv.Itoa((1+r.IntN(variables))*(1-2*r.IntN(2))) + " "
	}
	return clause + "0\n"
}

func randomCNF(seed uint64, variables int) string {
	r := rand.New(rand.NewPCG(seed, 1))
	count := variables * 9 / 2
	text := fmt.Sprintf("p cnf %d %d\n", variables+3, count)
	for i := range count {
		length := 3
		if variables < 100 && i%50 < 2 {
			length = 1 + i%50
		}
		text += randomClause(r, variables, length)
	}
	return text
}

func TestProofsReferToTheUsersCNF(t *testing.T) {
	prooftest.Checker(t)
	for seed, variables := range []int{1, 3, 20, 20, 60, 60, 170} {
		path := tempFile(t, "f.cnf", randomCNF(uint64(seed), variables))
		verdict, stdout := verified(t, path, path)
		assert.Contains(t, stdout, "s "+verdict+"\n")
	}
}

// checkLRAT follows the hints strictly, and reports whether the proof derives the empty clause.
func checkLRAT(t *testing.T, formula, proof string) (refuted bool, deletions int) {
	numbers := func(line string) (all []int) {
		for _, word := range strings.Fields(strings.Replace(line, " d ", " ", 1)) {
			n, err := strconv.Atoi(word)
			require.NoError(t, err)
			all = append(all, n)
		}
		return all[:len(all)-1]
	}
	clauses := map[int][]int{}
	for i, line := range slices.Collect(strings.Lines(formula))[1:] {
		clauses[i+1] = numbers(line)
	}
	for line := range strings.Lines(proof) {
		all := numbers(line)
		if strings.Contains(line, " d ") {
			for _, id := range all[1:] {
				delete(clauses, id)
				deletions++
			}
			continue
		}
		end, isFalse, conflict := slices.Index(all, 0), map[int]bool{}, false
		for _, l := range all[1:end] {
			isFalse[l] = true
		}
		for _, id := range all[end+1:] {
			hint, known := clauses[id]
			open := slices.DeleteFunc(slices.Clone(hint), func(l int) bool { return isFalse[l] })
			if !known || conflict || len(open) > 1 || len(open) == 1 && isFalse[-open[0]] {
				t.Fatalf("hint %d of %s", id, line)
			}
			if conflict = len(open) == 0; !conflict {
				isFalse[-open[0]] = true
			}
		}
		require.True(t, conflict, line)
		clauses[all[0]], refuted = all[1:end], refuted || end == 1
	}
	return refuted, deletions
}

func TestLRAT(t *testing.T) {
	deleted := 0
	for seed, variables := range []int{1, 3, 5, 20, 20, 60, 60, 170} {
		formula, path := randomCNF(uint64(seed), variables), filepath.Join(t.TempDir(), "f.lrat")
		stdout := answer(t, formula, "--proof", path, "-")
		refuted, deletions := checkLRAT(t, formula, readFile(t, path))
		assert.Equal(t, strings.Contains(stdout, "UNSATISFIABLE"), refuted)
		deleted += deletions
	}
	assert.Positive(t, deleted)
}

// requireSameAnswer holds a verdict to the competition's output.
func requireSameAnswer(t *testing.T, verdict, stdout string, sign int) {
	values := regexp.MustCompile(`(?m)^o (\S+)$`).FindAllStringSubmatch(stdout, -1)
	switch {
	case strings.Contains(stdout, "UNSATISFIABLE"):
		require.Contains(t, []string{"UNSATISFIABLE", "BOUNDS INF <= obj <= INF"}, verdict)
	case len(values) == 0:
		require.Equal(t, "SATISFIABLE", verdict)
	default:
		best, _ := strconv.Atoi(values[len(values)-1][1])
		require.Equal(t, fmt.Sprintf("BOUNDS %d <= obj <= %d", sign*best, sign*best), verdict)
	}
}

func TestProofsReferToTheUsersOPB(t *testing.T) {
	prooftest.Checker(t)
	for seed := range uint64(40) {
		r := rand.New(rand.NewPCG(seed, 2))
		sum := func(length int) (text string) {
			scale := 1 + r.IntN(3)
			for range length {
				text += fmt.Sprintf("%+d %sx%d ", scale*(r.IntN(9)-3), [2]string{"", "~"}[r.IntN(2)], 1+r.IntN(14))
			}
			return text
		}
		text, sign := "* a comment\n", 1
		if goal := [...]string{"", "min: ", "min: ", "max: "}[seed%4]; goal != "" {
			if text += goal + sum(r.IntN(14)) + ";\n"; goal == "max: " {
				sign = -1
			}
		}
		for range 2 + r.IntN(8) {
			text += fmt.Sprintf("%s%s %d ;\n", sum(2+r.IntN(8)), [...]string{">=", ">=", ">=", "<=", "="}[r.IntN(5)], r.IntN(9))
		}
		path := tempFile(t, "f.opb", text)
		verdict, stdout := verified(t, path, path)
		requireSameAnswer(t, verdict, stdout, sign)
	}
}

func TestProofsReferToTheUsersWCNF(t *testing.T) {
	prooftest.Checker(t)
	for seed := range uint64(20) {
		r, text := rand.New(rand.NewPCG(seed, 3)), "c a comment\nh 1 2 0\n"
		for range seed * 4 {
			if r.IntN(3) == 0 {
				text += "h " + randomClause(r, 12, 2+r.IntN(2))
			} else {
				text += strconv.Itoa(r.IntN(6)) + " " + randomClause(r, 12, r.IntN(4))
			}
		}
		path := tempFile(t, "f.wcnf", text)
		verdict, stdout := verified(t, path, path)
		requireSameAnswer(t, verdict, stdout, 1)
	}
}

func TestProofOfAFileThatVeriPBCannotRead(t *testing.T) {
	for name, text := range map[string]string{
		"product.opb": "min: +2 x1 x2 +3 x3 ;\n+1 x1 x2 +1 x3 >= 1 ;\n",
		"header.wcnf": "p wcnf 2 3 9\n9 1 2 0\n2 -1 0\n3 -2 0\n",
	} {
		verdict, _ := verified(t, tempFile(t, name, text), "")
		assert.Equal(t, "BOUNDS 2 <= obj <= 2", verdict)
	}
}

func TestProofOfAScript(t *testing.T) {
	script := "(declare-const x Int)(declare-const y Int)(declare-const z Int)" +
		"(assert (and (<= 1 x 4) (<= 1 y 4) (<= 1 z 4) (distinct x y z) (<= (+ x y z) 5)))(check-sat)"
	verdict, _ := verified(t, tempFile(t, "f.smt2", script), "")
	assert.Equal(t, "UNSATISFIABLE", verdict)
	run := argogo(t, script, "--stats", "--proof", filepath.Join(t.TempDir(), "run"), "-")
	assert.Regexp(t, `off for proof: .*symmetry`, run.stderr)
}

func TestProofRefusals(t *testing.T) {
	const fine = "var 1..3: x;\nsolve satisfy;\n"
	for message, c := range map[string]struct {
		text  string
		flags []string
	}{
		"variable x: a proof needs a lower and an upper bound": {"var int: x :: output_var;\nconstraint int_le(1, x);\nsolve satisfy;\n", nil},
		"a proof covers one question":                          {fine, []string{"--all"}},
		"none of the others can be":                            {fine, []string{"--count"}},
	} {
		dir := t.TempDir()
		run := argogo(t, c.text, append(c.flags, "--format", "fzn", "--proof", filepath.Join(dir, "run"), "-")...)
		assert.NotZero(t, run.status)
		assert.Contains(t, run.stderr, message)
		left, _ := os.ReadDir(dir)
		assert.Empty(t, left)
	}
}

// A script answers "unknown" to what the solver refuses.
func TestProofNamesWhatAScriptLacks(t *testing.T) {
	run := argogo(t, "(declare-const x Int)(assert (< 0 x))(check-sat)", "--proof", filepath.Join(t.TempDir(), "run"), "-")
	assert.NotZero(t, run.status)
	assert.Contains(t, run.stderr, "a proof needs a lower and an upper bound")
}

func TestProofKeepsAUsersFileOfTheSameName(t *testing.T) {
	own := tempFile(t, "run.opb", "+1 x1 >= 1 ;\n")
	run := argogo(t, "(check-sat)", "--proof", strings.TrimSuffix(own, ".opb"), "-")
	assert.Contains(t, run.stdout+run.stderr, "would overwrite")
	assert.NotZero(t, run.status)
	assert.Equal(t, "+1 x1 >= 1 ;\n", readFile(t, own))
}

func TestFullDiskIsAnError(t *testing.T) {
	if _, err := os.Stat("/dev/full"); err != nil {
		t.Skip("needs /dev/full")
	}
	for _, problem := range []string{endless(), randomCNF(1, 600)} {
		name := filepath.Join(t.TempDir(), "run")
		require.NoError(t, os.Symlink("/dev/full", name+".pbp"))
		run := argogo(t, problem, "--proof", name, "-")
		assert.NotZero(t, run.status)
		assert.Contains(t, run.stdout+run.stderr, "no space left")
	}
}

// Each instance is satisfiable, so a sum of its first variables is pushed below its values until none is left.
func TestProofsOfTheFamilies(t *testing.T) {
	prooftest.Checker(t)
	first := regexp.MustCompile(`define-fun (\S+) \(\) Int (\d+)`)
	for family, size := range map[string]string{"kakuro": "8", "gen-kakuro": "10", "crypto": "26", "wqg": "8", "magic": "5"} {
		script, _, _ := strings.Cut(answer(t, "", "gen", family, "--size", size), "(check-sat)")
		for {
			found := first.FindAllStringSubmatch(argogo(t, script+"(check-sat)(get-model)", "-").stdout, 3)
			if found == nil {
				break
			}
			script += fmt.Sprintf("(assert (< (+ %s %s %s) (+ %s %s %s)))\n", found[0][1], found[1][1], found[2][1], found[0][2], found[1][2], found[2][2])
		}
		for _, filter := range []string{"auto", "sbc", "ibc", "bel"} {
			if family == "crypto" && filter != "auto" {
				continue
			}
			verdict, _ := verified(t, tempFile(t, "f.smt2", script+"(check-sat)"), "", "--linear", filter)
			assert.Equal(t, "UNSATISFIABLE", verdict, family)
		}
	}
}
