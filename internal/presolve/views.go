package presolve

import (
	"slices"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/num/exact"
)

// findViews lets an alldifferent see through variables that are defined as x+c or c-x, so that a value
// that it removes is missing from x too. Bounds alone would not carry the hole.
func (p *Plan) findViews() {
	if !slices.ContainsFunc(p.Items, func(item Item) bool { _, ok := item.Body.(model.AllDifferent); return ok }) {
		return
	}
	// A variable that stands in another sum stays, for that sum to see the alldifferent.
	sums := make([]int32, len(p.Domains))
	defined, sources := map[model.Var]model.View{}, map[model.Var]int32{}
	for _, item := range p.Items {
		c, linear := item.Body.(model.Linear)
		for _, t := range c.Terms {
			sums[t.Var]++
		}
		if !linear || item.If != model.True || c.Op != model.Eq || len(c.Terms) != 2 || exact.Abs(c.Rhs) > maxPairOffset {
			continue
		}
		if x, y := c.Terms[0], c.Terms[1]; exact.Abs(x.Coef) == 1 && exact.Abs(y.Coef) == 1 && len(p.Domains[y.Var]) == 1 {
			defined[y.Var] = model.View{Var: x.Var, Scale: -x.Coef * y.Coef, Offset: c.Rhs * y.Coef}
			if p.Witness != nil {
				sources[y.Var] = item.Source
			}
		}
	}
	for i := 0; i < len(p.Items) && len(defined) > 0 && !p.stopped(); i++ {
		c, distinct := p.Items[i].Body.(model.AllDifferent)
		if !distinct {
			continue
		}
		views := slices.Clone(c.Views)
		for k, view := range views {
			if meaning, found := defined[p.Find(view.Var)]; found && sums[p.Find(view.Var)] == 1 && view == view.Var.View() {
				views[k] = meaning
				if source, untold := sources[p.Find(view.Var)]; untold {
					p.Witness.Merged(source, p.Find(view.Var), meaning)
					delete(sources, p.Find(view.Var))
				}
			}
		}
		p.Items[i].Body = model.AllDifferent{Views: views}
	}
}
