package bench

import (
	"github.com/argogo-solver/argogo/internal/tool/monitor"
)

// formatVersion changes when a field of the stored results is removed or changes its meaning.
const formatVersion = 1

// Outcome says how a run ended.
type Outcome string

// The outcomes. Only Solved counts as solved.
const (
	Solved  Outcome = "solved"
	Timeout Outcome = "timeout"
	// GaveUp is an answer of "unknown", or one that is not proven, within the time limit.
	GaveUp Outcome = "unknown"
	Failed Outcome = "error"
	Wrong  Outcome = "wrong"
)

// Result is the run of one solver on one instance.
type Result struct {
	Set      string  `json:"set"`
	Instance string  `json:"instance"`
	Solver   string  `json:"solver"`
	Outcome  Outcome `json:"outcome"`
	// Answer has the verdicts, between spaces.
	Answer    string `json:"answer"`
	Objective string `json:"objective,omitempty"`
	// Checked says that the printed solution was found to satisfy the instance.
	Checked    bool    `json:"checked"`
	Seconds    float64 `json:"seconds"`
	CPUSeconds float64 `json:"cpu_seconds"`
	// Conflicts is nil for a peer that prints none, and Stats for every peer.
	Conflicts *float64         `json:"conflicts,omitempty"`
	Stats     *monitor.Summary `json:"stats,omitempty"`
	// Proof is nil unless one was asked for and written, or is missing from a solved run.
	Proof *ProofCheck `json:"proof,omitempty"`
	// Date is when the run started, in RFC 3339. It and CPU are empty in results of the first release.
	Date string `json:"date,omitempty"`
	CPU  string `json:"cpu,omitempty"`
	// Note explains an error, a wrong answer, a rejected proof or a disagreement.
	Note string `json:"note,omitempty"`
	// Disputed says that another solver's answer contradicts this one, and no check settles it.
	Disputed bool `json:"disputed"`
}
