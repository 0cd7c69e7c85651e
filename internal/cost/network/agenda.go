package network

import "math/bits"

// agenda lists the work that changes have left to do.
type agenda struct {
	// shrunk has the variables that lost a value, and raised those that lost a value of cost 0 or
	// saw its cost rise.
	shrunk, raised indexSet
	// The neighbours of the disturbed variables become doubtful: they may lack an existential support.
	disturbed, doubtful indexSet
	// suspect has the variables that may have a dominated value or too few neighbours.
	suspect indexSet
	// due has the large functions that must be revised, and stirred those that may gain from it.
	due, stirred, stirring indexSet
}

func newAgenda(vars, functions int) agenda {
	return agenda{
		shrunk: newIndexSet(vars), raised: newIndexSet(vars), disturbed: newIndexSet(vars),
		doubtful: newIndexSet(vars), suspect: newIndexSet(vars),
		due: newIndexSet(functions), stirred: newIndexSet(functions), stirring: newIndexSet(functions),
	}
}

func (a *agenda) dropWork() {
	for _, set := range [...]*indexSet{&a.shrunk, &a.raised, &a.disturbed, &a.doubtful, &a.suspect, &a.due, &a.stirred, &a.stirring} {
		set.clear()
	}
}

// indexSet is a set of small numbers that gives up its greatest first.
type indexSet struct {
	words []uint64
	// No word from top on has a member.
	top, size int
}

func newIndexSet(limit int) indexSet { return indexSet{words: make([]uint64, limit/64+1)} }

func (s *indexSet) has(i int) bool { return s.words[i>>6]>>(i&63)&1 != 0 }

func (s *indexSet) add(i int) {
	if word, bit := i>>6, uint64(1)<<(i&63); s.words[word]&bit == 0 {
		s.words[word] |= bit
		s.top = max(s.top, word+1)
		s.size++
	}
}

func (s *indexSet) remove(i int) {
	if word, bit := i>>6, uint64(1)<<(i&63); s.words[word]&bit != 0 {
		s.words[word] &^= bit
		s.size--
	}
}

func (s *indexSet) pop() int {
	for s.words[s.top-1] == 0 {
		s.top--
	}
	i := (s.top-1)<<6 + bits.Len64(s.words[s.top-1]) - 1
	s.remove(i)
	return i
}

func (s *indexSet) clear() {
	for s.size > 0 {
		s.pop()
	}
}
