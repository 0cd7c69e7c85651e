// Package clausal writes a proof for a formula of clauses alone, in LRAT or for VeriPB. It refers to the
// formula's own file, whose clauses both number from 1.
package clausal

import (
	"fmt"
	"io"
	"math"
	"strconv"

	"github.com/argogo-solver/argogo/internal/base/contract"
	"github.com/argogo-solver/argogo/internal/proof/pb"
	"github.com/argogo-solver/argogo/sat"
)

// Log follows a core that gets the file's clauses in their order, and no others.
type Log struct {
	// Theory is there to pass for one; see contract.TracesClauses.
	sat.Theory
	core *sat.Solver
	out  *pb.Stream
	lrat bool
	// numbers has the file's number for each variable of the core.
	numbers []int32
	// given counts the file's clauses so far, of which there are inFile. last is the latest clause of the proof.
	given, inFile, last int64
	// clauses finds the numbers of the core's clauses by their pb.SetKey, and units by their variable.
	clauses map[uint64][]int64
	units   []int64
	deleted []int64
	refuted bool
	hints
}

// Start traces a core that has no clause yet. A failed write interrupts it.
func Start(core *sat.Solver, w io.Writer, lrat bool, numbers []int32, clauses int) *Log {
	l := &Log{
		core: core, out: pb.NewStream(w), lrat: lrat, numbers: numbers, inFile: int64(clauses), last: int64(clauses),
		clauses: map[uint64][]int64{}, units: make([]int64, len(numbers)), hints: hints{values: make([]bool, 2*len(numbers))},
	}
	if l.out.OnError = func() { core.Interrupt(true) }; !lrat {
		l.out.Put(fmt.Appendf(l.out.Line(), "%s\nf %d;\n", pb.Header, clauses))
	}
	core.SetTheory(l)
	return l
}

// Clauses implements contract.TracesClauses.
func (l *Log) Clauses(contract.Fixpoint) contract.ClauseTracer[sat.Lit] { return l }

// Added implements contract.ClauseTracer, as do the following.
func (l *Log) Added(given, kept []sat.Lit) {
	if l.given++; len(kept) == len(given) && len(kept) > 0 {
		l.note(kept, l.given)
		return
	}
	l.use(l.given, math.MaxInt, given)
	l.Learned(kept)
}

// Skipped counts a clause of the file.
func (l *Log) Skipped() { l.given++ }

// Fact derives a unit clause.
func (l *Log) Fact(fact sat.Lit, reason []sat.Lit) {
	if l.units[fact.Var()] == 0 {
		l.Used(fact, fact, reason)
		l.Learned([]sat.Lit{fact})
	}
}

// Used notes a reason.
func (l *Log) Used(implied, _ sat.Lit, reason []sat.Lit) {
	if !l.lrat {
		return
	}
	l.buffer = append(l.buffer[:0], implied)
	for _, other := range reason {
		if other != implied && other != sat.False {
			l.buffer = append(l.buffer, other)
		}
	}
	l.use(l.find(l.buffer), l.core.PositionOf(implied.Var()), l.buffer)
}

// Conflict notes the last reason.
func (l *Log) Conflict(clause []sat.Lit) { l.use(l.find(clause), math.MaxInt, clause) }

// Failed forgets the reasons, since no clause comes of them.
func (l *Log) Failed([]sat.Lit) { l.forget() }

// Learned derives a clause.
func (l *Log) Learned(clause []sat.Lit) {
	if l.refuted {
		l.forget()
		return
	}
	l.last++
	line := l.out.Line()
	if l.lrat {
		line = appendNumber(line, l.last)
		for _, lit := range clause {
			line = appendNumber(line, int64(l.numbers[lit.Var()])*(1-2*int64(lit&1)))
		}
		line = append(l.appendHints(append(line, "0 "...), clause), "0\n"...)
	} else {
		line = append(line, "rup "...)
		for _, lit := range clause {
			line = appendNumber(append(line, [2]string{"1 x", "1 ~x"}[lit&1]...), int64(l.numbers[lit.Var()]))
		}
		line = append(line, ">= 1;\n"...)
	}
	l.out.Put(line)
	l.note(clause, l.last)
	l.flushDeleted()
}

// Deleted deletes a clause after the next one is derived. VeriPB would check the deletion of the file's own.
func (l *Log) Deleted(clause []sat.Lit) {
	key := pb.SetKey(clause)
	ids := l.clauses[key]
	if len(ids) == 0 {
		return
	}
	if l.lrat || ids[0] > l.inFile {
		l.deleted = append(l.deleted, ids[0])
	}
	if l.clauses[key] = ids[1:]; len(ids) == 1 {
		delete(l.clauses, key)
	}
}

func (l *Log) flushDeleted() {
	if len(l.deleted) == 0 || l.refuted {
		return
	}
	line, end := append(l.out.Line(), "del id "...), ";\n"
	if l.lrat {
		line, end = append(appendNumber(l.out.Line(), l.last), "d "...), "0\n"
	}
	for _, id := range l.deleted {
		line = appendNumber(line, id)
	}
	l.out.Put(append(line, end...))
	l.deleted = l.deleted[:0]
}

func appendNumber(line []byte, n int64) []byte { return append(strconv.AppendInt(line, n, 10), ' ') }

func (l *Log) note(clause []sat.Lit, id int64) {
	switch len(clause) {
	case 0:
		l.refuted = true
	case 1:
		l.units[clause[0].Var()] = id
	default:
		key := pb.SetKey(clause)
		l.clauses[key] = append(l.clauses[key], id)
	}
}

func (l *Log) find(clause []sat.Lit) int64 {
	if ids := l.clauses[pb.SetKey(clause)]; len(ids) > 0 {
		return ids[0]
	}
	return 0
}

// Finish ends the proof with what the core has found. LRAT has nothing to say of a solution.
func (l *Log) Finish(status sat.Status) error {
	if l.lrat {
		return l.out.Flush()
	}
	line := append(l.out.Line(), "output NONE;\nconclusion "...)
	line = append(line, [...]string{sat.Unknown: "NONE", sat.Satisfiable: "SAT : ", sat.Unsatisfiable: "UNSAT"}[status]...)
	for v := 1; status == sat.Satisfiable && v < len(l.numbers); v++ {
		if !l.core.IsTrue(sat.Var(v).Lit()) {
			line = append(line, '~')
		}
		line = appendNumber(append(line, 'x'), int64(l.numbers[v]))
	}
	l.out.Put(append(line, ";\nend pseudo-Boolean proof;\n"...))
	return l.out.Flush()
}
