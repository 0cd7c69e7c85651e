package main

import (
	"fmt"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

// script declares a variable for each range, from a on, and asserts the formulas.
func script(ranges []string, formulas ...string) string {
	text := "(set-logic QF_NIA)\n"
	for i, r := range ranges {
		lo, hi, _ := strings.Cut(r, "..")
		text += fmt.Sprintf("(declare-const %c Int)(assert (<= %s %[1]c %[3]s))\n", 'a'+i, lo, hi)
	}
	return text + "(assert " + strings.Join(formulas, ")\n(assert ") + ")\n(check-sat)\n"
}

// overEach joins a pattern for each of the variables a, b and c, which replace its x.
func overEach(pattern string) (text string) {
	for _, name := range "abc" {
		text += " " + strings.ReplaceAll(pattern, "x", string(name))
	}
	return text
}

func TestFusedSumsPruneInPlainSMTLIB(t *testing.T) {
	wide, fixedSum := []string{"0..20", "0..20", "0..20"}, "(= (+ a b c) 30)"
	for _, c := range []struct{ name, input, want string }{
		{"inequality-sum, section 1.2", readFile(t, examples+"ordered-sum.smt2"), "x1: 0..6\nx2: 4..7\ny: 6..13\n"},
		{"atleast", readFile(t, examples+"counted-sum.smt2"), "x: 0..4 6\ny: 0..4 6\nz: 0..4 6\n"},
		{"two sums, example 13", readFile(t, examples+"workloads.smt2"), "x1: 1..4\nx2: 2..5\nx3: 1..3\nx4: 2..3\n"},
		{
			"inequality-sum, section 5",
			script([]string{"3..10", "1..3", "3..5", "5..8", "8..10"},
				"(and (<= b (- c 1)) (<= c (- d 2)) (<= d (- e 2)) (<= a (+ d 2)))", "(>= (+ a b c d e) 35)"),
			"a: 9..10\nb: 2..3\nc: 4..5\nd: 8\ne: 10\n",
		},
		{"deviation", script(wide, fixedSum, "(<= (+"+overEach("(abs (- x 10))")+") 6)"), "a: 7..13\nb: 7..13\nc: 7..13\n"},
		{"spread", script(wide, fixedSum, "(<= (+"+overEach("(* (- x 10) (- x 10))")+") 25)"), "a: 6..14\nb: 6..14\nc: 6..14\n"},
		{
			"cubes", script(wide, fixedSum, "(<= (+"+overEach("(* (abs (- x 10)) (- x 10) (- x 10))")+") 64)"),
			"a: 7..13\nb: 7..13\nc: 7..13\n",
		},
		{
			"a maximum of two lines", script(wide, fixedSum, "(<= (+"+overEach("(ite (>= (- x 10) (- 20 (* 2 x))) (- x 10) (- 20 (* 2 x)))")+") 9)"),
			"a: 7..13\nb: 7..13\nc: 7..13\n",
		},
		{"a cost beside an equation", script(wide, fixedSum, "(<= (+ a (* 2 b) (* 3 c)) 44)"), "a: 16..20\nb: 6..14\nc: 0..4\n"},
	} {
		assert.Equal(t, c.want, answer(t, c.input, "propagate", "-"), c.name)
		assert.NotEqual(t, c.want, answer(t, c.input, "propagate", "--fuse=false", "-"), c.name)
	}
}

func TestAtLeastExampleOne(t *testing.T) {
	input := script([]string{"3..10", "0..9", "0..9"}, "(and (not (<= 2 b 4)) (not (<= 4 c 5)))",
		"(<= (+ a (* 2 b) (- c)) 5)", "(>= (+"+overEach("(ite (or (= x 4) (= x 6)) 1 0)")+") 2)")
	assert.Equal(t, "a: 4 6\nb: 0..1\nc: 6\n", answer(t, input, "propagate", "-"))
}

func TestFusedFamiliesAgreeWithAndWithoutFusing(t *testing.T) {
	verdict := regexp.MustCompile(`(?s)^\w+|\(objectives.*?\n\)`)
	for family, size := range map[string]string{"flowtime": "15", "polynomial": "3", "bacp": "3"} {
		for _, seed := range []string{"1", "2"} {
			instance := answer(t, "", "gen", family, "--size", size, "--seed", seed)
			solved := func(flag string) []string {
				return verdict.FindAllString(argogo(t, instance, flag, "-").stdout, -1)
			}
			fused := solved("--fuse=true")
			assert.Equal(t, family == "polynomial" && seed == "2", fused[0] == "unsat", "%s %s", family, seed)
			assert.Equal(t, fused, solved("--fuse=false"), "%s %s", family, seed)
			assert.Equal(t, fused, solved("--disable=sparse,lattice"), "%s %s", family, seed)
		}
	}
}

func TestBalanceConstraintsInMiniZinc(t *testing.T) {
	if _, err := exec.LookPath("minizinc"); err != nil {
		t.Skip("minizinc is not installed")
	}
	for call, want := range map[string]string{
		"deviation(x, 31, d)": "28", "spread(x, 31, d)": "294", "lp_norm(x, 31, 3, d)": "3430", "x[1] < 3 \\/ spread(x, 31, d)": "294",
	} {
		path := tempFile(t, "balance.mzn", `include "deviation.mzn"; include "spread.mzn"; include "lp_norm.mzn";
array[1..3] of var 0..40: x; var 0..9999: d; constraint x[1] >= 15; constraint `+call+`; solve minimize d; output ["\(d)"];`)
		assert.Equal(t, want+"\n----------\n==========\n", answer(t, "", path), call)
	}
}

func TestPolyfit(t *testing.T) {
	const sums = examples + "magic-sums.csv"
	assert.Equal(t, "2*sum = n^3 + n\nproven optimal: parameters, degree, terms, largest coefficient, sum of coefficients\n",
		answer(t, readFile(t, sums), "polyfit", "--target", "sum", "-"))
	assert.Equal(t, "no polynomial fits within --max-degree 6 --max-terms 1 --max-coefficient 25\n",
		answer(t, "", "polyfit", "--target", "sum", "--max-terms", "1", sums))
	assert.Equal(t, outcome{"", "<stdin>:3:3: row 3, column 2 (y): \"2.5\" is not an integer: write digits and a sign alone\n", 1},
		argogo(t, "n,y\n1,1\n2,2.5\n", "polyfit", "--target", "y", "-"))
	assert.Contains(t, argogo(t, "", "polyfit", sums).stderr, "--target")
	assert.Contains(t, argogo(t, "", "polyfit", "--target", "sum", "--max-degree", "-1", sums).stderr, "the degree must be from 0")
}
