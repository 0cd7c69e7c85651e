package sat

// Assign makes an unassigned literal true. The reason's literals must be true already.
func (s *Solver) Assign(l Lit, r Reason) {
	s.values[l], s.values[l^1] = 1, -1
	s.vars[l>>1] = varState{r, int32(len(s.levelStarts)), int32(len(s.trail))}
	s.trail = append(s.trail, l)
}

// Trail returns the true literals in the order of their assignment. It must not be modified.
func (s *Solver) Trail() []Lit { return s.trail }

// Level returns the number of decisions in force. The root is level 0.
func (s *Solver) Level() int { return len(s.levelStarts) }

// RootLength returns the number of literals on the trail before the first decision.
func (s *Solver) RootLength() int {
	if len(s.levelStarts) == 0 {
		return len(s.trail)
	}
	return int(s.levelStarts[0])
}

// LevelOf returns the level at which a variable was assigned.
func (s *Solver) LevelOf(v Var) int { return int(s.vars[v].level) }

// PositionOf returns the place of an assigned variable on the trail.
func (s *Solver) PositionOf(v Var) int { return int(s.vars[v].position) }

func (s *Solver) newLevel() {
	s.theory.NewLevel()
	s.levelStarts = append(s.levelStarts, int32(len(s.trail)))
}

// Backtrack undoes the levels above the given one.
func (s *Solver) Backtrack(level int) {
	if level >= s.Level() {
		return
	}
	keep := int(s.levelStarts[level])
	values, flags := s.values, s.flags
	for _, l := range s.trail[keep:] {
		values[l], values[l^1] = 0, 0
		f := flags[l>>1]&^savedTrue | varFlags(^l&1)
		flags[l>>1] = f
		if f&branchable != 0 && s.order.entries[l>>1].place == 0 {
			s.order.insert(l.Var())
		}
	}
	s.trail = s.trail[:keep]
	s.levelStarts = s.levelStarts[:level]
	s.head = min(s.head, keep)
	s.theory.Backtrack(level)
}
