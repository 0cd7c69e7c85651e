package flatzinc

import (
	"context"

	"github.com/argogo-solver/argogo/internal/format/scaling"
	"github.com/argogo-solver/argogo/internal/format/source"
	"github.com/argogo-solver/argogo/internal/model"
)

// problem is a file that has been read.
type problem struct {
	model   *model.Model
	outputs []output
	// offsets has the place in the file of each of the model's constraints.
	offsets  []int
	warnings []error
	// floatObjective is set if the objective is a float, whose bounds floatScale then gives.
	floatObjective *scaling.Affine
	floatScale     scaling.Scale
}

// loader builds a problem. It holds what the text and the JSON reader share.
type loader struct {
	scanner
	store
	*problem
	ctx      context.Context
	symbols  symbols
	builtins map[string]builtin
	call     call
	floats   floats

	itemCount, depth, implicitVariables int
	expansion                           int64
}

// load reads a file in either syntax. If the context ends first, it returns the context's error.
func load(ctx context.Context, file *source.File) (*problem, error) {
	l := &loader{
		scanner:  scanner{file: file, data: file.Data},
		problem:  &problem{model: model.New()},
		ctx:      ctx,
		symbols:  newSymbols(len(file.Data)),
		builtins: builtins(),
	}
	l.call = call{loader: l, sharedVars: map[value][]model.Var{}, sharedInts: map[value][]int64{}, sharedRows: map[value][][]int64{}}
	if l.moveTo(0); l.peek() == '{' {
		(&jsonReader{loader: l}).readFile()
	} else {
		textReader{l}.readFile()
	}
	if !l.atEnd() {
		l.expected("the end of the file")
	}
	if l.err == nil {
		l.finishFloats()
	}
	return l.problem, l.err
}

// startItem is called before each declaration and constraint.
func (l *loader) startItem() {
	const pollEvery = 256
	if l.itemCount%pollEvery == 0 && l.ctx.Err() != nil {
		l.abort(l.ctx.Err())
	}
	l.itemCount++
	l.drop()
}

// readList reads elements up to the closing mark, and puts them on the open list.
func (l *loader) readList(closing byte, element func() value) {
	if l.depth++; l.depth > maxNesting {
		l.fail(l.pos, "brackets nest deeper than the limit of %d", maxNesting)
	}
	for first := true; l.more(first, closing); first = false {
		if len(l.open) >= maxElements {
			l.fail(l.pos, "an array is longer than the limit of %d elements", maxElements)
		}
		v := element()
		l.open = append(grown(l.open, 1), v)
	}
	l.depth--
}

// resolve returns what a name at an offset stands for. Only an annotation may use undeclared names.
func (l *loader) resolve(name []byte, offset int, inAnnotation bool) value {
	v := l.symbols.find(name)
	if v.kind != missing {
		return v
	}
	if !inAnnotation {
		l.fail(offset, "%s is not declared", quote(name))
	}
	return wordAt(name, offset)
}

func wordAt(name []byte, offset int) value {
	return value{kind: word, size: uint32(len(name)), n: int64(offset)}
}

// spelling returns a word's text. A JSON name with escapes can be longer than its place in the file.
func (l *loader) spelling(w value) []byte {
	return l.data[w.n:min(w.n+int64(w.size), int64(len(l.data)))]
}

// inRange returns a number that a variable could take.
func (l *loader) inRange(n int64, offset int) int64 {
	if n < -model.MaxValue || n > model.MaxValue {
		l.fail(offset, "%d is beyond the limit of %d for a value", n, model.MaxValue)
		return 0
	}
	return n
}

// bound returns an end of a range.
func (l *loader) bound(v value, offset int) int64 {
	if v.kind == infinity {
		return v.n * model.Infinity
	}
	if v.kind != intConstant {
		l.fail(offset, "expected an integer, found %v", v.kind)
	}
	return l.inRange(v.n, offset)
}

// The bytes that an element of an array takes in each of its forms.
const (
	varBytes   = 4
	intBytes   = 8
	valueBytes = 16
)

// spend counts the use of an array, if it has a name, against maxExpansion.
func (l *loader) spend(list value, bytesPerElement int64, offset int) {
	if !l.isNamed(list) {
		return
	}
	if l.expansion += int64(list.size) * bytesPerElement; l.expansion > maxExpansion {
		l.fail(offset, "the uses of named arrays take more than the limit of %d bytes", maxExpansion)
	}
}

func (l *loader) add(c model.Constraint, offset int) {
	l.model.Constraints = append(grown(l.model.Constraints, 1), c)
	l.offsets = append(grown(l.offsets, 1), offset)
}

func (l *loader) refuseSetVariables(offset int) {
	l.fail(offset, "set variables are not supported in FlatZinc: "+
		"compile the model with `minizinc --solver argogo`, which turns them into Booleans")
}

func (l *loader) setObjective(v value, maximize bool, offset int) {
	var expr model.Expr
	switch {
	case v.kind.isVariable():
		expr.Terms = []model.Term{{Coef: 1, Var: model.Var(v.n)}}
	case v.kind.isConstant():
		expr.Constant = l.inRange(v.n, offset)
	case v.kind == float, v.kind == floatVariable:
		l.floats.objective, l.floats.maximize, l.floats.objectiveOffset = v, maximize, offset
		return
	default:
		l.fail(offset, "the objective must be a number, not %v", v.kind)
	}
	l.model.Objectives = []model.Objective{{Expr: expr, Maximize: maximize}}
}
