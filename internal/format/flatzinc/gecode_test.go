package flatzinc_test

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/argogo-solver/argogo/internal/format/job"
	"github.com/argogo-solver/argogo/internal/format/minizinc"
)

var (
	modelCount = flag.Int("models", 0, "the number of random models of each test against Gecode; 0 is a short slice")
	firstSeed  = flag.Int("first-seed", 0, "the seed of the first random model")
)

// relation is a template of drawer.fill. The reference says the same for Gecode, where Gecode or the
// standard library lacks the relation, its reification, or its empty case.
type relation struct{ text, reference string }

func needPeers(t *testing.T) {
	for _, peer := range []string{"minizinc", "fzn-gecode"} {
		if _, err := exec.LookPath(peer); err != nil {
			t.Skip(peer, "is not installed")
		}
	}
}

// eachSeed runs the random models as subtests named by their seeds.
func eachSeed(t *testing.T, short int, test func(t *testing.T, seed int)) {
	needPeers(t)
	if *modelCount > 0 {
		short = *modelCount
	}
	for seed := *firstSeed; seed < *firstSeed+short; seed++ {
		t.Run(fmt.Sprint(seed), func(t *testing.T) { test(t, seed) })
	}
}

func command(t *testing.T, input, name string, args ...string) string {
	cmd := exec.CommandContext(t.Context(), name, args...)
	var stderr strings.Builder
	cmd.Stdin, cmd.Stderr = strings.NewReader(input), &stderr
	out, err := cmd.Output()
	require.NoError(t, err, "%s\n%s", input, stderr.String())
	return string(out)
}

// solutionsIn returns the printed solutions in order, each with its lines in order.
func solutionsIn(answer string) []string {
	solutions := strings.Split(answer, solutionMark)
	solutions = solutions[:len(solutions)-1]
	for i, solution := range solutions {
		solutions[i] = strings.Join(slices.Sorted(strings.Lines(solution)), "")
	}
	slices.Sort(solutions)
	return solutions
}

// requireSameSolutions also shows that we repeat none, since only Gecode's repeats are dropped.
func requireSameSolutions(t *testing.T, ours, theirs, shown string) {
	want := slices.Compact(solutionsIn(command(t, theirs, "fzn-gecode", "-a", "-")))
	got := solutionsIn(answer(t, ours, job.Job{All: true}))
	for i := range min(len(want), len(got)) {
		require.Equal(t, want[i], got[i], "%d solutions, wanted %d, of\n%s", len(got), len(want), shown)
	}
	require.Equal(t, len(want), len(got), "the number of solutions of\n%s", shown)
}

func builtinRelations() (relations []string) {
	for _, op := range []string{"eq", "ne", "le", "lt"} {
		relations = append(relations, "int_"+op+"($i1, $i2)", "int_lin_"+op+"($C, $I, $c)")
	}
	for _, op := range []string{"eq", "le", "lt", "and", "or", "xor"} {
		relations = append(relations, "bool_"+op+"($p1, $p2)")
	}
	return append(relations, "set_in($i, $s)", "bool_clause($P1, $P2)", "array_bool_and($P)", "array_bool_or($P)")
}

func functionRelations() (relations []string) {
	for _, op := range []string{"plus", "times", "div", "mod", "min", "max"} {
		relations = append(relations, "int_"+op+"($i1, $i2, $i3)")
	}
	return append(relations, "int_abs($i1, $i2)", "bool2int($p, $i)", "bool_not($p1, $p2)", "array_bool_xor($P)",
		"bool_lin_eq($C, $P, $i)", "bool_lin_le($C, $P, $c)",
		"array_int_element($i1, [$c1, $c2, $c3], $i2)", "array_var_int_element($i1, [$i2, $i3], $i4)",
		"array_bool_element($i, [$t1, $t2], $p)", "array_var_bool_element($i, [$p1, $p2, $p3], $p4)",
		"array_int_maximum($i1, [$i2, $i3, $i4])", "array_int_minimum($i1, [$i2])")
}

