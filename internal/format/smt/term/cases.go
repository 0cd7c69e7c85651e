package term

import "github.com/argogo-solver/argogo/internal/num/number"

// Case is a Forall and a closed term for its variable.
type Case struct{ Forall, Value ID }

// The work for the quantifiers under one interpretation, in terms and arguments: on the cases that decide
// them, and on those that might refute them.
const (
	maxEvaluation = 2 * MaxExpansion
	maxGuesswork  = 200_000
)

// enoughBroken is the number of false cases from which a false quantifier is not searched for more.
const enoughBroken = 100

// Broken returns the cases that have been found false under this interpretation.
func (e *Evaluator) Broken() []Case { return e.broken }

// forall tries the cases of a quantifier. It is only true if the guards leave few, and all of them hold.
func (e *evaluation) forall(t ID) number.Int {
	// The evaluator's own walker is in the middle of a walk.
	var walker Walker
	value := func(t ID) number.Int {
		walker.Walk(t, e)
		return e.values.At(t).value
	}
	refuted := false
	try := func(x ID, spent *int, budget int) (known bool) {
		if *spent > budget || !e.Patient && e.store.Interrupted() {
			return false
		}
		body, work := e.store.Instance(t, x)
		*spent += work
		if value(body).Is(0) {
			refuted, e.broken = true, append(e.broken, Case{t, x})
		}
		return value(body).Known()
	}
	witness, guesses := e.meaning.Candidates(t)
	if witness != 0 {
		try(witness, &e.work, maxEvaluation)
	}
	r := e.store.Range(t)
	lo, hi := Tightest(r.Lower, value, number.Max), Tightest(r.Upper, value, number.Min)
	sort, one, complete := e.store.Sort(e.store.Args(t)[0]), number.Of(1), Few(lo, hi)
	if complete {
		for x := lo; x.Known() && x.Cmp(hi) <= 0 && (!refuted || len(e.broken) < enoughBroken); x = x.Add(one) {
			complete = try(e.store.Constant(sort, x), &e.work, maxEvaluation) && complete
		}
		// The encoder uses the same range, so one that is too narrow must not go unnoticed.
		if guesses = nil; sort == Int && lo.Sub(one).Known() && hi.Add(one).Known() {
			guesses = []ID{e.store.Constant(Int, lo.Sub(one)), e.store.Constant(Int, hi.Add(one))}
		}
	}
	for _, x := range guesses {
		if !refuted {
			try(x, &e.guesswork, maxGuesswork)
		}
	}
	if !refuted && !complete {
		return number.Unknown()
	}
	return truth(!refuted)
}
