package flatzinc_test

import (
	"fmt"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/argogo-solver/argogo/internal/format/job"
)

// graph draws five edges on three nodes, which may repeat or be loops, and returns the arguments for their ends.
func (d *drawer) graph() string {
	node := func() string { return d.pick("1", "2", "3") }
	return listOf(several(5, node)) + ", " + listOf(several(5, node))
}

// decomposedGlobals are those for which the library has a decomposition of its own. They may use the optional
// integers o0 to o2, the sets s0 to s2, and the Booleans e.
func (d *drawer) decomposedGlobals() []string {
	states := func() string { return setOf(d.subset(1, 3)) }
	state := func() string { return d.pick("0", "1", "2", "3", "1", "2") }
	const (
		nodes   = "[p0, p1, p2], e)"
		diagram = "[x0, x1], 3, [1, 2, 2], 5, [1, 1, 2, 2, 3], [$s1, (-9..9) diff $s1, $s3, (0..1) diff $s3, $s5], "
		ends    = "[2, 3, 0, 0, 0]"
	)
	return []string{
		"cumulative([o0, o1, o2, $i], [$n1, 2, $n2, 1], [2, $n3, 1, $n4], $n5)",
		"disjunctive_strict([o0, o1, o2], [$n1, $n2, 1])",
		"disjunctive([o0, o1, $i], [2, 1, $n + 1])",
		"alternative(o0, $n, [o1, o2], [$n1, $n2])",
		"cumulatives([$i1, $i2, $i3], [$n1, 2, 1], [1, $n2, 2], [p0 + 1, 1, p1 + 1], upper_bound: [2, $n3])",
		"all_equal($I)", "p0 = all_equal($I)",
		"x0 = arg_max(" + d.array(several(3, d.boolean)) + ")", "x0 = arg_min(" + d.array(several(3, d.boolean)) + ")",
		"x0 = if $p then $i1 else $i2 endif",
		"x0 = if p0 then $c1 elseif x1 > $i1 then $c2 else $c3 endif",
		"p2 = (x0 < if p0 then $i1 elseif p1 then $i2 div n0 else $i3 endif)",
		"inverse_in_range(" + d.array(d.integers(2)) + ", " + d.array(d.integers(3)) + ")",
		"regular_nfa([n0, n1, $n], 3, 2, array2d(1..3, 1..2, " + listOf(several(6, states)) + "), 1, " + states() + ")",
		"cost_regular([n0, n1, $n], 3, 2, array2d(1..3, 1..2, " + listOf(several(6, state)) + "), 1, " + states() +
			", array2d(1..3, 1..2, " + listOf(several(6, d.constant)) + "), x0)",
		"mdd(" + diagram + ends + ")", "cost_mdd(" + diagram + "[1, 0, 2, 3, 1], " + ends + ", n0 + n1)",
		"mdd_nondet([x0, x1], 3, [1, 2, 2], 5, [1, 1, 2, 2, 3], [$s1, $s2, $s3, $s4, $s5], " + ends + ")",
		"var_sqr_sym([| x0, x1 | x2, x3 |])",
		"all_disjoint([s0, s1, s2])", "partition_set([s0, s1, s2], " + states() + ")",
		"dtree(3, 5, " + d.graph() + ", n0, " + nodes, "dtree(" + d.graph() + ", n0, " + nodes,
		"dreachable(3, 5, " + d.graph() + ", n0, " + nodes, "connected(" + d.graph() + ", " + nodes,
		"path(3, 5, " + d.graph() + ", n0, n1, " + nodes, "dag(" + d.graph() + ", " + nodes,
	}
}

// declare returns the declarations of the variables that a constraint mentions, and their values as integers.
func (d *drawer) declare(constraint string) (declarations string, values []string) {
	for _, name := range variablesIn(constraint) {
		domain := "bool"
		if d.domains[name] != nil {
			domain = setOf(d.domains[name])
		}
		declarations, values = declarations+fmt.Sprintf("var %s: %s;\n", domain, name), append(values, name)
	}
	for _, name := range regexp.MustCompile(`\b([os]\d|e)\b`).FindAllString(constraint, -1) {
		switch name[0] {
		case 'o':
			declarations += fmt.Sprintf("var opt %s: %s;\n", d.indices(3), name)
			values = append(values, "occurs("+name+")", "occurs("+name+") * deopt("+name+")")
		case 's':
			declarations += fmt.Sprintf("var set of %d..3: %s;\n", d.between(1, 2), name)
			values = append(values, "1 in "+name, "2 in "+name, "3 in "+name)
		default:
			declarations += "array[1..5] of var bool: e;\n"
			values = append(values, "e[1]", "e[2]", "e[3]", "e[4]", "e[5]")
		}
	}
	// A free variable keeps the values in the FlatZinc's output, even if flattening fixes the others.
	return declarations + "var bool: free;\n", append(values, "free + 0")
}

func TestDecompositionsAgreeWithTheStandardOnes(t *testing.T) {
	eachSeed(t, 5, func(t *testing.T, seed int) {
		d := newDrawer(uint64(seed), false)
		globals := d.decomposedGlobals()
		// The stride lets a short run sample the whole list.
		constraint := d.fill(globals[seed*7%len(globals)])[0]
		name, _, _ := strings.Cut(constraint, "(")
		if name == "cumulatives" || name == "var_sqr_sym" {
			probe := exec.CommandContext(t.Context(), "minizinc", "--solver", "org.minizinc.mzn-fzn", "-e", "--input-from-stdin")
			if probe.Stdin = strings.NewReader(`include "` + name + `.mzn";`); probe.Run() != nil {
				t.Skip("this MiniZinc lacks", name)
			}
		}
		declarations, values := d.declare(constraint)
		text := fmt.Sprintf("include \"globals.mzn\";\n%sconstraint %s;\narray[1..%d] of var int: all; constraint all = %s; output [show(all)];",
			declarations, constraint, len(values), listOf(values))
		standard := flattenForArgogo(t, `include "nosets.mzn";`+text, "-G", "std")
		want, got := answer(t, standard, job.Job{All: true}), answer(t, flattenForArgogo(t, text), job.Job{All: true})
		require.Equal(t, solutionsIn(want), solutionsIn(got), text)
	})
}
