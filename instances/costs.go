package instances

import (
	"fmt"
	"slices"
	"strings"
)

// costFamilies are those of Allouche et al., Tractability-preserving transformations of global cost
// functions, 2016. Each uses the keywords under which that paper solved it fastest.
func costFamilies() []Family {
	family := func(name, summary string, size, minSize, maxSize int, generate func(request) *network) Family {
		return Family{
			name: name, summary: summary, formats: []string{"wcsp"}, size: size, minSize: minSize, maxSize: maxSize,
			generate: func(r request) string { return generate(r).wcsp(fmt.Sprintf("%s-%d", name, r.seed)) },
		}
	}
	return []Family{
		family("cars", "soft car sequencing; size is the number of cars", 14, 2, 200, softCars),
		family("nonogram", "soft nonogram; size is its side", 12, 2, 100, softNonogram),
		family("parentheses", "soft well-formed parentheses on many intervals; size is the number of pairs", 8, 1, 50, softParentheses),
		family("paired", "well-formed parentheses with costs on pairs; size is the number of pairs", 8, 1, 50, pairedParentheses),
		family("market-split", "0/1 equations with a cost; size is the number of variables", 30, 2, 1000, marketSplit),
	}
}

// forbidden is the upper bound of every network, and above any total of soft costs.
const forbidden = 1000000

// network is a WCSP file in the making. All its variables have the same number of values.
type network struct {
	variables, values int
	functions         []string
}

// add takes numbers, words and slices of numbers.
func (n *network) add(scope []int, rest ...any) {
	text := fmt.Sprintln(append([]any{len(scope), scope}, rest...)...)
	n.functions = append(n.functions, strings.Join(strings.Fields(strings.NewReplacer("[", "", "]", "").Replace(text)), " "))
}

// addUnaryCosts gives each value of each variable a cost from 0 to most.
func (n *network) addUnaryCosts(r request, most int) {
	for x := range n.variables {
		var tuples []int
		for value := range n.values {
			tuples = append(tuples, value, r.between(0, most))
		}
		n.add([]int{x}, 0, n.values, tuples)
	}
}

func (n *network) wcsp(name string) string {
	sizes := slices.Repeat([]string{fmt.Sprint(n.values)}, n.variables)
	return fmt.Sprintln(name, n.variables, n.values, len(n.functions), forbidden) +
		strings.Join(sizes, " ") + "\n" + strings.Join(n.functions, "\n") + "\n"
}

// stride returns count variables, a step apart.
func stride(first, step, count int) []int {
	vars := make([]int, count)
	for i := range vars {
		vars[i] = first + i*step
	}
	return vars
}

// softCars orders cars so that few windows of the line hold more cars with an option than it allows.
func softCars(r request) *network {
	const options, longestWindow = 5, 7
	n := &network{variables: r.size, values: r.size}
	demand := make([]int, r.size)
	for range r.size {
		demand[r.rng.IntN(r.size)]++
	}
	var bounds []int
	for kind, count := range demand {
		bounds = append(bounds, kind, count, count)
	}
	n.add(stride(0, 1, r.size), -1, "sgccdp var", forbidden, r.size, bounds)
	for range options {
		window := r.between(2, longestWindow)
		capacity := r.between(1, window-1)
		kinds := slices.DeleteFunc(stride(0, 1, r.size), func(int) bool { return r.rng.IntN(2) == 0 })
		for first := 0; first+window <= r.size; first++ {
			n.add(stride(first, 1, window), -1, "samongdp var 1 0", capacity, len(kinds), kinds)
		}
	}
	n.addUnaryCosts(r, 9)
	return n
}