// Each model has one constraint that must hold, one half-reified and several reified.
func TestBuiltinsAgreeWithGecode(t *testing.T) {
	reifiable := builtinRelations()
	all := append(functionRelations(), reifiable...)
	connective := regexp.MustCompile(`^(array_)?bool_(and|or|xor)\(`)
	eachSeed(t, 2*len(all), func(t *testing.T, seed int) {
		d := newDrawer(uint64(seed), true)
		reified := func(call, suffix, result string) string {
			if suffix == "_reif" && connective.MatchString(call) {
				suffix = ""
			}
			return "constraint " + strings.Replace(call[:len(call)-1], "(", suffix+"(", 1) + ", " + result + ");\n"
		}
		root := d.fill(all[seed%len(all)])[0]
		shared := "constraint " + root + ";\n"
		if seed%len(all) >= len(all)-len(reifiable) && connective.MatchString(root) {
			shared = reified(root, "_reif", d.boolean())
		}
		for i := 1; i < 5; i++ {
			shared += reified(d.fill(d.pick(reifiable...))[0], "_reif", fmt.Sprint("r", i))
		}
		implied := d.fill(reifiable[seed%len(reifiable)])[0]
		ours := shared + reified(implied, "_imp", "r0")
		theirs := shared + reified(implied, "_reif", "holds") + "constraint bool_le(r0, holds);\n"

		for _, name := range variablesIn(ours) {
			domain := "bool"
			if d.domains[name] != nil {
				domain = setOf(d.domains[name])
			}
			theirs = fmt.Sprintf("var %s: %s :: output_var;\n", domain, name) + theirs
			if name[0] == 'x' && d.wide != "" {
				ours += fmt.Sprintf("var bool: %[1]s_a; var bool: %[1]s_b; constraint bool_or(%[1]s_a, %[1]s_b);\n"+
					"constraint set_in_imp(%[1]s, %[2]s, %[1]s_a); constraint set_in_reif(%[1]s, %[2]s, %[1]s_b);\n", name, domain)
				domain = d.wide
			}
			ours = fmt.Sprintf("var %s: %s :: output_var;\n", domain, name) + ours
		}
		requireSameSolutions(t, ours+"solve satisfy;", "var bool: holds;\n"+theirs+"solve satisfy;", ours)
	})
}

// definitions state, as plainly as possible, the globals that the standard library cannot reify.
const definitions = `
function var int: walk(array[int] of var int: x, int: from, int: steps) =
  if steps = 0 then from else let { var int: at = walk(x, from, steps - 1) } in
    sum (i in index_set(x)) ((at = i) * x[i]) endif;
predicate is_subcircuit(array[int] of var int: x) =
  forall (i in index_set(x)) (x[i] in index_set(x)) /\
  forall (i, j in index_set(x)) (x[i] = i \/ x[j] = j \/ exists (k in 1..length(x)) (walk(x, i, k) = j)) /\
  forall (i, j in index_set(x) where i < j) (x[i] != x[j]);
predicate is_circuit(array[int] of var int: x) = is_subcircuit(x) /\ forall (i in index_set(x)) (x[i] != i);
predicate is_row(array[int] of var int: x, array[int, int] of int: t) =
  exists (row in index_set_1of2(t)) (forall (i in index_set(x)) (x[i] = t[row, i]));
predicate accepts(array[int] of var int: x, array[int, int] of int: next, int: state, set of int: final) =
  if state = 0 then false elseif length(x) = 0 then state in final else
    exists (s in index_set_2of2(next)) (x[1] = s /\ accepts([x[i] | i in 2..length(x)], next, next[state, s], final))
  endif;
predicate precedes(array[int] of int: chain, array[int] of var int: x) =
  forall (k in 2..length(chain), j in index_set(x)) (x[j] = chain[k] -> exists (i in index_set(x) where i < j) (x[i] = chain[k - 1]));
predicate is_power(var int: x, var int: y, var int: z) =
  exists (a in dom(x), b in dom(y) where a != 0 \/ b >= 0) (
    x = a /\ y = b /\ z = if b < 0 then 1 div pow(a, -b) else pow(a, b) endif);
`

