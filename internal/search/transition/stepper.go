package transition

import (
	"math/bits"
	"slices"

	"github.com/delingo/delingo/internal/logic/automaton"
)

// State is a state of a [System].
type State struct {
	Fluents Bits
	// Monitors has the state of each automaton.
	Monitors []int32
}

// NewState returns the state before time 0.
func (s *System) NewState() State { return State{NewBits(s.Fluents()), make([]int32, len(s.Monitors))} }

// Successor is a model of the start or of one step. It is valid until the visit returns.
type Successor struct {
	State
	// Guesses has the places of those that are true.
	Guesses []int32
	// Continues says that the trace may go on from here, and Ends that it is a plan if it ends here.
	Continues, Ends bool
	// Open counts the goals that are false, and the effort that the monitors expect.
	Open int
	// Distance is a lower bound on the steps that a plan needs after this one, if it goes on.
	Distance int
}

// Stepper lists the models of a circuit. It is not safe for concurrent use, and neither are two of the same system.
//
// Claim: without a limit on Optional, it visits each model exactly once.
//
// Why: it starts with all guesses false, and turns them true one at a time. If some constraint is violated, any model
// from here on has one of the guesses that can repair it. Otherwise this is a model, and any other has some further guess.
// Either way it tries each such guess in turn, and leaves those that it has tried false in the later branches.
//
// Example: under "1 { a; b } 1.", nothing is true at first, and a and b can repair the lower bound. Each gives a model, and excludes the other.
type Stepper struct {
	// Optional, unless it is 0, bounds the guesses that are added to a model to reach another. Parallel actions then come one at a time.
	Optional int
	// Pause, unless it is nil, is called now and then while a state takes long. If it returns false, the listing ends.
	Pause func() bool

	*guessSets
	system *System
	// These are parts of the evaluator's outputs.
	next, letters, violated, unmet, allowed Bits
	// offsets has the first bit of each monitor's letter, and owners the monitor of each byte.
	offsets, owners []int32

	current  Bits
	monitors []int32
	// base has the monitors' successors, and baseLetters their letters, when all guesses are false.
	base        []int32
	baseLetters Bits
	baseSummary summary

	successor  Successor
	final      bool
	visit      func(*Successor) bool
	candidates []int32
	letter     []byte
	changed    []int32
	pausedAt   int
}

// summary adds up the states of the monitors.
type summary struct{ rejecting, dead, effort int }

func (s *summary) add(state *automaton.LazyState, sign int) {
	if state.Distance >= automaton.Never {
		s.dead += sign
	} else if !state.Final {
		s.rejecting, s.effort = s.rejecting+sign, s.effort+sign*min(state.Effort, 1<<16)
	}
}

// NewStepper returns a stepper for the system's Start or Step.
func NewStepper(system *System, c *Circuit) *Stepper {
	s := &Stepper{system: system, current: NewBits(len(c.State)), base: make([]int32, len(system.Monitors))}
	var letters, unmet, allowed []Wire
	for m, slots := range c.Letters {
		s.offsets, letters = append(s.offsets, int32(len(letters))), append(letters, slots...)
		for letters = append(letters, False); len(letters)%8 != 0; {
			letters = append(letters, False)
		}
		for len(s.owners) < len(letters)/8 {
			s.owners = append(s.owners, int32(m))
		}
	}
	s.offsets = append(s.offsets, int32(len(letters)))
	for _, goal := range c.Goals {
		unmet = append(unmet, goal.Not())
	}
	for _, guess := range c.Guesses {
		allowed = append(allowed, guess.Allowed)
	}
	var watched []Wire
	parts := [][]Wire{c.Next, letters, c.Violations, unmet, allowed}
	for _, part := range parts {
		watched = append(append(watched, part...), make([]Wire, -len(part)&63)...)
	}
	s.guessSets = newGuessSets(newEvaluator(c, watched))
	rest := s.outputs
	for i, part := range []*Bits{&s.next, &s.letters, &s.violated, &s.unmet, &s.allowed} {
		words := len(NewBits(len(parts[i])))
		*part, rest = rest[:words], rest[words:]
	}
	s.baseLetters, s.successor.State = NewBits(len(letters)), State{s.next, make([]int32, len(s.base))}
	s.work += len(s.edges) * setUpCost
	return s
}

