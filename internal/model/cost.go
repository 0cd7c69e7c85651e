package model

const (
	// Forbidden is the cost of what is not allowed at any price.
	Forbidden = Infinity
	// MaxCost bounds the total of a cost network, and half of it bounds the negative costs added
	// up. So a partial sum that saturates at Forbidden can never come back to an allowed total.
	MaxCost int64 = 1 << 61
)

// CostFunction puts a price on the values of some variables.
type CostFunction interface {
	// Kind names the function in messages.
	Kind() string
	// AppendVars appends every variable that the function reads. Repeats are allowed.
	AppendVars(to []Var) []Var
	// Cost evaluates the function on a full assignment, indexed by Var.
	Cost(values []int64) int64
	// Range returns bounds, not always tight, on the costs that are not Forbidden.
	Range(vars []Variable) (lo, hi int64)
}

// CostNetwork says that no function is Forbidden and that Total is the sum of their costs.
// The network's upper bound is the end of Total's domain.
type CostNetwork struct {
	Functions []CostFunction
	Total     Var
}

// Kind implements Body.
func (CostNetwork) Kind() string { return "cost network" }

// AppendVars implements Body.
func (c CostNetwork) AppendVars(to []Var) []Var {
	for _, f := range c.Functions {
		to = f.AppendVars(to)
	}
	return append(to, c.Total)
}

// Holds implements Body.
func (c CostNetwork) Holds(values []int64) bool { return c.Cost(values) == values[c.Total] }

// Cost returns the sum of the functions' costs. It does not read Total.
func (c CostNetwork) Cost(values []int64) int64 {
	var total int64
	for _, f := range c.Functions {
		total = AddCosts(total, f.Cost(values))
	}
	return total
}

// Range returns bounds on the totals that are not Forbidden.
func (c CostNetwork) Range(vars []Variable) (lo, hi int64) {
	for _, f := range c.Functions {
		least, most := f.Range(vars)
		lo, hi = AddCosts(lo, least), AddCosts(hi, most)
	}
	return lo, hi
}

// AddCostNetwork adds the functions and returns the variable that holds their total, which must
// stay below the upper bound. An upper bound of Forbidden sets none. The error is a *Refusal.
func (m *Model) AddCostNetwork(functions []CostFunction, upperBound int64) (Var, error) {
	network := CostNetwork{Functions: functions}
	var gains int64
	for _, f := range functions {
		least, _ := f.Range(m.Vars)
		gains = AddCosts(gains, min(least, 0))
	}
	lo, hi := network.Range(m.Vars)
	hi = min(hi, max(upperBound, -MaxCost)-1)
	if gains < -MaxCost/2 || hi > MaxCost {
		return 0, &Refusal{Constraint: -1, Kind: network.Kind(), Cause: "the costs can add up to more than 2^61 or less than -2^60"}
	}
	network.Total = m.NewVar("", Range(lo, hi))
	m.Add(network)
	return network.Total, nil
}

// AddCosts adds two costs. The sum saturates, and is Forbidden if either is.
func AddCosts(a, b int64) int64 {
	if a >= Forbidden || b >= Forbidden {
		return Forbidden
	}
	return max(-Forbidden, min(a+b, Forbidden))
}

// RepeatCost returns the cost of paying a cost some number of times. It saturates like AddCosts.
func RepeatCost(cost, times int64) int64 {
	switch {
	case times == 0:
		return 0
	case cost > Forbidden/times:
		return Forbidden
	case cost < -Forbidden/times:
		return -Forbidden
	}
	return cost * times
}

// costRange gathers the least and the greatest of the costs that are not Forbidden.
// Both are 0 while there is none.
type costRange struct {
	lo, hi int64
	any    bool
}

func (r *costRange) include(costs ...int64) {
	for _, c := range costs {
		switch {
		case c >= Forbidden:
		case r.any:
			r.lo, r.hi = min(r.lo, c), max(r.hi, c)
		default:
			*r = costRange{lo: c, hi: c, any: true}
		}
	}
}

// plus returns the range after paying a cost of the other range some number of times.
func (r costRange) plus(other costRange, times int) costRange {
	r.lo = AddCosts(r.lo, RepeatCost(other.lo, int64(times)))
	r.hi = AddCosts(r.hi, RepeatCost(other.hi, int64(times)))
	return r
}

// mostPaid returns the most that violations of one weight can cost short of being Forbidden.
func mostPaid(weight, violations int64) int64 {
	if weight >= Forbidden {
		return 0
	}
	return RepeatCost(weight, violations)
}
