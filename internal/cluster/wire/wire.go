// Package wire is the stored form of models and of the messages about them.
//
// A value is written field by field, with integers as varints, so equal values give equal bytes.
// Each named type comes with a digest of its fields. A program whose types differ refuses the data,
// where a lenient format would drop a field and solve another problem.
package wire

import (
	"fmt"
	"hash/fnv"
	"io"
	"reflect"

	"github.com/argogo-solver/argogo/internal/model"
)

// Version must change with the format, and with the meaning of any field or constant in it.
const Version = 1

const magic = "argogo"

// A slice starts with one of these tags, or with its length plus firstLength.
const (
	nilSlice = iota
	repeatedSlice
	firstLength
)

const (
	// sharedLength is the length from which a slice that stands in several places is stored once.
	// Many table constraints have the same rows.
	sharedLength = 16
	// maxDepth is far beyond the nesting of any model, and keeps damaged data off the stack.
	maxDepth = 200
)

// stored reports whether a field is part of the format. A model's other fields are only caches.
func stored(t reflect.Type, f reflect.StructField) bool {
	return f.IsExported() || t != reflect.TypeFor[model.Model]()
}

// digest sums up the names and kinds in a type.
func digest(t reflect.Type) uint64 {
	h := fnv.New64a()
	describe(h, t, map[reflect.Type]bool{})
	return h.Sum64()
}

func describe(w io.Writer, t reflect.Type, seen map[reflect.Type]bool) {
	_, _ = fmt.Fprint(w, t.Name(), " ", t.Kind(), ";")
	if seen[t] {
		return
	}
	seen[t] = true
	switch t.Kind() {
	case reflect.Slice, reflect.Array:
		describe(w, t.Elem(), seen)
	case reflect.Struct:
		for f := range t.Fields() {
			if stored(t, f) {
				_, _ = fmt.Fprint(w, f.Name, ":")
				describe(w, f.Type, seen)
			}
		}
	}
}

// fieldIndex remembers which fields of each struct are stored.
type fieldIndex map[reflect.Type][]int

func (index fieldIndex) of(t reflect.Type) []int {
	fields, known := index[t]
	if !known {
		for i := range t.NumField() {
			if stored(t, t.Field(i)) {
				fields = append(fields, i)
			}
		}
		index[t] = fields
	}
	return fields
}