// These are in units of work.
const (
	setUpCost   = 20
	monitorCost = 6
	branchCost  = 15
	pauseAfter  = 1 << 18
)

// Work returns what the stepper has cost so far. It is the same in every run.
func (s *Stepper) Work() int { return s.work }

// Expand visits the successors of a state, until the visit returns false. It reports whether it came to their end.
// It leaves out those from which a monitor cannot accept.
func (s *Stepper) Expand(from State, visit func(*Successor) bool) (whole bool) {
	return s.from(from, visit, func() bool {
		s.candidates = s.allowed.Append(s.candidates[:0])
		return s.branch(s.candidates, 0)
	})
}

// Apply is [Stepper.Expand] for just the successors in which some guesses are true, and no others.
func (s *Stepper) Apply(from State, guesses []int32, visit func(*Successor) bool) {
	s.from(from, visit, func() bool {
		if slices.ContainsFunc(guesses, func(guess int32) bool { return !s.allowed.Has(guess) }) {
			return true
		}
		defer s.undo(len(s.trail))
		for _, guess := range guesses {
			s.flip(int32(s.Guesses[guess].Wire.Gate()))
		}
		s.settle()
		defer func(none []int32) { s.successor.Guesses = none }(s.successor.Guesses)
		s.successor.Guesses = guesses
		return slices.ContainsFunc(s.violated, func(word uint64) bool { return word != 0 }) || s.emit()
	})
}

// Excludes reports that two guesses are known never to be true together.
func (s *Stepper) Excludes(guess, other int32) bool { return s.excluded(guess).Has(other) }

// from calls list with the inputs set to a state: for a step that is not the last, and for the last if that differs.
func (s *Stepper) from(from State, visit func(*Successor) bool, list func() bool) (whole bool) {
	for i, word := range s.current {
		for differs := word ^ from.Fluents[i]; differs != 0; differs &= differs - 1 {
			s.flip(int32(s.State[i<<6+bits.TrailingZeros64(differs)].Gate()))
		}
	}
	copy(s.current, from.Fluents)
	s.settle()
	s.trail, s.monitors, s.visit, s.final = s.trail[:0], from.Monitors, visit, false
	s.moveMonitors()
	if whole = list(); !whole || s.Final == False {
		return whole
	}
	s.final = true
	s.flip(int32(s.Final.Gate()))
	s.settle()
	defer s.undo(0)
	s.moveMonitors()
	return list()
}

func (s *Stepper) moveMonitors() {
	copy(s.baseLetters, s.letters)
	s.baseSummary = summary{}
	for m, monitor := range s.system.Monitors {
		s.base[m] = s.advance(int32(m))
		s.baseSummary.add(monitor.State(s.base[m]), 1)
	}
	copy(s.successor.Monitors, s.base)
	s.work += len(s.allowed) + len(s.current)
}

// advance returns the state of a monitor after its current letter.
func (s *Stepper) advance(m int32) int32 {
	s.letter = s.letter[:0]
	for bit := s.offsets[m]; bit < s.offsets[m+1]; bit += 8 {
		s.letter = append(s.letter, byte(s.letters[bit>>6]>>(bit&63)))
	}
	monitor := s.system.Monitors[m]
	before := monitor.Work()
	next := monitor.Next(s.monitors[m], s.letter)
	s.work += monitorCost + diagramCost*(monitor.Work()-before)
	return next
}

// diagramCost is that of an operation on a decision diagram.
const diagramCost = 100

