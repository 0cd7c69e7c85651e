package pb

import (
	"slices"
	"strconv"
)

// Most derived constraints serve one conflict. They pass: the next Sweep deletes them, unless Keep takes them.
type scratch struct {
	passings []ID
	// spent has those that go before the checker next propagates, which spares it ever watching them.
	spent []ID
	// remembered finds passing constraints by a Key.
	remembered map[uint64]ID
	// spare holds the buffers of finished sums, and places is where Lemma last saw each literal.
	spare  []*Pol
	places []int32
}

func (f *Formula) passing(id ID) ID {
	f.passings = append(f.passings, id)
	return id
}

// Keep makes the constraint that was derived last stay until it is deleted.
func (f *Formula) Keep(id ID) ID {
	f.pinTouched()
	if last := len(f.passings) - 1; last >= 0 && f.passings[last] == id {
		f.passings = f.passings[:last]
	}
	return id
}

// Drop lets a kept constraint pass.
func (f *Formula) Drop(id ID) {
	if id != 0 {
		f.passing(id)
	}
}

// Last returns the number of the latest constraint.
func (f *Formula) Last() ID { return f.last }

// Sweep deletes the passing constraints, if there are more than so many.
func (f *Formula) Sweep(allowed int) bool {
	if len(f.passings) <= allowed {
		return false
	}
	f.deleteSpent()
	f.collect()
	f.passings = f.delete(f.passings)
	clear(f.remembered)
	return true
}

// Spend says that a kept constraint is of no more use after the next Weakened.
func (f *Formula) Spend(id ID) ID {
	if id != 0 {
		f.spent = append(f.spent, id)
	}
	return id
}

func (f *Formula) deleteSpent() { f.spent = f.delete(f.spent) }

func (f *Formula) delete(ids []ID) []ID {
	if len(ids) > 0 {
		line := append(f.out.Line(), "del id"...)
		for _, id := range ids {
			line = strconv.AppendInt(append(line, ' '), int64(id), 10)
		}
		f.out.Put(append(line, ";\n"...))
	}
	return ids[:0]
}

// Key hashes numbers, in their order. If two keys collide, a step is missing and the checker rejects the proof.
func Key(numbers ...int64) (key uint64) {
	for _, n := range numbers {
		key = mix(key + uint64(n))
	}
	return key
}

// SetKey hashes literals in any order.
func SetKey[L ~int32 | ~uint32](lits []L) (key uint64) {
	for _, l := range lits {
		key += mix(uint64(l))
	}
	return key
}

// mix is the finaliser of SplitMix64.
func mix(z uint64) uint64 {
	z += 0x9e3779b97f4a7c15
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// Once derives a passing constraint, unless the one with that key is still there.
func (f *Formula) Once(key uint64, derive func() ID) ID {
	id, known := f.remembered[key]
	if !known {
		id = derive()
		f.remembered[key] = id
	}
	return id
}

// Fact is Lemma, but returns the same clause again for as long as it is there. A clause that always holds is 0.
func (f *Formula) Fact(lits ...Lit) ID {
	return f.Once(^SetKey(lits), func() ID {
		if len(lits) <= 3 && slices.ContainsFunc(lits, func(l Lit) bool { return slices.Contains(lits, l.Not()) }) {
			return 0
		}
		return f.Lemma(lits...)
	})
}

// DropFlag lets the definition of a TrialFlag pass. No constraint that is kept may have the flag.
func (f *Formula) DropFlag(l Lit) {
	for _, row := range f.definitions[l.Var()] {
		f.Drop(row.ID)
	}
	delete(f.definitions, l.Var())
}
