package bridge

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The meaning of each kind of constraint is CPMpy's, so python/tests holds it to CPMpy's own evaluation.

type parent struct {
	t        *testing.T
	requests *io.PipeWriter
	replies  *json.Decoder
	ended    chan error
}

func startChild(t *testing.T) *parent {
	in, requests := io.Pipe()
	replies, out := io.Pipe()
	p := &parent{t, requests, json.NewDecoder(replies), make(chan error, 1)}
	go func() {
		p.ended <- Serve(t.Context(), in, out)
		_ = out.Close()
	}()
	t.Cleanup(func() { _, _ = requests.Close(), replies.Close() })
	var hello greeting
	require.NoError(t, p.replies.Decode(&hello))
	require.Equal(t, protocolVersion, hello.Protocol)
	return p
}

func (p *parent) tell(request string) {
	_, err := io.WriteString(p.requests, strings.ReplaceAll(request, "\n", " ")+"\n")
	require.NoError(p.t, err)
}

// ask returns the next reply that is no tick.
func (p *parent) ask(request string) (r reply) {
	p.tell(request)
	for r == (reply{}) {
		require.NoError(p.t, p.replies.Decode(&r))
	}
	return r
}

// endless asks for more solutions than can be counted.
func endless(question string) string {
	return `{"variables": [[0, 1000000000], [0, 1000000000]], "show": {"integers": ["x0", "x1"]}, "question": {"all": true, "workers": 1` + question + `}}`
}

func TestAModelGrowsBetweenQuestions(t *testing.T) {
	p := startChild(t)
	p.tell(`{"variables": [[0, 9], [0, 1], [0, 1]], "show": {"booleans": ["~x1"], "integers": ["x0"]}, "objective": {"sum": [[2, 5], ["x0", "~x1"]], "maximize": true},
		"constraints": [{"kind": "<=", "args": [[1, -1], ["x0", 4]], "guard": "~x1", "iff": true}]}`)
	o := p.ask(`{"question": {"workers": 1}}`).Outcome
	assert.Equal(t, "optimal", o.Status)
	assert.Equal(t, &solution{[]byte{0}, []byte{9}, 1, new(int64(18))}, o.Solution)
	assert.Equal(t, new(int64(18)), o.Bound)

	o = p.ask(`{"constraints": [{"kind": "member", "args": [["x0"], [3, 5]]}], "question": {"workers": 1}}`).Outcome
	assert.Equal(t, &solution{[]byte{1}, []byte{3}, 1, new(int64(11))}, o.Solution)

	o = p.ask(`{"question": {"workers": 1, "assume": ["x2", "x1", "~x1"]}}`).Outcome
	assert.Equal(t, "infeasible", o.Status)
	assert.Equal(t, []int{1, 2}, o.Core)
	assert.Nil(t, o.Solution)
}

func TestEachSolutionWaitsForItsAnswer(t *testing.T) {
	p := startChild(t)
	first := p.ask(endless(`, "watch": true`)).Solution
	second := p.ask(`{"next": true}`).Solution
	assert.NotEqual(t, first, second)
	o := p.ask(`{"stop": true}`).Outcome
	assert.Equal(t, []any{"feasible", uint64(2), true, second}, []any{o.Status, o.Count, o.Stopped, o.Solution})

	p.tell(`{"stop": true}`)
	o = p.ask(`{"question": {"all": true, "workers": 1, "solutions": 500}}`).Outcome
	assert.Equal(t, uint64(500), o.Count, "a late stop must not end the next question")
}

func TestASearchTicksAndEndsWithTheInput(t *testing.T) {
	p := startChild(t)
	p.tell(endless(""))
	var r reply
	require.NoError(t, p.replies.Decode(&r))
	assert.Zero(t, r)
	require.NoError(t, p.requests.Close())
	for p.replies.Decode(&r) == nil {
	}
	assert.NoError(t, <-p.ended)
}

func TestARefusalIsAReply(t *testing.T) {
	const huge = 1 << 61
	r := startChild(t).ask(fmt.Sprintf(`{"variables": [[9, %d]], "objective": {"sum": [[%[1]d], ["x0"]]}, "question": {"workers": 1}}`, int64(huge)))
	assert.Contains(t, r.Error, "objective")
}

func TestMalformedRequests(t *testing.T) {
	post := func(kind, args string) string {
		return fmt.Sprintf(`{"constraints": [{"kind": %q, "args": %s}]}`, kind, args)
	}
	for request, want := range map[string]string{
		``:                              `EOF`,
		`{"colour": 1}`:                 `unknown field "colour"`,
		`{"show": {"integers": [1.5]}}`: `1.5 is neither a variable nor an integer`,

		`{"show": {"integers": [4611686018427387902]}}`: `within ±4611686018427387901`,
		`{"show": {"integers": ["x-1"]}}`:               `"x-1" is neither`,
		`{"show": {"integers": ["x1"]}}`:                `x1 is not declared`,
		`{"show": {"integers": ["~x0"]}}`:               `0..5 stands where a Boolean must`,
		`{"question": {"assume": [2]}}`:                 `2 stands where a Boolean must`,
		`{"objective": {"sum": [[1]]}}`:                 `lack the shape`,
		post("sudoku", `[]`):                            `sudoku: no such kind`,
		post("abs", `[["x0"], []]`):                     `abs: the arguments lack the shape`,
		post("==", `[[1, 2], ["x0"]]`):                  `lack the shape`,
		post("==", `[["x0"], ["x0"]]`):                  `x0 stands where a number must`,
		post("table", `[[1, 2], [1]]`):                  `1 entries make no rows of 2`,
	} {
		p := startChild(t)
		p.tell(`{"variables": [[0, 5]]}`)
		p.tell(request)
		err := <-p.ended
		assert.ErrorContains(t, err, "request 2: ", request)
		assert.ErrorContains(t, err, want, request)
	}
}

func FuzzRequests(f *testing.F) {
	for name, k := range kinds {
		args := slices.Repeat([]string{`[1]`}, len(k.shape))
		f.Add(fmt.Sprintf(`{"variables": [[0, 1]], "constraints": [{"kind": %q, "args": [%s], "guard": "x0", "iff": true}]}`, name, strings.Join(args, ",")))
	}
	f.Fuzz(func(t *testing.T, text string) {
		var r request
		b := newBuilder()
		if json.Unmarshal([]byte(text), &r) != nil || b.apply(&r) != nil {
			return
		}
		for _, c := range b.model.Constraints {
			for _, v := range c.Body.AppendVars([]model.Var{c.If.Var()}) {
				require.Less(t, int(v), len(b.model.Vars))
			}
		}
	})
}
