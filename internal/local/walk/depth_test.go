package walk

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestValueSetsAgreeWithLists(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	setOf := func(values []int64, f func(int64) int64) (s valueSet) {
		for _, v := range values {
			s = s.or(single(f(v)))
		}
		return s
	}
	for range 5000 {
		values, n := []int64{r.Int64N(setSpan), r.Int64N(setSpan), r.Int64N(setSpan)}, r.Int64N(600)-300
		s := setOf(values, func(v int64) int64 { return v })
		require.Equal(t, []int64{slices.Min(values), slices.Max(values)}, []int64{s.min(), s.max()})
		require.Equal(t, s.without(single(s.min())), s.rest())
		require.Equal(t, setOf(values, func(v int64) int64 { return v + n }), s.shifted(n))
		require.Equal(t, setOf(values, func(v int64) int64 { return n - v }), s.mirrored().from(n))
		require.EqualValues(t, min(max(n+1, 0), setSpan), upTo(n).size())
	}
}

// puzzle returns a random problem on values that straddle the two words of a set.
func puzzle(r *rand.Rand) *Problem {
	const vars, width = 5, 5
	p, base := &Problem{}, r.Int64N(20)-10
	p.AddVar([]int64{base - 62})
	var members []Member
	for range vars {
		var values []int64
		for v := range int64(width) {
			if r.IntN(5) > 0 || v == width-1 && values == nil {
				values = append(values, base+v)
			}
		}
		if x := p.AddVar(values); r.IntN(6) > 0 || len(members) < 2 {
			members = append(members, Member{Var: x})
		}
	}
	p.AddGroup(members)
	for range 2 {
		var terms []Term
		total, plain := int64(0), r.IntN(3) > 0
		for _, x := range r.Perm(vars)[:1+r.IntN(4)] {
			term, domain := Term{Var: int32(1 + x), Coef: 1}, p.vars[1+x].domain
			if !plain {
				term.Coef = [...]int64{-3, -1, 1, 2}[r.IntN(4)]
			}
			terms, total = append(terms, term), total+term.Coef*domain[r.IntN(len(domain))]
		}
		p.AddRow(terms, total-[...]int64{0, 0, 1 << 61}[r.IntN(3)], total)
	}
	return p
}

func (p *Problem) holds(values []int64) bool {
	for _, r := range p.rows {
		var sum int64
		for _, t := range r.terms {
			sum += t.Coef * values[t.Var]
		}
		if sum < r.lo || sum > r.hi {
			return false
		}
	}
	for i, m := range p.groups[0].members {
		if slices.ContainsFunc(p.groups[0].members[:i], func(other Member) bool { return values[other.Var] == values[m.Var] }) {
			return false
		}
	}
	return true
}

func (p *Problem) solvable(values []int64) bool {
	if len(values) == len(p.vars) {
		return p.holds(values)
	}
	return slices.ContainsFunc(p.vars[len(values)].domain, func(v int64) bool { return p.solvable(append(values, v)) })
}

func TestTheDiverFindsASolutionExactlyIfThereIsOne(t *testing.T) {
	outcomes := map[bool]int{}
	for seed := range uint64(3000) {
		r := rand.New(rand.NewPCG(seed, 0))
		p := puzzle(r)
		d, solved := NewDiver(p, r), false
		for d.nextRestart = 1; !solved && !d.Done(); {
			solved = d.Run(1)
		}
		require.Equal(t, p.solvable(nil), solved, seed)
		if outcomes[solved]++; solved {
			values := make([]int64, len(p.vars))
			for x, v := range p.vars {
				values[x] = d.Value(int32(x))
				require.Contains(t, v.domain, values[x])
			}
			require.True(t, p.holds(values), seed)
		}
	}
	require.Greater(t, min(outcomes[true], outcomes[false]), 500)
}

func TestTheDiverDeclinesValuesThatAreTooSpread(t *testing.T) {
	p := &Problem{}
	p.AddVar([]int64{0, setSpan})
	require.Nil(t, NewDiver(p, nil))
}