func (d *drawer) relations() []relation {
	n, rows := max(d.length(), 1), d.between(0, 6)
	table := func(cell func() string) string {
		return fmt.Sprintf("array2d(1..%d, %s, %s)", rows, d.indices(n), listOf(several(rows*n, cell)))
	}
	x, cells := d.array(d.integers(n)), table(d.constant)
	booleans, truths := d.array(several(n, d.boolean)), table(d.truth)
	next := listOf(several(9, func() string { return d.pick("0", "1", "2", "3", "1", "2") }))
	automaton := func(symbols, indices string) relation {
		transitions := fmt.Sprintf("array2d(1..3, %s, %s)", indices, next)
		tail := fmt.Sprintf("%s, %d, %s)", transitions, d.between(1, 3), setOf(d.subset(1, 3)))
		return relation{"regular($I, 3, " + symbols + ", " + tail, "accepts([v | v in $I], " + tail}
	}
	cover := fmt.Sprintf("[%d, %d]", d.first+d.between(1, 2), d.first)
	chain := fmt.Sprintf("[%d, %d, %d]", d.first+d.between(2, 3), d.first, d.first+1)
	other, otherBooleans := d.array(d.integers(d.length())), d.array(several(d.length(), d.boolean))
	return []relation{
		{text: "all_different($I)"},
		{text: "all_different([$i1 + 1, $i2, -$i3])"},
		{"alldifferent_except_0($I)", `let { array[int] of var int: v = $I } in forall (i, j in index_set(v) where i < j) (v[i] = 0 \/ v[i] != v[j])`},
		{"alldifferent_except($I, $s)", `let { array[int] of var int: v = $I } in forall (i, j in index_set(v) where i < j) (v[i] in $s \/ v[i] != v[j])`},
		{text: "among($i, " + x + ", $s)"},
		{text: "count(" + x + ", $i, $n)"},
		{text: "count(" + x + ", $c) " + d.pick("<=", ">=", "=", "!=") + " $i"},
		{text: "global_cardinality(" + x + ", [$c1, $c2], [$n, $i])"},
		{text: "global_cardinality_closed(" + x + ", " + cover + ", [$n1, $n2])"},
		{text: "global_cardinality(" + x + ", " + cover + ", [0, 1], [1, 3])"},
		{text: "global_cardinality_closed(" + x + ", " + cover + ", [0, 1], [2, 3])"},
		{"circuit($I)", "is_circuit($I)"},
		{"subcircuit($I)", "is_subcircuit($I)"},
		{text: "inverse(" + x + ", " + listOf(d.integers(n)) + ")"},
		{text: "inverse($I1, $I2)"},
		{"table(" + x + ", " + cells + ")", "is_row(" + x + ", " + cells + ")"},
		{"table(" + booleans + ", " + truths + ")", "is_row(" + booleans + ", " + truths + ")"},
		automaton("3", "1..3"),
		automaton(d.indices(3), d.indices(3)),
		{text: "cumulative($I, $N1, $N2, $n)"},
		{text: "cumulative([$i1, $i2, $i3], [$n1, 2, $n2], [2, $n3, n0], $i4)"},
		{text: "disjunctive(" + x + ", " + d.array(several(n, d.natural)) + ")"},
		{text: "disjunctive_strict($I, $N)"},
		{text: "disjunctive([if p0 then $i1 else <> endif, $i2, $i3], [$n1, $n2, 1])"},
		{text: "diffn($I1, $I2, $N1, $N2)"},
		{text: "diffn_nonstrict($I1, $I2, $N1, $N2)"},
		{text: "lex_less(" + x + ", " + other + ")"},
		{text: "lex_lesseq(" + x + ", " + other + ")"},
		{text: "lex_less(" + booleans + ", " + otherBooleans + ")"},
		{text: "lex_lesseq(" + booleans + ", " + otherBooleans + ")"},
		{"value_precede($c1, $c2, " + x + ")", "precedes([$c1, $c2], " + x + ")"},
		{"value_precede_chain(" + chain + ", " + x + ")", "precedes(" + chain + ", " + x + ")"},
		{"seq_precede_chain([n0, $n, n1])", "precedes([1, 2, 3], [n0, $n, n1])"},
		{text: "$i = " + d.pick("min", "max") + "(" + x + ")"},
		{text: x + "[x0] = $i"},
		{text: booleans + "[x1]"},
		{text: d.array(several(n, d.constant)) + "[x2] <= $i"},
		{text: "array2d(" + d.indices(2) + ", 0..1, [$c1, $c2, $c3, $c4])[x0, n0] = $i"},
		{text: "array2d(0..1, " + d.indices(2) + ", [$i1, $i2, $i3, $c])[n1, x1] = $i"},
		{text: "$i1 " + d.pick("div", "mod", "*") + " x0 = $i2"},
		{text: "abs($i1 - $i2) + $c * x3 " + d.pick("<", "=", "!=") + " $i3"},
		{"pow(x0, n0) = $i", "is_power(x0, n0, $i)"},
		{"pow(x0, 3) < $i", "x0 * x0 * x0 < $i"},
	}
}

