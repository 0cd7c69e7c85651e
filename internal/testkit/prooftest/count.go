package prooftest

import (
	"bytes"
	"context"
	"fmt"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/number"
	"github.com/argogo-solver/argogo/internal/proof/opb"
	"github.com/argogo-solver/argogo/internal/proof/pb"
	"github.com/argogo-solver/argogo/internal/testkit/solvertest"
)

// Encodings requires the formulas of so many small models to have exactly the models' solutions. It reads each
// formula back from its text, and needs no checker.
func Encodings(t *testing.T, count int, draw func(r *solvertest.Random)) {
	for seed := range uint64(count) {
		r := solvertest.NewRandom(seed)
		draw(r)
		var text bytes.Buffer
		stream := pb.NewStream(&text)
		f := pb.New(stream)
		if seed%2 == 1 {
			f.OrderLimit = 2
		}
		encoding, err := opb.Encode(context.Background(), r.Model, f)
		require.NoError(t, err)
		require.NoError(t, stream.Flush())

		// The integers' own variables come first, so that branching on them decides the flags.
		read, names := &formula{numbers: map[string]int{}}, make([][]string, len(encoding.Ints))
		for v, x := range encoding.Ints {
			names[v] = formNames(v, f.Domain(x), f.IsOrdered(x))
			for _, name := range names[v] {
				read.numberOf(name)
			}
		}
		read.parse(t, text.String())
		want, got := solvertest.Solutions(r.Model), [][]int64(nil)
		read.enumerate(func() {
			values := make([]int64, len(encoding.Ints))
			for v, x := range encoding.Ints {
				values[v] = read.valueOf(names[v], f.Domain(x), f.IsOrdered(x))
			}
			got = append(got, values)
		})
		slices.SortFunc(got, slices.Compare)
		if !slices.EqualFunc(want, got, slices.Equal) {
			require.Equal(t, want, got, "seed %d\n%s", seed, solvertest.Describe(r.Model))
		}
	}
}

// formNames returns the names of the variables that an integer is made of, as docs/proofs.md gives them.
func formNames(index int, d model.Domain, ordered bool) (names []string) {
	if ordered {
		for v := range d.All {
			names = append(names, fmt.Sprintf("x%dg%d", index, v))
		}
		return names[1:]
	}
	for k := range bits.Len64(uint64(d.Max() - d.Min())) {
		names = append(names, fmt.Sprintf("x%db%d", index, k))
	}
	return names
}

func (f *formula) valueOf(names []string, d model.Domain, ordered bool) int64 {
	value := d.Min()
	for k, name := range names {
		switch {
		case f.values[f.numbers[name]] < 0:
		case ordered:
			value = slices.Collect(d.All)[k+1]
		default:
			value += 1 << k
		}
	}
	return value
}

// formula is constraints of the form sum >= degree, with positive coefficients.
type formula struct {
	numbers     map[string]int
	constraints []constraint
	// values has 1 for true, -1 for false and 0 for open.
	values []int8
}

type constraint struct {
	terms  []term
	degree number.Int
}

type term struct {
	coef     number.Int
	variable int
	sign     int8
}

func (f *formula) numberOf(name string) int {
	if _, known := f.numbers[name]; !known {
		f.numbers[name], f.values = len(f.values), append(f.values, 0)
	}
	return f.numbers[name]
}

func (f *formula) parse(t *testing.T, text string) {
	for line := range strings.Lines(text) {
		if strings.HasPrefix(line, "*") || strings.HasPrefix(line, "min:") {
			continue
		}
		left, degree, found := strings.Cut(strings.TrimSuffix(line, ";\n"), ">= ")
		require.True(t, found && !strings.Contains(" "+line, " -"), line)
		c := constraint{degree: number.Parse([]byte(degree))}
		for pair := range slices.Chunk(strings.Fields(left), 2) {
			name, negated := strings.CutPrefix(pair[1], "~")
			c.terms = append(c.terms, term{number.Parse([]byte(pair[0])), f.numberOf(name), map[bool]int8{false: 1, true: -1}[negated]})
		}
		f.constraints = append(f.constraints, c)
	}
}

// enumerate visits each solution, by unit propagation and branching on every variable.
func (f *formula) enumerate(visit func()) {
	saved := slices.Clone(f.values)
	defer copy(f.values, saved)
	if !f.propagate() {
		return
	}
	open := slices.Index(f.values, 0)
	if open < 0 {
		visit()
		return
	}
	for _, f.values[open] = range [2]int8{-1, 1} {
		f.enumerate(visit)
	}
}

func (f *formula) propagate() bool {
	for changed := true; changed; {
		changed = false
		for _, c := range f.constraints {
			slack := c.degree.Neg()
			for _, t := range c.terms {
				if f.values[t.variable] != -t.sign {
					slack = slack.Add(t.coef)
				}
			}
			if slack.Sign() < 0 {
				return false
			}
			for _, t := range c.terms {
				if f.values[t.variable] == 0 && t.coef.Cmp(slack) > 0 {
					f.values[t.variable], changed = t.sign, true
				}
			}
		}
	}
	return true
}
