// Package walk has two quick searches over sums and alldifferents, whose assignments only suggest decisions to the
// complete search: a local one for loose problems, and a depth-first one for small tight ones.
package walk

import "math"

// Term is Coef times the variable with that index.
type Term struct {
	Var  int32
	Coef int64
}

// Member is a variable whose value plus Offset must differ from the group's others.
type Member struct {
	Var    int32
	Offset int64
}

// Problem is built once and then walked. Its sums must fit an int64 with room to spare.
type Problem struct {
	vars   []variable
	rows   []row
	groups []group
	// cells has an entry for each value of each group.
	cells []cell
}

type variable struct {
	domain []int64
	// allowed[v-domain[0]] says whether v is in the domain.
	allowed []bool
	value   int64
	rows    []rowUse
	groups  []groupUse
	// movedAt is the step of its last change.
	movedAt int64
}

type rowUse struct {
	row  int32
	coef int64
}

// groupUse says that the variable with value v sits in cell base+v.
type groupUse struct {
	group int32
	base  int64
}

// row is lo <= sum <= hi.
type row struct {
	terms       []Term
	lo, hi, sum int64
	// unit is the weight of missing by 1, and grows by step.
	unit, step float32
}

type group struct{ members []Member }

// cell counts the variables of a group that have one value.
type cell struct {
	count int32
	// holders is the exclusive or of their indices, and so the holder when there is one.
	holders int32
	group   int32
	weight  float32
}

// AddVar adds a variable with the given ascending values, and returns its index.
func (p *Problem) AddVar(domain []int64) int32 {
	allowed := make([]bool, domain[len(domain)-1]-domain[0]+1)
	for _, v := range domain {
		allowed[v-domain[0]] = true
	}
	p.vars = append(p.vars, variable{domain: domain, allowed: allowed, value: domain[0]})
	return int32(len(p.vars) - 1)
}

func (v *variable) allows(value int64) bool {
	offset := uint64(value - v.domain[0])
	return offset < uint64(len(v.allowed)) && v.allowed[offset]
}

// AddRow requires the sum to lie from lo to hi. No variable may stand twice.
func (p *Problem) AddRow(terms []Term, lo, hi int64) {
	var spread float64
	for _, t := range terms {
		v := &p.vars[t.Var]
		v.rows = append(v.rows, rowUse{int32(len(p.rows)), t.Coef})
		spread += float64(max(t.Coef, -t.Coef)) * float64(len(v.allowed))
	}
	p.rows = append(p.rows, row{terms: terms, lo: lo, hi: hi, step: float32(missPerClash * float64(len(terms)) / spread)})
}

// AddGroup requires the members to differ. No variable may stand twice.
func (p *Problem) AddGroup(members []Member) {
	lo, hi := int64(math.MaxInt64), int64(math.MinInt64)
	for _, m := range members {
		domain := p.vars[m.Var].domain
		lo, hi = min(lo, domain[0]+m.Offset), max(hi, domain[len(domain)-1]+m.Offset)
	}
	index := int32(len(p.groups))
	for _, m := range members {
		v := &p.vars[m.Var]
		v.groups = append(v.groups, groupUse{index, int64(len(p.cells)) + m.Offset - lo})
	}
	for range hi - lo + 1 {
		p.cells = append(p.cells, cell{group: index})
	}
	p.groups = append(p.groups, group{members})
}

func (r *row) miss(sum int64) float32 { return float32(max(r.lo-sum, sum-r.hi, 0)) }
