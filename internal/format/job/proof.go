package job

import (
	"fmt"
	"io"

	"github.com/argogo-solver/argogo/internal/proof/pb"
)

// Proof is how a front end makes a proof refer to the user's own file. Otherwise NewBackend sees to the proof.
type Proof interface {
	// Refer says how the model to come follows from the file.
	Refer(given *pb.Given)
	// Clauses has work write the proof of a formula of clauses, in LRAT or for VeriPB.
	Clauses(work func(w io.Writer, lrat bool) error) error
}

// ReferOrNote makes the proof refer to the file or, if there is a cause why it cannot, says so.
func (j Job) ReferOrNote(given *pb.Given, cause string) {
	if cause == "" {
		j.Proof.Refer(given)
	} else {
		_, _ = fmt.Fprintf(j.Err, "argogo: %s, so the proof comes with a formula of its own\n", cause)
	}
}
