// Package share divides effort among kinds of search by what each has lately earned: a multi-armed bandit
// whose arms take turns in proportion to their shares.
package share

import "math"

const (
	// A promising turn multiplies an arm's hope by growth, and any other divides it by decay.
	growth, decay = 1.5, 1.3
	// A gain fades over this part of all effort so far.
	memory = 0.2
	// mostReward keeps one lucky turn from outweighing many steady ones.
	mostReward = 3
	// doubt is the reward in one span of memory at which the best arm gets a quarter of its ceiling.
	doubt = 1.5
)

// Prior says what an arm is worth before it has earned anything.
type Prior struct {
	// The share starts at First, and stays from Floor to Ceiling.
	Floor, First, Ceiling float64
	// Delay is the effort that other arms spend before its first turn, which may be costly to set up.
	Delay int64
	// Trial is the effort that it may spend before an unpromising turn counts against it.
	Trial int64
}

// Arm is one kind of search.
type Arm struct {
	prior Prior
	// hope is the share that it would have without any gains.
	hope, share float64
	// credit is the effort that it has been granted and has not spent.
	credit float64
	// reward and spent are sums that fade.
	reward, spent float64
	// due is the scheduler's total at which the arm joins in.
	due float64
}

// Share returns the arm's effort for each unit that an arm with a share of 1 gets.
func (a *Arm) Share() float64 { return a.share }

// Retire takes the arm out of the turns.
func (a *Arm) Retire() { a.due = math.Inf(1) }

// Outlook says whether a turn has brought a proof nearer.
type Outlook int8

// The outlooks.
const (
	Unpromising Outlook = iota
	Unclear
	Promising
)

// Turn is what came of an arm's turn.
type Turn struct {
	Spent int64
	// Gain is by how much it improved the best solution, on any scale that all arms have in common.
	Gain    float64
	Outlook Outlook
}

// Scheduler hands out turns. The zero value has no arms.
type Scheduler struct {
	arms []*Arm
	// total is all effort so far, and usualGain what a turn that gains anything has lately gained.
	total, usualGain float64
}

// Add returns a new arm.
func (s *Scheduler) Add(p Prior) *Arm {
	s.arms = append(s.arms, &Arm{})
	s.Restart(len(s.arms)-1, p)
	return s.arms[len(s.arms)-1]
}

// Restart makes an arm forget what it has earned, even a retired one.
func (s *Scheduler) Restart(index int, p Prior) {
	*s.arms[index] = Arm{prior: p, hope: p.First, share: p.First, due: s.total + float64(p.Delay)}
}

func (s *Scheduler) isIn(a *Arm) bool { return s.total >= a.due }

// Arm returns the arm that was added after so many others.
func (s *Scheduler) Arm(index int) *Arm { return s.arms[index] }

// Next returns the index of the arm that is owed the most, the first of equals, or -1 if there is none.
func (s *Scheduler) Next() int {
	next := -1
	for i, a := range s.arms {
		if s.isIn(a) && (next < 0 || a.credit > s.arms[next].credit) {
			next = i
		}
	}
	return next
}

// Fraction returns the part of all effort that an arm gets now.
func (s *Scheduler) Fraction(a *Arm) float64 {
	var sum float64
	for _, other := range s.arms {
		if s.isIn(other) || other == a {
			sum += other.share
		}
	}
	return a.share / sum
}

// Record takes in an arm's turn, and sets all shares anew.
func (s *Scheduler) Record(index int, t Turn) {
	played, spent := s.arms[index], float64(max(t.Spent, 1))
	kept, perShare := memory*s.total/(memory*s.total+spent), spent*s.Fraction(played)/played.share
	for _, a := range s.arms {
		if a.reward, a.spent = kept*a.reward, kept*a.spent; s.isIn(a) || a == played {
			a.credit += perShare * a.share
		}
	}
	s.total, played.credit = s.total+spent, played.credit-spent
	played.reward, played.spent = played.reward+s.rewardFor(t.Gain), played.spent+spent
	switch p := played.prior; t.Outlook {
	case Promising:
		played.hope = min(played.share*growth, p.Ceiling)
	case Unpromising:
		if played.prior.Trial -= t.Spent; played.prior.Trial <= 0 {
			played.hope = max(played.hope/decay, p.Floor)
		}
	}
	s.setShares()
}

// rewardFor measures a gain against the recent ones, since gains shrink by orders of magnitude.
func (s *Scheduler) rewardFor(gain float64) float64 {
	if gain <= 0 {
		return 0
	}
	if s.usualGain == 0 {
		s.usualGain = gain
	}
	reward := min(gain/s.usualGain, mostReward)
	const weight = 0.3
	s.usualGain += weight * (gain - s.usualGain)
	return reward
}

func (s *Scheduler) setShares() {
	span := memory * s.total
	// An arm that has hardly run is taken to have run a little, so that its rate fades too.
	const leastPart = 0.05
	rate := func(a *Arm) float64 { return a.reward / (a.spent/span + leastPart) }
	var best float64
	for _, a := range s.arms {
		if s.isIn(a) {
			best = max(best, rate(a))
		}
	}
	for _, a := range s.arms {
		standing := min(rate(a)/(best+doubt), 1)
		a.share = max(a.hope, a.prior.Ceiling*standing*standing)
	}
}
