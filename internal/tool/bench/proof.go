package bench

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/argogo-solver/argogo/internal/proof"
)

// Checker judges the proofs that argogo's runs then write.
type Checker struct {
	// Program is VeriPB.
	Program string
	Timeout time.Duration
}

// ProofVerdict says how the check of a proof ended.
type ProofVerdict string

// The verdicts. A proof is also rejected if it shows less than the solver has answered.
const (
	Verified   ProofVerdict = "verified"
	Rejected   ProofVerdict = "rejected"
	Unfinished ProofVerdict = "timeout"
)

// ProofCheck is the check of one run's proof.
type ProofCheck struct {
	Verdict ProofVerdict `json:"verdict"`
	// Claim is what the checker has verified, in its words.
	Claim string `json:"claim,omitempty"`
	// Bytes counts the formula too, unless that is the instance itself.
	Bytes      int64   `json:"bytes"`
	Seconds    float64 `json:"seconds"`
	CPUSeconds float64 `json:"cpu_seconds"`
}

// proofName is the argument of --proof for a run with that scratch folder.
func proofName(scratch string) string { return filepath.Join(scratch, "proof") }

// check notes in the result what the checker makes of the run's proof, if there is one.
func (c *Checker) check(ctx context.Context, r *Result, scratch string) error {
	formula, steps := proofName(scratch)+".opb", proofName(scratch)+".pbp"
	info, err := os.Stat(steps)
	if err != nil {
		if r.Outcome == Solved {
			r.Proof, r.Note = &ProofCheck{Verdict: Rejected}, "no proof was written"
		}
		return nil
	}
	r.Proof = &ProofCheck{Verdict: Rejected, Bytes: info.Size()}
	if info, err := os.Stat(formula); err == nil {
		r.Proof.Bytes += info.Size()
	} else {
		formula = absolute(r.Instance)
	}
	e, err := execute(ctx, []string{c.Program, formula, steps}, c.Timeout, scratch)
	if err != nil {
		return err
	}
	claim, verified := proof.Verified(e.output + "\n" + e.complaint)
	r.Proof.Claim, r.Proof.Seconds, r.Proof.CPUSeconds = claim, e.wall.Seconds(), e.cpu.Seconds()
	switch {
	case e.killed:
		r.Proof.Verdict = Unfinished
	case !verified || e.failure != "":
		r.Note = "the checker says: " + cmp.Or(e.failure, "a step was not checked")
	case !supports(claim, r.Answer):
		r.Note = fmt.Sprintf("the answer is %s, but the proof shows %s", r.Answer, claim)
	default:
		r.Proof.Verdict = Verified
	}
	return nil
}

// supports reports whether a claim is of the answer's kind. Objectives are not compared, since the formula's may
// be scaled or negated.
func supports(claim, answer string) bool {
	lower, upper, bounds := strings.Cut(strings.TrimPrefix(claim, "BOUNDS "), " <= obj <= ")
	switch answer {
	case unsat:
		return claim == "UNSATISFIABLE" || bounds && lower == "INF"
	case optimal:
		return bounds && lower == upper && upper != "INF"
	case sat:
		return claim == "SATISFIABLE" || bounds && upper != "INF"
	}
	return true
}

func (r Result) hasRejectedProof() bool { return r.Proof != nil && r.Proof.Verdict == Rejected }

func (r *Report) hasProofs() bool {
	return slices.ContainsFunc(r.Results, func(result Result) bool { return result.Proof != nil })
}

func (r *Report) proofTable() table {
	return r.tabulate(table{
		Title:   "Proofs",
		Caption: "Sizes are those of all proofs. Times are those of the verified ones, and the ratio is checking over solving.",
		Header:  []string{"verified", "unfinished", "mean MB", "most MB", "mean check s", "most check s", "ratio"},
	}, r.setsAndTotal(), proofRow)
}

func proofRow(_ string, results []Result) []string {
	var size, checking, solving mean
	var largest, longest float64
	count := map[ProofVerdict]int{}
	for _, r := range results {
		if r.Proof == nil {
			continue
		}
		megabytes := float64(r.Proof.Bytes) / 1e6
		size.add(megabytes)
		largest = max(largest, megabytes)
		if count[r.Proof.Verdict]++; r.Proof.Verdict == Verified {
			checking.add(r.Proof.Seconds)
			solving.add(r.Seconds)
			longest = max(longest, r.Proof.Seconds)
		}
	}
	if len(count) == 0 {
		return slices.Repeat([]string{"-"}, 7)
	}
	return []string{
		fmt.Sprintf("%d/%d", count[Verified], len(results)), fmt.Sprint(count[Unfinished]), figure("%.3f", size.value()), figure("%.3f", largest),
		figure("%.3f", checking.value()), figure("%.3f", longest), figure("%.2fx", checking.value()/solving.value()),
	}
}

// proofCells are the columns that results.csv gains with proofs.
func proofCells(p *ProofCheck) []string {
	if p == nil {
		return make([]string, 4)
	}
	return []string{string(p.Verdict), fmt.Sprint(p.Bytes), figure("%.6f", p.Seconds), figure("%.6f", p.CPUSeconds)}
}
