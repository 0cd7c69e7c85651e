package justify

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/num/number"
	"github.com/argogo-solver/argogo/internal/proof/opb"
	"github.com/argogo-solver/argogo/internal/proof/pb"
)

// View is Scale*X + Offset, with a positive Scale.
type View struct {
	X             pb.Int
	Scale, Offset int64
}

// Distinct is views that differ while the guard is true. Unit propagation must refute that two of them take
// one value.
type Distinct struct {
	Views []View
	Guard pb.Lit
	// Stated, if it is not nil, may have the rows that allow each value once.
	Stated *opb.Takers

	// number tells its remembered constraints from those of others.
	number int64
	// aligned says that the views are the stated ones, each with a variable of its own.
	aligned bool
	// owners is a matching of values to views, and reached the values that the latest search has seen.
	owners, reached valueMap
	values          []int64
	members         []int
}

// NewDistinct returns the justifier for an alldifferent.
func (p *Prover) NewDistinct(views []View, guard pb.Lit, stated *opb.Takers) *Distinct {
	d := &Distinct{Views: views, Guard: guard, Stated: stated, number: p.NewNumber()}
	d.aligned = stated != nil && len(stated.Views) == len(views)
	seen := map[int]bool{}
	for i := 0; d.aligned && i < len(views); i++ {
		own, given := views[i], View{stated.Ints[i], stated.Views[i].Scale, stated.Views[i].Offset}
		if given.Scale < 0 {
			given.X, given.Scale = given.X.Neg(), -given.Scale
		}
		// The engine has a constant for a variable that presolve has fixed.
		if given.Scale > 0 && p.IsFixed(own.X) && p.IsFixed(given.X) && own.at(p.Min(own.X)) == given.at(p.Min(given.X)) {
			views[i] = given
		}
		d.aligned, seen[given.X.Index()] = views[i] == given && !seen[given.X.Index()], true
	}
	return d
}

func (v View) at(value int64) int64 { return v.Scale*value + v.Offset }

// takes returns the literal "the view has the value".
func (p *Prover) takes(v View, value int64) pb.Lit {
	if (value-v.Offset)%v.Scale != 0 {
		return pb.False
	}
	return p.Eq(v.X, (value-v.Offset)/v.Scale)
}

// Justify looks for more views than they have values together (a violated Hall set). Each of them takes at least
// one of the values, and each value is taken at most once: the sum of those constraints is a contradiction.
func (d *Distinct) Justify(p *Prover) bool {
	if !p.IsTrue(d.Guard) {
		return false
	}
	// The views that the clause has fixed come first, because most lemmas are about two of those.
	around := d.Views[0].at(p.Min(d.Views[0].X))
	d.owners.reset(around, len(d.Views))
	for i, v := range d.Views {
		if !p.IsFixed(v.X) {
			continue
		}
		value := v.Scale*p.Min(v.X) + v.Offset
		if other, taken := d.owners.get(value); taken {
			return d.justifyPair(p, other, i, value)
		}
		d.owners.set(value, i)
	}
	for i, v := range d.Views {
		if p.IsFixed(v.X) {
			continue
		}
		d.reached.reset(around, len(d.Views))
		if d.values, d.members = d.values[:0], d.members[:0]; !d.match(p, i) {
			return d.addUp(p)
		}
	}
	return false
}

func (d *Distinct) justifyPair(p *Prover, i, j int, value int64) bool {
	a, b := p.takes(d.Views[i], value), p.takes(d.Views[j], value)
	row := &pb.Row{If: []pb.Lit{a, b, d.Guard}, Sum: pb.Sum{Constant: number.Of(1)}}
	if d.statedRow(value, a, b) == nil {
		p.Fact(a.Not(), b.Not(), d.Guard.Not())
	}
	return p.Breaks(row)
}

