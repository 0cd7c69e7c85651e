package bench

import (
	"fmt"
	"math"
	"slices"
	"strconv"
)

// everySet names the rows and plots that take all sets together.
const everySet = "(all)"

// table is printed on the terminal and in the HTML report.
type table struct {
	Title, Caption string
	Header         []string
	Rows           [][]string
	// Labels is the number of leading columns that hold text rather than figures.
	Labels int
}

// sets lists the sets in the order of their first instance.
func (r *Report) sets() []string {
	var sets []string
	for _, result := range r.Results {
		if !slices.Contains(sets, result.Set) {
			sets = append(sets, result.Set)
		}
	}
	return sets
}

func (r *Report) setsAndTotal() []string {
	sets := r.sets()
	if len(sets) > 1 {
		sets = append(sets, everySet)
	}
	return sets
}

// of returns one solver's results on a set, in the order of the instances.
func (r *Report) of(set, solver string) []Result {
	return slices.DeleteFunc(slices.Clone(r.Results), func(result Result) bool {
		return result.Solver != solver || result.Set != set && set != everySet
	})
}

// charged is the time that a result counts for: twice the limit if it is not solved.
func (r *Report) charged(result Result) float64 {
	if result.Outcome != Solved {
		return 2 * r.Timeout
	}
	return result.Seconds
}

func (r *Report) totalTime(results []Result) (total float64) {
	for _, result := range results {
		total += r.charged(result)
	}
	return total
}

func (r *Report) tables() []table {
	tables := []table{
		r.tabulate(table{
			Title:   "Solved and mean time",
			Caption: fmt.Sprintf("An unsolved instance counts as %g s. The ratio is the total time over that of %s.", 2*r.Timeout, r.Baseline),
			Header:  []string{"solved", "checked", "mean s", "total s", "ratio"},
		}, r.setsAndTotal(), r.timeRow),
		r.tabulate(table{
			Title:   "Conflicts, decisions and time in the filter",
			Caption: "Means over the runs that report them, solved or not.",
			Header:  []string{"conflicts", "decisions", "conflicts/s", "in filter"},
		}, r.sets(), searchRow),
		r.tabulate(table{
			Title:   "Bounds improved over the standard filter",
			Caption: "Means over the runs whose filter was measured.",
			Header:  []string{"bounds improved", "mean improvement"},
		}, r.sets(), boundsRow),
	}
	if r.hasProofs() {
		tables = append(tables, r.proofTable())
	}
	return tables
}

func (r *Report) tabulate(t table, sets []string, row func(set string, results []Result) []string) table {
	t.Header, t.Labels = append([]string{"set", "solver"}, t.Header...), 2
	for _, set := range sets {
		for _, s := range r.Solvers {
			cells := row(set, r.of(set, s.Name))
			if slices.ContainsFunc(cells, func(cell string) bool { return cell != "-" }) || s.Argogo {
				t.Rows = append(t.Rows, append([]string{set, s.Name}, cells...))
			}
		}
	}
	return t
}

func (r *Report) timeRow(set string, results []Result) []string {
	solved, checked := 0, 0
	for _, result := range results {
		if result.Outcome == Solved {
			solved++
			if result.Checked {
				checked++
			}
		}
	}
	total := r.totalTime(results)
	return []string{
		fmt.Sprintf("%d/%d", solved, len(results)), strconv.Itoa(checked),
		figure("%.3f", total/float64(len(results))), figure("%.3f", total),
		figure("%.2fx", total/r.totalTime(r.of(set, r.Baseline))),
	}
}

func searchRow(_ string, results []Result) []string {
	var conflicts, seconds, decisions, share mean
	for _, r := range results {
		if r.Conflicts != nil {
			conflicts.add(*r.Conflicts)
			seconds.add(r.Seconds)
		}
		if r.Stats != nil {
			decisions.add(float64(r.Stats.Decisions))
			if r.Stats.Filter != nil {
				share.add(100 * r.Stats.Filter.Seconds / r.Stats.Seconds)
			}
		}
	}
	return []string{
		figure("%.0f", conflicts.value()), figure("%.0f", decisions.value()),
		figure("%.0f", conflicts.value()/seconds.value()), figure("%.1f%%", share.value()),
	}
}

func boundsRow(_ string, results []Result) []string {
	var share, improvement mean
	for _, r := range results {
		if r.Stats != nil && r.Stats.Filter != nil {
			f := r.Stats.Filter
			share.add(100 * float64(f.BoundsImproved) / float64(f.BoundsComputed))
			improvement.add(float64(f.Improvement) / float64(f.BoundsImproved))
		}
	}
	return []string{figure("%.1f%%", share.value()), figure("%.2f", improvement.value())}
}

// troubles lists the errors, wrong answers and disagreements.
func (r *Report) troubles() table {
	t := table{Title: "Errors, wrong answers and disagreements", Header: []string{"kind", "instance", "solver", "note"}, Labels: 4}
	for _, result := range r.Results {
		kind := "DISAGREEMENT"
		switch {
		case result.Outcome == Wrong:
			kind = "WRONG"
		case result.Outcome == Failed:
			kind = "error"
		case result.hasRejectedProof():
			kind = "PROOF REJECTED"
		case !result.Disputed:
			continue
		}
		t.Rows = append(t.Rows, []string{kind, result.Instance, result.Solver, result.Note})
	}
	return t
}

// Sound reports whether no answer is wrong or disputed, and no proof rejected.
func (r *Report) Sound() bool {
	return !slices.ContainsFunc(r.Results, func(result Result) bool {
		return result.Outcome == Wrong || result.Disputed || result.hasRejectedProof()
	})
}

// mean averages the values that are defined. Without any, its own value is not.
type mean struct{ sum, count float64 }

func (m *mean) add(value float64) {
	if isDefined(value) {
		m.sum, m.count = m.sum+value, m.count+1
	}
}

func (m *mean) value() float64 { return m.sum / m.count }

func isDefined(value float64) bool { return !math.IsNaN(value) && !math.IsInf(value, 0) }

func figure(format string, value float64) string {
	if !isDefined(value) {
		return "-"
	}
	return fmt.Sprintf(format, value)
}
