package smt

import (
	"context"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/argogo-solver/argogo/internal/format/job"
	"github.com/argogo-solver/argogo/internal/format/smt/abstract"
	"github.com/argogo-solver/argogo/internal/format/smt/script"
	"github.com/argogo-solver/argogo/internal/format/smt/term"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/search"
	"github.com/argogo-solver/argogo/internal/search/solve"
)

const proofSymbols = `(declare-const x Int) (declare-const y Int) (declare-const z Int) (declare-const w Int) (declare-const p Bool)
(declare-sort U 0) (declare-const u U) (declare-const v U) (declare-const t U) (declare-const e U)
(declare-fun f (Int) Int) (declare-fun op (U U) U) (declare-fun co (U U) U) (declare-fun inv (U) U) (declare-fun R (U U) Bool) (declare-fun size (U) Int)
(define-fun quot ((a Int) (b Int)) Int (+ (div a b) (ite (or (>= a 0) (= (mod a b) 0)) 0 1)))
(define-fun triangle ((n Int)) Int (quot (* n (- n 1)) 2))
`

var theorems = map[string]string{
	"binomial":            "(= (* (+ x y) (+ x y) (- x y)) (* (+ x y) (- (* x x) (* y y))))",
	"defining equation":   "(=> (and (= z (+ x 1)) (= w (- x 1))) (= (* z w) (- (* x x) 1)))",
	"step of a division":  "(=> (= x (+ z (* y w))) (= x (+ (- z y) (* y (+ w 1)))))",
	"triangular numbers":  "(=> (= y (triangle x)) (= (ite p (+ y x) y) (triangle (ite p (+ x 1) x))))",
	"sum of squares":      "(=> (= (* 6 y) (* x (+ x 1) (+ (* 2 x) 1))) (= (* 6 (+ y (* (+ x 1) (+ x 1)))) (* (+ x 1) (+ x 2) (+ (* 2 x) 3))))",
	"even product":        "(= (mod (* x (+ x 1)) 2) 0)",
	"odd square":          "(=> (= (mod x 2) 1) (= (mod (* x x) 2) 1))",
	"division":            "(=> (distinct y 0) (= x (+ (* y (div x y)) (mod x y))))",
	"unique quotient":     "(=> (and (= x (+ (* y z) w)) (<= 0 w) (< w y)) (and (= z (div x y)) (= w (mod x y))))",
	"multiple":            "(=> (> y 0) (= (mod (* x y) y) 0))",
	"shifted remainder":   "(=> (> y 0) (= (mod (+ x y) y) (mod x y)))",
	"monotone product":    "(=> (and (<= x y) (>= z 0)) (<= (* x z) (* y z)))",
	"monotone square":     "(=> (and (<= 0 x) (< x y)) (< (* x x) (* y y)))",
	"cancellation":        "(=> (and (= (* x z) (* y z)) (distinct z 0)) (= x y))",
	"means":               "(>= (+ (* x x) (* y y)) (* 2 x y))",
	"absolute value":      "(= (abs (* x y)) (* (abs x) (abs y)))",
	"product in argument": "(= (f (* x (+ y 1))) (f (+ (* y x) x)))",
	"recursion":           "(=> (and (= (f 0) 1) (forall ((n Int)) (=> (> n 0) (= (f n) (* n (f (- n 1))))))) (= (f 12) 479001600))",
	"de Morgan": `(=> (forall ((a U) (b U) (c U)) (= (co (op a b) (op a c)) (op a (co b c))))
		(forall ((a U) (b U)) (= (inv (op a b)) (co (inv a) (inv b)))) (forall ((a U)) (= (inv (inv a)) a))
		(= (inv (op u (co v t))) (op (co (inv u) (inv v)) (co (inv u) (inv t)))))`,
	"group": `(=> (forall ((a U) (b U) (c U)) (= (op (op a b) c) (op a (op b c)))) (forall ((a U)) (= (op e a) a))
		(forall ((a U)) (= (op (inv a) a) e)) (forall ((a U)) (= (op (op (inv u) u) a) (op (inv u) (op u a)))) (= (op t (op (inv u) (op u v))) (op t v)))`,
	"transitivity": "(=> (forall ((a U) (b U) (c U)) (=> (R a b) (R b c) (R a c))) (R u v) (R v t) (R t (inv e)) (R u (inv e)))",
	"sizes":        "(=> (forall ((a U) (b U)) (= (size (op a b)) (+ (size a) (size b)))) (forall ((a U) (b U)) (= (size (op a (op b a))) (size (op (op a a) b)))))",
}