// Each model has one constraint that must hold, one implied and one reified. A wide model has only
// the first, since MiniZinc cannot decompose some reified globals over huge domains.
func TestLibraryAgreesWithGecode(t *testing.T) {
	eachSeed(t, 15, func(t *testing.T, seed int) {
		d := newDrawer(uint64(seed), false)
		var ours, theirs string
		for i, context := range []string{"", "r0 -> ", "r1 <-> "} {
			if i > 0 && d.wide != "" {
				break
			}
			relations := d.relations()
			r := relations[(seed+i*len(relations)/3)%len(relations)]
			if r.reference == "" {
				r.reference = r.text
			}
			filled := d.fill(r.text, r.reference)
			ours += "constraint " + context + "(" + filled[0] + ");\n"
			theirs += "constraint " + context + "(" + filled[1] + ");\n"
		}
		names := variablesIn(ours)
		for _, name := range names {
			if d.domains[name] == nil {
				ours += "var bool: " + name + ";\n"
				theirs += "var bool: " + name + ";\n"
				continue
			}
			domain := setOf(d.domains[name])
			theirs += fmt.Sprintf("var %s: %s;\n", domain, name)
			if name[0] == 'x' && d.wide != "" {
				ours += fmt.Sprintf("constraint exists (v in %s) (%s = v);\n", domain, name)
				domain = d.wide
			}
			ours += fmt.Sprintf("var %s: %s;\n", domain, name)
		}
		// An array of its own is printed whole, whatever flattening makes of the variables.
		shared := fmt.Sprintf(`include "globals.mzn"; array[1..%d] of var int: all; constraint all = %s; output [show(all)];`,
			len(names)+1, listOf(append(names, "0")))
		requireSameSolutions(t, flattenForArgogo(t, shared+ours), flattenForGecode(t, shared+definitions+theirs), ours)
	})
}

func flattenForArgogo(t *testing.T, text string, args ...string) string {
	configuration, err := minizinc.Install(t.TempDir(), os.Args[0], "0")
	require.NoError(t, err)
	return flatten(t, text, append(args, "--solver", configuration)...)
}

func flattenForGecode(t *testing.T, text string) string {
	return flatten(t, text, "--solver", "gecode", "-G", "std")
}

func flatten(t *testing.T, text string, args ...string) string {
	args = append(args, "-c", "--input-from-stdin", "--output-fzn-to-stdout", "--ozn", filepath.Join(t.TempDir(), "m.ozn"))
	return command(t, text, "minizinc", args...)
}

// MiniZinc shares the result of equal calls, which must not tie two constraints together.
func TestEqualBoundsShareNoCounts(t *testing.T) {
	needPeers(t)
	const text = `include "globals.mzn"; array[1..2, 1..3] of var 1..3: x;
		constraint forall (i in 1..2) (global_cardinality_closed(x[i, ..], [1, 2], [0, 1], [2, 3]));`
	requireSameSolutions(t, flattenForArgogo(t, text), flattenForGecode(t, text), text)
}
