// Package bridge is the child process of the Python package. The two exchange JSON objects, one a line.
//
// The child opens with a greeting. Each request then adds to one model, and may ask a question about it.
// Only a question gets replies: any number of ticks and solutions, and then one outcome or error.
// The child ends with its input, even during a search, so it cannot outlive its parent.
package bridge

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/argogo-solver/argogo/internal/model"
)

// protocolVersion changes whenever a message does. python/argogo/_child.py has the same number.
const protocolVersion = 2

type greeting struct {
	Protocol int    `json:"protocol"`
	Version  string `json:"version"`
}

// request is applied in the order of its fields.
type request struct {
	// Variables has the bounds of new variables, which are numbered on from 0.
	Variables   [][2]operand `json:"variables"`
	Constraints []constraint `json:"constraints"`
	// Objective, Hints and Show replace the earlier ones. A hint is a variable and its value.
	Objective *objective   `json:"objective"`
	Hints     [][2]operand `json:"hints"`
	Show      *shown       `json:"show"`
	Question  *question    `json:"question"`

	// Next and Stop come alone, and steer the latest question. One of them must answer each solution.
	Next bool `json:"next"`
	Stop bool `json:"stop"`
}

// constraint holds if its guard is true and, with Iff, fails if it is false. No guard means true.
// The table of kinds says what the arguments are.
type constraint struct {
	Kind  string      `json:"kind"`
	Args  [][]operand `json:"args"`
	Guard *operand    `json:"guard"`
	Iff   bool        `json:"iff"`
}

type objective struct {
	// Sum has the coefficients, and what they multiply.
	Sum      [][]operand `json:"sum"`
	Maximize bool        `json:"maximize"`
}

// shown has the variables whose values are sent, and in which enumerated solutions differ.
type shown struct {
	Booleans []operand `json:"booleans"`
	Integers []operand `json:"integers"`
}

type question struct {
	Assume []operand `json:"assume"`
	// All asks for every solution or, if there is an objective, for every optimal one.
	All bool `json:"all"`
	// Watch asks for each better or enumerated solution as it is found.
	Watch bool `json:"watch"`
	// Seconds and Solutions are limits, unless they are 0.
	Seconds   float64 `json:"seconds"`
	Solutions uint64  `json:"solutions"`
	// Workers is 0 for every core. If it or the seed changes, the solver starts afresh.
	Workers uint16 `json:"workers"`
	Seed    uint64 `json:"seed"`
}

// reply has one field, or none for a tick. Ticks let the parent see to signals while it waits.
type reply struct {
	Solution *solution `json:"solution,omitempty"`
	Outcome  *outcome  `json:"outcome,omitempty"`
	Error    string    `json:"error,omitempty"`
}

type outcome struct {
	Status   string    `json:"status"`
	Solution *solution `json:"solution"`
	Bound    *int64    `json:"bound"`
	// Core has places in question.Assume.
	Core  []int  `json:"core"`
	Count uint64 `json:"count"`
	// Stopped says that a limit or a request ended the search early.
	Stopped bool `json:"stopped"`
	// Seconds, spent in the solver, and Statistics cover this question alone.
	Seconds    float64          `json:"seconds"`
	Statistics map[string]int64 `json:"statistics"`
}

// operand is a number, a variable such as "x7", or a negated Boolean variable such as "~x7".
type operand struct {
	// value is the number, or the variable's index.
	value             int64
	variable, negated bool
}

// UnmarshalJSON implements json.Unmarshaler.
func (o *operand) UnmarshalJSON(data []byte) (err error) {
	text, quoted := strings.CutPrefix(string(data), `"`)
	least := -model.MaxValue
	if quoted {
		text, o.negated = strings.CutPrefix(strings.TrimSuffix(text, `"`), "~")
		text, o.variable = strings.CutPrefix(text, "x")
		least = 0
	}
	o.value, err = strconv.ParseInt(text, 10, 64)
	if err != nil || quoted != o.variable || o.value < least || o.value > model.MaxValue {
		return fmt.Errorf("%s is neither a variable nor an integer within ±%d", string(data), model.MaxValue)
	}
	return nil
}
