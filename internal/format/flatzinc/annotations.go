package flatzinc

import (
	"github.com/argogo-solver/argogo/internal/model"
)

// maxWarnings keeps a generated annotation from flooding the terminal.
const maxWarnings = 10

func (l *loader) warn(offset int, format string, args ...any) {
	if len(l.warnings) < maxWarnings {
		l.warnings = append(l.warnings, l.file.Errorf(offset, "warning: "+format, args...))
	}
}

// annotationParts returns an annotation's name and arguments. The name is empty for other values.
func (l *loader) annotationParts(v value) (name string, args []value) {
	switch {
	case l.err != nil:
	case v.kind == word:
		return string(l.spelling(v)), nil
	case v.kind == annotation:
		parts := l.elements(v)
		return string(l.spelling(parts[0])), parts[1:]
	}
	return "", nil
}

// follow takes an annotation of the solve item into the model's strategy and hints.
func (l *loader) follow(v value, offset int) {
	name, args := l.annotationParts(v)
	c := &l.call
	c.name, c.args, c.offset = []byte(name), args, offset
	restart := &l.model.Strategy.Restart
	switch n := len(args); {
	case l.err != nil:
	case (name == "seq_search" || name == "warm_start_array") && n == 1:
		// Names let annotations nest, and repeat, more than their brackets show.
		if l.depth++; l.depth > maxNesting {
			l.fail(offset, "annotations nest deeper than the limit of %d", maxNesting)
		}
		const annotationBytes = 256
		for _, inner := range c.list(0, annotationBytes) {
			l.follow(inner, offset)
		}
		l.depth--
	case (name == "int_search" || name == "bool_search") && (n == 3 || n == 4):
		c.addBranching()
	case (name == "warm_start" || name == "warm_start_int" || name == "warm_start_bool") && n == 2:
		c.addHints(1)
	case name == "relax_and_reconstruct" && (n == 2 || n == 3):
		c.addRelaxed()
	case name == "restart_none" && n == 0:
		*restart = model.Restart{Kind: model.NoRestarts}
	case name == "restart_constant" && n == 1:
		*restart = model.Restart{Kind: model.ConstantRestarts, Scale: c.restartScale(0)}
	case name == "restart_linear" && n == 1:
		*restart = model.Restart{Kind: model.LinearRestarts, Scale: c.restartScale(0)}
	case name == "restart_luby" && n == 1:
		*restart = model.Restart{Kind: model.LubyRestarts, Scale: c.restartScale(0)}
	case name == "restart_geometric" && n == 2:
		*restart = model.Restart{Kind: model.GeometricRestarts, Base: c.restartBase(0), Scale: c.restartScale(1)}
	default:
		l.warn(offset, "the annotation %s is ignored", quote(c.name))
	}
}

func (c *call) restartScale(i int) int64 { return max(c.integer(i), 1) }

func (c *call) restartBase(i int) float64 {
	if c.args[i].kind == float {
		return max(c.args[i].float(), 1)
	}
	return float64(c.restartScale(i))
}

func (c *call) addBranching() {
	branching := model.Branching{
		Vars:  c.variables(0),
		Pick:  choose(c, 1, varChoice),
		Split: choose(c, 2, valueChoice),
	}
	c.model.Strategy.Branchings = append(c.model.Strategy.Branchings, branching)
}

// addRelaxed reads the variables, the percentage to keep, and perhaps values to start from.
func (c *call) addRelaxed() {
	s := &c.model.Strategy
	s.Relaxed, s.Kept = c.variables(0), float64(min(max(c.integer(1), 0), 100))/100
	if len(c.args) == 3 {
		c.addHints(2)
	}
}

// addHints pairs the variables of the first argument with the values of another.
func (c *call) addHints(valuesAt int) {
	c.list(0, valueBytes)
	vars, values := c.variables(0), c.integers(valuesAt)
	for i := range min(len(vars), len(values)) {
		c.model.Hints = append(c.model.Hints, model.Hint{Var: vars[i], Value: values[i]})
	}
}

func choose[T any](c *call, i int, byName func(string) (T, bool)) T {
	name, _ := c.annotationParts(c.args[i])
	choice, known := byName(name)
	if !known {
		c.warn(c.offset, "the search choice %s is ignored", quote([]byte(name)))
	}
	return choice
}

func varChoice(name string) (model.VarChoice, bool) {
	choice, known := map[string]model.VarChoice{
		"input_order": model.InputOrder, "random_order": model.RandomOrder,
		"first_fail": model.FirstFail, "anti_first_fail": model.AntiFirstFail,
		"smallest": model.Smallest, "largest": model.Largest,
		"smallest_largest": model.SmallestLargest, "largest_smallest": model.LargestSmallest,
		"occurrence": model.Occurrence, "most_constrained": model.MostConstrained,
		"max_regret": model.MaxRegret, "dom_w_deg": model.DomWDeg, "impact": model.DomWDeg,
	}[name]
	return choice, known
}

func valueChoice(name string) (model.ValueChoice, bool) {
	choice, known := map[string]model.ValueChoice{
		"indomain": model.MinValueFirst, "indomain_min": model.MinValueFirst, "indomain_max": model.MaxValueFirst,
		"indomain_middle": model.MiddleValue, "indomain_median": model.MedianValue,
		"indomain_random": model.RandomValue, "indomain_split_random": model.RandomValue,
		"indomain_split": model.LowerHalf, "indomain_reverse_split": model.UpperHalf,
		"indomain_interval": model.FirstInterval,
		"outdomain_min":     model.ExcludeMin, "outdomain_max": model.ExcludeMax,
		"outdomain_median": model.ExcludeMedian, "outdomain_random": model.ExcludeRandom,
	}[name]
	return choice, known
}
