package cluster

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/search"
)

// question is what a job asks. It is stored once, in the job's bucket.
type question struct {
	Model   model.Model
	Options search.Options
	Assume  []model.Lit
	Cube    []model.Atom
	// An enumeration sends every solution to the client if Listing is set, and else only counts.
	Enumerate, Listing bool
	Projection         []model.Var
}

func (q *question) verify(values []int64) (search.Solution, error) {
	return search.Verify(&q.Model, search.Request{Assume: q.Assume, Cube: q.Cube}, values)
}

// improves reports whether a solution is the first, or better than the old one.
func (q *question) improves(s, old search.Solution) bool {
	return s.Values != nil && (old.Values == nil || search.Better(q.Model.Objectives, s.Objectives, old.Objectives))
}

// tighter returns the stronger of two bounds on the first objective.
func (q *question) tighter(a, b int64) int64 {
	if len(q.Model.Objectives) > 0 && q.Model.Objectives[0].Maximize {
		return min(a, b)
	}
	return max(a, b)
}

func (q *question) noBound() int64 { return -q.tighter(-model.Infinity, model.Infinity) }

// incumbent is the best solution so far. A job starts with one that has no values.
type incumbent struct{ Values []int64 }

// report closes a cube. Whatever it does not account for lies in Children.
type report struct {
	Children []search.Part
	// Count is the number of solutions enumerated. Solutions has them all, or one as a sample.
	Count     uint64
	Solutions [][]int64
	// Bound limits the first objective in the children, for solutions that beat the incumbent.
	Bound      int64
	Core       []model.Lit
	OutOfRange bool
	Stats      search.Stats
	// Fault ends the job. It has a Kind if it is a refusal.
	Fault model.Refusal
}

func faultReport(err error) report {
	if refusal, ok := errors.AsType[*model.Refusal](err); ok {
		return report{Fault: *refusal}
	}
	return report{Fault: model.Refusal{Cause: err.Error()}}
}

func (r *report) err() error {
	switch {
	case r.Fault.Kind != "":
		return &r.Fault
	case r.Fault.Cause != "":
		return fmt.Errorf("a worker failed: %s", r.Fault.Cause)
	}
	return nil
}

// cubeID names a cube by its parent and its content, in a fixed length. If a server forgets a report and
// the cube is cut anew, no report on a new piece can pass for one on an old piece.
type cubeID string

const rootCube cubeID = "root"

func (id cubeID) child(part search.Part) cubeID {
	path := []byte(id)
	for _, s := range part {
		path = fmt.Appendf(path, "/%d %d %d %t", s.Atom.Var, s.Atom.Op, s.Atom.Value, s.Open)
	}
	return cubeID(nameOf(path))
}

// nameOf returns a name that no other data will get.
func nameOf(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:16])
}
