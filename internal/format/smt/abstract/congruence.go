package abstract

import (
	"encoding/binary"
	"strconv"

	"github.com/argogo-solver/argogo/internal/format/smt/term"
	"github.com/argogo-solver/argogo/sat"
)

// classes says which terms a solution makes equal. For those with a value that is plain. The others are joined by
// the equations that it takes for true, and as applications to equal arguments (congruence closure).
type classes struct {
	*prover
	// leaders is a union-find structure, and proofs a forest with one edge for each union.
	leaders map[term.ID]term.ID
	proofs  map[term.ID]edge
	byValue map[string]term.ID
}

// edge has the equation that joins a term to another, or 0 if the two are congruent.
type edge struct{ to, equation term.ID }

// closeUnderCongruence returns the classes of the solution, and adds a lemma for each contradiction in them.
func (p *prover) closeUnderCongruence() *classes {
	s := p.store
	c := &classes{p, map[term.ID]term.ID{}, map[term.ID]edge{}, map[string]term.ID{}}
	for _, t := range p.equations {
		if p.work++; p.core.IsTrue(p.truths[t]) {
			c.join(s.Args(t)[0], s.Args(t)[1], t)
		}
	}
	var clashes [][2]term.ID
	for joined := true; joined && !p.spent(); {
		joined, clashes = false, nil
		first := map[string]term.ID{}
		for _, t := range p.applications {
			signature := string(c.appendKey([]byte{byte(s.Op(t))}, s.Args(t)))
			switch other, found := first[signature]; {
			case !found:
				first[signature] = t
			case !p.hasValue(t):
				joined = c.join(t, other, 0) || joined
			case c.leader(t) != c.leader(other):
				clashes = append(clashes, [2]term.ID{t, other})
			}
		}
	}
	for _, pair := range clashes {
		c.conclude(p.sameValue(pair[0], pair[1]), s.Args(pair[0]), s.Args(pair[1]))
	}
	for _, t := range p.equations {
		if sides := s.Args(t); !p.core.IsTrue(p.truths[t]) && c.leader(sides[0]) == c.leader(sides[1]) {
			c.conclude(p.truths[t], sides[:1], sides[1:])
		}
	}
	return c
}

// leader returns the term that stands for the class of t.
func (c *classes) leader(t term.ID) term.ID {
	if _, found := c.leaders[t]; !found {
		if c.leaders[t] = t; c.hasValue(t) {
			key := c.valueKey(t)
			if _, found := c.byValue[key]; !found {
				c.byValue[key] = t
			}
			c.leaders[t] = c.byValue[key]
		}
	}
	for c.leaders[t] != t {
		c.leaders[t] = c.leaders[c.leaders[t]]
		t = c.leaders[t]
	}
	return t
}

func (p *prover) hasValue(t term.ID) bool { return p.isFormula(t) || p.hasNumber(t) }

func (c *classes) valueKey(t term.ID) string {
	if c.isFormula(t) {
		return strconv.FormatBool(c.core.IsTrue(c.truths[t]))
	}
	return c.valueOf(c.polynomials[t]).String()
}

func (c *classes) appendKey(key []byte, terms []term.ID) []byte {
	c.work += len(terms)
	for _, t := range terms {
		key = binary.AppendUvarint(key, uint64(c.leader(t)))
	}
	return key
}

// join reports whether the terms were in different classes.
func (c *classes) join(x, y, equation term.ID) bool {
	if c.leader(x) == c.leader(y) {
		return false
	}
	c.leaders[c.leader(x)] = c.leader(y)
	// The edges from x to the root of its tree turn round, which leaves x free for the new one.
	for link, more := (edge{y, equation}), true; more; c.work++ {
		var old edge
		old, more = c.proofs[x]
		c.proofs[x] = link
		x, link = old.to, edge{x, old.equation}
	}
	return true
}

// conclude adds the lemma that a formula follows from what makes two lists of terms equal.
func (c *classes) conclude(formula sat.Lit, left, right []term.ID) {
	s, clause, used := c.store, []sat.Lit{formula}, map[term.ID]bool{}
	for lists := [][2][]term.ID{{left, right}}; len(lists) > 0; lists = lists[1:] {
		if c.spent() {
			return
		}
		for i, x := range lists[0][0] {
			y := lists[0][1][i]
			if c.hasValue(x) {
				clause = append(clause, c.sameValue(x, y).Not())
				continue
			}
			for _, from := range c.path(x, y) {
				switch link := c.proofs[from]; {
				case used[from]:
				case link.equation == 0:
					lists = append(lists, [2][]term.ID{s.Args(from), s.Args(link.to)})
				default:
					clause = append(clause, c.truths[link.equation].Not())
				}
				used[from] = true
			}
		}
	}
	c.addLemma(clause...)
}

// path returns the terms whose edges connect two terms of one class.
func (c *classes) path(x, y term.ID) []term.ID {
	toRoot := func(t term.ID) (path []term.ID) {
		for link, more := c.proofs[t]; more; link, more = c.proofs[t] {
			path, t = append(path, t), link.to
		}
		c.work += len(path)
		return path
	}
	up, down := toRoot(x), toRoot(y)
	for len(up) > 0 && len(down) > 0 && up[len(up)-1] == down[len(down)-1] {
		up, down = up[:len(up)-1], down[:len(down)-1]
	}
	return append(up, down...)
}