func abstractionRefutes(t *testing.T, text string, work int) bool {
	parser := script.NewParser()
	s := stack{store: parser.Store()}
	commands, err := parser.ReadUntil(fileOf(text), script.CheckSat)
	require.NoError(t, err, text)
	for i := range commands {
		s.apply(&commands[i])
	}
	return abstract.Refutes(s.store, formulasOf(s.assertions.items), work)
}

func TestAbstractionProvesTheorems(t *testing.T) {
	for name, theorem := range theorems {
		t.Run(name, func(t *testing.T) {
			require.True(t, abstractionRefutes(t, proofSymbols+assertAll("(not "+theorem+")"), proofWork))
		})
	}
}

// alikes has words that may stand for each other.
var alikes = [][]string{
	{"x", "y", "z", "w", "0", "1", "2", "(- 1)", "(- x)", "(* y y)"}, {"+", "*", "-"}, {"<", "<=", ">", ">=", "="}, {"div", "mod"},
	{"u", "v", "t", "e", "(inv u)"}, {"a", "u"}, {"b", "a"}, {"c", "a"}, {"op", "co"}, {"and", "or"}, {"forall", "exists"},
}

// nearMiss changes up to three words of a theorem, which often leaves it false for only a few values.
func (g *generator) nearMiss() string {
	names := slices.Sorted(maps.Keys(theorems))
	text := theorems[names[g.IntN(len(names))]]
	for changes := 1 + g.IntN(3); changes > 0; {
		words := regexp.MustCompile(`[^()\s]+( U\))?`).FindAllStringIndex(text, -1)
		at := words[g.IntN(len(words))]
		word := text[at[0]:at[1]]
		kind := slices.IndexFunc(alikes, func(group []string) bool { return slices.Contains(group, word) })
		if kind < 0 {
			continue
		}
		changed := text[:at[0]] + g.pick(alikes[kind]...) + text[at[1]:]
		if _, err := script.NewParser().ReadUntil(fileOf(proofSymbols+assertAll(changed)), script.CheckSat); err == nil {
			text, changes = changed, changes-1
		}
	}
	return text
}

// equalities returns clauses over so few terms that most solutions break a congruence.
func (g *generator) equalities() string {
	member := func() string {
		return g.pick("u", "v", "t", "(inv u)", "(inv v)", "(inv (inv u))", "(op u v)", "(op v t)", "(ite p u t)")
	}
	integer := func() string {
		return g.pick("x", "y", "(+ x 1)", "(f x)", "(f y)", "(f (size u))", "(size v)", "(size t)", "(div x y)", "(div y x)")
	}
	literal := func() string {
		atom := g.pick("(= "+member()+" "+member()+")", "(= "+integer()+" "+integer()+")", "(R "+member()+" u)")
		return g.pick(atom, "(not "+atom+")")
	}
	text := proofSymbols + assertAll(g.pick("true", "(forall ((a U)) (= (inv (inv a)) a))", "(forall ((a U) (b U)) (=> (R a b) (= (op a b) a)))"))
	for range 35 {
		text += assertAll("(or " + literal() + " " + literal() + ")")
	}
	return text
}

func TestZ3FindsNoModelOfWhatAbstractionRefutes(t *testing.T) {
	needZ3(t)
	for name, draw := range map[string]func(*generator) string{
		"near misses": func(g *generator) string { return proofSymbols + assertAll("(not "+g.nearMiss()+")") },
		"equalities":  (*generator).equalities,
		"arithmetic": func(g *generator) string {
			g.byZero, g.large = g.IntN(2) == 0, g.IntN(5) == 0
			return randomDeclarations + assertAll(g.bounds("a"), g.formula(3), g.formula(3), g.formula(2), g.formula(2))
		},
		"theories": func(g *generator) string {
			text := theorySorts + theorySymbols
			for range 8 {
				text += assertAll(g.theoryTerm('B', 1+g.IntN(2)))
			}
			return text
		},
	} {
		t.Run(name, func(t *testing.T) {
			tally := map[verdict]int{}
			for seed := range seeds {
				// Each refutation costs a process of z3.
				if text := draw(newGenerator(seed)); seed%3 == 0 && abstractionRefutes(t, text, quickProofWork) {
					theirs := z3VerdictWithin(t, 200*time.Millisecond, text)
					require.Contains(t, []verdict{unsat, unknown}, theirs, "seed %d\n%s", seed, text)
					tally[theirs]++
				}
			}
			t.Log(tally)
			require.Greater(t, tally[unsat], tally[unknown])
		})
	}
}

