// Package instances generates random instances of the benchmark families, as the text of a file.
// Later releases may add families and formats.
package instances

import (
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// Family is a kind of instance. Families and Lookup give the valid ones.
type Family struct {
	name, summary          string
	formats                []string
	size, minSize, maxSize int
	generate               func(request) string
}

// Options choose one instance of a family. Name the fields, since more may come.
type Options struct {
	// Seed picks the instance. One release of argogo always gives the same text for the same options.
	Seed uint64
	// Size has the meaning that the family's summary gives it. 0 is the family's default.
	Size int
	// Format is one of the family's formats. The default is the first.
	Format string
}

// Lookup returns the family with the given name.
func Lookup(name string) (Family, error) {
	var names []string
	for _, f := range Families() {
		if f.name == name {
			return f, nil
		}
		names = append(names, f.name)
	}
	return Family{}, fmt.Errorf("unknown family %q: use %s", name, strings.Join(names, ", "))
}

// Name returns the name that Lookup takes.
func (f Family) Name() string { return f.name }

// Summary says in a line what the family is, and what its size means. The wording may change.
func (f Family) Summary() string { return fmt.Sprintf("%s (default %d)", f.summary, f.size) }

// Formats returns the extensions of the formats that the family can be written in, the default first.
func (f Family) Formats() []string { return slices.Clone(f.formats) }

// Generate returns the text of one instance.
func (f Family) Generate(o Options) (string, error) {
	if f.generate == nil {
		return "", errors.New("not a family: get one from Lookup or Families")
	}
	r := newRequest(o.Seed, cmp.Or(o.Size, f.size), cmp.Or(strings.ToLower(o.Format), f.formats[0]))
	if r.size < f.minSize || r.size > f.maxSize {
		return "", fmt.Errorf("the size of %s must be from %d to %d, not %d", f.name, f.minSize, f.maxSize, r.size)
	}
	if !slices.Contains(f.formats, r.format) {
		return "", fmt.Errorf("%s cannot be written as %q: use %s", f.name, r.format, strings.Join(f.formats, " or "))
	}
	return f.generate(r), nil
}

func newRequest(seed uint64, size int, format string) request {
	return request{rng: rand.New(rand.NewPCG(seed, 0)), seed: seed, size: size, format: format}
}