// branch lists the models that add some candidates to the true guesses. It reorders the candidates, which end s.candidates.
func (s *Stepper) branch(candidates []int32, optional int) bool {
	if s.work += branchCost + len(s.violated)/4; s.Pause != nil && s.work > s.pausedAt+pauseAfter {
		if s.pausedAt = s.work; !s.Pause() {
			return false
		}
	}
	tried, isModel := s.repairsFirst(candidates)
	if isModel {
		if !s.emit() {
			return false
		}
		if optional++; s.Optional > 0 && optional > s.Optional {
			return true
		}
	}
	kept, height := len(s.trail), len(s.candidates)
	for i, guess := range candidates[:tried] {
		if rest := candidates[i+1:]; len(rest) > 0 {
			excluded := s.excluded(guess)
			for _, other := range rest {
				if !excluded.Has(other) {
					s.candidates = append(s.candidates, other)
				}
			}
			s.work += len(rest)
		}
		s.successor.Guesses = append(s.successor.Guesses, guess)
		s.flip(int32(s.Guesses[guess].Wire.Gate()))
		s.settle()
		whole := s.branch(s.candidates[height:], optional)
		s.undo(kept)
		s.candidates, s.successor.Guesses = s.candidates[:height], s.successor.Guesses[:len(s.successor.Guesses)-1]
		if !whole {
			return false
		}
	}
	return true
}

// comparedViolations is how many are looked at to find the one with the fewest repairs.
const comparedViolations = 8

// repairsFirst moves the candidates that can repair some violation to the front, and counts them. Without a violation it counts all.
func (s *Stepper) repairsFirst(candidates []int32) (count int, isModel bool) {
	var best Bits
	count, compared := len(candidates), 0
	for i, word := range s.violated {
		for ; word != 0 && compared < comparedViolations; word &= word - 1 {
			if len(candidates) == 0 {
				return 0, false
			}
			repairs, found := s.repairing(int32(i<<6+bits.TrailingZeros64(word))), 0
			for _, guess := range candidates {
				found += int(repairs[guess>>6] >> (guess & 63) & 1)
			}
			if compared, s.work = compared+1, s.work+len(candidates); found == 0 {
				return 0, false
			} else if best == nil || found < count {
				best, count = repairs, found
			}
		}
	}
	for i, placed := 0, 0; best != nil && placed < count; i++ {
		if best.Has(candidates[i]) {
			candidates[i], candidates[placed] = candidates[placed], candidates[i]
			placed++
		}
	}
	return count, best == nil
}

// emit visits the current model. Only the monitors whose letter the guesses have changed are moved again.
func (s *Stepper) emit() bool {
	next, sum := &s.successor, s.baseSummary
	for _, m := range s.changed {
		next.Monitors[m] = s.base[m]
	}
	s.changed = s.changed[:0]
	for i, word := range s.letters {
		for differs := word ^ s.baseLetters[i]; differs != 0; differs &= differs - 1 {
			if m := s.owners[i<<3+bits.TrailingZeros64(differs)>>3]; !slices.Contains(s.changed[max(len(s.changed)-1, 0):], m) {
				s.changed, next.Monitors[m] = append(s.changed, m), s.advance(m)
				sum.add(s.system.Monitors[m].State(s.base[m]), -1)
				sum.add(s.system.Monitors[m].State(next.Monitors[m]), 1)
			}
		}
	}
	unmet := 0
	for _, word := range s.unmet {
		unmet += bits.OnesCount64(word)
	}
	next.Continues, next.Ends = !s.final, unmet+sum.rejecting == 0 && (s.final || s.Final == False)
	if sum.dead > 0 || !next.Continues && !next.Ends {
		return true
	}
	next.Open, next.Distance = unmet+sum.effort, 1
	for m := 0; sum.rejecting > 0 && m < len(next.Monitors); m++ {
		next.Distance = max(next.Distance, s.system.Monitors[m].State(next.Monitors[m]).Distance)
	}
	s.work += len(s.letters) + len(s.unmet) + min(sum.rejecting, 1)*len(next.Monitors)
	return s.visit(next)
}