// match finds view i a value, moving others along. If it cannot, members and values are a violated Hall set.
func (d *Distinct) match(p *Prover, i int) bool {
	v := d.Views[i]
	d.members = append(d.members, i)
	for u := range p.Values(v.X) {
		if _, taken := d.owners.get(v.at(u)); !taken {
			d.owners.set(v.at(u), i)
			return true
		}
	}
	for u := range p.Values(v.X) {
		if _, seen := d.reached.get(v.at(u)); !seen {
			d.reached.set(v.at(u), i)
			d.values = append(d.values, v.at(u))
			if owner, _ := d.owners.get(v.at(u)); d.match(p, owner) {
				d.owners.set(v.at(u), i)
				return true
			}
		}
	}
	return false
}

func (d *Distinct) addUp(p *Prover) bool {
	pol, premises := p.Pol(), d.appendGuards(nil)
	for _, i := range d.members {
		pol.Add(p.SomeValue(d.Views[i].X))
		premises = p.AppendDomain(premises, d.Views[i].X)
	}
	for _, value := range d.values {
		if d.aligned && d.Stated.Rows[value] != nil {
			pol.Add(d.Stated.Rows[value].ID)
			continue
		}
		var takers []pb.Lit
		for _, i := range d.members {
			if v := d.Views[i]; (value-v.Offset)%v.Scale == 0 && p.Contains(v.X, (value-v.Offset)/v.Scale) {
				takers = append(takers, p.takes(v, value))
			}
		}
		d.addAtMostOne(p, pol, value, takers)
	}
	return p.CloseBy(pol, premises)
}

// AppendDomain appends the true literals that SomeValue rests on.
func (p *Prover) AppendDomain(to []pb.Lit, x pb.Int) []pb.Lit {
	if p.IsFixed(x) {
		return append(to, p.Eq(x, p.Min(x)))
	}
	for _, h := range p.holes[x.Index()] {
		if v := orient(x, h.value); p.Min(x) < v && v < p.Max(x) {
			to = append(to, p.Eq(x, v).Not())
		}
	}
	return append(to, p.Ge(x, p.Min(x)), p.Le(x, p.Max(x)))
}

// SomeValue returns a clause with the literal x = v for each value that x can have. Its other literals are false.
func (p *Prover) SomeValue(x pb.Int) pb.ID {
	if p.IsFixed(x) {
		return 0
	}
	return p.Once(pb.Key(-5, int64(x), p.Min(x), p.Max(x), p.rootChanges[x.Index()]), func() pb.ID {
		clause := []pb.Lit{p.Ge(x, p.Min(x)).Not(), p.Le(x, p.Max(x)).Not()}
		for v := p.Min(x); v <= p.Max(x); v = p.roundUp(x, v+1) {
			clause = append(clause, p.Eq(x, v))
		}
		return p.Lemma(clause...)
	})
}

// statedRow returns the problem's own row for a value, if it has the takers.
func (d *Distinct) statedRow(value int64, takers ...pb.Lit) *pb.Row {
	if d.Stated == nil {
		return nil
	}
	if d.aligned {
		return d.Stated.Rows[value]
	}
	for i, l := range takers {
		if !slices.Contains(d.Stated.Lits[value], l) || l != pb.True && slices.Contains(takers[:i], l) {
			return nil
		}
	}
	return d.Stated.Rows[value]
}

// addAtMostOne adds a constraint that allows at most one of the takers, and may have further literals.
func (d *Distinct) addAtMostOne(p *Prover, pol *pb.Pol, value int64, takers []pb.Lit) {
	if row := d.statedRow(value, takers...); row != nil {
		pol.Add(row.ID)
	} else {
		pol.Add(p.AtMostOne(takers, d.Guard))
	}
}

// appendGuards appends the conditions of what addAtMostOne adds.
func (d *Distinct) appendGuards(to []pb.Lit) []pb.Lit {
	if d.Stated != nil {
		to = append(to, d.Stated.Guard)
	}
	return append(to, d.Guard)
}
