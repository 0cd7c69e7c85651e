package bench

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// Save writes results.csv, results.json and report.html into a folder.
func (r *Report) Save(dir string) error {
	for _, file := range []struct {
		name  string
		write func(io.Writer) error
	}{{"results.csv", r.writeCSV}, {"results.json", r.writeJSON}, {"report.html", r.writeHTML}} {
		var content bytes.Buffer
		if err := file.write(&content); err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(dir, file.name), content.Bytes(), 0o666); err != nil {
			return err
		}
	}
	return nil
}

func (r *Report) writeJSON(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(r)
}

func (r *Report) writeCSV(w io.Writer) error {
	rows := [][]string{strings.Fields(`version set instance solver outcome answer objective checked disputed seconds
		cpu_seconds conflicts decisions filter_seconds bounds_computed bounds_improved improvement note`)}
	proofs := r.hasProofs()
	if proofs {
		rows[0] = append(rows[0], "proof", "proof_bytes", "check_seconds", "check_cpu_seconds")
	}
	integer := func(n int64) string { return strconv.FormatInt(n, 10) }
	for _, result := range r.Results {
		counts := make([]string, 6)
		if result.Conflicts != nil {
			counts[0] = figure("%.0f", *result.Conflicts)
		}
		if s := result.Stats; s != nil {
			counts[1] = integer(s.Decisions)
			if f := s.Filter; f != nil {
				copy(counts[2:], []string{figure("%.6f", f.Seconds), integer(f.BoundsComputed), integer(f.BoundsImproved), integer(f.Improvement)})
			}
		}
		row := []string{
			integer(formatVersion), inert(result.Set), inert(result.Instance), inert(result.Solver), string(result.Outcome),
			result.Answer, result.Objective, strconv.FormatBool(result.Checked), strconv.FormatBool(result.Disputed),
			figure("%.6f", result.Seconds), figure("%.6f", result.CPUSeconds),
		}
		if row = append(append(row, counts...), inert(result.Note)); proofs {
			row = append(row, proofCells(result.Proof)...)
		}
		rows = append(rows, row)
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// inert keeps a spreadsheet from taking text for a formula, also one that splits cells at semicolons
// or tabs, or drops blanks.
func inert(text string) string {
	var safe strings.Builder
	opening := true
	for _, r := range text {
		if opening && strings.ContainsRune("=+-@", r) {
			safe.WriteByte('\'')
		}
		safe.WriteRune(r)
		opening = strings.ContainsRune(";\t\r\n", r) || opening && (r == ' ' || r == '"')
	}
	return safe.String()
}
