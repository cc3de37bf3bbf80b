package induction

import (
	"slices"

	"github.com/delingo/delingo/internal/search/transition"
	"github.com/delingo/delingo/internal/solver/ic3"
)

// sampler notes which pairs of fluents' values occur together. It goes on from each state that has a new pair, as a search of width 2 does.
type sampler struct {
	fluents     int
	start, step *transition.Stepper
	// seen has, for each latch, the fluents that have been true with it, and those that have been false.
	seen [][2]transition.Bits
	// waiting has the states to go on from. nil stands for the start.
	waiting []transition.Bits
	changed []int32
	spent   int
}

const (
	// A state's successors are left unlisted past this much work, and states are dropped while so many wait.
	maxExpansion, maxWaiting = 1 << 21, 100_000
	// wordCost is the work of comparing a word of two sets.
	wordCost = 2
)

// newSampler leaves the monitors out, whose automata belong to the search over states.
func newSampler(system *transition.System) *sampler {
	start, step := *system.Start, *system.Step
	start.Letters, step.Letters = nil, nil
	rules := &transition.System{Start: &start, Step: &step}
	s := &sampler{
		fluents: system.Fluents(), start: transition.NewStepper(rules, &start), step: transition.NewStepper(rules, &step),
		waiting: []transition.Bits{nil},
	}
	for range 2 * s.fluents {
		s.seen = append(s.seen, [2]transition.Bits{transition.NewBits(s.fluents), transition.NewBits(s.fluents)})
	}
	return s
}

// work is in the solver's units.
func (s *sampler) work() int { return (s.spent + s.start.Work() + s.step.Work()) / unitsPerSolverUnit }

func (s *sampler) advance() {
	parent, stepper := s.waiting[len(s.waiting)-1], s.step
	from := transition.State{Fluents: parent}
	if s.waiting = s.waiting[:len(s.waiting)-1]; parent == nil {
		stepper, from.Fluents = s.start, transition.NewBits(s.fluents)
	}
	end := stepper.Work() + maxExpansion
	stepper.Optional, stepper.Pause = 1, func() bool { return stepper.Work() < end }
	stepper.Expand(from, func(next *transition.Successor) bool {
		if next.Continues {
			s.note(next.Fluents, parent)
		}
		return true
	})
}

func latchOf(state transition.Bits, fluent int32) int {
	if state.Has(fluent) {
		return 2 * int(fluent)
	}
	return 2*int(fluent) + 1
}

// note takes in a state. Only the fluents in which it differs from one that has been noted, unless that is nil, can make a new pair.
func (s *sampler) note(state, noted transition.Bits) {
	s.changed = s.changed[:0]
	for i, word := range state {
		differs := s.mask(i)
		if noted != nil {
			differs &= word ^ noted[i]
		}
		s.changed = transition.AppendWord(s.changed, i, differs)
	}
	var others []int32
	for _, fluent := range s.changed {
		latch, from := latchOf(state, fluent), len(others)
		with := s.seen[latch]
		for i, word := range state {
			others = transition.AppendWord(others, i, (word&^with[0][i]|^word&^with[1][i])&s.mask(i))
			with[0][i], with[1][i] = with[0][i]|word, with[1][i]|^word
		}
		for _, other := range others[from:] {
			s.seen[latchOf(state, other)][latch%2][fluent>>6] |= 1 << (fluent & 63)
		}
	}
	s.spent += wordCost * ((1+2*len(s.changed))*len(state) + 2*len(others))
	if len(others) > 0 && len(s.waiting) < maxWaiting {
		s.waiting = append(s.waiting, slices.Clone(state))
	}
}

// mask has the bits of a word of a state that are fluents.
func (s *sampler) mask(word int) uint64 { return ^uint64(0) >> max(0, 64*(word+1)-s.fluents) }

// has reports that one latch, or two together, have been seen.
func (s *sampler) has(latches ic3.State) bool {
	other := latches[len(latches)-1]
	return s.seen[latches[0]][other%2].Has(int32(other / 2))
}

// unseen returns the latches and pairs that have not been seen, or more than most of them.
// A latch that has never held stands for all its pairs, and so does the opposite of one that has always held.
func (s *sampler) unseen(most int) (found []ic3.State) {
	var varying []int
	for latch := 0; latch < len(s.seen) && len(found) <= most; latch++ {
		if !s.has(ic3.State{latch}) {
			found = append(found, ic3.State{latch})
		} else if s.has(ic3.State{latch ^ 1}) {
			for _, other := range varying {
				if other != latch^1 && !s.has(ic3.State{other, latch}) {
					found = append(found, ic3.State{other, latch})
				}
			}
			varying, s.spent = append(varying, latch), s.spent+wordCost*len(varying)
		}
	}
	return found
}
