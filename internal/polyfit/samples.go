package polyfit

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"

	"github.com/argogo-solver/argogo/internal/source"
)

const (
	// maxCells is far more than a fit can use, and keeps the samples within a few hundred MB.
	maxCells = 1 << 22
	// maxColumns leaves more sets of parameters than any search could try.
	maxColumns = 64
	// maxDigits keeps the powers of a value short enough to compute with.
	maxDigits = 40
	// maxLine holds the widest row of a spreadsheet, and bounds the cells that are split at once.
	maxLine = 1 << 20
	// maxTitleRows is how far down the header is looked for.
	maxTitleRows = 100
)

// Samples is a table of integers.
type Samples struct {
	Target     string
	Parameters []string
	// Each row has the parameters' values, and then the target's.
	Rows [][]*big.Int
}

// table reads the rows that are not blank, with trimmed cells.
type table struct {
	*csv.Reader
	file *source.File
}

func newTable(f *source.File, separator rune) table {
	r := csv.NewReader(bytes.NewReader(f.Data))
	r.Comma, r.FieldsPerRecord, r.LazyQuotes = separator, -1, true
	return table{r, f}
}

func (t table) next() ([]string, error) {
	for {
		cells, err := t.Read()
		for i, cell := range cells {
			// The reader leaves the quotes of a cell that starts with a blank.
			cells[i] = strings.TrimSpace(strings.Trim(strings.TrimSpace(cell), `"`))
		}
		if err != nil || filled(cells) > 0 {
			return cells, err
		}
	}
}

func filled(cells []string) (count int) {
	for _, cell := range cells {
		if cell != "" {
			count++
		}
	}
	return count
}

// errorAt names a cell of the latest row by its place in the file and in a spreadsheet.
func (t table) errorAt(cells []string, index int, header []string, problem string) error {
	line, column := t.FieldPos(min(index, len(cells)-1))
	start := 0
	for range line - 1 {
		start += bytes.IndexByte(t.file.Data[start:], '\n') + 1
	}
	name := ""
	if index < len(header) && header[index] != "" {
		name = fmt.Sprintf(" (%s)", spelled(header[index]))
	}
	return t.file.Errorf(start+column-1, "row %d, column %d%s: %s", line, index+1, name, problem)
}

// columnOf returns the place of a name, in another letter case if need be, or -1.
func columnOf(cells []string, name string) int {
	if i := slices.Index(cells, name); i >= 0 {
		return i
	}
	return slices.IndexFunc(cells, func(cell string) bool { return strings.EqualFold(cell, name) })
}

// findHeader tries each separator. The header is the widest of the first rows to name the target.
func findHeader(f *source.File, target string) (best table, header []string) {
	for _, separator := range ",;\t" {
		for width := 2; width >= 1; width-- {
			t := newTable(f, separator)
			for range maxTitleRows {
				cells, err := t.next()
				if err != nil {
					break
				}
				if filled(cells) >= width && columnOf(cells, target) >= 0 {
					if filled(cells) > filled(header) {
						best, header = t, cells
					}
					break
				}
			}
		}
	}
	return best, header
}

// ReadSamples reads a CSV file whose header names the target. Rows above the header are titles.
func ReadSamples(f *source.File, target string) (Samples, error) {
	offset := 0
	for line := range bytes.Lines(f.Data) {
		if len(line) > maxLine {
			return Samples{}, f.Errorf(offset, "the line is longer than the limit of %d bytes", maxLine)
		}
		offset += len(line)
	}
	t, header := findHeader(f, target)
	if header == nil || target == "" {
		return Samples{}, f.Errorf(0, "no header has a column named %q, between commas, semicolons or tabs", target)
	}
	s := Samples{Target: header[columnOf(header, target)]}
	var columns []int
	for i, name := range header {
		switch {
		case name == "":
		case slices.Index(header, name) < i:
			return s, t.errorAt(header, i, header, "another column has this name")
		case len(columns) == maxColumns && name != s.Target:
			return s, t.errorAt(header, i, header, fmt.Sprintf("there are more parameters than the limit of %d", maxColumns))
		case name != s.Target:
			s.Parameters, columns = append(s.Parameters, name), append(columns, i)
		}
	}
	columns = append(columns, slices.Index(header, s.Target))
	for {
		cells, err := t.next()
		switch {
		case errors.Is(err, io.EOF) && len(s.Rows) == 0:
			return s, f.Errorf(len(f.Data), "there are no samples under the header")
		case errors.Is(err, io.EOF):
			return s, nil
		case err != nil:
			return s, f.Errorf(int(t.InputOffset()), "%v", err)
		case len(s.Rows)*len(columns) >= maxCells:
			return s, t.errorAt(cells, 0, header, fmt.Sprintf("there are more cells than the limit of %d", maxCells))
		}
		row, err := t.parseRow(cells, header, columns)
		if err != nil {
			return s, err
		}
		s.Rows = append(s.Rows, row)
	}
}

func (t table) parseRow(cells, header []string, columns []int) ([]*big.Int, error) {
	row := make([]*big.Int, len(columns))
	for i := range max(len(cells), len(header)) {
		cell, place := "", slices.Index(columns, i)
		if i < len(cells) {
			cell = cells[i]
		}
		if place < 0 && cell != "" {
			return nil, t.errorAt(cells, i, header, fmt.Sprintf("%.40q has no name above it in the header", cell))
		}
		if place >= 0 {
			var problem string
			if row[place], problem = parseInteger(cell); problem != "" {
				return nil, t.errorAt(cells, i, header, problem)
			}
		}
	}
	return row, nil
}

// parseInteger allows one or two zeros after a decimal mark. Three could be thousands.
func parseInteger(cell string) (value *big.Int, problem string) {
	text := strings.Replace(cell, "−", "-", 1)
	if whole, zeros, found := strings.Cut(strings.Replace(text, ",", ".", 1), "."); found && (zeros == "0" || zeros == "00") {
		text = whole
	}
	switch {
	case cell == "":
		return nil, "the cell is empty, and needs an integer"
	case len(text) > maxDigits+1:
		return nil, fmt.Sprintf("%.40q... is not an integer of at most %d digits", cell, maxDigits)
	}
	if value, ok := new(big.Int).SetString(text, 10); ok {
		return value, ""
	}
	return nil, fmt.Sprintf("%q is not an integer: write digits and a sign alone", cell)
}
