package lattice

import (
	"cmp"
	"maps"
	"slices"
)

// Sparse is an equation by its variables' numbers.
type Sparse struct {
	Coefs map[int]int64
	Total int64
}

// Contradiction returns multipliers for which the equations add up to 0 = c modulo a prime below 2^31, with c not 0.
// That shows that they have no integer solution. Its Gaussian elimination suits large sparse systems, and returns
// nil if there are none, or the rows fill in. Clause learning needs exponentially many steps for such a proof.
func Contradiction(equations []Sparse, prime int64, stopped func() bool) []int64 {
	const workPerEntry, leastWork = 30, 100_000
	e := elimination{prime: prime, users: map[int][]int{}, budget: leastWork}
	for i, given := range equations {
		row := Sparse{map[int]int64{}, e.reduce(given.Total)}
		for v, coef := range given.Coefs {
			if coef = e.reduce(coef); coef != 0 {
				row.Coefs[v], e.users[v] = coef, append(e.users[v], i)
			}
		}
		e.rows, e.budget = append(e.rows, row), e.budget+workPerEntry*len(row.Coefs)
	}
	rarestFirst := slices.SortedFunc(maps.Keys(e.users), func(a, b int) int {
		return cmp.Or(len(e.users[a])-len(e.users[b]), a-b)
	})
	for _, v := range rarestFirst {
		if e.eliminate(v); e.budget < 0 || stopped() {
			break
		}
	}
	broken := slices.IndexFunc(e.rows, func(row Sparse) bool { return len(row.Coefs) == 0 && row.Total != 0 })
	if broken < 0 {
		return nil
	}
	multipliers := make([]int64, len(equations))
	multipliers[broken] = 1
	for _, s := range slices.Backward(e.steps) {
		multipliers[s.from] = (multipliers[s.from] + int64(s.factor)*multipliers[s.to]) % prime
	}
	return multipliers
}

// step has added a multiple of one row to another.
type step struct{ to, from, factor int32 }

type elimination struct {
	prime int64
	rows  []Sparse
	// users lists, for each variable, rows that have had it.
	users  map[int][]int
	budget int
	steps  []step
}

func (e *elimination) reduce(a int64) int64 { return (a%e.prime + e.prime) % e.prime }

// inverse is a^(prime-2), by Fermat.
func (e *elimination) inverse(a int64) int64 {
	result := int64(1)
	for exponent := e.prime - 2; exponent > 0; exponent, a = exponent/2, a*a%e.prime {
		if exponent%2 == 1 {
			result = result * a % e.prime
		}
	}
	return result
}

// eliminate solves the shortest row with the variable for it, and drops that row.
func (e *elimination) eliminate(v int) {
	slices.Sort(e.users[v])
	users := slices.DeleteFunc(slices.Compact(e.users[v]), func(i int) bool { return e.rows[i].Coefs[v] == 0 })
	if len(users) == 0 {
		return
	}
	shortest := slices.MinFunc(users, func(a, b int) int { return len(e.rows[a].Coefs) - len(e.rows[b].Coefs) })
	pivot := e.rows[shortest]
	e.rows[shortest] = Sparse{}
	inverse := e.inverse(pivot.Coefs[v])
	for _, i := range users {
		if row := &e.rows[i]; i != shortest && e.budget >= 0 {
			factor := e.prime - row.Coefs[v]*inverse%e.prime
			e.steps = append(e.steps, step{int32(i), int32(shortest), int32(factor)})
			row.Total, e.budget = (row.Total+factor*pivot.Total)%e.prime, e.budget-len(pivot.Coefs)
			for u, coef := range pivot.Coefs {
				if row.Coefs[u] == 0 {
					e.users[u] = append(e.users[u], i)
				}
				if row.Coefs[u] = (row.Coefs[u] + factor*coef) % e.prime; row.Coefs[u] == 0 {
					delete(row.Coefs, u)
				}
			}
		}
	}
}
