package smt

import (
	"fmt"
	"os/exec"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/argogo-solver/argogo/internal/format/job"
)

const theorySorts = `(declare-datatype Colour ((red) (green) (blue))) (declare-sort U 0)
(declare-datatypes ((Pair 0) (Maybe 0)) (((pair (left Int) (right Colour))) ((none) (some (it Pair)))))
(declare-datatype Box ((box (cells (Array Int Int)) (lid Bool))))
`

const theorySymbols = `(declare-const a Int) (declare-const b Int) (declare-const n Int) (declare-const p Bool) (declare-const k Colour)
(declare-const u U) (declare-const v U) (declare-const r Pair) (declare-const s Pair) (declare-const m Maybe) (declare-const z Box)
(declare-const A (Array Int Int)) (declare-const B (Array Int Int)) (declare-const F (Array Colour Bool))
(declare-const N (Array Int (Array Int Int))) (declare-const W (Array U Pair)) (declare-const T (Array Maybe Int))
(declare-fun f (Int) Int) (declare-fun g (Int Colour) Bool) (declare-fun h (U) U) (declare-fun owner (Int) U)
(declare-fun rank (Maybe Bool) Int) (declare-fun row (Colour) (Array Int Int))
`

// theoryGrammar has the leaves and the other terms for each sort. A sort is named after a #.
var theoryGrammar = map[byte][2][]string{
	'I': {{"a", "b", "n", "0", "1", "2", "(- 1)"}, {"(f #I)", "(f #I)", "(select #A #I)", "(select #A #I)", "(left #P)", "(+ #I #I)", "(- #I 1)", "(* 2 #I)",
		"(ite #B #I #I)", "(rank #M #B)", "(select #T #M)", "(match #M ((none #I) ((some t) (left t))))", "(to_int (* 0.75 (to_real #I)))"}},
	'B': {{"p", "(<= a b)", "(= k red)"}, {"(not #B)", "(and #B #B)", "(or #B #B)", "(= #B #B)", "(= #I #I)", "(< #I #I)", "(<= #I #I)", "(distinct #I #I #I)",
		"(g #I #C)", "(select #F #C)", "(= #A #A)", "(= #A #A)", "(distinct #A #A #A)", "(= #F #F)", "(= #N #N)", "(= #W #W)", "(= #T #T)", "(= #U #U)", "(distinct #U #U #U)", "(= #P #P)",
		"(= #M #M)", "(= #Z #Z)", "((_ is some) #M)", "(lid #Z)", "(< (/ (to_real #I) 3) (+ 0.5 (to_real #I)))", "#Q", "#Q", "#Q", "#Q"}},
	'C': {{"k", "red", "green", "blue"}, {"(right #P)", "(ite #B #C #C)"}},
	'U': {{"u", "v"}, {"(h #U)", "(owner #I)", "(ite #B #U #U)"}},
	'P': {{"r", "s"}, {"(pair #I #C)", "(ite #B #P #P)", "(select #W #U)", "(it #M)"}},
	'M': {{"m", "none"}, {"(some #P)", "(ite #B #M #M)"}},
	'Z': {{"z"}, {"(box #A #B)"}},
	'A': {{"A", "B"}, {"(store #A #I #I)", "(store #A #I #I)", "((as const (Array Int Int)) #I)", "(ite #B #A #A)", "(select #N #I)", "(row #C)", "(cells #Z)"}},
	'F': {{"F", "((as const (Array Colour Bool)) true)"}, {"(store #F #C #B)"}},
	'N': {{"N"}, {"(store #N #I #A)"}},
	'T': {{"T", "((as const (Array Maybe Int)) 1)"}, {"(store #T #M #I)"}},
	'W': {{"W"}, {"(store #W #U #P)"}},
	// The variables hide constants, so that any term may use them.
	'Q': {{"p"}, {
		"(forall ((k Colour)) #B)", "(exists ((p Bool) (k Colour)) #B)", "(forall ((a Int)) (=> (<= 0 a 2) #B))", "(exists ((b Int)) (and (< (- 2) b) (< b n) #B))",
		"(forall ((a Int) (b Int)) (=> (and (<= 0 a) (< a b) (<= b n)) #B))", "(forall ((b Int)) (or (< (* 2 b) (- 3)) (> (* 3 b) (+ n 4)) #B))",
		"(exists ((a Int)) (and (or (= a n) (= a 1) (<= 3 (- a) 4)) #B))", "(forall ((a Int)) (ite (and (>= a n) (> 3 a)) #B true))",
	}},
}