// softNonogram takes the clues of a random picture and shuffles each. A line costs the cells that
// must change for it to fit its clue.
func softNonogram(r request) *network {
	n := &network{variables: r.size * r.size, values: 2}
	shaded := make([]bool, n.variables)
	for cell := range shaded {
		shaded[cell] = r.rng.IntN(2) == 1
	}
	for i := range r.size {
		for _, line := range [][]int{stride(i*r.size, 1, r.size), stride(i, r.size, r.size)} {
			var clue []int
			for k, cell := range line {
				if shaded[cell] && (k == 0 || !shaded[line[k-1]]) {
					clue = append(clue, 0)
				}
				if shaded[cell] {
					clue[len(clue)-1]++
				}
			}
			if r.rng.Shuffle(len(clue), func(a, b int) { clue[a], clue[b] = clue[b], clue[a] }); len(clue) == 0 {
				clue = []int{r.between(1, r.size-1)}
			}
			n.addClue(line, clue)
		}
	}
	return n
}

// addClue adds an automaton with a state for each shaded cell, and one for each gap and each margin.
func (n *network) addClue(line, clue []int) {
	shades := []int{0}
	for _, length := range clue {
		shades = append(append(shades, slices.Repeat([]int{1}, length)...), 0)
	}
	var transitions []int
	enter := func(from, to int) {
		transitions = append(transitions, from, shades[to], to, 0, from, 1-shades[to], to, 1)
	}
	last := len(shades) - 1
	for state, shade := range shades {
		if shade == 0 {
			enter(state, state)
		}
		if state < last {
			enter(state, state+1)
		}
	}
	n.add(line, -1, "wregular", len(shades), "1 0 0", 2, last-1, 0, last, 0, len(transitions)/4, transitions)
}

// The values 2k and 2k+1 are the opening and the closing parenthesis of kind k.
const parenthesisKinds = 3

// addWellFormed adds the grammar of balanced strings, with a price for each symbol that must change.
func (n *network) addWellFormed(scope []int, price int) {
	const balanced, terminal, pair = 0, 0, 1
	rules := [][]int{{pair, balanced, balanced, balanced}}
	for k := range parenthesisKinds {
		opening, closing, rest := 1+3*k, 2+3*k, 3+3*k
		rules = append(rules,
			[]int{terminal, opening, 2 * k}, []int{terminal, closing, 2*k + 1}, []int{pair, balanced, opening, closing},
			[]int{pair, balanced, opening, rest}, []int{pair, rest, balanced, closing})
	}
	n.add(scope, -1, "sgrammardp var", price, 1+3*parenthesisKinds, n.values, balanced, len(rules), rules)
}

// softParentheses asks that the whole string and random intervals of it be well-formed.
func softParentheses(r request) *network {
	n := &network{variables: 2 * r.size, values: 2 * parenthesisKinds}
	n.addWellFormed(stride(0, 1, n.variables), 1)
	for len(n.functions) < n.variables {
		a, b := r.rng.IntN(n.variables), r.rng.IntN(n.variables)
		if first, length := min(a, b), max(a-b, b-a)+1; length%2 == 0 {
			n.addWellFormed(stride(first, 1, length), 1)
		}
	}
	n.addUnaryCosts(r, 10)
	return n
}

// pairedParentheses needs a well-formed string, and charges any two positions that hold a matching pair.
func pairedParentheses(r request) *network {
	n := &network{variables: 2 * r.size, values: 2 * parenthesisKinds}
	n.addWellFormed(stride(0, 1, n.variables), forbidden)
	for x := range n.variables {
		for y := x + 1; y < n.variables; y++ {
			var tuples []int
			for k := range parenthesisKinds {
				tuples = append(tuples, 2*k, 2*k+1, r.between(0, 10))
			}
			n.add([]int{x, y}, 0, parenthesisKinds, tuples)
		}
	}
	return n
}

// marketSplit has about one equation for ten variables, where few instances have a solution.
// Each equation is written as two knapsacks.
func marketSplit(r request) *network {
	n := &network{variables: r.size, values: 2}
	for range r.size/10 + 1 {
		weights, negated, total := make([]int, r.size), make([]int, r.size), 0
		for i := range weights {
			weights[i] = r.between(0, 99)
			negated[i], total = -weights[i], total+weights[i]
		}
		n.add(stride(0, 1, r.size), -1, "knapsack", total/2, weights)
		n.add(stride(0, 1, r.size), -1, "knapsack", -(total / 2), negated)
	}
	for x := range r.size {
		n.add([]int{x}, 0, 1, 1, r.between(0, 99))
	}
	return n
}