func TestAProofServesAnswersAndCores(t *testing.T) {
	got := run(t, proofSymbols+`(assert (! (> w 0) :named spare)) (set-option :minimal-unsat-cores true)
		(push 1) (assert (! (not `+theorems["de Morgan"]+`) :named goal)) (check-sat) (get-unsat-core) (pop 1)
		(assert (=> p (not `+theorems["step of a division"]+`))) (check-sat-assuming (p)) (get-unsat-assumptions) (check-sat)`, job.Job{})
	require.Equal(t, "unsat (goal) unsat (p) sat", squeeze(got))
}

// stubborn is a solver that uses up each allowance of effort.
type stubborn struct{ search.Backend }

func (s stubborn) Solve(ctx context.Context, r search.Request) (search.Result, error) {
	if r.Watch == nil {
		return s.Backend.Solve(ctx, r)
	}
	r.Watch.Report(r.Watch.EffortLimit, search.Stats{}, nil, nil)
	return search.Result{Stop: search.Interrupted}, nil
}

func TestOnlyASearchWithoutBoundsOrTimeLimitIsGivenUp(t *testing.T) {
	const product = "(declare-const x Int) (declare-const y Int) (declare-const z Int) (assert (= (* x y) (+ z 6)))"
	for more, want := range map[string]string{
		"":                                       `unknown (:reason-unknown "` + gaveUp,
		"(set-option :timeout 60000)":            "sat",
		"(assert (and (< 0 x y) (< (+ x y) 9)))": "sat",
	} {
		var out strings.Builder
		j := job.Job{Out: &out, NewBackend: func(m *model.Model, o search.Options) search.Backend { return stubborn{solve.New(m, o)} }}
		require.NoError(t, Run(t.Context(), fileOf(product+more+why), j))
		require.True(t, strings.HasPrefix(squeeze(out.String()), want), "%s: %s", more, &out)
	}
}

func TestAProofIsRecordedOrElseLeftToTheSolver(t *testing.T) {
	text := proofSymbols + "(assert (= u v)) (assert (distinct (inv u) (inv v))) (check-sat)"
	var statuses []search.Status
	solvers := 0
	j := job.Job{Watchdog: &job.Watchdog{}, Record: func(r search.Result) { statuses = append(statuses, r.Status) }}
	j.NewBackend = func(m *model.Model, o search.Options) search.Backend { solvers++; return solve.New(m, o) }
	require.Equal(t, "unsat\n", run(t, text, j))
	require.Equal(t, []search.Status{search.Infeasible}, statuses)
	require.Zero(t, solvers)
	j.Record = nil
	require.Equal(t, "unsat\n", run(t, text, j))
	require.Equal(t, 1, solvers)
}

const longExpansion = `(declare-fun f (Int Int) Bool) (declare-const n Int)
	(assert (forall ((i Int) (j Int)) (=> (and (< 0 i 150) (< 0 j 150)) (= (f i j) (< i j)))))`

func TestAnInterruptStopsExpansionAndEvaluation(t *testing.T) {
	parser := script.NewParser()
	commands, err := parser.ReadUntil(fileOf(longExpansion), script.CheckSat)
	require.NoError(t, err)
	store, formula, done := parser.Store(), commands[len(commands)-1].Terms[0].Term, make(chan struct{})
	close(done)
	store.InterruptOn(done)
	in, evaluator := newInstance(store, nil, []term.ID{formula}), term.NewEvaluator(store)
	evaluator.Interpret(in.Solution(nil))
	require.False(t, evaluator.Value(formula).Known())
	require.NotEmpty(t, in.Omission)
	require.Less(t, store.Size(), 1000)
}

func TestWhatATimeoutCutsShortIsExpandedAgain(t *testing.T) {
	got := run(t, longExpansion+"(set-option :timeout 1) (check-sat) (set-option :timeout 0) (check-sat) (eval (f 148 149))", job.Job{})
	require.Equal(t, "unknown sat true", squeeze(got))
}