func (g *generator) theoryTerm(sort byte, depth int) string {
	choices := theoryGrammar[sort][1]
	if sort != 'Q' && (depth <= 0 || sort != 'B' && g.IntN(3) == 0) {
		choices = theoryGrammar[sort][0]
	}
	parts := strings.Split(g.pick(choices...), "#")
	for i, part := range parts[1:] {
		if part[0] == 'Q' {
			depth++
		}
		parts[i+1] = g.theoryTerm(part[0], depth-1) + part[1:]
	}
	return strings.Join(parts, "")
}

var (
	definedSelector = regexp.MustCompile(`\(define-fun it .*\n`)
	declaredMember  = regexp.MustCompile(`\(declare-fun (\S+)`)
)

// z3Verdict returns z3's answer to a whole script. Some of them crash it, so each gets a process.
func z3Verdict(t *testing.T, text string) verdict {
	return z3VerdictWithin(t, 2*time.Second, theorySorts+text)
}

func z3VerdictWithin(t *testing.T, limit time.Duration, text string) verdict {
	cmd := exec.CommandContext(t.Context(), "z3", "-in", "-T:2", fmt.Sprint("-t:", limit.Milliseconds()))
	cmd.Stdin = strings.NewReader(text + "(check-sat)")
	out, _ := cmd.Output()
	if answer := strings.TrimSpace(string(out)); answer != "" && answer != "timeout" {
		return verdict(answer)
	}
	return unknown
}

// withModel puts the definitions of a model in the place of the declarations.
func withModel(model string, formulas []string) string {
	model = strings.TrimSuffix(strings.TrimPrefix(model, "(\n"), ")\n")
	if selector := definedSelector.FindString(model); selector != "" {
		model = strings.Replace(model, selector, strings.Replace(selector, " it ", " other ", 1), 1) +
			"(define-fun total ((x Maybe)) Pair (ite (= x none) (other x) (it x)))"
		return withModel(model+")\n", strings.Split(strings.ReplaceAll(strings.Join(formulas, "\n"), "(it ", "(total "), "\n"))
	}
	var members []string
	for _, match := range declaredMember.FindAllStringSubmatch(model, -1) {
		members = append(members, match[1])
	}
	return model + "(declare-const spare U) (assert (distinct spare " + strings.Join(members, " ") + "))" + assertAll(formulas...)
}

func TestRandomTheoryScriptsAgreeWithZ3(t *testing.T) {
	needZ3(t)
	tally := map[string]int{}
	for seed := range seeds {
		g := newGenerator(seed)
		formulas := []string{"(<= 0 n 3)"}
		if seed%2 == 0 {
			formulas = append(formulas, "(<= 0 a b 2)", "(forall ((i Int)) (=> (<= 0 i 3) (and (<= 0 (f i) 3) (<= 0 (select A i) 2))))")
		}
		for range 2 + g.IntN(4) {
			formulas = append(formulas, g.theoryTerm('B', 2+g.IntN(2)))
		}
		// The last formula comes after a check, and after a level that is popped.
		last := len(formulas) - 1
		text := theorySorts + theorySymbols + assertAll(formulas[:last]...)
		if seed%3 == 0 {
			text += "(check-sat) (push 1)" + assertAll(g.theoryTerm('B', 2)) + "(check-sat) (pop 1) (push 1)"
		}
		text += assertAll(formulas[last]) + "(echo " + endOfCheck + ") (check-sat) (get-model) (get-info :reason-unknown)"
		context := fmt.Sprintf("seed %d\n%s", seed, text)
		out, err := tryRun(2*time.Second, text, job.Job{})
		require.NoError(t, err, context)
		_, out, _ = strings.Cut(out, endOfCheck+"\n")
		out, reason, _ := strings.Cut(strings.Replace(out, `(error "there is no unknown`, "(:reason-unknown", 1), "(:reason-unknown")
		ours, model, _ := strings.Cut(out, "\n")
		theirs := z3Verdict(t, theorySymbols+assertAll(formulas...))
		if tally[ours]++; verdict(ours) == unknown {
			t.Log("unknown at seed", seed, reason)
			continue
		}
		require.Contains(t, []verdict{verdict(ours), unknown}, theirs, context)
		if verdict(ours) == sat {
			theirs = z3Verdict(t, withModel(model, formulas))
			require.Contains(t, []verdict{sat, unknown}, theirs, "%s\n%s", context, model)
			require.NoError(t, CheckModel(fileOf(theorySorts+theorySymbols+assertAll(formulas...)), []byte(out)), "%s\n%s", context, model)
		}
		if theirs == unknown {
			tally["unconfirmed"]++
		}
	}
	t.Log(tally)
	require.LessOrEqual(t, 10*(tally[Unknown]+tally["unconfirmed"]), tally["sat"]+tally["unsat"])
	require.Positive(t, tally["unsat"])
}
